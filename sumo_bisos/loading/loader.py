"""The seam between a search for routes and whatever drives them."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs, Ragged


@dataclass(frozen=True)
class Loading:
    """What happened when all vehicles drove: one row for each that entered the network, in any order."""

    vehicle: Longs  # by row: its place in the fleet, or -1 for one that the loader added
    edges: Ragged  # as really driven
    entered_s: Floats  # by entry of `edges`: when the vehicle came onto the edge; NaN if it never did
    arrived_s: Floats  # by row; NaN if it did not arrive

    journey_s: Floats  # of every vehicle that counts, with its wait to enter, in any order
    unserved: int  # those of them that did not reach their destination
    teleports: int
    end_s: float
    gridlock: bool
    has_lost: bool = False  # it was ended early for that, so its journeys are not the real ones

    def periods_s(self) -> tuple[Floats, Floats]:
        """Return by entry of `edges` when the vehicle came onto it and onto the next, or else the end."""
        left_s = np.roll(self.entered_s, -1)
        left_s[self.edges.first[1:] - 1] = self.arrived_s
        return np.nan_to_num(self.entered_s, nan=self.end_s), np.nan_to_num(left_s, nan=self.end_s)


class Loader(Protocol):
    def load(self, routes: Ragged | None, seed: int, most_vehicle_s: float = np.inf) -> Loading:
        """Drive each vehicle of the fleet along its row of edges, or with None as the scenario has it.

        Once all journeys together are longer than `most_vehicle_s`, the loading has lost and may end.
        The same routes and seed give the same loading. Several threads may call this at once. A failure
        raises `SimulationError`.
        """
        ...

    def cancel(self) -> None:
        """End all loadings, from any thread. They and later ones raise `CancelledError`."""
        ...
