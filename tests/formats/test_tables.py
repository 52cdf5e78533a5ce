"""Matrices, tolls and edge parameters have one reader, which reads a table rightly or names its doubt."""

import datetime
from zipfile import ZipFile

import openpyxl
import pytest
from toy_roads import NET

from sumo_bisos import InputError
from sumo_bisos.formats.edge_data import read_edge_parameters, read_tolls
from sumo_bisos.formats.network import read_roads
from sumo_bisos.formats.od_matrices import read_matrix

ZONES = {"east", "south"}


def written(folder, text, name="table.csv"):
    (folder / name).write_text(text, "utf-8")
    return folder / name


def trips(path):
    return [(cell.origin, cell.destination, cell.trips, cell.period_s) for cell in read_matrix(path, ZONES)]


def xlsx(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)


def ods(path, rows):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string"><text:p>{value}</text:p></table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    with ZipFile(path, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="a">'
            f"{body}</table:table></office:spreadsheet></office:body></office:document-content>",
        )


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("destination,origin,trips\nsouth,east,30\n", ("east", "south", 30, None)),
        ("from;to;count\neast;south;1.200,5\n", ("east", "south", 1200.5, None)),
        ("from,to,count\neast,south,1.225E+01\n", ("east", "south", 12.25, None)),
        ("from,to,count,comment\neast,south,4,7\n", ("east", "south", 4, None)),
        ("From,To,Trips,Start time,End time\neast,south,4,7:00,8:00\n", ("east", "south", 4, (25200, 28800))),
        (",east,south,gone\neast,0,5,0\ngone,0,0,0\n", ("east", "south", 5, None)),
    ],
)
def test_a_matrix_is_read_by_its_header(tmp_path, text, expected):
    assert trips(written(tmp_path, text)) == [expected]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("from;to;count\neast;south;1.200\n", "line 2.*may be a decimal mark or set off thousands"),
        ("number,from,to,trips\n1,east,south,90\n", "'number' and 'trips' could both give the count"),
        ("from,to,trips,weekday\neast,south,90,1\n", "'weekday', is not known"),
        ("arrives,leaves,people\nsouth,east,90\n", "line 1.*neither known columns nor zones"),
        ("from,to,trips\neast,south,0,50\n", "line 2.*more cells"),
        ("from,to,trips,begin,end\neast,south,9,7,8\n", "seconds or a time of day"),
        ("$OR\n7.00 8.00\n1.00\neast south 1 200\n", "line 4.*4 words"),
    ],
)
def test_a_doubt_in_a_matrix_is_named(tmp_path, text, doubt):
    with pytest.raises(InputError, match=doubt):
        trips(written(tmp_path, text))


@pytest.mark.parametrize("save", [xlsx, ods])
def test_a_workbook_holds_its_numbers_beyond_doubt(tmp_path, save):
    path = tmp_path / f"matrix.{save.__name__}"
    save(path, [["Morning peak"], ["", "east", "south"], ["east", 0, 1.125], ["south", 1200, 0]])
    assert trips(path) == [("east", "south", 1.125, None), ("south", "east", 1200, None)]


def test_a_workbook_may_have_times_of_day_but_no_formula_without_a_result(tmp_path):
    header, period = ["from", "to", "trips", "begin", "end"], [datetime.time(7, 30), datetime.time(9)]
    xlsx(tmp_path / "a.xlsx", [header, ["east", "south", 5, *period]])
    assert trips(tmp_path / "a.xlsx") == [("east", "south", 5, (27000, 32400))]
    xlsx(tmp_path / "b.xlsx", [header, ["east", "south", "=2+3", *period]])
    with pytest.raises(InputError, match="cell C2"):
        trips(tmp_path / "b.xlsx")


def test_an_accent_may_be_saved_apart_from_its_letter(tmp_path):
    (cell,) = read_matrix(written(tmp_path, "from,to,trips\nSu\u0308d,east,3\n"), {"Süd", "east"})
    assert cell.origin == "Süd"


def test_a_toll_holds_for_its_period(tmp_path):
    table = written(tmp_path, "edge;begin;end;toll\nshort;0;3600;0,50\nshort;1:00;2:00;1\n")
    tolls = read_tolls(table, 20, read_roads(NET))
    assert list(zip(tolls.begin_s, tolls.end_s, tolls.value_s, strict=True)) == [
        (0, 3600, 90),
        (3600, 7200, 180),
    ]


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ('edge,toll\nshort,"1,250"\n', "set off thousands"),
        ("edge,toll\nshort,0,50\n", "more cells"),
        ("edge,toll\nshort,1\nshort,2\n", "another toll at the same time"),
    ],
)
def test_a_doubt_in_tolls_is_named(tmp_path, text, doubt):
    with pytest.raises(InputError, match=doubt):
        read_tolls(written(tmp_path, text), 20, read_roads(NET))


def test_edge_parameters_may_be_a_table(tmp_path):
    roads = read_roads(NET)
    given = read_edge_parameters(
        written(tmp_path, "Edge\tCapacity\tAlpha\nshort\t900\t\nlong\t\t0,5\n"), roads
    )
    assert given["capacity"][roads.edge_index["short"]] == 900
    assert given["alpha"][roads.edge_index["long"]] == 0.5
