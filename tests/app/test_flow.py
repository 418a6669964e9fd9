"""A clerk's work from end to end, in a real browser."""

import json
import re
import shlex
import time

from click.testing import CliRunner

from gpu_vansas import Plan, check, read
from gpu_vansas.cli import main
from tests.app.workbooks import MARKUP, write_untidy

LONG = 600_000  # ms, for a search that may have to compile


def settle(page):
    page.wait_for_selector("body[aria-busy=false]")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()
    settle(page)


def choose(page, label, *value, **how):
    page.get_by_label(label).select_option(*value, **how)
    settle(page)


def find(page, place):
    page.get_by_label("Find a farm or site").fill(place)
    press(page, "Find")


def search(page, button):
    choose(page, "Search for", "2")
    press(page, button)
    page.wait_for_selector(".verdict.kept", timeout=LONG)


def begin_a_long_search(page):
    """Returns once it has drawn a plan."""
    choose(page, "Search for", "60")
    press(page, "Plan now")
    page.wait_for_selector(".running .trip", state="attached", timeout=LONG)
    assert cost(page) > 0 and page.locator(".running dd").last.inner_text() in ("CPU", "GPU")


def upload(page, path):
    page.locator("input[type=file]").first.set_input_files(path)
    settle(page)


def cost(page):
    return float(page.locator(".cost").inner_text().split()[0].replace(",", ""))


def sheets(page):
    frame = page.frame_locator("iframe")
    frame.locator("article").first.wait_for()
    return frame.locator("article").all_inner_texts()


def answer_questions(page, tmp_path):
    upload(page, write_untidy(tmp_path / "members.xlsx", spoilt=True))
    assert "cell C9" in page.inner_text(".fault") and page.inner_text(".fault .wrong") == "6.9x"
    press(page, "“Weight” is in tonnes")
    press(page, "Leave out “Road limit (t)”")
    page.get_by_label("Price of a litre of fuel").fill("32")
    press(page, "Use")
    upload(page, write_untidy(tmp_path / "members.xlsx"))
    assert "14,420 kg" in page.inner_text(".summary")


def edit_and_undo(page, instance, plans):
    before = cost(page)
    find(page, "M07")
    assert MARKUP in page.inner_text(".card.chosen")
    choose(page, "Move to another trip…", index=1)
    verdict = check(instance, plans / "2.json")
    assert cost(page) == round(verdict.cost, 2) != before
    assert page.locator("#rules li").count() == len(verdict.broken_rules)
    page.get_by_role("button", name="Call later").first.click()
    settle(page)
    press(page, "Compare")
    assert f"{before:,.2f}" in page.locator("table").first.inner_text() and page.locator(".pair .map").count() == 2
    press(page, "Plan")
    page.reload()  # the steps to undo are kept on disk
    press(page, "Undo")
    assert cost(page) == round(verdict.cost, 2)
    press(page, "Undo")
    assert cost(page) == before and not (plans / "2.json").exists()


def lock_and_plan_again(page, plans):
    find(page, "North")
    press(page, "Open a centre here")
    page.get_by_label("Lock it open").check()
    page.locator("#trips .item").first.click()
    page.get_by_label("Lock this trip").check()
    search(page, "Plan again")
    edited, again = Plan.load(plans / "2.json"), Plan.load(plans / "3.json")
    assert "North" in [centre.id for centre in again.centres]
    assert edited.trips[0].path in [trip.path for trip in again.trips]
    choose(page, "Which plan", "1")


def break_down(page, plans):
    press(page, "During the day")
    page.get_by_label("The time now").fill("11:00")
    choose(page, "pickup 1", "broken_down")
    for label, typed in {"Id": "=New", "Latitude": "6.9", "Longitude": "100.05", "Quantity": "100"}.items():
        page.get_by_label(label, exact=True).fill(typed)
    press(page, "Add")
    page.get_by_label("Just what the plan says by now").uncheck()
    search(page, "Replan the rest of the day")
    drivers = Plan.load(plans / "4.json").run["drivers"]
    assert "pickup 1 has broken down" in page.inner_text("main")
    assert any("=New" in driver["added"] for driver in drivers)
    assert page.locator(".card h3").all_inner_texts() == [driver["vehicle"] for driver in drivers]
    return drivers


def serve_as_many_as_fit(page):
    press(page, "Farms")
    page.get_by_text("Change a setting").click()
    page.get_by_label("What a centre takes (kg)").fill("6000")
    page.keyboard.press("Enter")
    settle(page)
    press(page, "Next: plan")
    choose(page, "Search for", "2")
    press(page, "Plan again")
    assert "serves every farm" in page.get_by_role("alert").inner_text()
    press(page, "Serve as many as fit")
    verdict = page.wait_for_selector(".verdict:not(.broken)", timeout=LONG).inner_text()
    assert re.match(r"Not collected: M.* \(\d+ kg\)", verdict)


def test_from_an_untidy_workbook_to_tomorrows_plan(page, server, tmp_path, monkeypatch):
    answer_questions(page, tmp_path)
    today = server.folder / page.get_by_label("Day", exact=True).input_value()
    options = {"columns": {"quantity:t": "Weight"}, "ignore": "Road limit (t)", "fuel_price": 32}
    press(page, "Next: plan")
    begin_a_long_search(page)
    press(page, "Stop and keep the best")
    page.wait_for_selector(".verdict.kept")
    assert Plan.load(today / "plans" / "1.json").run["interrupted"]
    edit_and_undo(page, read(today, **options), today / "plans")
    lock_and_plan_again(page, today / "plans")

    press(page, "Next: print")
    press(page, "Show the sheets")
    printed = sheets(page)
    assert len(printed) == len(Plan.load(today / "plans" / "1.json").vehicles) and MARKUP in "".join(printed)
    page.frames[1].evaluate("() => { window.print = () => (parent.printed = true); }")
    press(page, "Print the sheets")
    assert page.evaluate("window.printed")
    with page.expect_download() as download:
        press(page, "Excel workbook")
    download.value.save_as(tmp_path / "plan.xlsx")
    assert check(read(today, **options), tmp_path / "plan.xlsx").ok

    drivers, command = break_down(page, today / "plans"), page.text_content("#command pre")
    press(page, "Show their new sheets")
    assert 0 < len(sheets(page)) <= len(drivers)
    monkeypatch.chdir(server.folder)
    repeated = CliRunner().invoke(main, [*shlex.split(command)[1:], "--iterations", "2"])
    assert repeated.exit_code == 0, repeated.output
    assert check(read(today, **options), "again.json").ok

    press(page, "Tomorrow")
    upload(page, write_untidy(tmp_path / "tuesday.xlsx", factor=0.9))
    assert not page.locator(".question").count()
    press(page, "Next: plan")
    search(page, "Plan today")
    assert "--keep trips" in page.text_content("#command pre")
    press(page, "ไทย")
    assert page.inner_text(".verdict") == "แผนนี้ถูกต้องตามเงื่อนไขทุกข้อ"
    assert page.evaluate("!window.hacked && document.documentElement.scrollWidth <= innerWidth")
    press(page, "English")
    serve_as_many_as_fit(page)


def test_work_survives_a_killed_server_and_the_board_gets_its_answer(page, server):
    page.get_by_role("button", name="Where to put the centres").click()
    press(page, "Next: plan")
    begin_a_long_search(page)
    server.kill()
    assert "The program has stopped" in page.get_by_role("alert").inner_text()
    server.start()
    for _ in range(600):  # until the search, which has lost its server, has saved its plan
        if json.loads(server.ask("GET", "days/thai-95/plans")[1]):
            break
        time.sleep(0.1)
    page.goto(server.address)
    saved = server.folder / "thai-95" / "plans" / "1.json"
    assert cost(page) == round(Plan.load(saved).cost, 2)

    find(page, site := Plan.load(saved).trips[0].stops[0].farm)
    choose(page, "Search for", "2")
    press(page, "Why not here?")
    said = page.wait_for_selector(".finding", timeout=LONG).inner_text()
    assert f"{Plan.load(saved).run['why_not'][site]['cost']:,.2f}" in said
    press(page, "Print and download")
    with page.expect_popup() as popup:
        press(page, "Open the page for the board")
    popup.value.locator("#board").wait_for()


def test_a_year_is_shown_a_day_at_a_time(page):
    page.get_by_role("button", name="A whole year").click()
    press(page, "Next: plan")
    search(page, "Plan now")
    first_day = page.text_content("#trips")
    choose(page, "Day shown", "Tue in peak")
    assert page.text_content("#trips") not in ("", first_day)
    press(page, "Next: print")
    with page.expect_download() as download:
        press(page, "The plan as JSON")
    assert check(read("rubber-year"), Plan.load(download.value.path())).ok
