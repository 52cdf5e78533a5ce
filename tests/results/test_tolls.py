"""The tolls of a dynamic search, paid by selfish drivers in SUMO."""

import pytest
from input_forms import call
from left_turn import left_turn
from lxml import etree
from toy_roads import plain_mean_s

from sumo_bisos import optimize


@pytest.fixture(scope="module")
def town(tmp_path_factory):
    config = left_turn(tmp_path_factory.mktemp("tolls"))
    return config, optimize(config, refine=0, dynamic=True, output_dir=config.parent / "best").directory


def mean_s(config):
    return sum(plain_mean_s(config, seed) for seed in (1, 2, 3)) / 3


@pytest.mark.parametrize("name", ["tolls.csv", "tolls.xml"])
def test_selfish_drivers_who_pay_them_reach_half_of_the_gain(town, tmp_path, name):
    config, best = town
    selfish = {"objective": "user", "refine": 0, "dynamic": True}
    free = optimize(config, **selfish, output_dir=tmp_path / "free").directory
    paid = optimize(config, **selfish, tolls=best / name, output_dir=tmp_path / "paid").directory
    free_s, paid_s, best_s = (mean_s(each / "optimized.sumocfg") for each in (free, paid, best))
    assert best_s < 0.9 * free_s and paid_s < (free_s + best_s) / 2
    assert not (free / name).exists()


def test_duarouter_charges_the_turns(town, tmp_path):
    config, best = town
    (tmp_path / "trip.xml").write_text('<routes><trip id="v" depart="200" from="wb" to="bn"/></routes>')

    def cost_s(*options):
        files = "-n", config.with_name("town.net.xml"), "-r", tmp_path / "trip.xml", "-o", tmp_path / "r.xml"
        call("duarouter", *files, "--write-costs", *options)
        return float(etree.parse(tmp_path / "r.xml").find(".//route").get("cost"))

    query = '//interval[@begin <= 229 and @end > 229]/edgeRelation[@from="wb" and @to="bn"]/@toll'
    (toll_s,) = map(float, etree.parse(best / "tolls.xml").xpath(query))
    assert toll_s > 5 and cost_s("--weight-files", best / "tolls.xml") > cost_s() + toll_s
