"""Other forms of a demand whose vehicles wait for their riders."""

import math
from dataclasses import replace

import numpy as np

from sumo_bisos.formats.demand.records import DemandFiles, Record
from sumo_bisos.formats.demand.tags import TRAVELLER_TAGS
from sumo_bisos.formats.demand.values import format_ms


def with_person_trips(demand: DemandFiles) -> DemandFiles:
    """Return the demand with the persons' plans as they came, whose cars SUMO routes in a way of its own."""
    plans = {demand.triggers[car].rider: plan for car, plan in demand.person_trips.items()}

    def as_it_came(record: Record) -> Record:
        if record.tag == "person":
            return record._replace(original=plans.get(record.id, record.original))
        return record._replace(template=None, original="") if record.id in demand.person_trips else record

    return replace(demand, records=list(map(as_it_came, demand.records)))


def without_riders(demand: DemandFiles, before_s: float = math.inf) -> DemandFiles:
    """Return the demand without the riders who depart before a time. Their vehicles go at the estimates."""
    rides = {car: ride for car, ride in demand.triggers.items() if ride.rider_depart_ms < 1000 * before_s}
    riders = {ride.rider for ride in rides.values()}
    records, record_ms = list(demand.records), demand.record_ms.copy()
    for at, record in enumerate(records):
        if record.tag in TRAVELLER_TAGS and record.id in riders:
            records[at] = record._replace(original="")
        elif record.tag == "vehicle" and record.id in rides:
            record_ms[at] = begin_ms = rides[record.id].begin_ms
            records[at] = record._replace(depart=format_ms(begin_ms))
    order = np.argsort(record_ms, kind="stable")
    return replace(
        demand,
        records=[records[at] for at in order.tolist()],
        record_ms=record_ms[order],
        record_vehicle=demand.record_vehicle[order],
        vehicle_record=np.argsort(order)[demand.vehicle_record],
        person_trips={car: plan for car, plan in demand.person_trips.items() if car not in rides},
    )
