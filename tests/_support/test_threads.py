import threading

import pytest

from sumo_bisos._support import threads as threads_module
from sumo_bisos._support.threads import ThreadTeam, in_parts, passes_on

WAIT_S = 30  # only a deadlock takes so long


def test_tasks_that_run_at_once_have_different_workers():
    together = threading.Barrier(3, timeout=WAIT_S)

    def task(worker, item):
        together.wait()
        return worker, item

    found, items = zip(*ThreadTeam(3).map(task, "abc"), strict=True)
    assert (sorted(found), items) == ([0, 1, 2], ("a", "b", "c"))


@pytest.mark.parametrize("failing", [0, 1])
def test_an_error_on_any_thread_reaches_the_caller(failing):
    together = threading.Barrier(2, timeout=WAIT_S)

    def task(worker, _):
        together.wait()
        return 1 / (worker - failing)

    with pytest.raises(ZeroDivisionError):
        ThreadTeam(2).map(task, "ab")


def test_a_map_does_not_wait_for_the_task_beside_it():
    team, mapped = ThreadTeam(2), threading.Event()

    def shared():
        assert team.map(lambda worker, _: worker, "abc") == [0, 0, 0]
        mapped.set()

    assert team.beside(shared, lambda: mapped.wait(WAIT_S))


def test_the_task_beside_a_map_joins_it_when_done():
    team, together, found = ThreadTeam(2), threading.Barrier(2, timeout=WAIT_S), []
    assert team.beside(lambda: found.extend(team.map(lambda *_: together.wait(), "ab")), lambda: 7) == 7
    assert sorted(found) == [0, 1]


@pytest.mark.parametrize("threads", [1, 2])
def test_an_error_on_either_side_reaches_the_caller(threads):
    for sides in (lambda: 1 / 0, list), (list, lambda: 1 / 0):
        with pytest.raises(ZeroDivisionError):
            ThreadTeam(threads).beside(*sides)


@pytest.mark.parametrize("rows", [0, 2, 101])
def test_the_parts_of_a_pass_cover_each_row_once(monkeypatch, rows):
    monkeypatch.setattr(threads_module, "VALUES_PER_TASK", 10)
    seen = []
    with passes_on(3):
        in_parts(lambda low, high: seen.extend(range(low, high)), rows, 70)
    assert sorted(seen) == list(range(rows))
