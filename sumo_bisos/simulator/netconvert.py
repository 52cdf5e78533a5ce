"""Networks built from plain nodes and edges, by SUMO's netconvert."""

import re
from collections.abc import Mapping

from sumo_bisos.formats.atomic import scratch_folder
from sumo_bisos.formats.xml import Element
from sumo_bisos.simulator.install import failure, read_logs, sumo_binary
from sumo_bisos.simulator.processes import Processes


def build_network(parts: Mapping[str, list[Element]], *options: str) -> bytes:
    """`parts` are the `node`, `edge` and `connection` elements. The same parts give the same bytes."""
    with scratch_folder() as folder:
        command, log = [str(sumo_binary("netconvert")), "--output-file", "net.xml", *options], folder / "log"
        for kind, elements in parts.items():
            (folder / kind).write_text(Element(f"{kind}s", {}, elements).xml(""), "utf-8")
            command += [f"--{kind}-files", kind]
        if status := Processes().run(command, folder, log):
            raise failure("netconvert", status, read_logs(log))
        text = (folder / "net.xml").read_bytes()
    return re.sub(rb"<!--.*?-->\s*", b"", text, count=1, flags=re.DOTALL)  # it holds the date
