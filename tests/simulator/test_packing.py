import pickle
import shutil

import pytest
from toy_roads import plain_mean_s, scenario

from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator.packing import pack
from sumo_bisos.simulator.run import Replay, simulate


def with_includes(folder, speed_mps=4, **options):
    additional = f"""<include href="{folder}/parts/all.xml"/>
        <inductionLoop id="d" lane="short_0" pos="5" period="60" file="parts/loop.xml"/>"""
    config = scenario(folder, additional=additional, options=options)
    (folder / "parts").mkdir()
    sign = (
        f'<variableSpeedSign id="s" lanes="short_0"><step time="0" speed="{speed_mps}"/></variableSpeedSign>'
    )
    (folder / "parts/all.xml").write_text('<additional><include href="sign.xml"/></additional>')
    (folder / "parts/sign.xml").write_text(f"<additional>{sign}</additional>")
    return config


def test_a_packed_scenario_runs_where_its_files_are_not(tmp_path):
    config = with_includes(tmp_path / "here")
    expected_s = plain_mean_s(config, 1)
    assert expected_s > 1027 / 4, "the included sign must slow the road"
    sent = pickle.dumps(pack(read_config(config)).portable)
    shutil.rmtree(tmp_path / "here")
    run = simulate(Replay(pickle.loads(sent).unpack(tmp_path), 1, 14400))
    assert run.mean_journey_s == pytest.approx(expected_s)


def test_the_digest_follows_content_and_not_place(tmp_path):
    def digest(name, *arguments, **options):
        return pack(read_config(with_includes(tmp_path / name, *arguments, **options))).digest

    assert digest("a") == digest("b") == digest("c", tripinfo="trips.xml", seed=3)
    assert len({digest("d"), digest("e", 5), digest("f", **{"step-length": 0.5})}) == 3
