"""One loading in the fine model, which moves every vehicle in every second."""

import numpy as np

from sumo_bisos._support.arrays import spans
from sumo_bisos.loading.micro.external_costs import add_external_costs
from sumo_bisos.loading.micro.job import SPARE_HINDRANCES, Job, Outcome, empty_list
from sumo_bisos.loading.micro.layout import add_friction
from sumo_bisos.loading.micro.passages import free_time_left_s, lay_out, place_choices
from sumo_bisos.loading.micro.signals import start_signals
from sumo_bisos.loading.micro.stepping import drive
from sumo_bisos.loading.micro.tables import CHOICE, LINE, PASSAGE, Traffic, on_cache_lines


def follow_cars(job: Job) -> Outcome:
    segments = on_cache_lines(job.network.segments)
    add_friction(segments, job.friction)
    network, carried = job.network._replace(segments=segments), job.carried
    vehicles = on_cache_lines(carried, job.new)
    first, passages = lay_out(job.links, job.routes, job.vehicle, PASSAGE)
    passages["passed_s"][spans(first[: len(carried)], carried["at"] + (carried["odometer_m"] > 0))] = -np.inf
    vehicles["at"] += first[:-1]
    vehicles["last"] = first[1:] - 1
    traffic = Traffic(
        vehicles=vehicles,
        passages=passages,
        choices=np.empty(place_choices(network.links, passages), CHOICE),
        stops=job.stops,
        lines=np.zeros(len(job.links.of_edge), LINE),
        marks=np.zeros(len(segments) // 32 + 1, np.int64),
        entered_s=np.full(len(passages) * job.times_entries, np.nan),
        arrived_s=np.full(len(vehicles), np.nan),
        lock_risk_s=np.zeros(1),
        active=empty_list(len(segments)),
        passed=empty_list(len(passages)),
        hindrances=empty_list(2 * (len(passages) + SPARE_HINDRANCES)),
    )

    signals = start_signals(job.signals, job.programs, segments, job.clock.begin_s)
    lists = np.empty((3, len(vehicles) + 1), np.int32)
    end_s, teleports, gridlock = drive(network, signals, traffic, job.clock, lists, job.cancelled)

    add_external_costs(
        passages,
        traffic.passed,
        traffic.hindrances,
        np.zeros(len(passages)),
        len(job.friction),
        job.is_damped,
    )
    is_left = np.isnan(traffic.arrived_s)
    under_way = vehicles[is_left]
    left_s = free_time_left_s(network, under_way, passages)
    under_way["at"] -= first[:-1][is_left]
    return Outcome(
        first=first,
        passed_s=passages["passed_s"] + passages["lag_s"],
        external_s=passages["external_s"].copy(),
        entered_s=traffic.entered_s,
        arrived_s=traffic.arrived_s,
        under_way=under_way,
        free_time_left_s=left_s,
        programs=signals.programs,
        end_s=end_s,
        teleports=teleports,
        gridlock=gridlock,
        lock_risk_s=traffic.lock_risk_s[0],
    )
