"""An invented town for examples: rings round an old centre, crossed by spokes, and its morning peak."""

import numpy as np

from sumo_bisos.formats.xml import Element
from sumo_bisos.simulator.netconvert import build_network

AT_SPEED = {"departLane": "best", "departSpeed": "max"}
RING_NAMES = {"A": "Old Wall", "B": "Boulevard", "C": "Garden Ring", "D": "Outer Ring"}
COMPASS = ("East", "North-East", "North", "North-West", "West", "South-West", "South", "South-East")
# A road is lanes, speed in m/s and priority.
SIDE_STREET, COLLECTOR, ARTERIAL = (1, 8.33, 1), (1, 13.89, 2), (2, 13.89, 3)
SPOKES = 17
ARTERIAL_SPOKES = (0, 3, 6, 8, 11, 14)
RINGS = {"A": (200, SIDE_STREET), "B": (400, ARTERIAL), "C": (610, SIDE_STREET), "D": (820, COLLECTOR)}
GATE_RADIUS_M = 1100
MISSING_SIDE_STREETS = 0.15
PEAK_BEGIN_S = 7 * 3600 + 1800


def plain_element(tag: str, **attributes: object) -> Element:
    """Attributes that are empty are left out, and `from_` stands for `from`."""
    return Element(
        tag, {name.rstrip("_"): str(value) for name, value in attributes.items() if value != ""}, []
    )


def configuration(net: str, routes: str, begin_s: int = 0) -> bytes:
    options = {"net-file": net, "route-files": routes, "begin": begin_s}
    lines = [plain_element(name, value=value) for name, value in options.items()]
    return Element("configuration", {}, lines).xml("").encode()


def make_town(trips: int, peak_s: float, street_names: bool) -> tuple[bytes, bytes]:
    """Return the content of the network file and of the route file."""
    rng = np.random.default_rng(7)
    at, roads = _roads(rng)
    edges = roads + [(head, tail, road) for tail, head, road in roads]
    signalled = {f"{ring}{spoke}" for ring in RINGS for spoke in ARTERIAL_SPOKES}
    nodes = [
        plain_element(
            "node", id=name, x=round(x), y=round(y), type="traffic_light" if name in signalled else "priority"
        )
        for name, (x, y) in at.items()
    ]
    streets = [
        plain_element(
            "edge",
            id=f"{a}-{b}",
            from_=a,
            to=b,
            numLanes=lanes,
            speed=mps,
            priority=priority,
            name=_street_name(a, b) * street_names,
        )
        for a, b, (lanes, mps, priority) in edges
    ]
    options = "--no-turnarounds.except-deadend", "--tls.cycle.time=80"
    types = [plain_element("vType", id="car"), plain_element("vType", id="van", vClass="delivery")]
    demand = Element("routes", {}, types + _trips(rng, edges, trips, peak_s))
    return build_network({"node": nodes, "edge": streets}, *options), demand.xml("").encode()


def _street_name(tail: str, head: str) -> str:
    if "market" in (tail, head):
        return "Market Lane"
    if tail[0] == head[0]:
        return RING_NAMES[tail[0]]
    spoke = int(tail.lstrip("ABCDgate"))
    direction = COMPASS[round(spoke * len(COMPASS) / SPOKES) % len(COMPASS)]
    return f"{direction} Road" if spoke in ARTERIAL_SPOKES else f"Street {spoke}"


def _roads(rng: np.random.Generator) -> tuple[dict[str, np.ndarray], list[tuple[str, str, tuple]]]:
    """Return the junctions' positions and the two-way roads."""
    bearing = (np.arange(SPOKES) + rng.uniform(-0.22, 0.22, SPOKES)) * 2 * np.pi / SPOKES
    at, roads = {"market": np.zeros(2)}, []

    def place(name: str, spoke: int, radius_m: float) -> None:
        angle = bearing[spoke] + radius_m / 7000 * np.sin(2 * bearing[spoke])
        radius_m *= 1 + 0.10 * np.sin(3 * angle + 1) + 0.06 * np.cos(2 * angle)
        at[name] = radius_m * np.array([1.2 * np.cos(angle), 0.9 * np.sin(angle)]) + rng.uniform(-25, 25, 2)

    for ring, (radius_m, road) in RINGS.items():
        spokes = ARTERIAL_SPOKES if ring == "A" else range(SPOKES)
        for spoke, following in zip(spokes, np.roll(spokes, -1), strict=True):
            place(f"{ring}{spoke}", spoke, radius_m)
            if ring != "C" or rng.random() > MISSING_SIDE_STREETS:
                roads.append((f"{ring}{spoke}", f"{ring}{following}", road))
    for spoke in range(SPOKES):
        a, b, c, d, gate = (f"{ring}{spoke}" for ring in (*RINGS, "gate"))
        if spoke in ARTERIAL_SPOKES:
            place(gate, spoke, GATE_RADIUS_M)
            roads += [(a, b, COLLECTOR), (b, c, ARTERIAL), (c, d, ARTERIAL), (d, gate, ARTERIAL)]
        else:
            roads += [(c, d, SIDE_STREET)] + [(b, c, SIDE_STREET)] * (rng.random() > 2 * MISSING_SIDE_STREETS)
    roads += [("market", f"A{spoke}", SIDE_STREET) for spoke in ARTERIAL_SPOKES[::2]]
    return at, roads


def _trips(
    rng: np.random.Generator, edges: list[tuple[str, str, tuple]], count: int, peak_s: float
) -> list[Element]:
    """Return a morning peak: into the centre from the gates and the suburbs, and some across town."""
    named = {f"{tail}-{head}": (tail[0] + head[0], road) for tail, head, road in edges}
    inbound = [name for name, (rings, _) in named.items() if rings == "gD"]
    outbound = [name for name, (rings, _) in named.items() if rings == "Dg"]
    homes = [name for name, (rings, road) in named.items() if road == SIDE_STREET and "C" in rings]
    centre = [name for name, (rings, _) in named.items() if "A" in rings]
    streams = [(inbound, centre), (homes, centre), (inbound, outbound), (homes, outbound), (homes, homes)]
    gate_share = rng.permutation([0.36, 0.28, 0.14, 0.1, 0.07, 0.05])
    trips = []
    for number, offset_s in enumerate(np.sort(rng.beta(1.6, 1.6, count)) * peak_s):
        starts, ends = streams[rng.choice(len(streams), p=[0.4, 0.2, 0.25, 0.1, 0.05])]
        origin = rng.choice(starts, p=gate_share if starts is inbound else None)
        destination = rng.choice([end for end in ends if set(end.split("-")) != set(origin.split("-"))])
        kind = "van" if rng.random() < 0.08 else "car"
        trip = {"id": number, "type": kind, "depart": f"{PEAK_BEGIN_S + offset_s:.0f}"}
        trip |= {"from": origin, "to": destination} | (AT_SPEED if starts is inbound else {})
        trips.append(plain_element("trip", **trip))
    return trips
