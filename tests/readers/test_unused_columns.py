"""A column that could change the plan is applied or refused by name. One that only describes never stops a run."""

import math
import re

import pytest

from gpu_vansas import InputError, read

TERMS = {"centre_capacity": math.inf, "cost_per_km": 1, "distance_unit": "km", "shift": "6:00-16:00"}
TABLES = {
    "farms": ["id;x;y;quantity_kg", "A;10;0;300", "B;20;0;400"],
    "depots": ["id;x;y", "North;0;0", "South;0;9"],
    "trucks": ["type;capacity_kg", "pickup;1000", "lorry;5000"],
}


def read_with(here, terms=(), **columns):
    """Each further column is "heading|cell|cell"."""
    for name, rows in TABLES.items():
        more = columns.get(name, "||").split("|")
        (here / f"{name}.csv").write_text("\n".join(map(";".join, zip(rows, more, strict=True))), encoding="utf-8")
    return read(here, **TERMS | dict(terms))


RULES = {
    "farms": [
        "Must be collected before|9:00|",
        "Abholung bis|07:05|08:00",
        "เวลารับยาง|07.30 น.|",
        "Pickup time|7am|9am",
        "Last collection|09:00|10:00",
        "When|morning|afternoon",
        "Opening|0700-0900|",
        "Appointment|2026-03-02 08:00|",
        "Due on|2026-03-02|2026-03-03",
        "Gate locked|Mon/Thu|Tue",
        "Market|จันทร์|อังคาร",
        "Mon|x|",
        "Visits per month|2|3",
        "Road limit (t)|2|",
        "Bridge (t)|2|",
        "Höchstgewicht|2000|",
        "Truck size|small|",
        "Max wheels|6|",
        "Narrow lane|yes|no",
        "Served by|pickup|",
        "lorry|no|yes",
        "Goes to|North|South",
        "cup_lump_kg|700|0",
        "Cup lump|700|0",
        "Fertiliser used (kg)|50|",
        "Can be split|yes|no",
        "Lunch|12:00-13:00|",
        "Collect today|yes|no",
        "State|fine|cancelled",
        "Waiting (min)|20|",
        "Comments|Collect before 9:00|",
        "Remarks|Weak bridge, pickup only|",
        "Unit|tonnes|sacks",
        "date|today|tomorrow",
        "Lieferdatum|13.03.2026|14.03.2026",
        "Abholtag|Mo|Di",
        "Standzeit|10|20",
        "Notes|mornings only|",
    ],
    "depots": [
        "Daily limit|1000|",
        "Takes (t)|1|2",
        "Can receive up to|1000|2000",
        "Gate shuts|15:00|",
        "capacity_pallets|10|20",
        "Site fee|100|200",
    ],
    "trucks": [
        "Lunch|yes|no",
        "Break after (h)|4|",
        "Overtime rate|1.5|1.5",
        "Overtime pay|90|90",
        "Return to|North|",
        "Back by|14:00|",
        "capacity_coils|2|3",
        "In the fleet|1|5",
        "Condition|good|awaiting parts",
        "Notes||In repair until Friday",
        "Parked at|North|South",
        "Radius (km)|30|",
        "Driver wage|300|400",
        "Speed|60|40",
        "Legal load (kg)|900|4000",
    ],
}
DESCRIPTIONS = {
    "farms": [
        "District|North|South",
        "Postcode|90110|90115",
        "Area (rai)|12.30|8.15",
        "Member since|2019-04-02|02/11/2021",
        "Last collected|2026-03-01|2026-02-27",
        "Updated|2026-03-01 08:15:00|2026-03-01 09:00:00",
        "Timestamp|01/03/2026 08:15|01/03/2026 09:00",
        "DRC %|31.5|33",
        "Dry weight (kg)|95|130",
        "Yield 2025 (kg)|9000|8000",
        "Price per kg|52.50|51",
        "Credit limit|5000|8000",
        "Payment due|2026-04-01|2026-05-01",
        "Organic|yes|no",
        "Grade|P|D",
        "Status|member|guest",
        "Clone|RRIM 600|RRIT 251",
        "Trees|900|1200",
        "Zone|1|2",
        "Priority|high|low",
        "Nearest depot|North|South",
        "Distance to town (km)|4|9",
        "Volume (m3)|0.3|0.4",
        "Email|a@example.org|",
        "Comments|Behind with payments|Has a dog, not friendly",
        "Tapping starts|02:00|03:30",
        "Restrictions|none|",
        "ตำบล|คลองแห|ควนลัง",
        "Geburtsjahr|1961|1975",
        "SubmissionDate|2026-03-01T08:15:00|2026-03-02T09:00:00",
        "Role|member|chair",
        "Remarks|called 10:30, no answer|",
    ],
    "depots": ["Manager|Lek|Noi", "Built|1999|2010", "Floor area (m2)|300|200", "Staff|3|4", "Province|Trang|Trang"],
    "trucks": [
        "Make|Isuzu|Hino",
        "Year|2017|2020",
        "Wheels|4|10",
        "Axles|2|3",
        "Seats|2|3",
        "Engine capacity (cc)|2500|7700",
        "Fuel tank capacity (l)|70|200",
        "Odometer (km)|120000|80000",
        "Purchase cost|600000|2000000",
        "Insurance due|2026-09-01|2026-10-01",
        "Next service|2026-09-01|2026-10-01",
        "Max speed|120|90",
        "Max volume (m3)|3|20",
        "GPS|yes|no",
        "Fuel|diesel|diesel",
        "Driver phone|0812345678|0898765432",
    ],
}


def each(columns):
    return [(table, column) for table, listed in columns.items() for column in listed]


@pytest.mark.parametrize(("table", "column"), each(RULES))
def test_a_rule_is_refused_with_its_cell_until_it_is_left_out(here, table, column):
    heading = column.split("|")[0]
    with pytest.raises(InputError, match=rf"{table}.csv, row [23]: {re.escape(repr(heading))} holds ") as refusal:
        read_with(here, **{table: column})
    offered = re.search('--ignore "?(.*?)"? to leave it out$', str(refusal.value))[1]
    assert read_with(here, {"ignore": offered}, **{table: column}).fingerprint() == read_with(here).fingerprint()


@pytest.mark.parametrize(("table", "column"), each(DESCRIPTIONS))
def test_a_description_changes_nothing(here, table, column):
    instance = read_with(here, **{table: column})
    assert any(note.endswith(f"not used: {column.split('|')[0]}") for note in instance.notes)
    assert instance.fingerprint() == read_with(here).fingerprint()


@pytest.mark.parametrize(
    ("farms", "trucks"),
    [
        ("Cans|3|4", "Max crates|20|120"),
        ("Route|1|2", "Route|1|2"),
        ("Zone|east|west", "Zone|east|west"),
        ("Chilled|yes|no", "Chilled|no|yes"),
    ],
)
def test_what_both_farms_and_trucks_have_is_a_rule(here, farms, trucks):
    with pytest.raises(InputError, match=r"(?s)2 problems.*farms.csv, row 2.*trucks.csv, row [23]"):
        read_with(here, farms=farms, trucks=trucks)


def test_the_flag_that_is_offered_applies_the_rule(here):
    with pytest.raises(InputError, match='Add --column "latest=Abholung bis"'):
        read_with(here, farms="Abholung bis|07:05|")
    assert read_with(here, {"columns": {"latest": "Abholung bis"}}, farms="Abholung bis|07:05|").day.latest[0] == 425


def test_no_flag_is_offered_that_would_turn_a_ban_into_its_opposite(here):
    with pytest.raises(InputError, match="List what is allowed in a column trucks, or add --ignore"):
        read_with(here, farms="Excluded vehicles|lorry|")


def test_a_column_can_be_left_out_of_one_table(here):
    instance = read_with(here, {"ignore": "depots:closes"}, depots="closes|9:00|", farms="closes|10:00|")
    assert (instance.day.latest[0], instance.day.closes[2]) == (600, math.inf)


@pytest.mark.parametrize(
    ("columns", "value", "expected"),
    [
        ({"farms": "Deadline|07:05|"}, lambda i: i.day.latest[0], 425),
        ({"farms": "Largest vehicle (kg)|1000|"}, lambda i: i.day.max_truck[0], 1000),
        ({"farms": "Active|yes|no"}, lambda i: i.quantities[:2].tolist(), [300, 0]),
        ({"farms": "Status|cancelled|confirmed"}, lambda i: i.quantities[:2].tolist(), [0, 400]),
        ({"farms": "Unloading time|10|20"}, lambda i: i.service_minutes[:2].tolist(), [10, 20]),
        ({"depots": "Max intake (t)|1|2"}, lambda i: i.centre_capacity[2:].tolist(), [1000, 2000]),
        ({"depots": "Status|open|closed"}, lambda i: i.sites.tolist(), [2]),
        ({"depots": "max_truck_kg|1500|2000"}, lambda i: i.day.admits(i.trucks[1])[:2].any(), False),
        ({"trucks": "Trucks owned|1|5"}, lambda i: [t.count for t in i.trucks], [1, 5]),
        ({"trucks": "In service|yes|no"}, lambda i: [t.count for t in i.trucks], [math.inf, 0]),
        ({"trucks": "Available|N|Y"}, lambda i: [t.count for t in i.trucks], [0, math.inf]),
        ({"trucks": "Available|1|0"}, lambda i: [t.count for t in i.trucks], [1, 0]),
        ({"trucks": "สถานะ|ปกติ|ซ่อม"}, lambda i: [t.count for t in i.trucks], [math.inf, 0]),
        ({"trucks": "Out of service||x"}, lambda i: [t.count for t in i.trucks], [math.inf, 0]),
        ({"trucks": "Working hours|7:00-15:00|"}, lambda i: [t.end for t in i.trucks], [900, 960]),
        ({"farms": "Fertiliser (kg)|50|"}, lambda i: i.day.deliveries[:2].tolist(), [50, 0]),
        ({"farms": "Product|latex|cup lump"}, lambda i: i.goods.products, ("latex", "cup lump")),
        ({"farms": "Form|น้ำยาง|ยางก้อนถ้วย"}, lambda i: i.goods.products, ("น้ำยาง", "ยางก้อนถ้วย")),
        ({"farms": "type|latex|cup lump"}, lambda i: i.goods.products, ("latex", "cup lump")),
        ({"farms": "Job|Delivery|Pick-up"}, lambda i: (i.day.deliveries[0], i.quantities[0]), (300, 0)),
        ({"depots": "max_vehicles|1|2"}, lambda i: i.day.max_vehicles[2:].tolist(), [1, 2]),
        ({"trucks": "Lunch break|12:00-13:00|"}, lambda i: [t.breaks for t in i.trucks], [((720, 720, 60),), ()]),
        ({"trucks": "Compartments|2|"}, lambda i: i.trucks[0].compartments, (500, 500)),
        ({"trucks": "Driver|Lek|"}, lambda i: i.drivers, {"pickup": ("Lek",)}),
    ],
)
def test_a_rule_that_we_have_is_applied(here, columns, value, expected):
    assert value(read_with(here, **columns)) == expected


@pytest.mark.parametrize(
    ("columns", "fault"),
    [
        ({"depots": "max_truck_kg|1500|"}, "depots.csv, row 2: we cannot apply max_truck to one centre"),
        ({"depots": "Accepts|latex|"}, "depots.csv, row 2: 'latex' is not a product of the farms"),
        ({"trucks": "Rest (min)|30|"}, "trucks.csv, row 2: its break has a length, but no time. Say when"),
        ({"trucks": "พักเที่ยง|60|60"}, "trucks.csv, row 2: .* says only how long the break is. Say when"),
        ({"depots": "deliver_by|9:00|"}, "depots.csv, row 2: we cannot apply deliver_by to a site"),
        ({"trucks": "In service|x|"}, "trucks.csv, row 3: In service is blank: write yes or no"),
        ({"trucks": "max km per month|3000|"}, "is for a month, and the plan is for one day"),
        ({"depots": "Capacity (t/year)|900|"}, "is for a year, and the plan is for one day"),
        ({"farms": "name|Ash (cancelled)|Elm"}, "farms.csv, row 2: .* may take its row out of the plan"),
        ({"trucks": "In service|no|no"}, "no truck is in service"),
    ],
)
def test_a_known_column_that_cannot_be_applied_is_refused(here, columns, fault):
    with pytest.raises(InputError, match=fault):
        read_with(here, **columns)


@pytest.mark.parametrize("heading", ["Comments", "Remarks", "Notes", "หมายเหตุ", "Customer note", "Office notes"])
def test_the_offices_comments_do_not_reach_drivers(here, heading):
    assert not any(read_with(here, farms=f"{heading}|Behind with payments|").farm_notes)
    assert read_with(here, farms="Driver notes|Blue gate|").farm_notes[0] == "Blue gate"
