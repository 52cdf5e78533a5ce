import gzip
import re
from contextlib import contextmanager
from dataclasses import fields

import numpy as np
import pytest
import sumolib
import traci
from input_forms import GRID, generated, with_lanes

from sumo_bisos import InputError
from sumo_bisos.formats.network import read_roads, read_streets, reading, stream
from sumo_bisos.formats.network.assembly import assemble
from sumo_bisos.formats.network.from_sumolib import sumolib_tables
from sumo_bisos.formats.network.interiors import read_interiors
from sumo_bisos.formats.network.tables import stream_tables
from sumo_bisos.scenario.roads import VEHICLE_CLASSES, Roads, class_mask
from sumo_bisos.simulator.install import sumo_binary

SIGNALS = ("--default.junctions.type", "traffic_light")
FORMS = {
    "plain": GRID,
    "crossings": (*GRID, *SIGNALS, "--sidewalks.guess", "--crossings.guess", "--bikelanes.guess"),
    "no internal lanes": (*GRID, "--no-internal-links"),
    "left-hand": (*GRID, "--lefthand", "--turn-lanes", "1", "--default.junctions.type", "right_before_left"),
    "joined signals": ("--rand", "--rand.iterations", "30", "--seed", "1", "--tls.guess", "--tls.join"),
}
CITIES = ("bologna-acosta", "bologna-joined", "cologne8-x2", "ingolstadt21", "wildau")


@pytest.fixture(params=["sumolib", "stream"])
def either_reader(request, monkeypatch):
    if request.param == "stream":
        monkeypatch.setattr(reading, "STREAM_FROM_BYTES", 0)


def saved(folder, text):
    (folder / "town.net.xml").write_text(text, "utf-8")
    return folder / "town.net.xml"


def assert_same(one, other):
    for field in fields(Roads):
        np.testing.assert_equal(getattr(one, field.name), getattr(other, field.name), field.name)


def lane_names(roads):
    first = roads.edge_first_lane
    return [f"{roads.edge_ids[edge]}_{lane - first[edge]}" for lane, edge in enumerate(roads.lane_edge)]


@contextmanager
def sumo_on(path):
    command = [sumo_binary("sumo"), "-n", str(path), "-W", "--no-step-log", "-X", "never"]
    traci.start(command, label=str(path), doSwitch=False)
    sumo = traci.getConnection(str(path))
    try:
        yield sumo
    finally:
        sumo.close()


def assert_as_in_sumo(path):
    roads = read_roads(path)
    names = lane_names(roads)
    with sumo_on(path) as sumo:
        assert set(names) == {name for name in sumo.lane.getIDList() if name[0] != ":"}
        for lane, name in enumerate(names):
            banned = {each for each in VEHICLE_CLASSES if not int(roads.lane_allows[lane]) & class_mask(each)}
            assert banned == set(sumo.lane.getDisallowed(name)), name
            assert roads.lane_length_m[lane] == pytest.approx(sumo.lane.getLength(name))
            links = [link for link in sumo.lane.getLinks(name) if link[0][0] != ":"]
            own = np.flatnonzero(roads.connection_from == lane)
            assert [names[to] for to in roads.connection_to[own]] == [link[0] for link in links]
            for connection, (target, _, _, _, via, *_) in zip(own, links, strict=True):
                length_m = 0
                while via:
                    length_m, via = length_m + sumo.lane.getLength(via), sumo.lane.getLinks(via)[0][4]
                assert roads.connection_length_m[connection] == pytest.approx(length_m)
                majors = roads.connection_from[roads.connection_yields_to.row(connection)]
                foes = [foe for foe in sumo.lane.getFoes(name, target) if foe[0] != ":"]
                assert sorted(names[major] for major in majors) == sorted(foes), (name, target)
    assert len(roads.connection_yields_to.values) > 0


def assert_readers_agree(path):
    np.testing.assert_equal(assemble(stream_tables(path)), assemble(sumolib_tables(path)))


@pytest.mark.parametrize("form", FORMS)
def test_lanes_connections_and_right_of_way_are_those_of_sumo(tmp_path, form):
    path = saved(tmp_path, generated(*FORMS[form]))
    assert_as_in_sumo(path)
    assert_readers_agree(path)


@pytest.mark.parametrize("city", ["bologna-acosta", "cologne8-x2"])
def test_real_cities_are_as_in_sumo(shared, city):
    assert_as_in_sumo(next((shared / "scenarios" / city).glob("*.net.xml")))


@pytest.mark.parametrize("city", CITIES)
def test_both_readers_and_a_net_object_agree_on_real_cities(shared, city):
    path = next((shared / "scenarios" / city).glob("*.net.xml"))
    assert_readers_agree(path)
    assert_same(read_roads(path), read_roads(sumolib.net.readNet(path, withInternal=True, withPrograms=True)))


def test_both_readers_agree_on_the_bundled_networks(bundled):
    paths = list(bundled.glob("*/*.net.xml*"))
    assert len(paths) >= 3
    for path in paths:
        assert_readers_agree(path)


@pytest.mark.parametrize("version", ["0.13", "1.3", "1.20"])
def test_permissions_follow_sumo_for_old_versions_and_names(tmp_path, version):
    net = re.sub(r'<net version="[^"]*"', f'<net version="{version}"', generated(*GRID))
    rules = {
        "A0B0": {"disallow": "rail_urban"},
        "B0C0": {"allow": "public_transport lightrail"},
        "C0D0": {"disallow": "transport"},
        "A1B1": {"allow": "all"},
        "B1C1": {"disallow": "all"},
        "C1D1": {"allow": "bus", "disallow": "bus taxi"},
    }
    for edge, rule in rules.items():
        net = with_lanes(net, edge, **rule)
    assert_as_in_sumo(saved(tmp_path, net))
    assert_readers_agree(saved(tmp_path, net))


def test_a_net_object_without_programs_is_read_with_a_warning(tmp_path):
    path = saved(tmp_path, generated(*FORMS["crossings"]))
    with pytest.warns(UserWarning, match="withPrograms=True"):
        roads = read_roads(sumolib.net.readNet(path))
    assert {signal.kind for signal in roads.signals} == {"off"}
    assert not roads.connection_length_m.any()
    np.testing.assert_equal(roads.connection_yields_to, read_roads(path).connection_yields_to)


def test_a_connection_bans_what_its_internal_lane_bans(tmp_path, either_reader):
    net = generated(*GRID)
    via = re.search(r'from="A0B0" to="B0B1"[^>]* via="([^"]*)"', net)[1]
    roads = read_roads(
        saved(tmp_path, net.replace(f'<lane id="{via}"', f'<lane disallow="truck" id="{via}"'))
    )
    (banned,) = np.flatnonzero(roads.connection_allows & np.uint64(class_mask("truck")) == 0)
    assert lane_names(roads)[roads.connection_to[banned]].startswith("B0B1")


def test_the_option_without_internal_links(tmp_path):
    path = saved(tmp_path, generated(*GRID))
    assert read_roads(path).connection_length_m.all()
    assert not read_roads(path, options={"no-internal-links": "true"}).connection_length_m.any()


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: text.replace('"', "'").encode(),
        lambda text: text.replace(' speed="', '\n\tspeed = "').encode(),
        lambda text: text.replace("<lane ", '<!-- <lane id="x" --><lane ').encode(),
        lambda text: text.replace("<lane ", '<lane note="a/> speed=" ').encode(),
        lambda text: text.replace("&amp;1", "&#38;&#x31;", 3).encode(),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
        lambda text: text.replace(' from="A0" ', ' function="normal" from="A0" ').encode("utf-8-sig"),
    ],
)
def test_a_file_saved_in_another_way_reads_the_same(tmp_path, resave, either_reader):
    text = generated(*GRID).replace("B1C1", "Straße&amp;1")
    clean = read_roads(saved(tmp_path, text))
    (tmp_path / "other.xml").write_bytes(resave(text))
    assert "Straße&1" in clean.edge_ids
    assert_same(clean, read_roads(tmp_path / "other.xml"))


@pytest.mark.parametrize("quote", ['"', "'"])
def test_small_batches_give_what_one_does(tmp_path, monkeypatch, quote):
    path = saved(tmp_path, generated(*FORMS["crossings"]).replace('"', quote))
    roads = read_roads(path)
    whole = assemble(stream_tables(path)), vars(read_interiors(path, roads))
    monkeypatch.setattr(stream, "BATCH_BYTES", 3000)
    monkeypatch.setattr(stream, "BATCH_ELEMENTS", 7)
    if quote == '"':
        monkeypatch.delattr(stream.Element, "xml")  # netconvert's own files take the fast way
    np.testing.assert_equal((assemble(stream_tables(path)), vars(read_interiors(path, roads))), whole)
    assert whole[1]["wait_m"].any() and whole[1]["keeps_clear"].any()


def test_includes_are_followed_and_never_stale(tmp_path, either_reader):
    net = generated(*GRID)
    clean = read_roads(saved(tmp_path, net))
    connections = re.findall(r"<connection .*/>", net)
    path = saved(
        tmp_path, re.sub(r"<connection .*/>", "", net).replace("</net>", '<include href="c.xml"/></net>')
    )
    (tmp_path / "c.xml").write_text(f"<part>{''.join(connections)}</part>")
    assert_same(clean, read_roads(path))
    (tmp_path / "c.xml").write_text('<part><include href="c.xml"/></part>')
    with pytest.raises(InputError, match="includes itself"):
        read_roads(path)


def test_a_large_network_is_cached_by_content(tmp_path, monkeypatch):
    monkeypatch.setattr(reading, "STREAM_FROM_BYTES", 0)
    monkeypatch.setenv("SUMO_BISOS_CACHE", str(tmp_path / "cache"))
    net = generated(*FORMS["crossings"])
    first = read_roads(saved(tmp_path, net))
    with monkeypatch.context() as patch:
        patch.delattr(reading, "stream_tables")
        assert_same(first, read_roads(saved(tmp_path, net).rename(tmp_path / "moved.xml")))
    assert (
        read_roads(saved(tmp_path, net.replace('speed="13.89"', 'speed="23.89"'))).lane_speed_mps.max()
        == 23.89
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            '<lane id="A0B0_0" index="0" speed="13.89"',
            '<lane id="A0B0_0" speed="nan"',
            "lane 'A0B0_0' has speed",
        ),
        (
            '<lane id="A0B0_0" index="0" speed="13.89"',
            '<lane id="A0B0_0" speed="1,5"',
            "lane 'A0B0_0' has speed",
        ),
        ('<lane id="A0B0_0" index="0" speed="13.89"', '<lane id="A0B0_0"', "no attribute speed"),
        ('<lane id="A0B0_0" ', '<lane id="A0B0_0" allow="horse" ', "lane 'A0B0_0' has allow=\"horse\""),
        ('<edge id="A0B0"', '<edge id="A0A1"', "two edges with the id 'A0A1'"),
        ('<connection from="A0B0"', '<connection from="nowhere"', "connection from 'nowhere'"),
        ('from="A0B0" to="B0C0" fromLane="0"', 'from="A0B0" to="B0C0" fromLane="7"', "lane 7 of edge 'A0B0'"),
        ('<junction id="B0"', '<junction id="other"', "unknown junction 'B0'"),
        ('<edge id="A0B0"', '<open><edge id="A0B0"', r"line \d+: broken XML"),
        ('<lane id="A0B0_0" ', '<lane id="A0B0_0" name="a & b" ', r"line \d+: broken XML"),
        ('<lane id="A0B0_0" ', '<lane id="A0B0_0" name="a < b" ', r"line \d+: broken XML"),
        ("</net>", "", r"line \d+: broken XML"),
        ("<net ", "<routes ", "not a network|broken XML"),
    ],
)
def test_a_bad_network_is_refused_by_name(tmp_path, old, new, message, either_reader):
    net = generated(*GRID)
    assert old in net
    with pytest.raises(InputError, match=f"town.net.xml.*({message})"):
        read_roads(saved(tmp_path, net.replace(old, new)))


def test_missing_and_empty_networks(tmp_path):
    with pytest.raises(InputError, match=r"Cannot read .*none\.xml"):
        read_roads(tmp_path / "none.xml")
    with pytest.raises(InputError, match="has no roads"):
        read_roads(saved(tmp_path, '<net version="1.20"/>'))


def test_an_external_entity_is_not_read(tmp_path, either_reader):
    (tmp_path / "more.xml").write_text(
        '<edge id="extra" from="A0" to="B0"><lane speed="1" length="1"/></edge>'
    )
    entity = f'<!DOCTYPE net [<!ENTITY more SYSTEM "{(tmp_path / "more.xml").as_uri()}">]>\n<net '
    net = generated(*GRID).replace("<net ", entity).replace('<edge id="A0B0"', '&more;<edge id="A0B0"')
    with pytest.raises(InputError):
        read_roads(saved(tmp_path, net))


def test_shapes_are_those_of_the_middle_lanes(tmp_path):
    path = saved(tmp_path, generated(*FORMS["crossings"]))
    shapes, net = read_streets(path), sumolib.net.readNet(path)
    assert list(shapes) == read_roads(path).edge_ids
    np.testing.assert_equal(shapes["A0B0"].shape, np.array(net.getLane("A0B0_2").getShape()))
