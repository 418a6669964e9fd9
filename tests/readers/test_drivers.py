"""Breaks, shifts, overtime, open ends and several windows, as people type them."""

import math

import pytest

from gpu_vansas import InputError
from tests.readers.tables import read_tables

LUNCH, WHOLE_HOUR, TWO = [(690, 780, 45)], [(720, 720, 60)], [(540, 570, 15), (690, 780, 45)]


@pytest.mark.parametrize(
    ("headings", "cells", "breaks"),
    [
        ("break|break_minutes", "11:30-13:00|45", LUNCH),
        ("Lunch|Break (min)", "11.30 - 13.00|45", LUNCH),
        ("Lunch break|Lunch (hours)", "11:30 am to 1 pm|0.75", LUNCH),
        ("Break from|Break to|Break duration", "11:30|13:00|0:45", LUNCH),
        ("เวลาพัก|พัก (นาที)", "11.30-13.00 น.|45", LUNCH),
        ("Break", "11:30-13:00 (45 min)", LUNCH),
        ("พักเที่ยง", "12.00-13.00", WHOLE_HOUR),
        ("Lunch time", "12-13", WHOLE_HOUR),
        ("Lunch start|Lunch end", "12:00|13:00", WHOLE_HOUR),
        ("break|break_minutes", "12:00|60", WHOLE_HOUR),
        ("break|break_minutes", "11:30-13:00; 9:00-9:30|45; 15", TWO),
        ("break|break_minutes", "9:00-9:30, 11:30-13:00|15,45", TWO),
        ("Tea break|Tea (min)|Lunch|Lunch (min)", "9:00-9:30|15|11:30-13:00|45", TWO),
        ("break_1|break_1_minutes|break_2|break_2_minutes", "9:00-9:30|15|11:30-13:00|45", TWO),
        ("shift|break|break_minutes", "22:00-6:00|1:00-2:00|30", [(1500, 1560, 30)]),
        ("shift|break", "20:00-4:00|23:30-0:30", [(1410, 1410, 60)]),
        ("break|break_minutes", "no|", []),
    ],
)
def test_breaks(here, headings, cells, breaks):
    instance = read_tables(here, trucks=f"type|capacity_kg|{headings} / van|900|{cells}")
    assert list(instance.trucks[0].breaks) == breaks


@pytest.mark.parametrize(
    ("terms", "tables"),
    [
        ({"breaks": "9:00-9:30; 11:30-13:00", "break_minutes": "15; 45"}, {}),
        ({}, {"toml": 'break = ["9:00-9:30", "11:30-13:00"]\nbreak_minutes = [15, 45]'}),
        ({}, {"settings": "Break|9:00-9:30 and 11:30-13:00 / Break (min)|15; 45"}),
    ],
)
def test_breaks_for_all_trucks(here, terms, tables):
    assert list(read_tables(here, terms | {"vehicle_capacity": 900}, trucks="", **tables).trucks[0].breaks) == TWO
    trucks = read_tables(here, terms, trucks="+break / none / ", **tables).trucks
    assert [list(truck.breaks) for truck in trucks] == [[], TWO]


@pytest.mark.parametrize(
    "trucks",
    [
        "plate|capacity_kg|shift / T1|900|7:00-11:00; 16:00-20:00",
        "plate|capacity_kg|กะ / T1|900|16.00-20.00 และ 07.00-11.00",
        "plate|capacity_kg|start|end|day_cost / T1|900|16:00|20:00| / t1|900|7:00|11:00|0",
        "Truck|capacity_kg|shift / T1|900|7:00-11:00 / T1|900|16:00-20:00",
        "plate|capacity_kg|shift / T1|900|7:00-11:00 / T1||16:00-20:00",
        "plate|capacity_kg|Shift 1|Shift 2 / T1|900|7-11|16-20",
        "plate|capacity_kg|Morning start|Morning end|Evening start|Evening end / T1|900|7:00|11:00|16:00|20:00",
        "plate|capacity_kg|shift|status / T1|900|1:00-3:00|off / T1|900|7:00-11:00|ok / T1|900|16:00-20:00|ok",
    ],
)
def test_one_vehicle_with_two_shifts(here, trucks):
    (truck,) = read_tables(here, trucks=trucks).trucks
    assert truck.count == 1 and [shift[:2] for shift in truck.shifts] == [(420, 660), (960, 1200)]


def test_each_shift_has_its_own_break_and_driver_and_may_be_after_midnight(here):
    trucks = (
        "plate|capacity_kg|shift|break|driver / T1|900|20:00-23:00|21:00-21:15|Lek / T1|900|2:00-5:00|3:00-3:10|Noi"
    )
    instance = read_tables(here, trucks=trucks)
    assert instance.trucks[0].shifts == [(1200, 1380, ((1260, 1260, 15),)), (1560, 1740, ((1620, 1620, 10),))]
    assert instance.drivers == {"T1": ("Lek / Noi",)}


def test_a_garages_hours_cut_every_shift(here):
    depots = "id|x|y|kind|window / N|0|0|depot| / G|1|1|garage|8:00-19:00"
    trucks = "type|capacity_kg|base|shift|Returns to base / van|900|G|7:00-11:00; 16:00-20:00|No"
    (truck,) = read_tables(here, depots=depots, trucks=trucks).trucks
    assert [shift[:2] for shift in truck.shifts] == [(480, 660), (960, 1140)] and not truck.returns


@pytest.mark.parametrize(
    "arguments",
    [
        {"trucks": "+overtime_after_hours|overtime_cost / 8|60 / |"},
        {"trucks": "+OT after (min)|Overtime cost (baht/h) / 480|60 / |"},
        {"trucks": "+Normal hours|Overtime cost per hour / 8:00|60 baht / |"},
        {"trucks": "+ชั่วโมงปกติ|ค่าล่วงเวลา (บาท/ชม.) / 8|60 / |"},
        {"terms": {"overtime_after_hours": 8, "overtime_cost": 60}},
    ],
)
def test_overtime(here, arguments):
    assert read_tables(here, **arguments).trucks[0].overtime(9.5 * 60) == 90


def test_anywhere_and_balance(here):
    instance = read_tables(here, trucks="+base / Anywhere / North", settings="Balance|40|baht/hour / Split loads|yes")
    assert [(truck.starts_anywhere, truck.base) for truck in instance.trucks] == [(True, ""), (False, "North")]
    assert instance.balance == 40 and instance.split_loads and instance.has_times


@pytest.mark.parametrize(
    "tables",
    [
        *(
            {"farms": f"+window / {cell} / "}
            for cell in (
                *("7:00-9:00; 14:00-16:00", "14:00-16:00, 7:00-9:00", "7-9 am and 2-4 pm", "07.00-09.00/14.00-16.00"),
                *(
                    "7:00-9:00 14:00-16:00",
                    "7.00-9.00 น. หรือ 14.00-16.00 น.",
                    "7:00 - 9:00\n14:00 - 16:00",
                    "7-9,14-16",
                ),
                "[(7:00, 9:00), (14:00, 16:00)]",
            )
        ),
        {"farms": "+earliest|latest|earliest_2|latest_2 / 7:00|9:00|14:00|16:00 / |||"},
        {"farms": "+tw1_start|tw1_end|tw2_start|tw2_end / 7:00|9:00|14:00|16:00 / |||"},
        {"farms": "+Window 1|Window 2 / 7:00-9:00|14:00-16:00 / |"},
        {"farms": "+ช่วงเวลาเช้า|ช่วงเวลาบ่าย / 7:00-9:00|14:00-16:00 / |"},
        {"time_windows": "id|from|to / A|7:00|9:00 / A|14:00|16:00"},
    ],
)
def test_several_windows(here, tables):
    day = read_tables(here, **tables).day
    assert day.windows_at(0) == ((420, 540), (840, 960)) and day.windows_at(1) == ((0, math.inf),)


@pytest.mark.parametrize(
    "tables",
    [
        {"depots": "+Opening hours / 8:00-12:00; 13:00-17:00 / "},
        {"depots": "+opens|closes|opens 2|closes 2 / 8:00|12:00|13:00|17:00 / |||"},
        {"hours": "id|centre_hours / North|8:00-12:00 / North|13:00-17:00"},
    ],
)
def test_several_hours_of_a_centre(here, tables):
    assert read_tables(here, **tables).day.hours_at(2) == ((480, 720), (780, 1020))


def test_windows_on_other_days_are_left_out(here):
    windows = "id|earliest|latest / A|2026-03-03 7:00|2026-03-03 9:00 / A|2026-03-02 14:00|2026-03-02 16:00"
    assert read_tables(here, {"date": "2026-03-02"}, time_windows=windows).day.windows_at(0) == ((840, 960),)


def test_max_vehicles_is_not_a_limit_on_trips(here):
    endless, ending = (read_tables(here, terms, depots="+max_vehicles / 1 / ") for terms in ({}, {"max_hours": 8}))
    assert endless.day.max_vehicles[2] == 1 and "max_trips" not in endless.rules
    assert [any("max_trips" in note for note in one.notes) for one in (endless, ending)] == [True, False]


@pytest.mark.parametrize(
    ("arguments", "fault"),
    [
        ({"trucks": "+break / 30 min / "}, "row 2: break '30 min' says only how long"),
        ({"trucks": "+Lunch / 0:45 / "}, "row 2: Lunch '0:45' says only how long"),
        ({"trucks": "+break / 12:00 / "}, "row 2: its break needs both ends"),
        ({"trucks": "+shift|Lunch / 8:00-17:00|1:00-2:00 / |"}, "row 2: its break at 1:00 is before its shift"),
        ({"trucks": "+Normal hours / 8 / 8"}, "could limit the day, or say when overtime begins"),
        ({"terms": {"break_minutes": 30}}, "a length, but no time"),
        ({"trucks": "+break|break_minutes / 12:00-13:00|10; 20 / |"}, "row 2: there are 2 break_minutes for 1"),
        ({"trucks": "+shift / 7:00-12:00; 11:00-15:00 / "}, "row 2: its shifts overlap"),
        (
            {"trucks": "plate|capacity_kg|shift / T1|900|7-11 / T1|800|16-20"},
            "row 3: T1 differs in its capacity .*row 2",
        ),
        ({"trucks": "+overtime_cost / 60 / "}, "row 2: its overtime_cost needs overtime_after_hours"),
        ({"trucks": "+overtime_after / 17:00 / "}, "row 2: .* looks like a time of day"),
        ({"trucks": "+returns / maybe / "}, "row 2: returns is 'maybe'"),
        ({"farms": "+earliest|latest_2 / 7:00|9:00 / |"}, "row 2: .* each needs both its ends"),
        ({"farms": "+window / 7:00-9:00; 14:00 / "}, "row 2: window .* is not a window"),
    ],
)
def test_what_is_unclear_is_refused(here, arguments, fault):
    with pytest.raises(InputError, match=fault):
        read_tables(here, **arguments)
