import numpy as np

from sumo_bisos._support.arrays import Ragged
from sumo_bisos.assignment.aggregation import assignment_of, gather, hand_out, merged, staying
from sumo_bisos.assignment.problem import Assignment

A, B, C = [0, 1], [2], [3, 4]


def assignment(*rows):
    pair, vehicles, routes = zip(*rows, strict=True)
    return Assignment(np.array(pair, np.int32), np.array(vehicles), Ragged.of(routes))


def test_vehicles_that_change_route_are_spread_over_the_departures():
    seats = hand_out(assignment((0, 9, A), (0, 3, B)), np.zeros(12, np.int32), Ragged.of([A] * 12).take)
    assert np.diff(np.flatnonzero(seats == 1)).tolist() == [4, 4]


def test_nobody_changes_route_without_need():
    earlier = Ragged.of([B, A, C, A, B]).take
    seats = hand_out(
        assignment((0, 3, A), (0, 1, B), (1, 1, C)), np.array([0, 0, 1, 0, 0], np.int32), earlier
    )
    assert seats[1:4].tolist() == [0, 2, 0]
    assert sorted(seats[[0, 4]]) == [0, 1]


def test_equal_routes_of_a_pair_form_one_bundle():
    found = merged([assignment_of(np.array([0, 0, 1, -1], np.int32), Ragged.of([A, A, A, B]))])
    assert (found.pair.tolist(), found.vehicles.tolist()) == ([0, 1], [2, 1])
    assert staying(found, assignment((0, 1, A), (0, 1, B), (1, 1, A))) == 2


def test_legs_form_pairs_even_where_their_numbers_overflow_one_key():
    rng = np.random.default_rng(0)
    columns = [*rng.choice(np.array([0, 5, 2**31 - 1], np.int32), (3, 500)), rng.random(500) < 0.5]
    demand, pair = gather(*columns)
    _, expected, count = np.unique(np.column_stack(columns), axis=0, return_inverse=True, return_counts=True)
    assert (pair.tolist(), demand.vehicles.tolist()) == (expected.ravel().tolist(), count.tolist())
