"""The page of several days in a real browser, with no network."""

import pytest

from tests.horizons import ROUNDS, SEASONS, planned_week
from tests.reports.test_browser import OVERFLOWING, printed, shown
from tests.reports.weeks import AWKWARD, VAN, awkward_year, dated_orders, seasons_alone


@pytest.fixture
def page(show):
    return show(*planned_week(seasons=SEASONS, trucks=[VAN]))


def panels(page):
    return page.eval_on_selector_all(".panel", "all => all.filter((one) => one.checkVisibility()).map((one) => one.id)")


def test_the_overview_has_the_loads_and_the_calendar(page):
    assert panels(page) == ["all-panel"] and "Totals are for the year" in page.inner_text("#all-panel")
    assert page.locator(".bar.full").all_inner_texts()[:4] == ["1"] * 4
    assert page.locator(".grid").nth(1).locator(".bar").first.get_attribute("title") == "83%"
    assert page.locator("tr[data-id='h'] td").all_inner_texts()[4:] == ["", "300\n07:30", "", ""]
    page.fill("#all-farm", "g")
    assert shown(page, "tr[data-id]") == 2


def test_a_tab_shows_its_own_day_and_keeps_it_on_the_way_to_a_sheet(page):
    page.get_by_role("tab", name="high · Tue").click()
    assert panels(page) == ["day6-panel"] and page.evaluate("scrollY") == 0
    assert (shown(page, ".map"), shown(page, ".lane"), shown(page, "article")) == (1, 1, 1)
    page.click("#day6-routes tr[data-trip] td.n")
    assert page.locator(".map .chosen polyline").get_attribute("id") == "day6-trip-1"
    page.fill("#day6-farm", "g")
    assert page.inner_text("#day6-found") == "No trip matches."
    page.fill("#day6-farm", "")
    page.click("#day6-routes a")
    assert panels(page) == ["day6-panel"] and "high · Tue" in page.inner_text("#day6-driver-1")
    page.reload()
    assert page.get_attribute("[aria-selected=true]", "id") == "day6-tab"
    ids = page.eval_on_selector_all("[id]", "all => all.map((one) => one.id)")
    assert len(ids) == len(set(ids))


def test_the_keyboard_moves_among_the_tabs(page):
    page.focus("#all-tab")
    for key, name in (("ArrowRight", "day1"), ("End", "day8"), ("ArrowLeft", "day7"), ("Home", "all")):
        page.keyboard.press(key)
        assert (panels(page), page.evaluate("document.activeElement.id")) == ([f"{name}-panel"], f"{name}-tab")
    page.keyboard.press("Tab")
    assert page.evaluate("document.activeElement.id") == "all-farm"


def test_tabs_work_without_the_script(browser, page):
    with browser.new_context(offline=True, java_script_enabled=False) as context:
        plain = context.new_page()
        plain.goto(page.url)
        plain.click("#day2-tab")
        assert plain.is_visible("#day2-map") and not plain.is_visible("#calendar")


def test_print_gives_one_tab_or_all(page, tmp_path):
    text = "".join(printed(page, tmp_path))
    assert "Calendar of farms" in text and "collection plan" in text and "Signature" not in text
    page.click("#day2-tab")
    text = "".join(printed(page, tmp_path))
    assert text.count("Signature") == 1 and "low · Tue" in text and "Calendar" not in text
    page.evaluate("window.print = () => {}")
    page.click("#print-all")
    assert "".join(printed(page, tmp_path)).count("Signature") == 8


@pytest.mark.parametrize(
    ("make", "language"), [(awkward_year, "en"), (awkward_year, "th"), (seasons_alone, "en"), (dated_orders, "th")]
)
def test_every_tab_fits_a_tablet(show, make, language):
    page = show(*make(), language)
    page.set_viewport_size({"width": 768, "height": 1000})
    for tab in page.get_by_role("tab").all():
        tab.click()
        assert page.evaluate(OVERFLOWING) == []


def test_names_stay_text_and_weekdays_are_translated(show):
    assert show(*awkward_year()).inner_text("#day1-tab") == AWKWARD[0]
    assert show(*planned_week(), "th").inner_text("#day1-tab") == "จันทร์"


def test_a_missed_visit_shows_in_the_calendar(show):
    page = show(*planned_week(ROUNDS | {"Wed": {"f": 100}}, allow_unserved=True))
    assert page.locator("tr[data-id='g'] td").all_inner_texts() == ["400", "", "missed", ""]
