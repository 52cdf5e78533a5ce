import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from left_turn import left_turn
from toy_roads import has_ended, scenario, simulations_of, until

from sumo_bisos import InputError, OptimizeOptions, ValidateOptions, advise, optimize, validate
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.network import read_roads
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.simulator import runners
from sumo_bisos.simulator.population import population_of
from sumo_bisos.validation.run_queue import RunQueue
from sumo_bisos.workflows.sweep import sweep

distributed = pytest.importorskip("distributed")


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two worker processes, all on loopback."""
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard": False}}
    loopback["scheduler_kwargs"]["dashboard_address"] = "127.0.0.1:0"
    with distributed.LocalCluster(n_workers=0, protocol="tcp://", **loopback) as local:
        command = [sys.executable, "-m", "distributed.cli.dask_worker", local.scheduler_address]
        command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-nanny", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0", "--local-directory", str(tmp_path / "dask")]
        processes = [subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            local.wait_for_workers(2, timeout=120)
            yield local.scheduler_address, processes
        finally:
            for process in processes:
                process.kill()
                process.wait()


def test_advise_finds_the_same_on_dask(tmp_path, cluster):
    config = left_turn(tmp_path / "in")
    here, there = (
        advise(config, measures=1, no_proof=True, scheduler=each, output_dir=tmp_path / "out").measures
        for each in (None, cluster[0])
    )
    assert here and there == here


def test_live_guidance_has_the_same_figures_on_dask(tmp_path, cluster):
    config = scenario(tmp_path / "in")

    def figures(name, scheduler):
        optimize(config, OptimizeOptions(refine=0), output_dir=tmp_path / name)
        options = ValidateOptions(seeds=(1,), live=True, scheduler=scheduler)
        return validate(config, options, output_dir=tmp_path / name).summary["routes"]["optimized"]["by_seed"]

    assert figures("there", cluster[0]) == figures("here", None)


def test_dask_gives_the_local_figures_though_a_worker_is_lost(tmp_path, cluster):
    address, (doomed, survivor) = cluster
    config = scenario(tmp_path / "in")

    def rows(name, scheduler):
        options = ValidateOptions(
            seeds=(1, 2), baselines=("ue", "input"), ue_iterations=2, scheduler=scheduler
        )
        found = sweep(config, {"compliance": [1.0]}, {"refine": 0}, options, tmp_path / name)[1]
        return [row | {"directory": None} for row in found]

    with ThreadPoolExecutor(1) as background:
        remote = background.submit(rows, "remote", address)
        orphans = until(lambda: simulations_of(doomed.pid) or remote.done())
        doomed.kill()
        assert remote.result() == rows("local", None)
    assert all(map(has_ended, orphans))

    endless = read_config(scenario(tmp_path / "long", options={"step-length": 0.001}))
    roads = read_roads(endless.net_file)
    population = population_of(read_demand(endless, roads), roads)
    with runners.DaskRunner(address) as runner:
        RunQueue(runner, tmp_path / "cache", [1]).replays("endless", endless, population)
        running = until(lambda: simulations_of(survivor.pid))
    assert until(lambda: all(map(has_ended, running)), 10), "leaving must end the runs on the cluster"


def test_a_scheduler_that_is_not_there(monkeypatch):
    monkeypatch.setattr(runners, "CONNECT_TIMEOUT_S", 0.2)
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match="No Dask scheduler answers"):
            runners.DaskRunner(f"tcp://127.0.0.1:{unused.getsockname()[1]}")
