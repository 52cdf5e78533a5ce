"""OD matrices, held against od2trips."""

import re
from collections import Counter

import pytest
from input_forms import GRID, call, generated
from lxml import etree
from toy_roads import command_line

from sumo_bisos import InputError
from sumo_bisos.formats.od_matrices import read_matrix

ZONES = """<additional><taz id="1" edges="A0B0 B0A0"/><taz id="2" edges="C3D3"/>
<taz id="Süd"><tazSource id="D0D1" weight="1"/><tazSink id="D1D0" weight="1"/></taz></additional>"""
NAMES = {"1", "2", "Süd"}
CELLS = {("1", "2"): 12.5, ("2", "1"): 7, ("Süd", "2"): 3.25}
LONG = "origin,destination,trips\n1,2,12.5\n2,1,7\nSüd,2,3.25\n"
SQUARE = ",1,2,Süd\n1,,12.5,0\n2,7,,\nSüd,0,3.25,0\n"
O_FORMAT = "$OMR;D2\n* type\n4\n* from to\n7.00 8.30\n* factor\n2.00\n1 2 6.25\n2 1 3.5\nSüd 2 1.7\n"
V_FORMAT = "$VR\n* times\n7.00 9.00\n1.00\n3\n1 2\nSüd\n* 1\n0 12.5\n0\n7 0 0\n0 3.25 0\n"
RELATIONS = """<data>
<interval id="car" begin="0" end="1:00:00"><tazRelation from="1" to="2" count="12.5"/></interval>
<interval id="bus" begin="3600" end="9000"><tazRelation from="Süd" to="1" count="9"/></interval></data>"""
AMITRAN = """<demand><actorConfig id="0"><timeSlice startTime="3600000" duration="7200000">
<odPair origin="2" destination="Süd" amount="11"/></timeSlice></actorConfig></demand>"""


@pytest.fixture
def town(tmp_path):
    (tmp_path / "n.net.xml").write_text(generated(*GRID))
    (tmp_path / "zones.xml").write_text(ZONES, "utf-8")
    return tmp_path


def optimized(capsys, town, *options):
    return command_line(
        capsys,
        "optimize",
        "-n",
        town / "n.net.xml",
        "-a",
        town / "zones.xml",
        "-o",
        town / "out",
        "--refine",
        "0",
        *options,
    )


def trips(path):
    return Counter(
        (
            each.get("fromTaz"),
            each.get("toTaz"),
            float(each.get("depart")) // 3600,
            each.get("type", "DEFAULT_VEHTYPE"),
        )
        for each in etree.parse(path).iter("trip", "vehicle")
    )


@pytest.mark.parametrize(
    ("text", "flag"),
    [(O_FORMAT, "-d"), (V_FORMAT, "-d"), (RELATIONS, "-z"), (AMITRAN, "--od-amitran-files")],
    ids=["O", "V", "tazRelation", "Amitran"],
)
def test_the_trips_are_those_of_od2trips(town, capsys, text, flag):
    (town / "matrix").write_text(text, "utf-8")
    call("od2trips", "-n", "zones.xml", flag, "matrix", "-o", "expected.xml", cwd=town)
    assert not optimized(capsys, town, "--od-matrix", town / "matrix").status
    assert trips(town / "out/optimized.rou.xml") == trips(town / "expected.xml")
    assert trips(town / "expected.xml").total() > 10


def test_several_matrices_and_types_validate_from_the_folder(town, capsys):
    (town / "a.csv").write_text("from;to;count\n1;2;12\n")
    (town / "b.csv").write_text("from,to,count,begin,end\n2,1,5,1:00,2:00\n")
    done = optimized(
        capsys, town, "--od-matrix", town / "a.csv", "--od-matrix", town / "b.csv", "--od-type", "car,truck"
    )
    assert trips(town / "out/od.trips.xml") == {("1", "2", 0, "car"): 12, ("2", "1", 1, "truck"): 5}
    assert "a.csv has no times" in done.err and "'truck', so it is SUMO's default truck" in done.err
    following = re.search(r"Next +sumo-bisos (.*)", done.out)[1].split()
    written = (town / "out/summary.json").read_bytes()
    assert not command_line(capsys, *following, "--baseline", "input", "--seeds", "1,2").status
    assert (town / "out/validation.json").exists() and (town / "out/summary.json").read_bytes() == written


def german(text):
    return text.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize("table", [LONG, SQUARE], ids=["long", "square"])
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.encode(),
        lambda text: german(text).replace("\n", "\r\n").encode("cp1252"),
        lambda text: text.replace(",", "\t").encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("utf-8-sig"),
        lambda text: f"sep=;\n{german(text)}".encode(),
        lambda text: f"Morning peak, 2030,,\n,,,\n\n{text}\n,,,\n".replace("\n2", "\n\n2").encode(),
        lambda text: f"Verkehr, morgens\n{german(text)}".encode(),
        lambda text: re.sub(r"(\d+)\.(\d+)", r'"\1,\2"', text).encode(),
        lambda text: re.sub(r"(?m)^(?=.)", ",", text).encode(),
        lambda text: text.replace("origin,destination,trips\n", "von,nach,Fahrten\n").encode(),
        lambda text: (text.replace("origin,destination,trips\n", "") + "Total,,22.75\n").encode(),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, table, saved):
    (tmp_path / "m.csv").write_bytes(saved(table))
    cells = read_matrix(tmp_path / "m.csv", NAMES)
    assert {(each.origin, each.destination): each.trips for each in cells if each.trips} == CELLS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LONG.replace("2,1,7", "9,1,7"), "line 3: there is no zone '9'"),
        (LONG.replace("7", "-7"), "line 3: count is '-7'"),
        (LONG.replace("7", "nan"), "line 3: count is 'nan'"),
        (LONG.replace(".", ","), "line 2: .*decimal mark"),
        (SQUARE.replace(".", ","), "line 2: .*decimal mark"),
        ("from;to;count\n1;2;1,200\n", "line 2: .*thousands"),
        (SQUARE.replace(",1,2,", ",1,Nord,"), "line 2: there is no zone 'Nord'"),
        (SQUARE.replace("7", "seven"), "line 3: count is 'seven'"),
        (O_FORMAT.replace("3.5", "-3.5"), "line 9: count is '-3.5'"),
        (O_FORMAT.replace("8.30", "6.00"), "line 5: .* is no period"),
        (V_FORMAT.replace("0 3.25 0\n", ""), "ends before the end of the row of zone 'Süd'"),
        (RELATIONS.replace('to="1"', 'to="x"'), "line 3: there is no zone 'x'"),
        ("", "holds no trips"),
        ("PK\x03\x04", "is no workbook that can be read"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(tmp_path, text, message):
    (tmp_path / "m.csv").write_text(text, "utf-8")
    with pytest.raises(InputError, match=f"m.csv.*{message}"):
        read_matrix(tmp_path / "m.csv", NAMES)
