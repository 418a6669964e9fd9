"""The HTML report in a real browser, with no network."""

import json
import re
import shutil
import subprocess

import numpy as np
import pytest

from gpu_vansas import Instance, read, solve, write
from gpu_vansas.model.pricing import plan_of_routes
from tests.reports.conftest import NAMES
from tests.reports.loads import split_day, tanker_day
from tests.support import need


def test_names_stay_text(show, awkward):
    page = show(*awkward)
    text = page.inner_text("body")
    assert all(name in text for name in (*NAMES[:3], NAMES[4], "349.16", "</title><b>"))
    assert page.evaluate("[window.hacked, document.scripts.length, document.images.length]") == [None, 1, 0]


def test_text_stays_text_in_attributes_and_styles_too(show):
    instance, plan = grid(6, 3)
    text = "';}\"<&amp;\\{{ 1 }}"
    instance.currency, instance.names = text, (f"{text}\x07\u202e",) * 7
    page = show(instance, plan)
    page.set_viewport_size({"width": 390, "height": 700})
    label = page.eval_on_selector("#routes td:last-child", "cell => getComputedStyle(cell, '::before').content")
    assert json.loads(label) == f"Cost ({text})"
    assert page.locator("#map .centre title").text_content() == f"1 {text}  "


def test_the_browser_runs_our_script_and_no_other(show):
    page = show(*grid(6, 3))
    assert page.is_visible("#finder")
    with page.context.new_page() as other:  # whose complaint is expected
        other.goto(page.url)
        with pytest.raises(Exception, match="Content Security Policy"):
            other.add_script_tag(content="window.ran = true")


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


@pytest.mark.parametrize(("day", "language"), [(tanker_day, "en"), (tanker_day, "th"), (split_day, "en")])
def test_loads_and_rests_fit_too_and_leave_room_for_the_route(show, day, language):
    page = show(*day(), language)
    for width in (360, 620, 700, 900, 1000, 1210, 1280):
        page.set_viewport_size({"width": width, "height": 768})
        assert page.evaluate(OVERFLOWING) == []
    assert page.locator("#routes td.wide").first.bounding_box()["width"] > 220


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
    assert not re.search(r"\d\.\d{3}\b", page.inner_text("main") + page.locator(".long").last.inner_text())
    colours = page.eval_on_selector_all("#map .line", "lines => lines.map((line) => line.getAttribute('stroke'))")
    assert len({(trip.centre, colour) for trip, colour in zip(plan.trips, colours, strict=True)}) == len(plan.trips)


def grid(farms, stops, centres=1):
    """Each trip takes the next few farms, from each centre in turn."""
    size = farms + centres
    points = np.column_stack([100 + np.arange(size) % 55 / 100, 7 + np.arange(size) // 55 / 100])
    instance = Instance(
        quantities=[0] * centres + [100] * farms,
        distances=np.ones((size, size)),
        vehicle_capacity=100 * stops,
        centre_capacity=np.inf,
        cost_per_km=1,
        max_centres=centres,
        names=[f"Café {n}" for n in range(size)],
        coordinates=points,
    )
    firsts = enumerate(range(centres, size, stops))
    return instance, plan_of_routes(instance, [(n % centres, range(i, min(i + stops, size))) for n, i in firsts], {})


def shown(page, selector):
    return page.eval_on_selector_all(selector, "all => all.filter((one) => one.checkVisibility()).length")


def test_a_large_plan_is_short_and_a_farm_is_found_by_id_or_name(show):
    page = show(*grid(3000, 6, centres=20))
    assert page.evaluate("document.body.scrollHeight") < 4000 and shown(page, "article") == 0
    page.fill("#farm", "130")
    assert (shown(page, "tr[data-trip]"), shown(page, "article"), page.inner_text("#found")) == (1, 1, "1 / 500")
    assert page.inner_text("#routes .found") == "130 Café 129" and page.locator("#map .found").count() == 1
    page.fill("#farm", "CAFE 299")
    assert page.locator("#map .found").count() == 11
    page.fill("#farm", "nobody")
    assert (shown(page, "tr[data-trip]"), page.inner_text("#found")) == (0, "No trip matches.")
    page.fill("#farm", "")
    page.select_option("#centre", label="2 Café 1")
    assert shown(page, "tr[data-trip]") == page.locator("#map .chosen polyline").count() == 25


def test_the_filter_by_vehicle_leaves_its_trips_its_lane_and_its_sheet(show):
    instance = read("one-day")
    plan = solve(instance, iterations=20)
    page = show(instance, plan)
    page.select_option("#vehicle", label="lorry")
    assert shown(page, "tr[data-trip]") == sum(trip.truck == "lorry" for trip in plan.trips) < len(plan.trips)
    assert (shown(page, ".lane"), shown(page, "article")) == (1, 1)


def test_on_a_phone_the_answer_comes_first_and_a_trip_leads_to_its_sheet(show):
    instance = read("thai-95")
    page = show(instance, solve(instance, iterations=2))
    page.set_viewport_size({"width": 390, "height": 700})
    assert page.locator("#map").bounding_box()["y"] < 600
    assert shown(page, "#notes li") == len(instance.notes) > 0
    assert page.eval_on_selector_all("#routes [data-place]", "all => all.every((one) => one.offsetHeight < 30)")
    page.click("tr[data-trip='5'] a")
    assert 0 <= page.locator("#sheet-5").bounding_box()["y"] < 700


def test_markers_on_one_spot_stand_apart(show):
    instance, plan = grid(6, 6)
    instance.coordinates = np.array([[100, 7]] * 5 + [[100.1, 7], [100, 7.1]])
    page = show(instance, plan)
    for marks in ("#map circle, #map rect", ".trip-map circle, .trip-map rect"):
        boxes = [mark.bounding_box() for mark in page.locator(marks).all()]
        middles = np.array([complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2) for box in boxes])
        assert np.sort(np.abs(middles[:, None] - middles))[:, 1].min() >= min(box["width"] for box in boxes) * 0.9


def printed(page, folder):
    need(shutil.which("pdftotext"), "pdftotext")
    page.pdf(path=folder / "page.pdf", format="A4")
    text = subprocess.run(["pdftotext", "-layout", folder / "page.pdf", "-"], capture_output=True, check=True).stdout
    return text.decode().split("\f")[:-1]


def test_a_long_trip_breaks_across_pages_under_its_heading(show, tmp_path):
    page = show(*grid(140, 70, centres=2))
    page.select_option("#centre", label="2 Café 1")
    pages = printed(page, tmp_path)
    assert len(pages) > 2 and all(word in text for text in pages for word in ("Trip 2 from 2", "Weighed", "Signature"))
    assert len(re.findall(r"\d+ Café \d+ .* 100 ", "".join(pages))) == 70


def test_print_gives_every_sheet_of_a_large_plan_and_the_notes(show, tmp_path):
    instance, plan = grid(60, 3)
    instance.notes = ("Generated.",)
    pages = printed(show(instance, plan), tmp_path)
    assert sum("Signature" in text for text in pages) == 20 and "Generated." in "".join(pages)


def test_a_drivers_own_file_fits_a_phone(show, tmp_path):
    instance, plan = grid(6, 3)
    instance.phones, instance.farm_notes = ("081-234 5678",) * 7, ("<i>Ring twice</i>",) * 7
    page = show(instance, plan)
    write(instance, plan, sheets=tmp_path / "drivers")
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto((tmp_path / "drivers" / "trip-2.html").as_uri())
    assert page.evaluate(OVERFLOWING) == [] and page.locator("a[href='tel:0812345678']").count() == 4
    assert "<i>Ring twice</i>" in page.inner_text("body") and page.locator("polyline").bounding_box()["width"] > 100
