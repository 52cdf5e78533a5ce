"""Vehicle types and their distributions."""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import reduce
from operator import or_
from typing import Any, NamedTuple

from sumo_bisos.formats.demand.values import Invalid, Undefined, identifier, number, to_number
from sumo_bisos.formats.network.permissions import DEPRECATED_CLASSES
from sumo_bisos.formats.xml import Element
from sumo_bisos.scenario.fleet import Driver, VehicleType
from sumo_bisos.scenario.roads import VEHICLE_CLASSES, class_mask

DEFAULT_TYPE = "DEFAULT_VEHTYPE"
RAIL_CLASSES = frozenset({"tram", "rail_urban", "rail", "rail_electric", "rail_fast", "subway"})


class _Defaults(NamedTuple):
    length_m: float = 5.0
    min_gap_m: float = 2.5
    max_speed_kmh: float = 200.0
    accel_mps2: float = 2.6
    decel_mps2: float = 4.5
    desired_speed_kmh: float = 10_000.0


# SUMO 1.29's defaults by vehicle class. Those not listed have a car's.
_DEFAULTS = {
    "pedestrian": _Defaults(0.215, 0.25, 37.58, 1.5, 2.0, 5.0),
    "wheelchair": _Defaults(1.2, 0.5, 30.0, 1.5, 2.0, 5.0),
    "bicycle": _Defaults(1.6, 0.5, 50.0, 1.2, 3.0, 20.0),
    "scooter": _Defaults(1.2, 0.5, 25.0, 1.2, 3.0, 20.0),
    "moped": _Defaults(2.1, 2.5, 60.0, 1.1, 7.0),
    "motorcycle": _Defaults(2.2, 2.5, 200.0, 6.0, 10.0),
    "delivery": _Defaults(6.5),
    "emergency": _Defaults(6.5),
    "truck": _Defaults(7.1, 2.5, 130.0, 1.3, 4.0),
    "trailer": _Defaults(16.5, 2.5, 130.0, 1.1, 4.0),
    "bus": _Defaults(12.0, 2.5, 100.0, 1.2, 4.0),
    "coach": _Defaults(14.0, 2.5, 100.0, 2.0, 4.0),
    "tram": _Defaults(22.0, 2.5, 80.0, 1.0, 3.0),
    "rail_urban": _Defaults(109.5, 5.0, 100.0, 1.0, 3.0),
    "subway": _Defaults(109.5, 5.0, 100.0),
    "rail": _Defaults(135.0, 5.0, 160.0, 0.25, 1.3),
    "rail_electric": _Defaults(200.0, 5.0, 220.0, 0.5, 1.3),
    "rail_fast": _Defaults(200.0, 5.0, 330.0, 0.5, 1.3),
    "ship": _Defaults(17.0, 2.5, 14.82, 0.1, 0.15),
    "container": _Defaults(6.096),
    "cable_car": _Defaults(2.4),
    "aircraft": _Defaults(72.7),
    "drone": _Defaults(0.5),
}
_SPEED_DEVIATIONS = dict.fromkeys(("truck", "trailer", "coach", "delivery", "taxi"), 0.05) | dict.fromkeys(
    (*RAIL_CLASSES, "bus", "emergency"), 0.0
)
_BUILT_IN = {
    DEFAULT_TYPE: "passenger",
    "DEFAULT_PEDTYPE": "pedestrian",
    "DEFAULT_BIKETYPE": "bicycle",
    "DEFAULT_TAXITYPE": "taxi",
    "DEFAULT_RAILTYPE": "rail",
    "DEFAULT_CONTAINERTYPE": "container",
}


class Kind(NamedTuple):
    """A type or a distribution of types, with what the reader needs beyond the model."""

    model: VehicleType
    classes: frozenset[str]
    parameters: tuple[dict[str, str], ...]  # one for each member
    weights: tuple[float, ...]  # likewise


def _vehicle_class(name: str) -> str:
    name = DEPRECATED_CLASSES.get(name, name)
    if name != "ignoring" and name not in VEHICLE_CLASSES:
        raise Invalid(f"names the unknown vehicle class {name!r}. Give one such as passenger, truck or bus.")
    return name


def parameters_of(children: Iterable[Element]) -> dict[str, str]:
    return {
        child.attributes.get("key", ""): child.attributes.get("value", "")
        for child in children
        if child.tag == "param"
    }


class TypeTable:
    def __init__(self) -> None:
        self._attributes: dict[str, dict[str, str]] = {}
        self._kinds = {name: _plain(name, {"vClass": kind}, {}) for name, kind in _BUILT_IN.items()}
        self._defined: set[str] = set()

    @property
    def scaled(self) -> list[str]:
        """The types whose vehicles SUMO thins or clones."""
        return [name for name, each in self._attributes.items() if number(each, "scale", 1.0) != 1]

    def __getitem__(self, name: str) -> Kind:
        if name not in self._kinds:
            raise Undefined(f"has the unknown type {name!r}. Define that <vType>, or correct the name.")
        return self._kinds[name]

    def with_members(self, names: frozenset[str]) -> frozenset[str]:
        """Return the names, and the types of the distributions among them."""
        return names.union(*(self._kinds[name].model.members for name in names if name in self._kinds))

    def define(self, element: Element) -> Kind:
        name = identifier(element.attributes)
        kind = self._type(name, element) if element.tag == "vType" else self._distribution(name, element)
        if name in self._defined:
            raise Invalid("is defined twice. Rename or remove one.")
        self._defined.add(name)
        self._kinds[name] = kind
        return kind

    def _type(self, name: str, element: Element) -> Kind:
        attributes, parameters = dict(element.attributes), parameters_of(element.children)
        for child in element.children:
            if child.tag.startswith("carFollowing-"):
                attributes |= child.attributes | {"carFollowModel": child.tag.partition("-")[2]}
        if (base := attributes.get("refId", "")) in self._kinds:  # SUMO passes over an unknown one
            parameters = self[base].parameters[0] | parameters
            attributes = {"vClass": min(self[base].classes)} | self._attributes.get(base, {}) | attributes
        number(attributes, "scale", 1.0)
        self._attributes[name] = attributes
        return _plain(name, attributes, parameters)

    def _distribution(self, name: str, element: Element) -> Kind:
        listed = [self[member] for member in element.attributes.get("vTypes", "").split()]
        given = [to_number("probabilities", p) for p in element.attributes.get("probabilities", "").split()]
        shares = [given[at] if at < len(given) else sum(kind.weights) for at, kind in enumerate(listed)]
        for child in element.children:
            if child.tag == "vType":
                is_inline = "id" in child.attributes or "refId" not in child.attributes
                listed.append(self.define(child) if is_inline else self[child.attributes["refId"]])
                shares.append(number(child.attributes, "probability", sum(listed[-1].weights)))
        weighted = [
            (self[member], share * (weight / sum(kind.weights) if weight else len(kind.weights) == 1))
            for kind, share in zip(listed, shares, strict=True)
            for member, weight in zip(kind.model.members, kind.weights, strict=True)
        ]
        members = [kind for kind, weight in weighted if weight > 0]
        weights = [weight for _, weight in weighted if weight > 0]
        if not members:
            raise Invalid("is empty. Give it a type with a probability above 0.")

        def mean(field: str) -> float:
            values = [getattr(kind.model, field) for kind in members]
            return sum(value * weight for value, weight in zip(values, weights, strict=True)) / sum(weights)

        fields = "max_speed_mps", "speed_factor", "length_m", "min_gap_m", "tau_s", "accel_mps2"
        needs = reduce(or_, (kind.model.needs for kind in members))
        means: dict[str, Any] = {field: mean(field) for field in fields}
        model = VehicleType(name, tuple(kind.model.id for kind in members), needs, **means)
        drivers = tuple(
            kind.model.drivers[0]._replace(share=weight / sum(weights))
            for kind, weight in zip(members, weights, strict=True)
        )
        return Kind(
            replace(
                model,
                drivers=drivers,
                parameters=tuple(each for kind in members for each in kind.model.parameters),
            ),
            frozenset().union(*(kind.classes for kind in members)),
            tuple(kind.parameters[0] for kind in members),
            tuple(weights),
        )


def _plain(name: str, attributes: dict[str, str], parameters: dict[str, str]) -> Kind:
    kind = _vehicle_class(attributes.get("vClass", "passenger").strip())
    defaults = _DEFAULTS.get(kind, _Defaults())
    top_mps = number(attributes, "maxSpeed", defaults.max_speed_kmh / 3.6, positive=True)
    # SUMO takes a maxSpeed alone for the wish of a cyclist or walker too.
    wish_mps = (
        top_mps
        if "maxSpeed" in attributes and kind in ("bicycle", "pedestrian")
        else defaults.desired_speed_kmh / 3.6
    )
    wish_mps = number(attributes, "desiredMaxSpeed", wish_mps, positive=True)
    factor = attributes.get("speedFactor", "1")
    spread = re.fullmatch(r"\s*normc?\(([^,)]*).*", factor)
    model = VehicleType(
        id=name,
        members=(name,),
        needs=class_mask(kind),
        max_speed_mps=min(top_mps, wish_mps),
        speed_factor=to_number("speedFactor", spread[1] if spread else factor, above=True),
        length_m=number(attributes, "length", defaults.length_m, positive=True),
        min_gap_m=number(attributes, "minGap", defaults.min_gap_m),
        tau_s=number(attributes, "tau", 1.0),
        accel_mps2=number(attributes, "accel", defaults.accel_mps2, positive=True),
    )
    decel_mps2 = number(attributes, "decel", defaults.decel_mps2, positive=True)
    deviation = re.fullmatch(r"\s*normc?\([^,]*,([^,)]*).*", factor)
    usual_deviation = (
        to_number("speedFactor", deviation[1]) if deviation else _SPEED_DEVIATIONS.get(kind, 0.1)
    )
    driver = Driver(
        1.0,
        model.needs,
        model.length_m,
        model.min_gap_m,
        model.accel_mps2,
        decel_mps2,
        number(attributes, "sigma", 0.0 if kind in RAIL_CLASSES else 0.5),
        model.tau_s,
        model.max_speed_mps,
        model.speed_factor,
        number(attributes, "speedDev", usual_deviation),
    )
    model = replace(model, drivers=(driver,), parameters=tuple(parameters.items()))
    return Kind(model, frozenset({kind}), (parameters,), (number(attributes, "probability", 1.0),))
