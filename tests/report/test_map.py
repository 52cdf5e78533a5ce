"""The report's map in headless Chromium, held against plain SUMO's own figures."""

import io
import json
import re
import shutil
from collections import Counter
from xml.sax.saxutils import quoteattr

import numpy as np
import pandas
import pytest
from lxml import etree
from matplotlib.image import imread
from playwright.sync_api import expect
from toy_roads import RUSH, plain_trips, scenario

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate

NAME = "</script><img src=x onerror=alert(1)> Straße"
ORANGE, BLUE, DARK_BLUE = (224, 138, 0), (11, 111, 184), (8, 48, 107)
FEWER, MORE, INK = (217, 122, 0), (8, 81, 156), (28, 39, 51)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """All cars take the short road before, and some the long one after. That one lies above it."""
    root = tmp_path_factory.mktemp("map")
    config = scenario(root / "in", RUSH)
    net = config.with_name("toy.net.xml")
    net.write_text(
        net.read_text().replace('<edge id="long"', f'<edge id="long" name={quoteattr(NAME)}'), "utf-8"
    )
    optimize(config, OptimizeOptions(refine=0), output_dir=root / "out")
    return validate(
        config, ValidateOptions(seeds=[1, 2], baselines=["input"]), output_dir=root / "out"
    ).directory


@pytest.fixture
def open_report(open_page, folder):
    return lambda width=1200, page=folder / "report.html", **device: open_page(page, width, **device)


def picture_of(page, part="#map"):
    return imread(io.BytesIO(page.locator(part).screenshot()))[..., :3] * 255


def places(picture, colour):
    return np.argwhere(np.abs(picture - colour).max(axis=2) < 6)


def pixels(page, colour, enough=np.any):
    """Return the rows and columns of the map that have a colour, once there are any."""
    for _ in range(50):
        found = places(picture_of(page), colour)
        if len(found) and enough(found):
            return found
        page.wait_for_timeout(100)
    raise AssertionError(f"the map never showed {colour} as expected")


def on_the_long_road(page):
    """It gains the most traffic, so it has the deepest blue."""
    found = pixels(page, MORE)
    return {"x": float(np.median(found[:, 1])), "y": float(found[:, 0].min())}


def choose(page, text):
    page.locator("#controls").get_by_text(text, exact=True).click()


def point_at(page, place):
    page.locator("#map").hover(position=place)
    return page.locator("#tip div")


def test_a_road_tells_its_name_its_figures_and_the_one_that_sets_its_colour(open_report, folder, tmp_path):
    outputs = "--edgedata-output", tmp_path / "edges.xml", "--vehroute-output", tmp_path / "routes.xml"
    plain_trips(folder / "optimized.sumocfg", 1, *outputs, "--vehroute-output.exit-times")
    (road,) = etree.parse(tmp_path / "edges.xml").xpath('//edge[@id="long"]')
    vehicles, loss_s = int(road.get("entered")), float(road.get("timeLoss"))
    exits = etree.parse(tmp_path / "routes.xml").xpath('//route[contains(@edges, "long")]/@exitTimes')
    by_slice = Counter(float(times.split()[0]) // 120 for times in exits)

    page = open_report()
    tip, lost = point_at(page, on_the_long_road(page)), f"{round(loss_s / 60, 1):g} min"
    after = f"After: {vehicles} vehicles, each delayed {loss_s / vehicles:.0f} s, {lost} in all"
    difference = f"Difference: {vehicles} vehicles more, {lost} lost"
    expect(tip).to_have_text([f"{NAME} (long), heading east", "Before: 0 vehicles", after, difference])
    expect(page.locator("#high")).to_have_text(f"{vehicles} vehicles more")

    page.get_by_label("Time", exact=True).fill("1")
    expect(page.locator("output")).to_have_text("00:00\N{EN DASH}00:02")
    expect(tip.nth(2)).to_contain_text(f"After: {by_slice[0] * 30:,} vehicles an hour")
    assert not page.locator("img[onerror]").count()


def test_the_delay_of_a_period_is_shared_among_all_who_were_on_the_road(open_report, folder, tmp_path):
    """In the last period of a queue, nobody comes onto the road any more."""
    outputs = "--vehroute-output", tmp_path / "routes.xml", "--vehroute-output.exit-times"
    plain_trips(folder.parent / "in/toy.sumocfg", 1, *outputs)
    exits = etree.parse(tmp_path / "routes.xml").xpath("//@exitTimes")
    came_s, left_s = np.array([each.split()[:2] for each in exits], float).T
    rows = pandas.read_csv(folder / "validation_roads.csv").query("routes == 'input' and edge == 'short'")
    last = rows.iloc[-1]
    present = ((came_s < last.end_s) & (left_s >= last.begin_s)).sum()
    assert last.vehicles < present and last.present == pytest.approx(present, abs=1)

    page = open_report()
    page.locator("#quieter button").first.click()
    page.get_by_label("Time", exact=True).fill(str(int(last.begin_s // 120) + 1))
    expect(page.locator("#tip div").nth(1)).to_contain_text(
        f"each delayed {last.time_loss_s / last.present:.0f} s"
    )


def test_a_ranked_row_shows_its_road_on_the_map(open_report):
    page = open_report()
    saved = [float(each.replace(",", "")) for each in page.locator("#gained td:last-child").all_inner_texts()]
    assert saved and saved == sorted(saved, reverse=True) and min(saved) >= 0
    page.locator("#lost button", has_text="long").click()
    expect(page.locator("#tip")).to_contain_text("(long)")
    expect(page.locator("#map")).to_be_in_viewport()
    expect(page.locator("#unit")).to_contain_text("delay")


def test_a_chosen_road_is_marked_and_stays_chosen(open_report):
    page = open_report()
    place, unmarked = on_the_long_road(page), len(pixels(page, INK))
    page.add_style_tag(content="#tip { opacity: 0; }")
    point_at(page, place)
    page.wait_for_timeout(400)
    page.locator("#map").hover(position={"x": place["x"], "y": float(np.median(pixels(page, FEWER)[:, 0]))})
    page.get_by_label("Time", exact=True).click()
    expect(page.locator("output")).not_to_have_text("Whole run")
    expect(page.locator("#tip")).to_contain_text("(long)")
    pixels(page, INK, lambda now: len(now) > unmarked + 500)
    page.get_by_text("Clear the choice").click()
    expect(page.locator("#tip")).to_be_hidden()


def test_the_keyboard_alone_pans_and_reads_roads(open_report):
    page = open_report()
    top = on_the_long_road(page)["y"]
    page.get_by_text("Save the map").focus()
    for key in "Tab", "ArrowUp":
        page.keyboard.press(key)
    pixels(page, MORE, lambda now: now[:, 0].min() == pytest.approx(top + 80, abs=2))
    for key in "ArrowUp", "Enter":
        page.keyboard.press(key)
    expect(page.locator("#tip")).to_contain_text("(long)")
    page.keyboard.press("n")
    expect(page.locator("#tip")).not_to_contain_text("(long)")


def test_the_wheel_and_one_finger_scroll_the_page(open_report):
    page = open_report()
    before, scrolled = np.ptp(pixels(page, MORE)[:, 1]), page.evaluate("scrollY")
    point_at(page, {"x": 5, "y": 300})
    page.mouse.wheel(0, 200)
    expect(page.locator("html")).to_have_js_property("scrollTop", scrolled + 200)
    assert np.ptp(pixels(page, MORE)[:, 1]) == before

    phone = open_report(375, is_mobile=True, has_touch=True)
    box, scrolled = phone.locator("#map").bounding_box(), phone.evaluate("scrollY")
    session, bottom = phone.context.new_cdp_session(phone), box["y"] + box["height"] - 20
    for kind, up in [("touchStart", 0), *(("touchMove", each) for each in range(20, 200, 20))]:
        session.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": 100, "y": bottom - up}]}
        )
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert phone.evaluate("scrollY") > scrolled + 100


def test_the_saved_picture_has_a_legend_and_tells_a_fall_by_dashes(open_report):
    page = open_report()
    with page.expect_download() as download:
        page.get_by_text("Save the map").click()
    picture = imread(download.value.path())[..., :3] * 255
    legend = picture[-2 * 96 :]
    assert all(len(places(legend, colour)) for colour in (MORE, FEWER, INK))
    assert len(places(picture[-2 * 125 : -2 * 96, :400], INK)), "the scale bar"
    gaps = {each: np.diff(np.unique(places(picture[:-192], each)[:, 1])) > 1 for each in (MORE, FEWER)}
    assert gaps[FEWER].sum() > 20 and not gaps[MORE].any()


def test_the_printed_page_has_the_whole_town_and_no_controls(open_report):
    page = open_report(703)  # A4 between its margins
    for _ in range(3):
        page.get_by_label("Zoom in").click()
    assert page.pdf(format="A4").startswith(b"%PDF")
    page.emulate_media(media="print")
    assert not page.locator("#explorer button:visible, input:visible, select:visible").count()
    assert page.evaluate("document.documentElement.scrollWidth") == 703
    picture = picture_of(page, "#printed")
    drawn = np.flatnonzero((picture[:-100] < 250).any(axis=(0, 2)))
    assert 10 < drawn.min() < 70 and 10 < picture.shape[1] - drawn.max() < 70


def test_the_page_has_one_meaning_of_before(open_report, folder, tmp_path):
    """Against a copy of themselves, the routes reroute nobody, although they differ from the input."""
    copy = shutil.copytree(folder, tmp_path / "out")
    config, same = folder.parent / "in/toy.sumocfg", folder / "optimized.sumocfg"
    result = validate(config, seeds=[1, 2], baselines=[same], output_dir=copy)
    assert list(result.summary["routes"]) == ["optimized", "out/optimized.sumocfg"]
    expect(open_report(page=copy / "report.html").locator("#explorer")).to_contain_text(
        ". 0 vehicles take another"
    )
    rerouted = json.loads((folder / "summary.json").read_text())["rerouted"]
    expect(open_report().locator("#explorer")).to_contain_text(f". {rerouted} vehicles take another")


def test_before_and_after_show_their_own_roads(open_report):
    page = open_report()
    top = on_the_long_road(page)["y"]
    choose(page, "Before")
    assert pixels(page, DARK_BLUE)[:, 0].min() > top + 100
    before = page.locator("#map").screenshot()
    choose(page, "After")
    pixels(page, DARK_BLUE, lambda _: page.locator("#map").screenshot() != before)
    choose(page, "Delay")
    expect(page.locator("#unit")).to_contain_text("Time lost")


def test_it_pans_and_zooms(open_report):
    page = open_report()
    found, box = pixels(page, MORE), page.locator("#map").bounding_box()
    left, width = found[:, 1].min(), np.ptp(found[:, 1])
    page.mouse.move(box["x"] + 500, box["y"] + 300)
    page.mouse.down()
    page.mouse.move(box["x"] + 440, box["y"] + 300, steps=6)
    page.mouse.up()
    pixels(page, MORE, lambda now: 35 < left - now[:, 1].min() < 65)
    page.get_by_label("Zoom out").click()
    pixels(page, MORE, lambda now: np.ptp(now[:, 1]) == pytest.approx(width / 2, rel=0.1))
    page.locator("#map").hover()
    page.keyboard.down("Control")
    page.mouse.wheel(0, -300)
    pixels(page, MORE, lambda now: np.ptp(now[:, 1]) > 0.6 * width)


def test_a_vehicle_shows_either_of_its_routes_until_the_choice_is_cleared(open_report, folder):
    page = open_report()
    moved = etree.parse(folder / "optimized.rou.xml").xpath('//vehicle[contains(route/@edges, "long")]/@id')
    label = next(each for each in page.locator("option").all_text_contents() if each.split()[0] in moved)
    page.get_by_label("Vehicle", exact=True).select_option(label=label)
    assert pixels(page, ORANGE)[:, 0].min() > pixels(page, BLUE)[:, 0].min() + 100

    configs = folder.parent / "in/toy.sumocfg", folder / "optimized.sumocfg"
    trips = [[plain_trips(config, seed)[label.split()[0]] for seed in (1, 2)] for config in configs]
    expected_s = [
        np.mean([float(t.get("duration")) + float(t.get("departDelay")) for t in each]) for each in trips
    ]
    told = re.search(r"takes (\d+)\xa0s before and (\d+)\xa0s after", page.locator("#story").inner_text())
    assert list(map(int, told.groups())) == pytest.approx(expected_s, abs=0.5)

    choose(page, "Before")
    expect(page.locator("#story")).to_be_visible()
    pixels(page, ORANGE, lambda _: not len(places(picture_of(page), BLUE)))
    page.get_by_text("Clear the choice").click()
    expect(page.locator("#story")).to_be_hidden()
    pixels(page, DARK_BLUE)


def test_it_fits_a_phone_and_answers_a_tap(open_report):
    page = open_report(375, is_mobile=True, has_touch=True)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    page.locator("#map").tap(position=on_the_long_road(page))
    expect(page.locator("#tip")).to_contain_text("(long)")
