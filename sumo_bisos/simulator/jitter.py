"""Departures shifted at random, by the same amounts whichever routes the vehicles have."""

import hashlib
import math
from collections.abc import Collection
from typing import NamedTuple

from sumo_bisos.formats.sumocfg import Config
from sumo_bisos.formats.writing.departures import rewrite_departures
from sumo_bisos.formats.xml import parse_time


class Jitter(NamedTuple):
    most_s: float
    vehicles: Collection[str]


def shifted_s(vehicle: str, depart_s: float, seed: int, most_s: float, config: Config) -> float:
    """Return a departure moved evenly by up to `most_s` either way, and mirrored at begin and end."""
    step_s = parse_time(config.options.get("step-length", "1"))
    share = int.from_bytes(hashlib.blake2b(f"{seed} {vehicle}".encode(), digest_size=4).digest()) / 2**32
    steps = math.floor(most_s / step_s + 1e-9)
    moved_s = depart_s + (math.floor(share * (2 * steps + 1)) - steps) * step_s
    last_s = math.inf if config.end_s is None else max(config.end_s - step_s, depart_s)
    moved_s = config.begin_s + abs(moved_s - config.begin_s)
    return max(config.begin_s, min(moved_s, 2 * last_s - moved_s))


def shift_departures(config: Config, jitter: Jitter, seed: int) -> None:
    """Rewrite the route files of an unpacked scenario, which must list the vehicles one by one."""

    def departures(vehicle: str, depart_s: float) -> list[tuple[str, float]]:
        return [(vehicle, shifted_s(vehicle, depart_s, seed, jitter.most_s, config))]

    for file in config.route_files:
        rewrite_departures(file, config.begin_s, set(jitter.vehicles), departures)
