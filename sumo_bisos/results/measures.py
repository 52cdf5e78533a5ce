"""The measures that `advise` found, in a planner's words: for measures.csv and measures.json."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from sumo_bisos.formats.network.streets import Street
from sumo_bisos.formats.tables import as_text, write_table
from sumo_bisos.measures.measure import Kind, Measure
from sumo_bisos.measures.trials import Drivers, Evidence
from sumo_bisos.scenario.road_graph import RoadGraph

_DIRECTIONS = {"s": "straight on", "l": "left", "L": "half left", "r": "right", "R": "half right"}
_COMPASS = "east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east"
_COLUMNS = "number", "kind", "from_edge", "from_street", "heading", "direction", "to_edge", "to_street"


def describe_measure(
    measure: Measure, evidence: Evidence, network: RoadGraph, streets: Mapping[str, Street]
) -> dict[str, Any]:
    roads = network.roads
    edge = roads.edge_ids[measure.edge]
    turns = []
    for movement in measure.movements:
        letter = chr(roads.connection_direction[network.connection_movement == movement][0])
        onto = roads.edge_ids[network.movement_to[movement]]
        turns.append(
            {"direction": _DIRECTIONS.get(letter, "back"), "to_edge": onto, "to_street": streets[onto].name}
        )
    east_m, north_m = streets[edge].shape[-1] - streets[edge].shape[0]
    heading = _COMPASS[round(np.arctan2(north_m, east_m) / (2 * np.pi) * len(_COMPASS)) % len(_COMPASS)]
    road = f"{streets[edge].name or edge}, heading {heading}"
    if measure.kind == Kind.TURN:
        way, onto = turns[0]["direction"], turns[0]["to_street"] or turns[0]["to_edge"]
        manoeuvre = "driving straight on" if way == _DIRECTIONS["s"] else f"{way} turn"
        text = f"No {manoeuvre} from {road}, into {onto}"
    else:
        text = f"No {'U-turn at the end of' if measure.kind == Kind.U_TURN else 'through traffic on'} {road}"
    return {
        "description": text,
        "kind": str(measure.kind),
        "from_edge": edge,
        "from_street": streets[edge].name,
        "heading": heading,
        "turns": turns,
        "gain_in_search": {str(each): evidence.gain(each) for each in Drivers},
    }


def write_measures(path: Path, measures: Sequence[Mapping[str, Any]]) -> None:
    """Write a row for each banned turn."""
    rows = (
        {"number": str(number), **each, **turn}
        for number, each in enumerate(measures, 1)
        for turn in each["turns"]
    )
    write_table(path, _COLUMNS, ([as_text(row[name]) for name in _COLUMNS] for row in rows))
