"""`examine`, and what the readers do so that a program can answer them."""

import openpyxl
import pytest

from gpu_vansas import InputError, copy_example, examine, read
from tests.app.workbooks import write_untidy

TERMS = {"vehicle_capacity": 5000, "centre_capacity": 50000, "fuel_price": 30}
ANSWERED = {"columns": {"quantity:t": "Weight"}, "ignore": ["Road limit (t)"], "fuel_price": 30}


def test_faults_have_their_cells_and_answers(here):
    found = examine(write_untidy(here / "members.xlsx", spoilt=True))
    unit, cell, rule, price = found.faults
    assert found.instance is None
    assert unit.answers == (("columns", {"quantity:kg": ["Weight"]}), ("columns", {"quantity:t": ["Weight"]}))
    assert (cell.file, cell.sheet, cell.row, cell.column) == (str(here / "members.xlsx"), "สมาชิก", 9, 3)
    assert (cell.rows[3][2], cell.rows[9][2], cell.answers) == ("Latitude", "6.9x", ())
    assert rule.answers == (("columns", {"max_truck": ["Road limit (t)"]}), ("ignore", ["Road limit (t)"]))
    assert price.answers == (("fuel_price", None), ("cost_per_km", None))


@pytest.mark.parametrize(
    ("table", "answer", "total"),
    [
        ("id,lat,lon,Menge,Alter\na,7,100,500,3\nb,7.1,100,700,4", ("columns", {"quantity": ["Menge"]}), 1200),
        ("id,lat,lon,Weight\na,7,100,1.5\nb,7.1,100,2.5", ("columns", {"quantity:t": ["Weight"]}), 4000),
        ("id\tlat\tlon\tkg\na\t7\t100\t1,200\nb\t7\t101\t900", ("decimal", "point"), 2100),
        ("id,x,y,kg\na,100.111,7.21,5\nb,100.23,7.15,7", ("columns", {"lon": ["x"], "lat": ["y"]}), 12),
        (
            "id,lat,lon,latex_kg,cup_lump_kg,quantity_kg\na,7,100,100,200,900\nb,7.1,100,300,400,900",
            ("columns", {"quantity": ["latex_kg", "cup_lump_kg"]}),
            1000,
        ),
    ],
)
def test_an_answer_is_a_keyword_that_settles_its_fault(here, table, answer, total):
    (here / "farms.csv").write_text(table)
    assert answer in examine("farms.csv", **TERMS).faults[0].answers
    assert examine("farms.csv", **TERMS, **dict([answer])).instance.quantities.sum() == total


@pytest.mark.parametrize("position", ["7.1O, 100.3", "7.1"])
def test_cells_are_the_users_own_where_one_column_holds_both_coordinates(here, position):
    (here / "farms.csv").write_text(f'id,GPS,kg\na,"7.0, 100.1",5\nb,"{position}",5\nc,"7.2, 100.2",x\n')
    found = examine("farms.csv", **TERMS)
    assert [(fault.row, fault.column) for fault in found.faults] == [(3, 2), (4, 3)]
    assert f"GPS '{position}' is not a position" in found.faults[0].message
    assert [column.heading for column in found.tables[0].columns] == ["id", "GPS", "GPS", "kg"]


def test_a_thai_workbook_names_its_members_and_buying_points(here):
    (here / "สวน.csv").write_text("รหัส,ชื่อ-สกุล,lat,lon,kg\n1,มาลี,7,100,500", encoding="utf-8")
    (here / "จุดรับซื้อ.csv").write_text("รหัส,lat,lon,ค่าเปิด\nA,7.1,100,400", encoding="utf-8")
    instance = read(here, **TERMS)
    assert (instance.names[0], instance.opening_cost[instance.index["A"]]) == ("มาลี", 400)


def test_an_unknown_unit_is_refused():
    with pytest.raises(InputError, match="'km' is not a unit that we know for quantity"):
        read("thai-9", columns={"quantity:km": "quantity_kg"})


def test_a_folder_with_one_workbook_reads_as_that_workbook(here):
    book = openpyxl.load_workbook(path := write_untidy(here / "members.xlsx"))
    book.move_sheet("settings", -3)
    book.save(path)
    assert read(here, **ANSWERED).fingerprint() == read(path, **ANSWERED).fingerprint()
    assert len(read(here, farms="สมาชิก", **ANSWERED)) == 32


def test_updates_change_cancel_and_add_farms(here):
    copy_example("latex-and-lump", here)
    rows = ["id,quantity_kg,product,lat,lon", "F01,999,latex,,", "F02,0,,,", "New,50,latex,6.8,100.4"]
    (here / "farm_updates.csv").write_text("\n".join(rows))
    instance = read(here)
    at = instance.index
    assert instance.quantities[[at["F01"], at["F02"], at["New"]]].tolist() == [999 + 270, 0, 50]
    assert not instance.needs_visit[at["F02"]] and at["New"] < at["Coop"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [("F01,5,", "say in a column product"), ("Coop,5,latex", "is not a farm"), ("New,5,latex", "give its position")],
)
def test_an_unclear_update_is_refused_at_its_row(here, row, cause):
    copy_example("latex-and-lump", here)
    (here / "farm_updates.csv").write_text(f"id,quantity_kg,product\n{row}")
    (fault,) = examine(here).faults
    assert cause in fault.message and (fault.file, fault.row) == (str(here / "farm_updates.csv"), 2)
