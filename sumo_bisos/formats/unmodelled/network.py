"""The parts of a network that are not modelled, found without parsing each of its millions of elements."""

import re
from pathlib import Path

import numpy as np

from sumo_bisos._support.arrays import Longs
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos.formats.demand.vehicle_types import RAIL_CLASSES
from sumo_bisos.formats.network.batch import Batch, Rows
from sumo_bisos.formats.network.stream import read_batches
from sumo_bisos.formats.unmodelled.known_elements import USUAL_VALUES
from sumo_bisos.formats.unmodelled.parts import Part, unmodelled_in
from sumo_bisos.formats.xml import Element
from sumo_bisos.scenario.roads import Roads, class_mask

_TAG = re.compile(rb"<([\w:.-]+)")
_SIGNAL_TAGS = ("tlLogic", "phase")  # those that run are looked at as they are read
_SHARED_TRACK = Part("edge attribute", "bidi")
_FOR_TRAINS = Part("junction type", "rail_signal"), Part("junction type", "rail_crossing")
_TRAINS = sum(map(class_mask, RAIL_CLASSES))
_CLOSE, _QUOTE = b'>"'
_FNV_PRIME = 1099511628211


def unmodelled_in_network(path: Path, roads: Roads, classes: int) -> list[Part]:
    """`classes` has the permission bits of all vehicles. What none of them can meet is left out."""
    survey = read_batches(path, _Survey)
    shared = [roads.edge_index[name] for name in survey.shared_edges if name in roads.edge_index]
    unmet = set() if classes & _TRAINS else set(_FOR_TRAINS)
    if not (roads.lane_allows[np.isin(roads.lane_edge, shared)] & np.uint64(classes)).any():
        unmet.add(_SHARED_TRACK)
    return sorted(survey.parts - unmet)


class _Survey:
    """Looks at one element of each form, which is a tag with the names of its attributes."""

    def __init__(self) -> None:
        self.parts: set[Part] = set()
        self.shared_edges: list[str] = []

    def add(self, batch: Batch) -> None:
        forms = np.empty(len(batch.tags), np.int64)
        _hash_forms(batch.bytes, batch.tags, batch.quotes, batch.quotes_before, forms)
        for form, place in zip(*np.unique(forms, return_index=True), strict=True):
            if (found := _TAG.match(batch.text, batch.tags[place])) and found[1].decode() not in _SIGNAL_TAGS:
                self._add_alike(Rows(batch, found[1].decode(), np.flatnonzero(forms == form)))

    def _add_alike(self, rows: Rows) -> None:
        attributes = rows.attributes(0)
        self.parts.update(unmodelled_in(Element(rows.tag, attributes, [])))
        for name in attributes.keys() & USUAL_VALUES.get(rows.tag, {}).keys():
            for value in set(rows.texts(name)):
                self.parts.update(unmodelled_in(Element(rows.tag, {name: value}, [])))
        if rows.tag == "edge" and "bidi" in attributes:
            self.shared_edges += rows.texts("id")


@lean_kernel
def _hash_forms(text: np.ndarray, tags: Longs, quotes: Longs, quotes_before: Longs, forms: Longs) -> None:
    for tag in range(len(tags)):
        at, quote, form = tags[tag], quotes_before[tag], 0
        while text[at] != _CLOSE:
            if text[at] == _QUOTE:
                at, quote = quotes[quote + 1], quote + 2
            at, form = at + 1, (form ^ text[at]) * _FNV_PRIME
        forms[tag] = form
