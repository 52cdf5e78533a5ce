"""Reading a scenario's route and additional files, element by element."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from sumo_bisos._support.collector import collector_paused
from sumo_bisos._support.errors import InputError
from sumo_bisos.formats.demand.controls import CONTROL_TAGS, Controls
from sumo_bisos.formats.demand.file_names import anchor_inputs, outputs_of
from sumo_bisos.formats.demand.flows import GRACE_MS, Flow, Timeframe, read_flow
from sumo_bisos.formats.demand.itineraries.named_routes import RouteTable
from sumo_bisos.formats.demand.itineraries.places import STOPPING_PLACES, Places
from sumo_bisos.formats.demand.itineraries.plans import TRIGGERS, Planner
from sumo_bisos.formats.demand.persons import Cars
from sumo_bisos.formats.demand.records import DemandFiles, Record, Rejected
from sumo_bisos.formats.demand.roster import MAX_VEHICLES, Roster, Slot
from sumo_bisos.formats.demand.sumo_scale import Quota
from sumo_bisos.formats.demand.tags import DEMAND_TAGS, TRAVELLER_TAGS
from sumo_bisos.formats.demand.travellers import Travellers
from sumo_bisos.formats.demand.values import Invalid, Undefined, identifier, time_ms, to_ms
from sumo_bisos.formats.demand.vehicle_types import TypeTable
from sumo_bisos.formats.demand.vehicles import Vehicles
from sumo_bisos.formats.includes import Sources
from sumo_bisos.formats.saved_state import state_vehicles
from sumo_bisos.formats.sumo_options import INPUT_OPTIONS
from sumo_bisos.formats.sumocfg import Config, resolve, split_list
from sumo_bisos.formats.unmodelled.parts import Part, unmodelled_in
from sumo_bisos.formats.xml import Element, is_true
from sumo_bisos.scenario.roads import Roads

_ERRORS_SHOWN = 10
_MAX_WAITING = 100_000  # elements that name something not yet defined

Step = Callable[[], None]


@collector_paused()
def read_demand(
    config: Config, roads: Roads, *, seed: int = 0, scale: float = 1.0, ignore_errors: bool = False
) -> DemandFiles:
    """Read everything that moves. Raise one InputError that lists the faulty elements.

    `seed` fixes the draws from random flows and distributions, and the vehicles that `scale` picks.
    """
    ignore_errors = ignore_errors or is_true(config.options.get("ignore-route-errors"))
    try:
        reader = _Reader(config, roads, seed, ignore_errors, 1.0, scale)
    except Invalid as error:
        raise InputError(f"{config.path} {error}") from None
    demand = reader.read()
    if config.scale in (0, 1) or not reader.can_apply_scale():
        return demand
    if len(demand.fleet) * config.scale > MAX_VEHICLES:
        raise InputError(
            f"{config.path}: scale goes beyond the limit of {MAX_VEHICLES:,} vehicles. Lower it."
        )
    options = {name: value for name, value in config.options.items() if name != "scale"}
    unscaled = replace(config, scale=1.0, options=options)
    return _Reader(unscaled, roads, seed, ignore_errors, config.scale, scale).read()


class _Reader:
    def __init__(
        self, config: Config, roads: Roads, seed: int, ignore_errors: bool, sumo_scale: float, scale: float
    ) -> None:
        self._seed, self._scale = seed, scale
        self._quota = Quota(sumo_scale)
        self._config = config
        self._ignore_errors = ignore_errors
        step_ms = max(1, time_ms("step-length", config.options.get("step-length", "1")))
        self._clock = Timeframe(
            to_ms(config.begin_s), None if config.end_s is None else to_ms(config.end_s), step_ms
        )
        self._sources = Sources()
        self._types = TypeTable()
        self._places = Places(roads)
        self._routes = RouteTable(self._places)
        self._controls = Controls(self._places, self._types, self._clock, config)
        self._planner = Planner(config, self._places, self._controls.redirecting)
        self._roster = Roster()
        self._vehicles = Vehicles(
            self._roster, self._planner, self._types, self._routes, self._clock, seed, self._quota
        )

        self._definitions: list[str] = []
        self._rewritten: set[Path] = set()
        self._waiting: list[tuple[Path, Element, Step]] = []  # tried again once all files are read
        self._flows: list[tuple[Path, Element, Mapping[str, str], Flow, Slot]] = []
        self._ids: set[tuple[str, str]] = set()  # of flows, persons and containers
        self._errors: list[str] = []
        self._rejected: list[Rejected] = []
        self._calibrated = False
        self._unmodelled: dict[Part, Path] = {}
        cars = Cars(self._places, self._types, self._planner.itineraries, config.options)
        self._travellers = Travellers(self._places, cars, self._roster, self._vehicles, self._clock)
        self._flow_vehicles = 0.0
        self._rank = self._latest_ms = self._unsorted = 0

    def read(self) -> DemandFiles:
        for path in self._config.additional_files:
            self._read_file(path, additional=True)
        for path in self._config.route_files:
            self._read_file(path, additional=False)
        return self._finish()

    def can_apply_scale(self) -> bool:
        """Return whether flows were written as vehicles, and nothing is left that only SUMO can scale."""
        return (
            bool(self._flows)
            and not self._calibrated
            and all(r.tag == "vehicle" for r in self._roster.records)
        )

    def _read_file(self, file: Path, *, additional: bool) -> None:
        self._latest_ms, unsorted = 0, self._unsorted
        for path, element in self._sources.elements(file):
            if element.tag != "tlLogic":  # those that run have been looked at with the network
                self._note(path, unmodelled_in(element))
            if element.tag not in DEMAND_TAGS:
                if additional and any(outputs_of(element)):
                    self._rewritten.add(file)
                self._attempt(path, element, partial(self._define, path, element, copy=not additional))
                continue
            if additional:
                self._rewritten.add(file)
            if element.tag == "interval":
                for child in element.children:
                    self._enter(path, child, element.attributes, postpone=additional)
            else:
                self._enter(path, element, {}, postpone=additional)
        if additional:  # SUMO loads these whole, in any order
            self._unsorted = unsorted

    def _note(self, path: Path, parts: list[Part]) -> None:
        for part in parts:
            self._unmodelled.setdefault(part, path)

    def _define(self, path: Path, element: Element, *, copy: bool) -> None:
        if element.tag in ("vType", "vTypeDistribution"):
            self._types.define(element)
        elif element.tag in ("route", "routeDistribution"):
            self._routes.define(element)
        elif copy:
            return  # SUMO passes over anything else in a route file
        elif element.tag in STOPPING_PLACES:
            self._places.define_stopping_place(element)
        elif element.tag in ("taz", "district"):
            self._places.define_district(element)
        elif element.tag in CONTROL_TAGS:
            self._calibrated |= element.tag == "calibrator"
            self._note(path, self._controls.define(self._with_own_file(path, element)))
        if copy:
            anchor_inputs(element, path.parent)
            self._definitions.append(element.xml())

    def _with_own_file(self, path: Path, control: Element) -> Element:
        anchor_inputs(control, path.parent)
        if "file" in control.attributes and control.tag != "rerouter":  # SUMO no longer reads a rerouter's
            file = Path(resolve(control.attributes["file"], path.parent))
            self._sources.files[file] = None
            if os.path.isfile(file):
                tag = "step" if control.tag == "variableSpeedSign" else "flow"
                parts = [part for _, element in self._sources.elements(file) for part in element.walk()]
                control.children.extend(part for part in parts if part.tag == tag)
                self._note(file, unmodelled_in(control))
        return control

    def _enter(self, path: Path, element: Element, interval: Mapping[str, str], *, postpone: bool) -> None:
        """Give an element its place in the order of departures, and read it now or later."""
        if element.tag not in DEMAND_TAGS:
            return
        try:
            name = identifier(element.attributes)
            slot = self._slot(element, interval)
            if element.tag in ("vehicle", "trip"):
                if element.attributes["depart"] in TRIGGERS:
                    self._travellers.triggered.append((path, element, slot))
                    return
                step = partial(self._vehicles.add_single, path, element, slot)
            elif (element.tag, name) in self._ids:
                raise Invalid("is defined twice. Rename or remove one.")
            else:
                self._ids.add((element.tag, name))
                add = self._add_traveller if element.tag in TRAVELLER_TAGS else self._add_flow
                step = partial(add, path, element, interval, slot)
        except Invalid as error:
            self._fail(path, element, error)
        else:
            if postpone and len(self._waiting) < _MAX_WAITING:  # a later file may have rerouters
                self._waiting.append((path, element, step))
            else:
                self._attempt(path, element, step)

    def _slot(self, element: Element, interval: Mapping[str, str]) -> Slot:
        if element.tag.endswith("low"):
            name, text = "begin", element.attributes.get("begin", interval.get("begin", "begin"))
        else:
            name, text = "depart", element.attributes.get("depart", "")
        self._rank += 1
        if text in TRIGGERS:  # stays behind the element before it, so that SUMO loads it as early
            return Slot(max(self._latest_ms, self._clock.begin_ms), self._rank)
        if not text:
            raise Invalid(f"has no {name}. Give it a time.")
        when_ms = self._clock.begin_ms if text in ("begin", "now") else time_ms(name, text)
        if when_ms < self._latest_ms:
            self._unsorted += 1
        elif "line" not in element.attributes:
            self._latest_ms = when_ms
        return Slot(when_ms, self._rank)

    def _add_flow(self, path: Path, element: Element, interval: Mapping[str, str], slot: Slot) -> None:
        flow = read_flow(element.attributes | {"begin": str(slot.time_ms / 1000)}, interval, self._clock)
        self._count_flow(path, element, flow)
        self._flows.append((path, element, interval, flow, slot))

    def _count_flow(self, path: Path, element: Element, flow: Flow) -> None:
        self._flow_vehicles += flow.expected
        if self._flow_vehicles > MAX_VEHICLES:
            raise InputError(
                f"{_named(path, element)} has about {flow.expected:,.0f} vehicles, which takes the demand "
                f"beyond the limit of {MAX_VEHICLES:,}. Lower its number or rate, or end it sooner."
            )

    def _add_traveller(self, path: Path, element: Element, interval: Mapping[str, str], slot: Slot) -> None:
        if "type" in element.attributes:
            self._types[element.attributes["type"]]
        travellers, flow = self._travellers, self._travellers.flow_of(element, interval)
        if (flow or element.tag == "person") and travellers.drives(element, slot) and self._routes_drivers:
            if flow:
                self._count_flow(path, element, flow)
            travellers.add_drivers(path, element, flow, slot)
        else:
            travellers.pass_through(path, element, interval, flow, slot)

    def _attempt(self, path: Path, element: Element, step: Step, *, last: bool = False) -> None:
        try:
            step()
        except Invalid as error:
            if isinstance(error, Undefined) and not last and len(self._waiting) < _MAX_WAITING:
                self._waiting.append((path, element, step))
            else:
                self._fail(path, element, error)

    def _fail(self, path: Path, element: Element, error: Invalid) -> None:
        reason = f"{_named(path, element)} {error}"
        if element.tag in DEMAND_TAGS and (self._ignore_errors or self._never_departs(element)):
            self._rejected.append(Rejected(element.attributes.get("id", ""), reason, element.xml()))
            return
        self._errors.append(reason)
        if len(self._errors) > _ERRORS_SHOWN or element.tag not in DEMAND_TAGS:
            self._raise_errors(skippable=element.tag in DEMAND_TAGS)

    def _never_departs(self, element: Element) -> bool:
        """Return whether an element lies outside the simulation, where SUMO does not notice its faults."""
        single = "depart" in element.attributes
        try:
            when_ms = time_ms("depart", element.attributes.get("depart" if single else "begin", ""))
        except Invalid:
            return False
        begin_ms, end_ms, _ = self._clock
        return (single and when_ms < begin_ms) or (end_ms is not None and when_ms > end_ms)

    def _raise_errors(self, *, skippable: bool) -> None:
        lines = self._errors[:_ERRORS_SHOWN] + ["There are more."] * (len(self._errors) > _ERRORS_SHOWN)
        raise InputError("\n".join(lines + ["To go on without them, add --ignore-errors."] * skippable))

    def _finish(self) -> DemandFiles:
        for path, element, step in sorted(self._waiting, key=lambda item: item[1].tag in DEMAND_TAGS):
            self._attempt(path, element, step, last=True)
        self._add_ridden()
        if self._errors:
            self._raise_errors(skippable=True)
        config, travellers = self._config, self._travellers
        if not (self._roster.records or self._calibrated or "load-state" in config.options):
            files = ", ".join(map(str, config.route_files)) or config.path or config.net_file
            raise InputError(
                self._rejected[0].reason + " No other demand is left."
                if self._rejected
                else f"There is no demand in {files}. Name a route file with vehicles, trips or flows."
            )
        triggered = {element.attributes["id"] for _, element, _ in travellers.triggered}
        self._roster.keep(travellers.rides.keys() - triggered, "carries persons or containers")
        self._roster.keep(state_vehicles(config.options), "comes from the saved state")
        ordered = self._roster.ordered(self._places.zones, self._controls.changes(), self._scale, self._seed)
        named = [
            Path(f) for option in sorted(INPUT_OPTIONS) for f in split_list(config.options.get(option, ""))
        ]
        # Persons plan with the lines that SUMO has loaded, and it loads additional files whole.
        loads_whole = (travellers.passed_through or travellers.person_trips) and any(
            path in self._rewritten for path, *_ in self._flows
        )
        return DemandFiles(
            config=config,
            notes=self._notes(ordered.records),
            rejected=self._rejected,
            input_files=list(dict.fromkeys([*filter(None, [config.path]), *named, *self._sources.files])),
            passed_through=dict(travellers.passed_through),
            last_traveller_s=travellers.last_start_ms / 1000,
            scaled_types=self._types.scaled,
            unmodelled=self._unmodelled,
            triggers={name: ride for name, ride in travellers.rides.items() if name in triggered},
            person_trips=travellers.person_trips,
            definitions=self._definitions,
            rewritten=frozenset(self._rewritten),
            overrides={"route-steps": "0"} if loads_whole else {},
            **ordered._asdict(),
        )

    @property
    def _routes_drivers(self) -> bool:
        """Under any scale, a clone would lack its car or its driver."""
        is_scaled = self._scale != 1 or self._config.scale != 1 or self._types.scaled
        return not (is_scaled or "load-state" in self._config.options)

    def _add_ridden(self) -> None:
        """Add the triggered vehicles and the flows, now that it is known who rides them."""
        rides, may_route = self._travellers.rides, self._routes_drivers
        for path, element, slot in self._travellers.triggered:
            if ride := rides.get(element.attributes["id"]):
                step = partial(self._vehicles.add_triggered, path, element, slot, ride, may_route)
            else:
                step = partial(self._vehicles.add_single, path, element, slot)
            self._attempt(path, element, step, last=True)
        ridden = rides.keys() | {line.rpartition(".")[0] for line in rides}
        flow_slots = {}
        for path, element, interval, flow, slot in self._flows:
            name = element.attributes["id"]
            flow_slots[name] = slot
            kept = "carries persons or containers" if name in ridden else None
            if "load-state" in self._config.options:
                kept = "flow that a saved state continues"
            step = partial(self._vehicles.add_flow, path, element, interval, flow, slot, kept)
            self._attempt(path, element, step, last=True)
        self._travellers.add_passengers(flow_slots)

    def _notes(self, records: list[Record]) -> list[str]:
        notes = [f"Drew {what} with seed {self._seed}." for what in sorted(self._vehicles.drawn)]
        device = self._planner.rerouting
        if device.named or any(r.template and r.template.reroutes and not r.original for r in records):
            notes.append(
                "The input reroutes vehicles while they drive. That is switched off for optimized vehicles."
            )
        if cars := len(self._travellers.person_trips):
            notes.append(
                f"{cars:,} trips of persons by car are written as a car that waits for its driver, and a "
                "ride in it."
            )
        if self._quota.scale != 1:
            notes.append(
                f"The configuration's scale of {self._quota.scale:g} is applied in the written routes."
            )
        if scaled := self._types.scaled:
            notes.append(
                f"Types such as {scaled[0]!r} have a scale of their own. SUMO applies it in every run, but "
                "the routes are planned for the vehicles as listed."
            )
        if self._unsorted:
            notes.append(
                f"Sorted {self._unsorted:,} departures that were out of order, which SUMO would skip."
            )
        if cut := [element.attributes["id"] for _, element, _, flow, _ in self._flows if flow.cut]:
            notes.append(
                f"Flows such as {cut[0]!r} outlast the simulation. Their vehicles are counted until "
                f"{GRACE_MS // 3_600_000} hours after its end."
            )
        if repaired := self._planner.repaired:
            notes.append(f"Replaced {len(repaired):,} disconnected routes, such as that of {repaired[0]!r}.")
        return notes


def _named(path: Path, element: Element) -> str:
    name = element.attributes.get("id")
    return f"{path}, line {element.line}: {element.tag}" + (f" {name!r}" if name else "")
