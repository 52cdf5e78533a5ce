"""The lists of what is known, held against the schemas and the options of the installed SUMO."""

from collections import defaultdict
from functools import cache

import pytest
from input_forms import call, read, scenario, with_lanes
from lxml import etree
from two_ways import cars, network

from sumo_bisos import OptimizeOptions
from sumo_bisos.formats.unmodelled import known_elements, known_options
from sumo_bisos.formats.unmodelled.parts import matches, unmodelled_in, unmodelled_options
from sumo_bisos.formats.xml import Element
from sumo_bisos.simulator.install import sumo_home, sumo_version
from sumo_bisos.workflows.unmodelled import modelling_notes

XSD = "{http://www.w3.org/2001/XMLSchema}"
REVIEWED = (1, 29)  # the release whose names were last sorted into the lists
INSTALLED = tuple(int(part) for part in sumo_version().lstrip("v").replace("_", ".").split(".")[:2])
WHOLE = f"{known_elements.HARMLESS_ELEMENTS} {known_elements.TRAVELLERS}".split()
# What was found in that release to change the traffic at any value. The other driving models are left out.
NOTED = {
    "": """neigh stopOffset conflict meso condition assignment function parkingArea parkingAreaReroute
        overtakingReroute stationReroute railSignalConstraints deadlock""",
    "edge": "bidi",
    "phase": "earlyTarget finalTarget",
    "calibrator": "node",
    "rerouter": "radius",
    "busStop": "parkingLength",
    "trainStop": "parkingLength",
    "containerStop": "parkingLength",
    "flow": "speed",
    "stop": """collision expected expectedContainers extension join split jump jumpUntil lat lon onDemand
        priority""",
}


@cache
def schemas():
    """Return the attributes by tag of networks, routes and additional files, down to what is known whole."""
    folder, attributes = sumo_home() / "data" / "xsd", defaultdict(set)
    roots = [etree.parse(folder / f"{name}_file.xsd").getroot() for name in ("net", "routes", "additional")]
    shared = [etree.parse(folder / "types" / f"{name}.xsd").getroot() for name in ("base", "route", "taz")]
    types = {each.get("name"): each for root in shared + roots for each in root.findall(f"{XSD}complexType")}

    def visit(node, tag):
        for child in node:
            if child.tag == f"{XSD}attribute":
                attributes[tag].add(child.get("name"))
            elif child.tag == f"{XSD}element":
                name = child.get("name")
                attributes[name] |= set()
                if name not in WHOLE + NOTED[""].split():
                    visit(types.get(child.get("type"), child), name)
            else:
                visit([*types.get(child.get("base"), ()), *child], tag)

    for root in roots:
        visit(root.findall(f"{XSD}element"), None)
    for wrapper in "routes", "route-alternatives", "additional", "rerouterValue", "param":
        del attributes[wrapper]
    return attributes


@pytest.fixture(scope="module")
def defaults(tmp_path_factory):
    template = tmp_path_factory.mktemp("options") / "template.xml"
    call("sumo", "--save-template", template)
    return {each.tag: each.get("value") for each in etree.parse(template).xpath("//*[@value]")}


def listed(tag):
    known = " ".join(known_elements.ATTRIBUTES.get(tag, ())).split()
    return {*known, *known_elements.USUAL_VALUES.get(tag, ())}


def test_whatever_the_schemas_allow_is_listed_or_named():
    for tag, attributes in schemas().items():
        if tag in known_elements.ATTRIBUTES:
            parts = unmodelled_in(Element(tag, dict.fromkeys(attributes, "7"), []))
            assert {part.name for part in parts} >= attributes - listed(tag)
        else:
            assert bool(unmodelled_in(Element(tag, {}, []))) == (tag not in WHOLE)


@pytest.mark.skipif(INSTALLED < REVIEWED, reason="an older SUMO lacks some of the names")
def test_the_lists_hold_only_what_sumo_has(defaults):
    assert set(WHOLE) <= schemas().keys()
    for key, known in known_elements.ATTRIBUTES.items():
        tags = ["vehicle", "trip", "flow"] if key in ("trip", "flow") else [key.rpartition("/")[2]]
        assert listed(key) <= {name for tag in tags for name in schemas()[tag]}, key  # SUMO reads these alike
        assert set(known.modelled.split()).isdisjoint(known.harmless.split())
    for pattern in f"{known_options.MODELLED} {known_options.HARMLESS}".split():
        assert pattern == "osg-view" or any(matches(name, pattern) for name in defaults), pattern
    for name, usual in known_options.USUAL_VALUES.items():
        assert usual.partition(" ")[0] == defaults[name], name


@pytest.mark.skipif(INSTALLED != REVIEWED, reason="what another SUMO adds gets a note until it is reviewed")
def test_every_name_of_sumo_has_been_reviewed(defaults):
    assert not list(unmodelled_options(defaults))
    others = {tag for tag in schemas() if tag not in [*known_elements.ATTRIBUTES, *WHOLE]}
    assert {tag for tag in others if not tag.startswith("carFollowing-")} == set(NOTED[""].split())
    for tag in schemas().keys() - others - {"vType", "carFollowing-Krauss"}:
        assert schemas()[tag] - listed(tag) == set(NOTED.get(tag, "").split()), tag


def test_an_option_is_named_only_where_it_changes_something():
    same = {"step-length": "1.00", "eager-insert": "no", "time-to-impatience": "0:03:00", "seed": "4"}
    other = {"step-length": "0.5", "device.glosa.explicit": "a", "of-a-later-release": "1"}
    assert not list(unmodelled_options(same | {"device.glosa.range": "5", "fcd-output.geo": "true"}))
    assert [part.name for part in unmodelled_options(other)] == list(other)


def notes(folder, routes="", additional="", net=None, **options):
    config = scenario(folder, routes + cars(2, 9), additional, net=net or network(True))
    return " ".join(modelling_notes(*read(config), OptimizeOptions(**options), None, 0))


def signal(content="", kind="actuated", phase=""):
    phases = f'<phase duration="30" state="G" {phase}/><phase duration="30" state="r"/>'
    return f'<tlLogic id="N" programID="p" type="{kind}">{content}{phases}</tlLogic>'


def rerouter(action):
    return f'<rerouter id="r" edges="in"><interval begin="0" end="99">{action}</interval></rerouter>'


TRIP = '<trip id="t" depart="0" from="in" to="out" {}>{}</trip>'
COORDINATED = '<param key="coordinated" value="true"/><param key="cycleTime" value="60"/>'


@pytest.mark.parametrize(
    ("routes", "additional", "named"),
    [
        ("", signal(COORDINATED), "the tlLogic parameters coordinated and cycleTime in town.add.xml"),
        ("", signal(phase='latestEnd="20"'), "the phase attribute latestEnd"),
        ("", signal(phase='next="0 1"'), "choice among several next phases"),
        ("", signal(COORDINATED, "delay_based"), "model the tlLogic type delay_based in town.add.xml"),
        ("", rerouter('<closingLaneReroute id=":N_0_0"/>'), "a <closingLaneReroute> inside a junction"),
        ("", '<rerouter id="r" edges="in" file="old.xml"/>', "the rerouter attribute file"),
        (
            "",
            '<calibrator id="c" edge="in"><flow vehsPerHour="9"/></calibrator>',
            "flow attribute vehsPerHour",
        ),
        ("", "<novelty/>", "<novelty> in town.add.xml"),
        (TRIP.format('arrivalSpeed="0"', ""), "", "the trip attribute arrivalSpeed in town.rou.xml"),
        (TRIP.format("", '<stop edge="out" speed="2"/>'), "", "the stop attribute speed"),
        (TRIP.format("", '<param key="has.glosa.device" value="1"/>'), "", "parameter has.glosa.device"),
        ('<vType id="v"><param key="novelty" value="1"/></vType>', "", "the vType parameter novelty"),
    ],
)
def test_what_is_not_known_is_named(tmp_path, routes, additional, named):
    assert named in notes(tmp_path, routes, additional)


def test_what_changes_nothing_gets_no_note(tmp_path):
    routes = """<vType id="v" color="red" carFollowModel="Krauss" lcKeepRight="1.0">
    <param key="has.glosa.device" value="false"/><param key="weight" value="9"/></vType>"""
    additional = (
        signal('<param key="max-gap" value="6"/><param key="coordinated" value="false"/>')
        + '<poi id="p" x="0" y="0"><param key="amenity" value="cafe"/></poi>'
    )
    net = with_lanes(network(True), "in", friction="1.00")
    assert notes(tmp_path, routes, additional, net, restriction_params=["weight"]) == ""


@pytest.mark.parametrize("quote", ['"', "'"])
def test_one_odd_element_of_a_network_is_found(tmp_path, quote):
    net = with_lanes(with_lanes(network(), "in", friction="1"), "out", friction="0.5")
    net = net.replace('<connection from="far1"', '<connection novelty="a>b" from="far1"')
    found = notes(tmp_path, net=net.replace('"', quote))
    assert "the connection attribute novelty, the lane attribute friction in town.net.xml" in found


def test_railways_are_named_only_if_a_train_runs(tmp_path):
    net = with_lanes(network(), "far1", allow="rail").replace('<edge id="far1"', '<edge id="far1" bidi="x"')
    net = net.replace('id="F" type="priority"', 'id="F" type="rail_crossing"')
    train = '<vType id="train" vClass="rail"/>' + cars(1, 9, 'type="train"', name="train")
    assert notes(tmp_path, net=net) == ""
    assert "the edge attribute bidi, the junction type rail_crossing" in notes(tmp_path, train, net=net)
