import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.formats.writing.edge_names import EdgeNames


def test_names_of_any_length_are_joined_whole():
    rng = np.random.default_rng(0)
    ids = ["".join(rng.choice(list("ab#-ß路"), length)) for length in range(1, 70)]
    routes = [rng.integers(len(ids), size=rng.integers(40)) for _ in range(50)] + [[len(ids) - 1]]
    rows = np.append(rng.integers(-1, 50, 200), [-1, 50])
    text, first = EdgeNames(ids).along(Ragged.of(routes), rows)
    for at, row in enumerate(rows):
        expected = "".join(f"{ids[edge]} " for edge in routes[row]) if row >= 0 else ""
        assert bytes(text[first[at] : first[at + 1]]).decode() == expected


def test_names_are_escaped():
    text, first = EdgeNames(["a&b", "c"]).along(Ragged.of([[1, 0]]), np.array([0]))
    assert bytes(text[: first[1]]) == b"c a&#38;b "
