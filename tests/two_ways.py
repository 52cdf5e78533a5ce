"""From `in` to `out` over `near1` and `near2`, or over `far1` and `far2`, which takes about 55 s more."""

import re
import tempfile
from functools import cache
from pathlib import Path

from input_forms import generated


@cache
def network(signals=False):
    kind = "traffic_light" if signals else "priority"
    nodes = f"""<nodes><node id="s" x="-300" y="0"/><node id="a" x="0" y="0"/><node id="b" x="700" y="0"/>
    <node id="t" x="1000" y="0"/><node id="N" x="350" y="100" type="{kind}"/>
    <node id="F" x="350" y="-650" type="{kind}"/></nodes>"""
    edges = """<edges><edge id="in" from="s" to="a" numLanes="2"/>
    <edge id="out" from="b" to="t" numLanes="2"/>
    <edge id="near1" from="a" to="N" type="lane"><param key="weight" value="7.5"/></edge>
    <edge id="near2" from="N" to="b" type="lane"/>
    <edge id="far1" from="a" to="F"/><edge id="far2" from="F" to="b"/>
    </edges>"""
    with tempfile.TemporaryDirectory() as scratch:
        files = {"-n": nodes, "-e": edges, "-t": '<types><type id="lane" speed="13.89"/></types>'}
        for flag, text in files.items():
            Path(scratch, flag[1]).write_text(text)
        return generated(
            *(word for flag in files for word in (flag, f"{scratch}/{flag[1]}")), program="netconvert"
        )


def cars(number, end_s, attributes="", begin_s=0, name="car"):
    times = f'begin="{begin_s}" end="{end_s}" number="{number}"'
    return f'<flow id="{name}" from="in" to="out" {times} {attributes}/>'


def departures_on(result, edge):
    text = (result.directory / "optimized.rou.xml").read_text()
    return [float(each) for each in re.findall(rf'depart="([\d.]+)"[^<]*<route edges="in {edge} ', text)]
