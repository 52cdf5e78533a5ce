import pytest

from sumo_bisos._support.progress import Pace


@pytest.mark.parametrize(
    ("marks", "left_s"),
    [
        ([], None),
        ([(105, 0.0)], None),
        ([(130, 0.1)], 270),
        ([(130, 0.1), (131, 0.2)], 8),  # the first 30 s were spent compiling
        ([(130, 0.1), (131, 0.2), (138, 0.5), (139, 0.5)], 10),
        ([(130, 0.1), (140, 1.0)], 0),
    ],
)
def test_the_time_left_follows_the_pace_since_the_first_mark(marks, left_s):
    pace = Pace(started_s=100)
    for now_s, share in marks:
        pace.mark(now_s, share)
    assert pace.left_s() == pytest.approx(left_s)
