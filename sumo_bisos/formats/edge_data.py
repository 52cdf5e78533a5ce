"""SUMO's edgeData files: written for sumo-gui and duarouter, and read for BPR parameters by edge."""

import math
from collections.abc import Mapping
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos.costs.bpr import BprParameters
from sumo_bisos.formats.atomic import atomic_write
from sumo_bisos.formats.xml import DECLARATION, escape, read_elements
from sumo_bisos.scenario.roads import Roads


def write_edge_data(
    path: Path, roads: Roads, intervals: Mapping[str, tuple[float, float, Mapping[str, Floats]]]
) -> None:
    """Write intervals, given by id as (begin, end, values of each attribute by edge)."""
    ids = [escape(name) for name in roads.edge_ids]
    with atomic_write(path) as file:
        file.write(f"{DECLARATION}<meandata>\n")
        for name, (begin_s, end_s, columns) in intervals.items():
            file.write(f'    <interval id="{name}" begin="{begin_s:.2f}" end="{end_s:.2f}">\n')
            row = '        <edge id="%s"' + "".join(f' {column}="%.3f"' for column in columns) + "/>\n"
            values = zip(ids, *(column.tolist() for column in columns.values()), strict=True)
            file.writelines(row % each for each in values)
            file.write("    </interval>\n")
        file.write("</meandata>\n")


def read_bpr_parameters(
    path: Path | None, roads: Roads, alpha: float, beta: float, lane_capacity_vph: float
) -> BprParameters:
    """Return the given values, except where the file has an <edge id=... alpha= beta= capacity=/>."""
    defaults = {"alpha": alpha, "beta": beta, "capacity": lane_capacity_vph}
    columns = {name: np.full(roads.edges, float(value)) for name, value in defaults.items()}
    if path is None:
        return BprParameters(*columns.values())
    found = False
    for edge in (each for top in read_elements(path) for each in top.walk() if each.tag == "edge"):
        where, name = f"{path}, line {edge.line}", edge.attributes.get("id", "")
        if name not in roads.edge_index:
            raise InputError(
                f"{where}: the network has no edge '{name}'. Correct the id, or remove the line."
            )
        for attribute in columns.keys() & edge.attributes.keys():
            text, found = edge.attributes[attribute], True
            try:
                value = float(text)
            except ValueError:
                value = math.nan
            if not 0 <= value < math.inf or (attribute == "capacity" and value == 0):
                least = "above 0" if attribute == "capacity" else "from 0 up"
                raise InputError(f"{where}: {attribute} of edge '{name}' is '{text}'. Give a number {least}.")
            columns[attribute][roads.edge_index[name]] = value
    if not found:
        raise InputError(f'{path} sets nothing. List edges as <edge id="..." alpha="0.15" capacity="900"/>.')
    return BprParameters(*columns.values())
