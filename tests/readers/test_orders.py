"""Orders that each have their own date or day."""

import math

import pytest

from gpu_vansas import InputError
from tests.readers.tables import read_tables

DATES = ("2027-01-04", "2027-01-05")
BY_ROW = "id|x|y|quantity_kg|{} / A|10|0|300|{} / B|20|0|400|{} / A|10|0|500|{}"


def loads(instance):
    return instance.horizon.days, instance.horizon.daily_quantities[:, :2].tolist()


@pytest.mark.parametrize(
    ("farms", "days"),
    [
        (BY_ROW.format("date", DATES[0], *DATES), DATES),
        (BY_ROW.format("วันที่", "4/1/2570", "4/1/2570", "5/1/2570"), DATES),
        (BY_ROW.format("date|day", "2027-01-04|Mon", "2027-01-04|Mon", "2027-01-05|Tuesday"), DATES),
        (BY_ROW.format("day", "Mon", "Monday", "Tue"), ("Mon", "Tue")),
        ("id|x|y|Mon_kg|Tue_kg|Total kg / A|10|0|300|500|800 / B|20|0|400||400", ("Mon", "Tue")),
        ("id|x|y|Monday|Tuesday / A|10|0|300|500 / B|20|0|400|0", ("Monday", "Tuesday")),
        ("id|x|y|จันทร์ (ตัน)|อังคาร (ตัน) / A|10|0|0.3|0.5 / B|20|0|0.4|-", ("จันทร์", "อังคาร")),
        ("id|x|y|2027-01-04 00:00:00|2027-01-05 00:00:00 / A|10|0|300|500 / B|20|0|400|", DATES),
        ("id|x|y|2027-01-04|2027-01-05 / A|10|0|300|500 / B|20|0|400|", DATES),
    ],
)
def test_a_farms_orders_are_those_of_one_farm(here, farms, days):
    instance = read_tables(here, farms=farms)
    assert (instance.ids, instance.horizon.is_dated) == (("A", "B", "North", "South"), True)
    assert loads(instance) == (days, [[300, 400], [500, 0]])


def test_each_order_has_its_own_products_times_and_costs(here):
    farms = (
        "id|x|y|date|product|quantity_kg|window|skip_cost|service_minutes / A|10|0|2027-01-04|latex|300|7:00-8:00|9|"
        " / A|||2027-01-04|lump|50||| / A|||2027-01-05|lump|70|2027-01-05 22:00-02:00||20"
    )
    first, second = read_tables(here, {"service_minutes": 5}, farms=farms).horizon.supplies
    assert [one.goods.weights[0].tolist() for one in (first, second)] == [[300, 50], [0, 70]]
    rules = [(s.day.earliest[0], s.day.latest[0], s.day.skip_cost[0], s.service_minutes[0]) for s in (first, second)]
    assert rules == [(420, 480, 9, 5), (1320, 1560, math.inf, 20)]


def test_a_product_may_have_a_column_for_each_day(here):
    instance = read_tables(here, farms="id|x|y|Mon latex kg|Mon lump kg|latex_tue_kg / A|1|0|300|50|200")
    assert [one.goods.weights[0].tolist() for one in instance.horizon.supplies] == [[300, 50], [200, 0]]


def test_an_order_after_midnight_belongs_to_its_nights_shift(here):
    farms = BY_ROW.format("window", "2027-01-04 22:00-23:00", "2027-01-05 01:00-02:00", "2027-01-06 01:00-02:00")
    instance = read_tables(here, {"shift": "21:00-06:00"}, farms=farms)
    assert loads(instance) == (DATES, [[300, 400], [500, 0]])
    assert instance.horizon.supplies[1].day.earliest[0] == 1500


def test_a_depot_may_be_listed_for_every_date(here):
    rows = "id|x|y|quantity_kg|kind|date / D|0|0||depot|{0} / A|1|0|5||{0} / D|0|0||depot|{1} / A|1|0|6||{1}"
    assert loads(read_tables(here, farms=rows.format(*DATES), depots="")) == (DATES, [[0, 5], [0, 6]])


def test_one_date_may_be_chosen_from_columns(here):
    farms = "id|x|y|2027-01-04|2027-01-05 / A|10|0|300|500 / B|20|0|400|"
    instance = read_tables(here, {"date": DATES[1]}, farms=farms)
    assert (instance.horizon, instance.quantities[:2].tolist()) == (None, [500, 0])


MEMBERS = "id|name|x|y|window / B|Bee|20|0| / A|Ay|10|0|7:00-9:00 / C|Sea|5|5|"
ORDERS = "farm|date|quantity_kg / A|2027-01-04|300 / Bee|2027-01-04|400 / A|2027-01-05|500"


@pytest.mark.parametrize("name", ["farms", "customers"])
def test_orders_may_have_a_table_of_their_own(here, name):
    instance = read_tables(here, **{"farms": "", name: MEMBERS}, orders=ORDERS)
    assert (instance.ids[:3], instance.names[0]) == (("B", "A", "C"), "Bee")
    assert loads(instance) == (DATES, [[400, 300], [0, 500]])
    assert [supply.day.latest[1] for supply in instance.horizon.supplies] == [540, 540]


DATED = BY_ROW.format("date", DATES[0], *DATES)


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"farms": DATED.replace("A|10|0|500", "A|11|0|500")}, "row 4: A differs in its coordinates from"),
        ({"farms": DATED + " / A|10|0|9|2027-01-05"}, "row 5: duplicate id 'A'"),
        ({"farms": MEMBERS, "orders": ORDERS + " / Z|2027-01-04|1"}, "orders.csv, row 5: 'Z' is not in"),
        ({"orders": ORDERS}, "orders.csv, row 1: this lists more farms or loads"),
        ({"farms": DATED + " / C|1|0|9|"}, "row 5: C has no date"),
        ({"farms": BY_ROW.format("date", "2/3/2027", "2/3/2027", "3/2/2027")}, "its day or its month first"),
        ({"farms": BY_ROW.format("date|day", "2027-01-04|", "2027-01-04|", "2027-01-05|Fri")}, "row 4: .*'Fri'"),
        (
            {
                "farms": BY_ROW.format(
                    "earliest|latest", "2027-01-04|2027-01-04", "2027-01-04|2027-01-06", "|2027-01-05"
                )
            },
            "row 3: the times of B are on several dates",
        ),
        ({"farms": DATED, "depots": "+date / 2027-01-04 / "}, "row 2: North is listed for 2027-01-04 and not for"),
        ({"farms": DATED, "toml": "days = 5"}, "their own dates, so days cannot be applied"),
        ({"farms": DATED, "seasons": "season|days|factor / low|9|1"}, "seasons cannot be applied"),
        ({"farms": DATED, "trucks": "+shift / 2027-01-04 06:00-15:00 / "}, "trucks are the same on every date"),
        ({"farms": BY_ROW.format("day", "Mon", "Mon; Tue", "Tue")}, "row 3: .*every row needs its own days"),
    ],
)
def test_orders_that_cannot_be_planned_are_refused(here, tables, cause):
    with pytest.raises(InputError, match=cause):
        read_tables(here, **tables)
