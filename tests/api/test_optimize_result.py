import logging
import subprocess
import sys

import pytest
from input_forms import drive
from toy_roads import LONG, RUSH, scenario

from sumo_bisos import InputError, OptimizeOptions, optimize

BUSES = '<flow id="bus" line="7" route="round" begin="200" end="300" number="2"/>'


@pytest.mark.parametrize("compress", [False, True])
def test_the_result_gives_the_routes_that_sumo_drives(tmp_path, compress):
    config = scenario(tmp_path / "in 100%", RUSH + BUSES, f'<route id="round" edges="{LONG}"/>')
    result = optimize(config, OptimizeOptions(refine=0, compress=compress), output_dir=tmp_path / "out")
    driven = {name: each.edges for name, each in drive(result.directory / "optimized.sumocfg").items()}
    assert len(driven) == 162
    assert {name: result.route(name) for name in driven} == driven
    with pytest.raises(InputError, match=r"no vehicle 'bus\.2'"):
        result.route("bus.2")


def test_the_edge_figures_are_those_worked_out_by_hand(bundled, tmp_path):
    options = OptimizeOptions(cost="bpr", refine=0, gap=1e-6)
    result = optimize(bundled / "two-routes/scenario.sumocfg", options, output_dir=tmp_path)
    before, after = result.edge_figures("before"), result.edge_figures()
    assert (before["short"]["flow_vph"], before["long"]["flow_vph"]) == pytest.approx((2000, 0), abs=1)
    assert (after["short"]["flow_vph"], after["long"]["flow_vph"]) == pytest.approx((1500, 500), abs=1)
    assert after["short"]["marginal_cost_s"] == pytest.approx(after["long"]["marginal_cost_s"], rel=0.01)

    optimize(bundled / "two-routes/scenario.sumocfg", OptimizeOptions(refine=0), output_dir=tmp_path)
    with pytest.raises(InputError, match="no longer holds this result"):
        result.edge_figures()


def test_the_library_logs_and_prints_nothing(tmp_path, caplog):
    config = scenario(tmp_path)
    with caplog.at_level(logging.INFO, "sumo_bisos"):
        result = optimize(config, OptimizeOptions(time_limit=0), output_dir=tmp_path / "out")
    progress = [record.phase for record in caplog.records if record.levelno == logging.INFO]
    assert list(dict.fromkeys(progress)) == ["read", "solve", "write"]
    warnings = [record.getMessage() for record in caplog.records if record.levelno == logging.WARNING]
    assert warnings == result.summary["notes"] != []

    program = f"import sumo_bisos as s; s.optimize({str(config)!r}, s.OptimizeOptions(time_limit=0))"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, cwd=tmp_path, check=True)
    assert done.stdout + done.stderr == b""
