import csv
import gzip

import numpy as np
import pytest

from sumo_bisos import InputError
from sumo_bisos.assignment.cheapest import free_flow_assignment
from sumo_bisos.assignment.interface import Progress, Solution
from sumo_bisos.assignment.link_network import whole_vehicles
from sumo_bisos.assignment.problem import arc_flows
from sumo_bisos.costs.terms import total_time
from sumo_bisos.formats.tntp import read_routes, read_tntp, write_tntp
from sumo_bisos.routing import Router

# Zone 2 lies on the quickest way from 1 to 3. Link 1-4 takes no time, and link 5-3 has power 0.
NET = """<NUMBER OF ZONES> 3
<NUMBER OF NODES> 5
<FIRST THRU NODE> 4
<NUMBER OF LINKS> 5
<END OF METADATA>

~ init_node term_node capacity length free_flow_time b power speed toll link_type ; Straße
\t4\t5\t10\t1\t2\t0.5\t2\t0\t0\t1\t;
\t1\t2\t10\t1\t1\t0\t4\t0\t0\t1\t;
\t2\t3\t0\t1\t1\t0\t4\t0\t0\t1\t;
\t1\t4\t10\t1\t0\t0.15\t4\t0\t0\t1\t;
\t5\t3\t1\t1\t4\t0.25\t0\t0\t0\t1\t;
"""
TRIPS = """<NUMBER OF ZONES> 3
<TOTAL OD FLOW> 30.0
<END OF METADATA>

Origin 1
 1 : 3.0; 2 : 0.0; 3 : 20.0;
Origin 2
 3 : 7.0;
"""
# 20 trips take 0 + 2 * (1 + 0.5 * 2**2) + 4 * 1.25 = 11, and 7 take 1.
TOTAL = 227


def saved(folder, net=NET, trips=TRIPS, encode=str.encode):
    (folder / "toy_net.tntp").write_bytes(encode(net))
    (folder / "toy_trips.tntp").write_bytes(encode(trips))
    return folder / "toy_net.tntp"


def free_flow(tntp):
    routes = free_flow_assignment(tntp.problem, Router(tntp.problem.graph))
    return routes, total_time(tntp.problem.costs, arc_flows(tntp.problem, routes))


def written(tntp, folder, **options):
    routes, total = free_flow(tntp)
    write_tntp(tntp, routes, Solution(routes, Progress(0, 0, 0, total, 0)), folder, **options)
    return routes


@pytest.mark.parametrize(
    "encode",
    [
        str.encode,
        lambda text: text.replace("\t", "  ").lower().encode("latin-1"),
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", "\r").upper().encode("utf-8-sig"),
        lambda text: text.replace(";\n", "; ~ note\n").replace(" : ", ":").encode(),
        lambda text: text.replace("\t;", "").replace("Origin 2\n", "Origin 2").rstrip().encode(),
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_the_total_is_that_by_hand_however_the_files_are_saved(tmp_path, encode):
    tntp = read_tntp(saved(tmp_path, encode=encode))
    assert tntp.problem.demand.vehicles.tolist() == [3, 20, 7]
    assert free_flow(tntp)[1] == pytest.approx(TOTAL)


def test_zones_may_be_driven_through_from_the_first_thru_node_on(tmp_path):
    assert free_flow(read_tntp(saved(tmp_path, NET.replace("NODE> 4", "NODE> 2"))))[1] == 20 * 2 + 7


def test_the_trips_file_is_found_in_any_letter_case_or_named(tmp_path):
    net = saved(tmp_path).rename(tmp_path / "Toy_NET.TNTP")
    assert read_tntp(net).input_files == (net, tmp_path / "toy_trips.tntp")
    other = (tmp_path / "toy_trips.tntp").rename(tmp_path / "demand.txt")
    with pytest.raises(InputError, match=r"no Toy_trips\.tntp beside .* -r"):
        read_tntp(net)
    assert read_tntp(net, other, scale=0.5).problem.volume.tolist() == [1.5, 10, 3.5]


def test_rounding_keeps_the_total_of_every_run_of_entries():
    volume = np.random.default_rng(0).exponential(0.4, 5000)
    volume[::7] = 12
    whole = whole_vehicles(volume)
    assert np.abs(whole - volume).max() < 1
    assert np.abs(np.cumsum(whole - volume)).max() <= 0.5 + 1e-9


def test_routes_and_links_are_written_with_the_numbers_of_the_file(tmp_path):
    written(read_tntp(saved(tmp_path)), tmp_path, value_of_time=30)
    lines = (tmp_path / "routes.csv").read_text().splitlines()
    assert lines == ["origin,destination,vehicles,nodes", "1,1,3,1", "1,3,20,1 4 5 3", "2,3,7,2 3"]
    links = list(csv.DictReader((tmp_path / "links.csv").read_text().splitlines()))
    assert [link["flow"] for link in links] == ["20", "0", "7", "20", "20"]
    names = "init_node", "term_node", "saturation", "travel_time", "marginal_cost", "toll", "toll_money"
    assert [float(links[0][name]) for name in names] == [4, 5, 2, 6, 14, 8, 4]


def test_routes_are_read_back_without_those_that_no_longer_exist(tmp_path):
    tntp = read_tntp(saved(tmp_path))
    routes, path = written(tntp, tmp_path), tmp_path / "routes.csv"
    gone = "1,2,5,1 2\n1,3,5,1 5 3\n1,3,5,1 2 3\n"
    path.write_text((path.read_text() + gone).replace(",", ";"), "utf-8-sig")
    np.testing.assert_equal(read_routes(tntp, path), routes)
    path.write_text("origin,destination,vehicles,nodes\n1,3,20,1 4 5\n")
    with pytest.raises(InputError, match=r"routes\.csv, line 2"):
        read_routes(tntp, path)


def test_a_pair_is_described_by_file_and_line(tmp_path):
    assert read_tntp(saved(tmp_path)).describe(2).endswith("toy_trips.tntp, line 8: trips from 2 to 3")


def test_an_edited_trips_file_with_its_old_total_gets_a_note(tmp_path):
    assert "<TOTAL OD FLOW>" in read_tntp(saved(tmp_path, trips=TRIPS.replace("20.0", "25"))).notes[0]


@pytest.mark.parametrize(
    ("net", "trips", "message"),
    [
        (NET.replace("0.5", "0,5"), TRIPS, "net.tntp, line 8: b is '0,5'"),
        (NET.replace("\t2\t0.5", "\t-2\t0.5"), TRIPS, "net.tntp, line 8: free_flow_time is '-2'"),
        (NET.replace("5\t10", "5\t0"), TRIPS, "net.tntp, line 8: capacity is 0"),
        (NET.replace("0.5\t2", "0.5\t900"), TRIPS, "from 4 to 5 can grow too large"),
        (NET[:-20], TRIPS, "net.tntp, line 12: this is not one whole link"),
        (NET[: NET.rindex("\t5\t3")], TRIPS, "4 of 5 links"),
        ("", TRIPS, "has no links"),
        (TRIPS, TRIPS, "is a trips file"),
        (NET, NET, "trips.tntp, line 8: cannot read"),
        (NET, TRIPS.replace("20.0", "nan"), "trips.tntp, line 6: the number of trips is 'nan'"),
        (NET, TRIPS.replace("3 : 7", "9 : 7"), "trips.tntp, line 8: there is no node 9"),
        (NET, TRIPS.replace("1 : 3", "3 : 3"), "also given in line 6"),
        (NET, TRIPS[: TRIPS.index("Origin 2")], "complete after line 6"),
        (NET, "Origin 1\n2 : 0;", "has no trips"),
        (NET, "Origin 1\n2 : 1e30;", "Give from 1 to"),
    ],
    ids=lambda value: value if len(value) < 60 else "",
)
def test_bad_files_are_refused_with_their_line(tmp_path, net, trips, message):
    with pytest.raises(InputError, match=message):
        read_tntp(saved(tmp_path, net, trips))


@pytest.mark.parametrize(
    ("name", "links", "trips"),
    [
        ("SiouxFalls", 76, 360_600),
        ("Anaheim", 914, 104_694),
        ("Barcelona", 2522, 184_680),
        ("Chicago-Sketch", 2950, 1_260_907),
        ("Berlin-Center", 28_376, 168_222),
    ],
)
def test_published_networks(shared, name, links, trips):
    tntp = read_tntp(next((shared / "tntp" / name).glob("*_net.tntp")))
    assert (tntp.problem.graph.arcs, tntp.problem.demand.vehicles.sum(), tntp.notes) == (links, trips, [])
