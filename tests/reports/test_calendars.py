"""The farms' visits as iCalendar files."""

import datetime
from dataclasses import replace
from pathlib import Path

import pytest

from gpu_vansas import InputError, reports, write
from gpu_vansas.model.pricing import price
from tests.horizons import ROUNDS, SEASONS, line, planned_week, trips_of
from tests.reports.weeks import VAN, awkward_year, dated_orders, seasons_alone, week_of

TUESDAY = datetime.date(2027, 1, 5)


def events(name):
    text = Path(name).read_bytes().decode().replace("\r\n ", "")
    return [dict(row.split(":", 1) for row in part.split("\r\n") if row) for part in text.split("BEGIN:VEVENT")[1:]]


def starts(name):
    return [next(value for key, value in event.items() if key.startswith("DTSTART")) for event in events(name)]


def files_in(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.ics"))


def one_day():
    return (instance := line()), price(instance, ["A"], trips_of({None: {"f": 100, "g": 200, "h": 50}}), {})


@pytest.mark.parametrize(
    ("days", "run", "firsts", "rule"),
    [
        (list(ROUNDS), "date", [11, 5, 6, 7], "WEEKLY;INTERVAL=1"),
        (list(ROUNDS), "made", [11, 12, 6, 7], "WEEKLY;INTERVAL=1"),
        (["วันจันทร์", "พุธ", "พฤ.", "SATURDAY"], "date", [11, 6, 7, 9], "WEEKLY;INTERVAL=1"),
        (["Mon1", "Thu1", "Mon2", "Thu2"], "date", [11, 14, 18, 21], "WEEKLY;INTERVAL=2"),
        (["1", "2", "3", "4"], "date", [5, 6, 7, 8], "DAILY;INTERVAL=4"),
    ],
)
def test_days_repeat_from_the_plans_date(here, days, run, firsts, rule):
    instance, plan = week_of(days)
    write(instance, replace(plan, run={run: TUESDAY.isoformat()}), "p.ics")
    assert starts("p-farms/farm-f.ics") == [f"202701{day:02}" for day in firsts]
    assert {event["RRULE"] for event in events("p.ics")} == {f"FREQ={rule}"}


def test_dated_orders_and_a_single_day_do_not_repeat(here):
    write(*dated_orders(), "orders.ics")
    instance, plan = one_day()
    write(instance, plan.dated(TUESDAY), "day.ics")
    assert (starts("orders.ics"), starts("day.ics")) == (["20270104", "20270106", "20270104"], ["20270105"] * 3)
    assert not any("RRULE" in event for event in events("orders.ics") + events("day.ics"))


@pytest.mark.parametrize(
    ("made", "advice"),
    [(one_day(), "--date"), (week_of(list("1234")), "--date"), (week_of(["Mon", "Tue", "Wed", "x"]), "name all")],
)
def test_days_with_no_place_on_a_calendar_are_refused_before_the_search(here, made, advice):
    with pytest.raises(InputError, match=advice):
        reports.prepare(made[0], reports.OutputSet([here / "p.ics"]), [], False)


def test_only_a_farms_own_file_has_its_loads_and_none_has_phones(here):
    instance, plan = planned_week(trucks=[VAN], phones=["081 555"] * 5)
    write(instance, plan.dated(TUESDAY), "p.ics")
    (event,) = events("p-farms/farm-h.ics")
    assert (event["DTSTART"], event["DTEND"]) == ("20270105T073000", "20270105T074500")
    assert event["DESCRIPTION"] == r"Centre: A\nTime: 07:30\nLoad: 200 kg"
    assert len(events("p.ics")) == 7 and "kg" not in Path("p.ics").read_text(encoding="utf-8")
    assert not any(b"081 555" in file.read_bytes() for file in here.rglob("*.ics"))


def test_a_visit_keeps_its_id_and_a_run_repeats(here):
    instance, plan = planned_week()
    for name, date in (("a", TUESDAY), ("b", TUESDAY), ("later", TUESDAY + datetime.timedelta(30))):
        write(instance, plan.dated(date), f"{name}.ics")
    first, later = ([event["UID"] for event in events(name)] for name in ("a.ics", "later.ics"))
    assert first == later and len(set(first)) == 7 and Path("a.ics").read_bytes() == Path("b.ics").read_bytes()


def test_each_season_has_its_files_and_those_of_an_older_plan_go(here):
    write(*planned_week(), "p.ics", "p.other.ics")
    others = [name for name in files_in(here) if name.startswith("p.other")]
    write(*seasons_alone(), "p.ics")
    own = [f"p-farms/farm-{farm}.{season}.ics" for farm in "fgh" for season in ("high", "low")]
    assert files_in(here) == sorted([*own, "p.high.ics", "p.low.ics", *others])
    assert events("p.low.ics")[0]["RRULE"] == "FREQ=DAILY;INTERVAL=1"
    write(*dated_orders(), "p.ics")
    assert files_in(here) == ["p-farms/farm-f.ics", "p-farms/farm-g.ics", "p.ics", *others]


@pytest.mark.parametrize("name", ["p.low.ics", "p-farms/farm-g.high.ics", "p-farms"])
def test_anothers_file_is_found_before_the_search(here, name):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("BEGIN:VCALENDAR")
    with pytest.raises(InputError, match=r"not one of our calendars|need a folder"):
        reports.prepare(planned_week(seasons=SEASONS)[0], reports.OutputSet([Path("p.ics")]), [], False)


def test_text_is_escaped_and_long_lines_are_folded_between_letters(here):
    instance, plan = awkward_year()
    instance.names = ("", "a;,\nEND:VEVENT\\", "ยางพารา" * 30, "", "")
    write(instance, plan, "p.ics", language="th")
    for file in here.rglob("*.ics"):
        rows = file.read_bytes().split(b"\r\n")
        assert rows[-1] == b"" and all(len(row) <= 75 and "\n" not in row.decode() for row in rows)
    titles = [event["SUMMARY"] for event in events("p.=-i-x.ics")]
    assert titles[0].endswith(r"f a\;\, END:VEVENT\\ · =<i>x") and "ยางพารา" * 30 in titles[4]
