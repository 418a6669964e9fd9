"""The HTML report in a real browser, with no network."""

import re
import shutil
from importlib.util import find_spec

import pytest

from gpu_vansas import read, solve
from gpu_vansas.reports.page import write_page
from gpu_vansas.reports.words import Words
from tests.reports.conftest import NAMES
from tests.support import need


@pytest.fixture
def show(tmp_path):
    chromium = shutil.which("chromium") or shutil.which("google-chrome")
    need(chromium and find_spec("playwright"), "Chromium and playwright")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=chromium).new_context(offline=True).new_page()
        trouble = []
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("console", lambda message: trouble.append(message.text))
        page.on("request", lambda request: request.url.startswith("file:") or trouble.append(request.url))

        def show(instance, plan, language="en"):
            write_page(instance, plan, tmp_path / "report.html", Words(language))
            page.goto((tmp_path / "report.html").as_uri())
            return page

        yield show
        assert trouble == []


def test_names_stay_text(show, awkward):
    page = show(*awkward)
    text = page.inner_text("body")
    assert all(name in text for name in (*NAMES[:3], NAMES[4], "349.16", "</title><b>"))
    assert page.evaluate("[window.hacked, document.scripts.length, document.images.length]") == [None, 1, 0]


def test_the_map_and_the_table_are_linked_and_sheets_print_apart(show):
    instance = read("thai-30")
    plan = solve(instance, iterations=5)
    page = show(instance, plan)
    page.click("tr[data-trip='2']")
    assert page.locator("#map .chosen polyline").count() == 1
    page.locator("#map .farm[data-trip='1'] circle").first.dispatch_event("click")
    assert page.get_attribute("tr.chosen", "data-trip") == "1"
    whole = page.get_attribute("#map", "viewBox")
    page.locator("#map").dispatch_event("wheel", {"deltaY": -100, "clientX": 300, "clientY": 400})
    assert page.get_attribute("#map", "viewBox") != whole
    page.click("#reset")
    assert page.get_attribute("#map", "viewBox") == whole
    assert len(re.findall(rb"/Type /Page\b", page.pdf())) > len(plan.trips)


def test_a_map_without_coordinates_is_called_a_sketch(show, five_farms):
    assert "Sketch" in show(five_farms, solve(five_farms, iterations=2)).inner_text("figcaption")


OVERFLOWING = """() => [...document.querySelectorAll("html, #routes, article, .table, td, dd")]
    .filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.outerHTML.slice(0, 80))"""
CUT_LABELS = """() => { const map = document.getElementById("map").getBoundingClientRect();
    return [...document.querySelectorAll("#map text:not(.spare)")].filter((text) => {
        const box = text.getBoundingClientRect();
        return box.left < map.left || box.right > map.right || box.top < map.top || box.bottom > map.bottom;
    }).map((text) => text.textContent); }"""


@pytest.mark.parametrize(("name", "language"), [("north-bayreuth", "en"), ("thai-95", "th"), ("mixed-fleet", "en")])
def test_nothing_overflows_on_a_phone_or_a_laptop(show, name, language):
    instance = read(name, fuel_price=2800)
    page = show(instance, solve(instance, iterations=2), language)
    for width in (390, 1366):
        page.set_viewport_size({"width": width, "height": 768})
        assert (page.evaluate(OVERFLOWING), page.evaluate(CUT_LABELS)) == ([], [])


def test_a_drivers_sheet(show):
    instance = read("north-bayreuth")
    plan = solve(instance, iterations=2)
    page, trip = show(instance, plan), plan.trips[0]
    sheet, farm = page.locator("article").first, instance.index[trip.stops[0].farm]
    at = "{1:.5f},{0:.5f}".format(*instance.coordinates[farm])
    assert all(
        text in sheet.inner_text() for text in (instance.names[farm], at, f"{trip.stops[0].load:,}", "OpenStreetMap")
    )
    assert sheet.locator(f"a[href^='geo:{at}']").count() == 1 and sheet.locator(".arrow").count() > 1
    assert sheet.locator(".order").count() == len(trip.stops)
    assert not re.search(r"\d\.\d{3}\b", page.inner_text("main") + page.locator("body > .table").last.inner_text())
    colours = page.eval_on_selector_all("#map .line", "lines => lines.map((line) => line.getAttribute('stroke'))")
    assert len({(trip.centre, colour) for trip, colour in zip(plan.trips, colours, strict=True)}) == len(plan.trips)
