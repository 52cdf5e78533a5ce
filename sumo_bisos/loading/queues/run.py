"""One loading in the coarse model."""

import numpy as np

from sumo_bisos._support.arrays import Ints, spans
from sumo_bisos._support.memory import release_freed_memory
from sumo_bisos.loading.micro.external_costs import add_external_costs
from sumo_bisos.loading.micro.job import SPARE_HINDRANCES, Job, Outcome, empty_list
from sumo_bisos.loading.micro.layout import add_friction
from sumo_bisos.loading.micro.passages import free_time_left_s, lay_out
from sumo_bisos.loading.micro.signals import start_signals
from sumo_bisos.loading.micro.tables import FAR_M, NEVER, Table
from sumo_bisos.loading.queues.stepping import drive
from sumo_bisos.loading.queues.tables import CALENDAR_S, PASSAGE, QUEUE, VEHICLE, QueueState


def serve_queues(job: Job) -> Outcome:
    release_freed_memory()
    queues, leads_to = _queues(job)
    network, carried = job.network._replace(segments=queues), job.carried
    vehicles = np.concatenate([carried, _vehicles(job.new)]) if len(carried) else _vehicles(job.new)
    first, passages = lay_out(job.links, job.routes, job.vehicle, PASSAGE)
    passages["passed_s"][spans(first[:-1], vehicles["at"] + vehicles["has_entered"])] = -np.inf
    vehicles["at"] += first[:-1]
    vehicles["last"] = first[1:] - 1
    traffic = QueueState(
        vehicles=vehicles,
        passages=passages,
        stops=job.stops,
        leads_to=leads_to,
        calendar=np.zeros((CALENDAR_S, len(queues) // 64 + 1), np.uint64),
        entered_s=np.full(len(passages) * job.times_entries, np.nan),
        arrived_s=np.full(len(vehicles), np.nan),
        passed=empty_list(len(passages)),
        hindrances=empty_list(len(passages) + 2 * SPARE_HINDRANCES),
    )

    signals = start_signals(job.signals, job.programs, queues, job.clock.begin_s)
    end_s, teleports = drive(
        network, signals, traffic, job.clock, np.empty(len(queues), np.int32), job.cancelled
    )

    add_external_costs(
        passages, traffic.passed, traffic.hindrances, passages["queued_s"], len(job.friction), job.is_damped
    )
    entered_s, arrived_s = traffic.entered_s, traffic.arrived_s
    del traffic  # for the room of its lists
    is_left = np.isnan(arrived_s)
    under_way = vehicles[is_left]
    left_s = free_time_left_s(network, under_way, passages)
    under_way["at"] -= first[:-1][is_left]
    return Outcome(
        first=first,
        passed_s=passages["passed_s"].copy(),
        external_s=passages["external_s"].copy(),
        entered_s=entered_s,
        arrived_s=arrived_s,
        under_way=under_way,
        free_time_left_s=left_s,
        programs=signals.programs,
        end_s=end_s,
        teleports=teleports,
        gridlock=False,
    )


def _queues(job: Job) -> tuple[Table, Ints]:
    """Return the empty queues, and by segment the link that it leads to if it is a connection."""
    segments, links = job.network.segments, len(job.network.links)
    queues, lanes = _alike(segments, QUEUE, len(segments) + links), len(job.friction)
    add_friction(queues[: len(segments)], job.friction)
    queues["head"] = queues["tail"] = queues["cause"] = queues["turned_into"] = -1
    queues["max_gap_s"][job.signals.detectors["segment"]] = job.signals.detectors["max_gap_s"]
    queues["due_s"] = FAR_M * FAR_M
    queues["open_s"], queues["cleared_s"] = job.clock.begin_s, NEVER
    queues["source"][:lanes] = np.arange(lanes)
    queues["is_outside"][len(segments) :], queues["link"][len(segments) :] = True, np.arange(links)
    return queues, segments["link"][segments["target"]]


def _vehicles(drawn: Table) -> Table:
    vehicles = _alike(drawn, VEHICLE, len(drawn))
    vehicles["ready_s"], vehicles["position_m"] = drawn["depart_step"], drawn["depart_m"]
    vehicles["spacing_m"] = drawn["length_m"] + drawn["min_gap_m"]
    vehicles["dawdle_mps"] = drawn["sigma"] * drawn["accel_mps2"] / 2
    vehicles["accel_mps2"] -= vehicles["dawdle_mps"]
    vehicles["line_mps"] = np.where(drawn["depart_mps"] < 0, FAR_M, drawn["depart_mps"])
    return vehicles


def _alike(table: Table, record: np.dtype, count: int) -> Table:
    """Return so many records, the first of which take the table's fields of the same names."""
    alike, names = np.zeros(count, record), [name for name in record.names or () if name in table.dtype.names]
    alike[names][: len(table)] = table[names]
    return alike
