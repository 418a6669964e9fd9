"""The HTML report in a real browser, with no network."""

import re
import shutil
from importlib.util import find_spec

import pytest

from gpu_vansas import read, solve
from gpu_vansas.reports.page import write_page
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

        def show(instance, plan):
            write_page(instance, plan, tmp_path / "report.html")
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
    assert page.locator("#map .chosen polyline:not(.reach)").count() == 1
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
