"""When the vehicles of a flow depart."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Longs
from sumo_bisos.formats.demand.sumo_scale import Quota
from sumo_bisos.formats.demand.values import Invalid, number, time_ms, to_ms, to_number

FLOW_ATTRIBUTES = frozenset({"begin", "end", "number", "period", "vehsPerHour", "perHour", "probability"})
_RATES = ("period", "vehsPerHour", "perHour", "probability")
_DAY_MS = 24 * 3_600_000  # how long SUMO runs a flow that nothing ends
# Flows often name an end far beyond the simulation's. They are written out for this long after it, which
# leaves room to run on until every vehicle has arrived.
GRACE_MS = 4 * 3_600_000


class Timeframe(NamedTuple):
    """When the simulation begins and ends, and its step."""

    begin_ms: int
    end_ms: int | None
    step_ms: int


class Flow(NamedTuple):
    begin_ms: int
    last_ms: float  # no vehicle departs later; may be infinite
    most: float  # vehicles; may be infinite
    period_ms: float  # the mean, for a random flow
    law: str  # "even", "poisson" or "probability"
    cut: bool  # it went on beyond the grace period

    @property
    def expected(self) -> float:
        """Return about how many vehicles depart."""
        if self.period_ms == 0:
            return self.most
        return max(0.0, min(self.most, (self.last_ms - self.begin_ms) / self.period_ms + 1))


def read_flow(attributes: Mapping[str, str], interval: Mapping[str, str], clock: Timeframe) -> Flow:
    """Return a flow's timing. `interval` holds the attributes of the <interval> around it."""
    rates = [name for name in _RATES if name in attributes]
    counted = "number" in attributes
    if len(rates) > 1 or (rates and counted and "end" in attributes) or not (rates or counted):
        raise Invalid(
            "needs either number, or one of period, vehsPerHour and probability with end or number. "
            "Remove or add an attribute."
        )
    count = number(attributes, "number", math.inf)
    if counted and count != int(count):
        raise Invalid(f"has number={attributes['number']!r}. Give a whole number.")
    times = {**interval, **attributes}
    begin_ms = time_ms("begin", times["begin"]) if "begin" in times else clock.begin_ms
    end_ms: float | None = time_ms("end", times["end"]) if "end" in times else clock.end_ms
    if end_ms is None:
        end_ms = math.inf if counted and rates else begin_ms + _DAY_MS
    if end_ms < begin_ms:
        raise Invalid("ends before it begins. Correct begin or end.")
    law, period_ms = "even", (end_ms - begin_ms) // max(count, 1)
    if rates:
        law, period_ms = _rate(rates[0], attributes[rates[0]].strip(), counted)
    last_ms = end_ms if counted and law != "probability" else end_ms - 1
    flow = Flow(begin_ms, last_ms, count, period_ms, law, False)
    if clock.end_ms is not None:
        shorter = flow._replace(last_ms=min(last_ms, clock.end_ms + GRACE_MS), cut=True)
        if shorter.expected < flow.expected:
            return shorter
    return flow


def _rate(name: str, text: str, counted: bool) -> tuple[str, float]:
    if name == "probability":
        if (probability := to_number(name, text, above=True)) > 1:
            raise Invalid(f"has probability={text!r}. Give at most 1, or use period.")
        return "probability", 1000 / probability
    if name == "period" and text.startswith("exp(") and text.endswith(")"):
        return "poisson", 1000 / to_number("the rate of period", text[4:-1], above=True)
    if name == "period":
        period_ms = time_ms(name, text)
    else:
        period_ms = to_ms(min(3600 / to_number(name, text, above=True), 1e12))
    if period_ms == 0 and not counted:
        raise Invalid(f"has {name}={text!r}, under a millisecond between vehicles. Give a lower rate.")
    return "even", period_ms


def _faster(flow: Flow, clock: Timeframe, scale: float) -> Flow:
    """Return a flow at `scale` times its rate. SUMO skips what lies before the begin at the old rate."""
    if flow.law == "poisson":
        return flow._replace(most=flow.most * scale + 0.5, period_ms=flow.period_ms / scale)
    skipped = max(0, math.ceil((clock.begin_ms - flow.begin_ms) / flow.period_ms)) if flow.period_ms else 0
    whole = int(flow.expected) if flow.most == math.inf else flow.most
    return flow._replace(
        begin_ms=flow.begin_ms + int(skipped * flow.period_ms),
        last_ms=flow.last_ms + (flow.most == math.inf),
        most=int(whole * scale + 0.5) - skipped if skipped < whole else 0,
        period_ms=int(flow.period_ms / scale),
    )


def departures(flow: Flow, clock: Timeframe, random: np.random.Generator, quota: Quota) -> Longs:
    """Return the departures in milliseconds. SUMO numbers them from 0, from the simulation's begin."""
    if quota.scale != 1 and flow.law != "probability":
        flow = _faster(flow, clock, quota.scale)
    if flow.law == "even":
        times = flow.begin_ms + np.arange(int(flow.expected)) * flow.period_ms
    else:
        draws = int(min(flow.most, flow.expected + 8 * math.sqrt(flow.expected) + 20))
        if flow.law == "poisson":
            times = flow.begin_ms + np.cumsum(np.round(random.exponential(flow.period_ms, draws)))
        else:  # one trial in each step of the simulation
            first_step = max(0, math.ceil((flow.begin_ms - clock.begin_ms) / clock.step_ms))
            gaps = random.geometric(min(1.0, clock.step_ms / flow.period_ms), draws)
            times = clock.begin_ms + (first_step - 1 + np.cumsum(gaps, dtype=np.float64)) * clock.step_ms
            if quota.scale != 1:
                times = np.repeat(times, [quota.next() for _ in times])
    return times[(times >= clock.begin_ms) & (times <= min(flow.last_ms, 1e18))].astype(np.int64)
