"""Dates, nights, lengths of time, and weights that name no unit."""

import datetime as dt
import math

import pytest
from openpyxl import Workbook
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from gpu_vansas import InputError, read
from tests.readers.test_days import TERMS, read_day, windows

MARCH_2 = dt.date(2026, 3, 2)


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("earliest;latest", ("2026-03-02 08:00;2026-03-02 12:00", "2026-03-03 10:00;2026-03-03 12:00")),
        ("earliest;latest", ("02/03/2026 08:00;02/03/2026 12:00", "03/03/2026 10:00;03/03/2026 12:00")),
        ("earliest;latest", ("46083.33333;46083.5", "46084.41667;46084.5")),
        ("window", ("2026-03-02 08:00-12:00", "2026-03-03 10:00 - 2026-03-03 12:00")),
        ("Date;window", ("2 Mar 2026;8-12", "3 Mar 2026;10-12")),
        ("วันที่;window", ("2/3/2569;8-12", "3/3/2569;10-12")),
        ("วันที่;window", ("2 มี.ค. 69;8-12", "3 มี.ค. 69;10-12")),
        ("date;window", ("20260302;8-12", "20260303;10-12")),
        ("earliest;latest", ("2026-03-02T08:00:00+07:00;12:00", "2026-03-03T10:00:00+07:00;12:00")),
    ],
)
@pytest.mark.parametrize("shift", [None, "6:00-18:00"])
def test_orders_of_two_days_are_planned_together_or_one_at_a_time(here, headings, rows, shift):
    both = read_day(here, headings, rows, shift=shift).horizon
    assert (both.days, both.daily_quantities.tolist()) == (("2026-03-02", "2026-03-03"), [[0, 100, 0], [0, 0, 100]])
    assert [windows(supply)[n] for n, supply in enumerate(both.supplies)] == [(480, 720), (600, 720)]
    first, second = (read_day(here, headings, rows, shift=shift, date=f"2026-03-0{day}") for day in (2, 3))
    assert (first.quantities.tolist(), windows(first)[0], first.date) == ([0, 100, 0], (480, 720), MARCH_2)
    assert (second.quantities.tolist(), windows(second)[1]) == ([0, 0, 100], (600, 720))
    with pytest.raises(InputError, match=r"is not on 2026-03-09. Nor is any other load"):
        read_day(here, headings, rows, shift=shift, date="2026-03-09")


def test_a_farm_may_have_a_row_for_each_date(here):
    (here / "farms.csv").write_text(
        "id,x,y,quantity_kg,date\nA,0,0,5,2026-03-02\nB,1,0,6,2026-03-02\nA,0,0,7,2026-03-03"
    )
    assert read("farms.csv", vehicle_capacity=9, date=dt.date(2026, 3, 3), **TERMS).quantities.tolist() == [0, 7]


@pytest.mark.parametrize("cell", ["2026-03-02", "2026-03-02 00:00:00", "March 2, 2026"])
def test_a_due_date_lasts_all_that_day(here, cell):
    instance = read_day(here, "due date", [cell], shift="6:00-18:00")
    assert (windows(instance), instance.date) == ([(0, 1440)], MARCH_2)


def test_a_date_with_two_readings_is_not_put_on_the_sheets(here):
    assert read_day(here, "date", ["02/03/2026"]).date is None
    assert read_day(here, "date", ["13/03/2026"]).date == dt.date(2026, 3, 13)


@pytest.mark.parametrize("shift", [None, "21:00-06:00"])
def test_a_dated_night_is_one_day(here, shift):
    rows = ("2026-03-02 22:00;2026-03-02 23:00", "2026-03-03 01:00;2026-03-03 02:00")
    instance = read_day(here, "earliest;latest", rows, shift=shift)
    assert (windows(instance), instance.date) == ([(1320, 1380), (1500, 1560)], MARCH_2)


@pytest.mark.parametrize(
    ("headings", "rows", "terms", "expected"),
    [
        ("earliest;latest", ("25;26", "23;25"), {}, [(1500, 1560), (1380, 1500)]),
        ("earliest (min);latest (min)", ("480;540", "1920;1980"), {}, [(480, 540), (1920, 1980)]),
        ("window", ("00:00-24:00", "02:00-03:00"), {"shift": "22:00-06:00"}, [(0, math.inf), (1560, 1620)]),
        ("latest", ("07:00", "21:00"), {"shift": "22:00-06:00"}, [(0, 1860), (0, 1260)]),
        (
            "window",
            ("03:00-06:15", "05:00-12:00"),
            {"trucks": "plate;capacity_kg;shift\nDay;900;06:00-14:00\nNight;900;22:00-06:00"},
            [(1620, 1815), (300, 720)],
        ),
    ],
)
def test_windows_around_midnight(here, headings, rows, terms, expected):
    assert windows(read_day(here, headings, rows, **terms)) == expected


@pytest.mark.parametrize("rows", [("0;30", "10;45"), ("2300;2530",), ("43200;43500",)])
def test_figures_that_fit_two_ways_of_counting_are_refused(here, rows):
    with pytest.raises(InputError, match="could mean several times"):
        read_day(here, "earliest;latest", rows)


def test_a_workbook_that_counts_from_1904(here):
    book = Workbook()
    book.epoch = CALENDAR_MAC_1904
    book.active.append(["id", "x", "y", "quantity_kg", "latest", "service time"])
    book.active.append(["A", 0, 0, 5, 26 / 24, dt.time(0, 30)])
    book.active.append(["B", 1, 0, 5])
    book.active["E2"].number_format = "h:mm"
    book.save("farms.xlsx")
    instance = read("farms.xlsx", vehicle_capacity=9, **TERMS)
    assert (instance.day.latest[0], instance.service_minutes[0]) == (1560, 30)


@pytest.mark.parametrize("rows", [("0:45", "1:30"), ("00:45:00", "1h30"), ("0,75", "1,5"), ("45", "90")])
def test_spellings_of_a_service_time(here, rows):
    assert read_day(here, "Service time", rows).service_minutes.tolist() == [0, 45, 90]


@pytest.mark.parametrize("rows", [("1", "2"), ("300", "600"), ("0,0208",), ("15:00",)])
def test_an_unclear_service_time_is_refused(here, rows):
    with pytest.raises(InputError, match=r"names no unit|could be hours or minutes"):
        read_day(here, "Service time", rows)


def read_weights(here, demand, capacity, depot="capacity_kg|20000"):
    """Each is "heading|cell"."""
    for name, labels, column in (("farms", "id,x,y|A,1,0", demand), ("depots", "id,x,y|D,0,0", depot)):
        (here / f"{name}.csv").write_text(
            "\n".join(map(",".join, zip(labels.split("|"), column.split("|"), strict=True)))
        )
    if "|" in capacity:
        (here / "trucks.csv").write_text("type,{}\nlorry,{}".format(*capacity.split("|")))
    instance = read(here, vehicle_capacity=None if "|" in capacity else float(capacity), **TERMS)
    return instance.quantities[0], instance.vehicle_capacity, instance.centre_capacity[1]


@pytest.mark.parametrize(
    "columns",
    [
        ("Demand|3.5", "Capacity (t)|5"),
        ("Demand|3500", "Capacity (t)|5"),
        ("Demand (t)|3.5", "Capacity|5", "Capacity|20"),
        ("Demand (t)|3.5", "Capacity|5000", "Capacity|20000"),
        ("Demand (kg)|3500", "Capacity|5"),
        ("Demand|3.5", "Capacity|5", "Capacity (t)|20"),
        ("Demand,Unit|3.5,t", "5000"),
    ],
)
def test_tonnes_that_one_table_states_serve_the_others(here, columns):
    assert read_weights(here, *columns) == (3500, 5000, 20000)


@pytest.mark.parametrize(
    "columns",
    [
        ("Demand|3.5", "capacity_kg|5000"),
        ("Demand|3.5", "5000"),
        ("Demand|40", "Capacity (t)|5"),
        ("Demand|3500", "Capacity (lb)|9000"),
        ("Demand (t)|3.5", "5"),
    ],
)
def test_weights_that_could_be_in_two_units_are_refused(here, columns):
    with pytest.raises(InputError, match=r"names no unit|If it is tonnes, write 5000"):
        read_weights(here, *columns)


def test_figures_that_all_lack_a_unit_stand_as_they_are(here):
    assert read_weights(here, "Demand|3.5", "Capacity|5", "Capacity|20") == (3.5, 5, 20)
