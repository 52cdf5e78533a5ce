"""A written scenario keeps off the outputs of the user's own."""

import re

import pytest
from input_forms import ACROSS, call, scenario
from toy_roads import contents

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate

SSM = '<param key="has.ssm.device" value="true"/>'
TRIPS = f'<flow id="f" type="t" end="20" number="2" {ACROSS}>{{}}</flow>'
LOOP = '<inductionLoop id="loop" lane="A0B0_0" pos="50" file="{}"/>'


def ssm_file(name):
    return f'{SSM}<param value="{name}" key="device.ssm.file"/>'


def with_outputs_everywhere(folder, prefix):
    """Return a scenario that has run, and whose outputs have then been marked."""
    (folder / "res").mkdir(parents=True)
    routes = f"""<vType id="t">{ssm_file(prefix + "type.xml")}</vType><vType id="bare">{SSM}</vType>
        {TRIPS.format(ssm_file(prefix + "a&amp;b.xml"))}
        <trip id="x" type="t" depart="1" {ACROSS}/><trip id="y" type="bare" depart="9" {ACROSS}/>"""
    additional = '<group><param key="k" value="v"/><include href="more.xml"/></group>'
    (folder / "more.xml").write_text(f"<additional>{LOOP.format(prefix + 'loop.xml')}</additional>")
    config = scenario(folder, routes, additional, options={"net-file": "n.net.xml", "save-state.times": "0"})
    net = folder / "n.net.xml"
    grid = "--grid", "--grid.number", "4", "--grid.length", "200", "--tls.set", "B1"
    call("netgenerate", *grid, "--tls.default-type", "actuated", "-o", net)
    net.write_text(
        re.sub("(<tlLogic.*>)", rf'\1<param key="file" value="{prefix}signal.xml"/>', net.read_text())
    )
    inputs = set(contents(folder))
    call("sumo", "-c", config, cwd=folder)
    outputs = set(contents(folder)) - inputs
    assert len(outputs) == 6
    for file in outputs:
        file.write_text("mine")
    return config


@pytest.mark.parametrize("is_absolute", [False, True])
def test_neither_the_result_nor_its_validation_writes_an_output_of_the_input(tmp_path, is_absolute):
    folder, out = tmp_path / "in", tmp_path / "out"
    config = with_outputs_everywhere(folder, f"{folder}/res/" if is_absolute else "res/")
    before = contents(folder)
    optimize(config, OptimizeOptions(refine=0), output_dir=out)
    ours = set(contents(out))
    call("sumo", "-c", out / "optimized.sumocfg", cwd=folder)
    assert {file.name.removeprefix("optimized.") for file in set(contents(out)) - ours} == {
        "type.xml",
        "a&b.xml",
        "ssm.xml",
        "loop.xml",
        "signal.xml",
        "state_0.00.xml.gz",
    }
    options = ValidateOptions(seeds=[1], baselines=["input", "ue"], ue_iterations=2, jobs=1)
    validate(config, options, output_dir=out)
    assert contents(folder) == before


def test_a_result_beside_its_input_keeps_off_that_ones_outputs(tmp_path):
    config = with_outputs_everywhere(tmp_path, "")
    before = contents(tmp_path)
    optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path)
    call("sumo", "-c", tmp_path / "optimized.sumocfg", cwd=tmp_path)
    assert before.items() <= contents(tmp_path).items()
