"""The report's map in headless Chromium, held against plain SUMO's own figures."""

import io
import re
import shutil
from collections import Counter
from xml.sax.saxutils import quoteattr

import numpy as np
import pytest
from lxml import etree
from matplotlib.image import imread
from playwright.sync_api import expect, sync_playwright
from toy_roads import RUSH, plain_trips, scenario

from sumo_bisos import OptimizeOptions, ValidateOptions, optimize, validate

NAME = "</script><img src=x onerror=alert(1)> Straße"
ORANGE, BLUE, DARK_BLUE = (224, 138, 0), (11, 111, 184), (8, 48, 107)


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


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("google-chrome")
    if not program:
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def open_report(browser, folder):
    """Each page must stay offline, and free of errors."""
    faults, contexts = [], []

    def opened(width=1200, **device):
        contexts.append(browser.new_context(viewport={"width": width, "height": 900}, offline=True, **device))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: faults.append(dialog))
        page.on("console", lambda message: faults.extend([message.text] * (message.type == "error")))
        page.on(
            "request", lambda each: faults.extend([each.url] * (not each.url.startswith(("file:", "data:"))))
        )
        page.goto((folder / "report.html").as_uri())
        page.wait_for_selector(".is-ready")
        page.locator("#map").scroll_into_view_if_needed()
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not faults


def pixels(page, colour, enough=np.any):
    """Return the rows and columns of the map that have a colour, once there are any."""
    for _ in range(50):
        picture = imread(io.BytesIO(page.locator("#map").screenshot()))[..., :3] * 255
        found = np.argwhere(np.abs(picture - colour).max(axis=2) < 6)
        if len(found) and enough(found):
            return found
        page.wait_for_timeout(100)
    raise AssertionError(f"the map never showed {colour} as expected")


def on_the_long_road(page):
    """It gains the most traffic, so it has the deepest blue."""
    found = pixels(page, BLUE)
    return {"x": float(np.median(found[:, 1])), "y": float(found[:, 0].min())}


def choose(page, text):
    page.locator("#controls").get_by_text(text, exact=True).click()


def test_a_road_tells_its_name_flow_and_delay_at_each_time(open_report, folder, tmp_path):
    outputs = "--edgedata-output", tmp_path / "edges.xml", "--vehroute-output", tmp_path / "routes.xml"
    plain_trips(folder / "optimized.sumocfg", 1, *outputs, "--vehroute-output.exit-times")
    (road,) = etree.parse(tmp_path / "edges.xml").xpath('//edge[@id="long"]')
    vehicles, loss_s = int(road.get("entered")), float(road.get("timeLoss"))
    exits = etree.parse(tmp_path / "routes.xml").xpath('//route[contains(@edges, "long")]/@exitTimes')
    by_slice = Counter(float(times.split()[0]) // 120 for times in exits)

    page = open_report()
    place, tip = on_the_long_road(page), page.locator("#tip div")
    page.locator("#map").hover(position=place)
    after = f"After: {vehicles} vehicles, each delayed {loss_s / vehicles:.0f} s"
    expect(tip).to_have_text([f"{NAME} (long)", "Before: 0 vehicles", after])

    page.get_by_label("Time", exact=True).fill("1")
    expect(page.locator("output")).to_have_text("00:00\N{EN DASH}00:02")
    page.locator("#map").hover(position=place)
    expect(tip.last).to_contain_text(f"After: {by_slice[0] * 30:,} vehicles an hour")
    assert not page.locator("img[onerror]").count()


def test_before_and_after_show_their_own_roads(open_report):
    page = open_report()
    top = on_the_long_road(page)["y"]
    choose(page, "Before")
    assert pixels(page, DARK_BLUE)[:, 0].min() > top + 100
    before = page.locator("#map").screenshot()
    choose(page, "After")
    pixels(page, DARK_BLUE, lambda _: page.locator("#map").screenshot() != before)
    choose(page, "Delay")
    expect(page.locator("#unit")).to_contain_text("minutes lost")


def test_it_pans_and_zooms(open_report):
    page = open_report()
    found, box = pixels(page, BLUE), page.locator("#map").bounding_box()
    left, width = found[:, 1].min(), np.ptp(found[:, 1])
    page.mouse.move(box["x"] + 500, box["y"] + 300)
    page.mouse.down()
    page.mouse.move(box["x"] + 440, box["y"] + 300, steps=6)
    page.mouse.up()
    pixels(page, BLUE, lambda now: 35 < left - now[:, 1].min() < 65)
    page.get_by_label("Zoom out").click()
    pixels(page, BLUE, lambda now: np.ptp(now[:, 1]) == pytest.approx(width / 2, rel=0.1))
    page.locator("#map").hover()
    page.mouse.wheel(0, -300)
    pixels(page, BLUE, lambda now: np.ptp(now[:, 1]) > 0.6 * width)


def test_a_vehicle_shows_both_its_routes(open_report, folder):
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
    told = re.search(r"takes (\d+) s before and (\d+) s after", page.locator("#story").inner_text())
    assert list(map(int, told.groups())) == pytest.approx(expected_s, abs=0.5)


def test_it_fits_a_phone_and_answers_a_tap(open_report):
    page = open_report(375, is_mobile=True, has_touch=True)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    page.locator("#map").tap(position=on_the_long_road(page))
    expect(page.locator("#tip")).to_contain_text("(long)")
