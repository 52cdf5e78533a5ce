"""Routes and route distributions, named or inside a vehicle."""

from typing import NamedTuple

from sumo_bisos._support.arrays import Ints
from sumo_bisos.formats.demand.itineraries.places import Places, Unusual
from sumo_bisos.formats.demand.values import Invalid, Undefined, number, to_number
from sumo_bisos.formats.xml import Element


class Route(NamedTuple):
    edges: Ints | str  # or why they cannot be told
    attributes: dict[str, str]  # but for the edges
    children: list[Element]
    named: bool  # the times of its stops count from each vehicle's departure


class Choice(NamedTuple):
    """A distribution of routes. A plain route is one with a single member."""

    routes: list[Route]
    weights: list[float]


class RouteTable:
    def __init__(self, places: Places) -> None:
        self._places = places
        self._named: dict[str, Choice] = {}

    def __getitem__(self, name: str) -> Choice:
        if name not in self._named:
            raise Undefined(f"has the unknown route {name!r}. Define that <route>, or correct the name.")
        return self._named[name]

    def define(self, element: Element) -> None:
        name = element.attributes.get("id")
        if not name:
            raise Invalid("has no id. Give it one.")
        choice = self._read(element, name)
        if self._named.setdefault(name, choice) is not choice:
            raise Invalid("is defined twice. Rename or remove one.")

    def of_vehicle(self, vehicle: Element) -> Choice | None:
        if "route" in vehicle.attributes:
            return self[vehicle.attributes["route"]]
        for child in vehicle.children:
            if child.tag in ("route", "routeDistribution"):
                return self._read(child, None)
        return None

    def _read(self, element: Element, name: str | None) -> Choice:
        attributes = element.attributes
        if element.tag == "route":
            if "refId" in attributes and "edges" not in attributes:
                return self[attributes["refId"]]
            edges: Ints | str
            try:
                edges = self._places.edges(attributes.get("edges", ""))
            except Unusual as reason:
                edges = str(reason)
            if not len(edges) and not any(child.tag == "stop" for child in element.children):
                raise Invalid("has a route without edges. List them, or write a <trip> with from and to.")
            others = {key: value for key, value in attributes.items() if key != "edges"}
            return Choice([Route(edges, others, element.children, name is not None)], [1.0])
        members = [self[member] for member in attributes.get("routes", "").split()]
        given = [to_number("probabilities", text) for text in attributes.get("probabilities", "").split()]
        shares = (given + [1.0] * len(members))[: len(members)]
        for child in element.children:
            if child.tag == "route":
                members.append(self._read(child, name))
                shares.append(number(child.attributes, "probability", 1.0))
                if name is not None:  # SUMO knows it by its position, not by its id
                    self._named.setdefault(f"{name}#{len(members) - 1}", members[-1])
        choice = Choice([], [])
        for member, share in zip(members, shares, strict=True):
            if share > 0:
                choice.routes.extend(member.routes)
                choice.weights.extend(share * weight / sum(member.weights) for weight in member.weights)
        if not choice.routes:
            raise Invalid("has an empty route distribution. Give it a route with a probability above 0.")
        return choice
