"""The page under each verdict."""

import re

import pytest
from playwright.sync_api import expect
from toy_roads import BROKEN_DOWN, LONG, RUSH, SHORT, scenario

from sumo_bisos import compare

FEW = RUSH.replace('number="160"', 'number="20"')
STUCK = {"routes": BROKEN_DOWN.format(99999) + RUSH, "options": {"time-to-teleport": -1}}
CASES = {
    "better": (
        {"routes": FEW.replace(SHORT, LONG)},
        {"routes": FEW},
        r"Journeys are [\d.]+% quicker with b/",
    ),
    "worse": ({"routes": FEW}, {"routes": FEW.replace(SHORT, LONG)}, r"Journeys are [\d.]+% slower with b/"),
    "noise": ({"routes": FEW}, {"routes": FEW}, "No difference beyond chance"),
    "gridlock": (STUCK, {}, "Traffic clears with b/toy.sumocfg, and locks with a/"),
    "locks": ({}, STUCK, "Traffic locks with b/"),
    "refused": ({"routes": FEW}, {"routes": FEW.replace('id="car"', 'id="other"')}, "No verdict"),
}


@pytest.mark.parametrize("verdict", CASES)
def test_the_headline_and_the_sign_of_the_gain_fit_the_verdict(tmp_path, open_page, verdict):
    before, after, headline = CASES[verdict]
    configs = scenario(tmp_path / "a", **before), scenario(tmp_path / "b", **after)
    result = compare(*configs, drivers="input", seeds=[1, 2], output_dir=tmp_path / "out")
    page = open_page(result.directory / "comparison.html")
    assert result.summary["verdict"] == verdict
    expect(page.locator("h1")).to_contain_text(re.compile(headline))
    text = page.locator("main").inner_text()
    assert not re.search(r"\d (s|min|km|vehicles)\b|\bue\b|shorter", text)
    if sign := {"better": "+", "worse": "\N{MINUS SIGN}"}.get(verdict):
        expect(page.locator(".tile b").first).to_contain_text(sign)
        expect(page.locator("tr", has_text="Mean journey time").locator("td").last).to_contain_text(sign)
        assert f"of the gain: {sign}" in text
