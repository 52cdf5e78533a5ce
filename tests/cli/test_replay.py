import os

import numpy as np
import pytest
from lxml import etree
from matplotlib.image import imread
from toy_roads import LONG, command_line, contents, scenario

from sumo_bisos import OptimizeOptions, optimize
from sumo_bisos.simulator.gui import OTHER_COLOUR, REROUTED_COLOUR


def pixels(picture, colour):
    wanted = np.array(colour.split(","), float) / 255
    return int((np.abs(imread(picture)[..., :3] - wanted).max(axis=2) < 0.03).sum())


@pytest.mark.parametrize("routes", ["optimized", "input"])
def test_sumo_gui_shows_rerouted_vehicles_and_saturated_roads(tmp_path, capsys, monkeypatch, display, routes):
    monkeypatch.setenv("HOME", os.fspath(tmp_path))  # sumo-gui keeps its window's state there
    config = scenario(
        tmp_path / "in", additional='<edgeData id="e" file="e.xml"/>', options={"summary": "s.xml"}
    )
    optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / "out")
    before, picture = contents(config.parent), tmp_path / "picture.png"
    done = command_line(
        capsys, "replay", config, "-o", tmp_path / "out", "--routes", routes, "--screenshot", picture
    )
    assert done.status == 0 and contents(config.parent) == before
    assert pixels(picture, REROUTED_COLOUR) > 100 and pixels(picture, OTHER_COLOUR) > 100

    view = tmp_path / "out/replay" / routes
    optimized = etree.parse(tmp_path / "out/optimized.rou.xml")
    moved = optimized.xpath(f'//vehicle[route/@edges="{LONG}"]/@id')
    assert etree.parse(view / "0.rou.xml").xpath(f'//*[@color="{REROUTED_COLOUR}"]/@id') == moved
    (flow,) = etree.parse(view / "edges.xml").xpath('//edge[@id="long"]/@flow')
    assert (float(flow) > 0) == (routes == "optimized")


def test_without_a_display_it_says_so(tmp_path, capsys, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    done = command_line(capsys, "replay", scenario(tmp_path), "-o", tmp_path / "out")
    assert done.status == 1 and "no display" in done.err
    assert not (tmp_path / "out").exists()
