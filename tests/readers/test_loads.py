"""Products, measures, deliveries and compartments, as people type them."""

import math

import openpyxl
import pandas as pd
import pytest

from gpu_vansas import InputError, from_frames, read
from gpu_vansas.instances import FOLDER
from tests.readers.tables import TERMS, read_tables, write
from tests.support import run_cli

BY_ROWS = "id|x|y|product|quantity_kg / A|10|0|latex|300 / A|10|0|cup lump|200 / B|20|0|latex|400"


@pytest.mark.parametrize(
    "farms",
    [
        BY_ROWS,
        "id|x|y|Product|Weight (t) / A|10|0|Latex|0.3 / B|20|0|latex |0.4 / a|||Cup-lump|0.2 / Total||||0.9",
        "name|x|y|type|kg / A|10|0|latex|300 / A|10|0|cup lump|200 / B|20|0|น้ำยางสด|400",
        "รหัส|x|y|ชนิดยาง|น้ำหนัก (กก.) / A|10|0|น้ำยาง|300 / A|10|0|ยางก้อนถ้วย|200 / B|20|0|น้ำยาง|400",
        "id|x|y|product|kg|status / A|10|0|latex|300| / A|10|0|lump|200| / B|20|0|lump|9|cancelled / B|20|0|latex|400|",
        "id|x|y|product|kg / A|10|0|1|300 / A|10|0|2|200 / B|20|0|1|400",
        "id|x|y|latex_kg|cup_lump_kg / A|10|0|300|200 / B|20|0|400|",
        "Collection list / id|x|y|Latex (kg)|Cup lump (tonnes) / A|10|0|300|0.2 / B|20|0|400|- / Total|||700|0.2",
        "id|x|y|Latex|Cup lump|Dry weight (kg) / A|10|0|300|200|9 / B|20|0|400|0|9",
        "id|x|y|น้ำยางสด (กก.)|ปริมาณยางก้อนถ้วย(ตัน) / A|10|0|300|0.2 / B|20|0|400|0",
        "id|x|y|latexKg|cupLumpKg|sheet_kg / A|10|0|300|200|0 / B|20|0|400|0|",
        "id|x|y|milk_kg|Whey weight (kg) / A|10|0|300|200 / B|20|0|400|0",
        "id|x|y|quantity_latex_kg|quantity_lump_kg / A|10|0|300|200 / B|20|0|400|0",
    ],
)
def test_products_by_row_or_by_column(here, farms):
    instance = read_tables(here, farms=farms)
    assert instance.ids[:2] == ("A", "B") and instance.goods.weights[:2].tolist() == [[300, 200], [400, 0]]


@pytest.mark.parametrize(
    "farms", ["+product / latex / Latex", "+product / latex / ", "id|x|y|latex_kg|lump_kg / A|10|0|300|0 / B|20|0|400|"]
)
def test_a_lone_product_is_a_plain_instance(here, farms):
    assert read_tables(here, farms=farms).fingerprint() == read_tables(here).fingerprint()


@pytest.mark.parametrize(
    "headings",
    [
        "total_kg|latex_kg|cup_lump_kg",
        "Quantity|Latex (kg)|Cup lump (kg)",
        "Gross (kg)|Net (kg)|Dry (kg)",
        "latex_gross_kg|latex_net_kg|latex_dry_kg",
        "morning_kg|evening_kg|night_kg",
        "planned_kg|actual_kg|jan_kg",
    ],
)
def test_other_weights_are_not_taken_for_products(here, headings):
    with pytest.raises(InputError, match=r"--column .?quantity="):
        read_tables(here, farms=f"id|x|y|{headings} / A|10|0|500|300|200 / B|20|0|400|400|0")


def test_naming_several_quantities_makes_them_products(here):
    farms = "id|x|y|total_kg|a1|a2 / A|10|0|500|300|200 / B|20|0|400|400|0"
    assert read_tables(here, {"columns": ["quantity=a1", "quantity=a2"]}, farms=farms).goods.products == ("a1", "a2")


def test_what_may_differ_by_row(here):
    farms = (
        "id|x|y|product|kg|pallets|deliver_kg|deliver_by|window / A|10|0|latex|300|1|50|10:00| / "
        "A|||lump|200|2|20||7:00-9:00 / B|20|0|latex|400||||"
    )
    instance = read_tables(here, farms=farms, trucks="+capacity_pallets / 2 / 9")
    assert instance.goods.measures["pallets"][0].tolist() == [1, 2] and instance.day.deliveries[0] == 70
    assert instance.goods.deliver_by[0].tolist() == [600, math.inf] and instance.day.windows_at(0) == ((420, 540),)


def test_a_product_has_its_own_columns(here):
    farms = (
        "id|x|y|latex_kg|lump_kg|Latex deliver by|latex_cans|lump_cans|pallets / A|10|0|300|100|10:00|6|1|4 / "
        "B|20|0|400|||8||1"
    )
    goods = read_tables(here, farms=farms, trucks="+Max cans|Max pallets / 20|4 / 90|9").goods
    assert goods.deliver_by[0].tolist() == [600, math.inf]
    assert goods.measures["cans"][0].tolist() == [6, 1] and goods.measures["pallets"][0].tolist() == [3, 1]


@pytest.mark.parametrize(
    ("depots", "expected"),
    [
        ("+products / LATEX / ", [{"latex"}, None]),
        ("+Accepts / cup_lump / latex and cup lumps", [{"cup lump"}, {"latex", "cup lump"}]),
        ("+product / Latex only / all", [{"latex"}, None]),
        ("+รับซื้อ / น้ำยางสด / น้ำยาง ยางก้อนถ้วย", [{"latex"}, {"latex", "cup lump"}]),
        ("+Takes / lump / none", [{"cup lump"}, set()]),
    ],
)
def test_the_products_of_sites(here, depots, expected):
    assert list(read_tables(here, farms=BY_ROWS, depots=depots).day.accepts[2:]) == expected


def test_sites_among_the_farms_have_products_too(here):
    farms = "id|x|y|kind|products|kg / Y|0|0|depot|latex| / Z|0|1|depot|| / A|1|0|farm|latex|3 / A|1|0|farm|lump|2"
    instance = read_tables(here, farms=farms, depots="")
    assert instance.day.accepts == ({"latex"}, None, None) and instance.goods.weights[2].tolist() == [3, 2]


@pytest.mark.parametrize(
    ("column", "sizes"),
    [
        *(
            (f"compartments /  / {cell}", (3000, 2000))
            for cell in ("3000+2000", "3,000 + 2,000 kg", "3t/2t", "3+2", "3000, 2000", "3000,2000", "60%+40%")
        ),
        *(
            (f"Compartments /  / {cell}", (2500, 2500))
            for cell in ("2 x 2500", "2500x2", "2×2.5 t", "2", "2x2,500", "2 tanks", "2 ช่อง ช่องละ 2500 กก.")  # noqa: RUF001
        ),
        ("Compartments (t) / - / 2 x 1.5 + 2", (1500, 1500, 2000)),
        ("ช่องบรรทุก (กก.) / ไม่มี / 3000; 2000", (3000, 2000)),
        ("Compartment 1 (kg)|Compartment 2 (kg) / | / 3000|2000", (3000, 2000)),
    ],
)
def test_compartments(here, column, sizes):
    instance = read_tables(here, farms=BY_ROWS, trucks=f"+{column}")
    assert [truck.compartments for truck in instance.trucks] == [(), sizes]


@pytest.mark.parametrize(
    ("farms", "trucks", "name", "limit"),
    [
        ("pallets / 3 / 4", "capacity_pallets / 7 / ", "pallets", 7),
        ("No. of pallets / 3 pallets / 4", "Pallet spaces / 7 / ", "pallets", 7),
        ("Volume (m3) / 3 / 4", "Max volume (m3) / 7 / ", "volume_m3", 7),
        ("volume_m3 / 3 / 4", "Capacity (litres) / 7,000 / ", "volume_m3", 7),
        ("Litres / 3 / 4", "Tank (m³) / 0.007 / ", "litres", 7),
        ("Volume / 3 / 4", "capacity_m3 / 7 / ", "volume", 7),
        ("crates / 3 / 4", "capacity_crates / 7 / ", "crates", 7),
        ("Euro pallets / 3 / 4", "Euro pallets / 7 / ", "euro_pallets", 7),
        ("Coils / 3 / 4", "Max coils / 7 / ", "coils", 7),
        ("จำนวนถัง / 3 / 4", "ความจุ (ถัง) / 7 / ", "จำนวนถัง", 7),
        ("ปริมาตร (ลิตร) / 3 / 4", "ความจุ (ลบ.ม.) / 0.007 / ", "ปริมาตร_ลิตร", 7),
    ],
)
def test_a_measure_that_both_tables_have(here, farms, trucks, name, limit):
    instance = read_tables(here, farms=f"+{farms}", trucks=f"+{trucks}")
    assert instance.goods.measures[name][:2, 0].tolist() == [3, 4]
    assert [truck.capacities for truck in instance.trucks] == [((name, limit),), ()]


@pytest.mark.parametrize(
    ("terms", "tables"),
    [
        ({"capacity_pallets": 7}, {}),
        ({"truck_holds": ["pallets=7"]}, {}),
        ({}, {"toml": "vehicle_capacity_pallets = 7"}),
        ({}, {"settings": "Max pallets|7"}),
        ({"vehicle_capacity": None, "trucks": [{"type": "van", "capacity": 900, "capacity_pallet": 7}]}, {}),
    ],
)
def test_a_limit_with_no_table_of_trucks(here, terms, tables):
    terms = {"vehicle_capacity": 900} | terms
    assert read_tables(here, terms, farms="+Pallets / 3 / 4", trucks="", **tables).trucks[0].capacities == (
        ("pallets", 7),
    )
    with pytest.raises(InputError, match="no column holds the farms'"):
        read_tables(here, terms, trucks="", **tables)


@pytest.mark.parametrize(
    "tables",
    [
        *(
            {"farms": f"id|x|y|{headings} / A|10|0|300|50 / B|20|0||70"}
            for headings in (
                *("quantity_kg|deliver_kg", "pickup_kg|delivery_kg", "Pickup|Delivery", "Collect (kg)|Drop off (kg)"),
                *("Latex (kg)|Fertilizer (kg)", "น้ำหนัก (กก.)|ปุ๋ย (กก.)", "Pickup quantity|Delivery quantity"),
            )
        ),
        {"farms": "id|x|y|kg|To deliver (t) / A|10|0|300|0.05 / B|20|0|0|0.07"},
        {"farms": "id|x|y|kg|type / A|10|0|300|pickup / A|10|0|50|delivery / B|20|0|70|Drop-off"},
        {"farms": "id|x|y|kg|Service / A|10|0|300|Collect / A|||50|Deliver / B|20|0|70|Deliver"},
        {"farms": "id|x|y|kg|direction / A|10|0|300|in / A|||50|out / B|20|0|70|OUT"},
        {"farms": "id|x|y|kg|In/Out|item / A|10|0|300|In|latex / A|||50|Out|fertiliser / B|20|0|70|Out|acid"},
        {"farms": "id|x|y|kg|Flow / A|10|0|300|Inbound / A|||50|Out-bound / B|20|0|70|outgoing"},
        {"farms": "id|x|y|kg|เข้า/ออก / A|10|0|300|ขาเข้า / A|||50|ขาออก / B|20|0|70|ออก"},
        {"farms": "id|x|y|kg|P/D / A|10|0|300|P / A|||50|D / B|20|0|70|d"},
        {"farms": "id|x|y|kg|งาน|สินค้า / A|10|0|300|รับ|น้ำยาง / A|||30|ส่ง|ปุ๋ย / A|||20|ส่ง|กรด / B|20|0|70|ส่ง|ปุ๋ย"},
        {"farms": "id|x|y|kg|product / A|10|0|300|latex / A|||50|fertiliser / B|20|0|70|Fertiliser"},
        {"farms": "id|x|y|kg / A|10|0|300 / B|20|0|0", "drops": "id|deliver_kg / A|30 / B|70 / A|20"},
    ],
)
def test_deliveries(here, tables):
    instance = read_tables(here, **tables)
    assert instance.quantities.tolist() == [300, 0, 0, 0] and instance.day.deliveries.tolist() == [50, 70, 0, 0]
    assert instance.rules == ["trucks", "deliveries"] and instance.needs_visit[:2].all()


@pytest.mark.parametrize(
    "farms",
    [
        "id|x|y|deliver_kg / A|10|0|50 / B|20|0|70",
        "id|x|y|Delivery (kg) / A|10|0|50 / B|20|0|70",
        "id|x|y|kg|type / A|10|0|50|delivery / B|20|0|70|delivery",
    ],
)
def test_only_deliveries(here, farms):
    instance = read_tables(here, {"centre_capacity": None}, farms=farms)
    assert not instance.quantities.any() and instance.day.deliveries.tolist() == [50, 70, 0, 0]


def test_in_and_out_are_read_under_any_heading_that_the_user_names(here):
    instance = read_tables(here, {"columns": {"way": "Leg"}}, farms="+Leg / in / out")
    assert instance.quantities.tolist() == [300, 0, 0, 0] and instance.day.deliveries.tolist() == [0, 400, 0, 0]
    assert any("rows whose Leg is 'out' are taken out to the farms" in note for note in instance.notes)


def test_a_direction_of_the_compass_marks_no_delivery(here):
    assert read_tables(here, farms="+direction / N / S").fingerprint() == read_tables(here).fingerprint()


@pytest.mark.parametrize("heading", ["Member no.", "Member ID", "เลขสมาชิก"])
def test_a_members_number_tells_apart_farms_of_one_village(here, heading):
    farms = f"{heading}|Village|x|y|kg / M1|Ban Na|10|0|300 / M2|Ban Na|20|0|400"
    instance = read_tables(here, farms=farms, settings="setting|value / Loading minutes|20")
    assert instance.ids[:2] == ("M1", "M2") and instance.service_minutes[0] == 20


def test_the_deadline_of_a_delivery_is_for_its_call(here):
    day = read_tables(here, farms="id|x|y|deliver_kg|deliver_by / A|10|0|50|10:00 / B|20|0|70|").day
    assert (day.latest[0], day.deliver_by[0]) == (600, math.inf)
    with pytest.raises(InputError, match=r"row 3: deliver_by is for unloading at a centre"):
        read_tables(here, farms="id|x|y|kg|job|deliver_by / A|1|0|5|pickup| / A|1|0|7|delivery|9:00")


def test_a_lone_delivery_quantity_still_fills_the_centres(here):
    farms = "id|x|y|Delivery quantity / A|10|0|300 / B|20|0|400"
    assert read_tables(here, farms=farms).fingerprint() == read_tables(here).fingerprint()


@pytest.mark.parametrize(
    ("tables", "fault"),
    [
        ({"farms": BY_ROWS.replace("A|10|0|cup", "A|11|0|cup")}, "row 3: A differs in its coordinates from .*row 2"),
        ({"farms": BY_ROWS + " / A|10|0|Latex|5"}, "row 5: duplicate id 'A', already used at .*row 2"),
        ({"farms": BY_ROWS + " / C|1|1||5"}, "row 5: the product is blank"),
        ({"farms": "+product / latex, cup lump / latex"}, "row 2: .* is several products"),
        ({"farms": BY_ROWS, "depots": "+products / laytex / "}, "depots.csv, row 2: 'laytex' is not a product"),
        ({"farms": BY_ROWS, "trucks": "+Carries / latex / "}, "trucks.csv, row 2: .* may keep a truck to some"),
        ({"farms": BY_ROWS, "depots": "+Latex / no / no"}, "depots.csv, row 2: .* may be a rule of a product"),
        ({"farms": BY_ROWS, "depots": "+latex_capacity_kg / 500 / "}, "depots.csv, row 2: 'latex_capacity_kg'"),
        ({"farms": BY_ROWS, "depots": "+type / latex / "}, "depots.csv, row 2: .* may be a rule of a product"),
        ({"farms": BY_ROWS, "trucks": "+Notes / Latex only / "}, "trucks.csv, row 2: .* may be a rule in words"),
        ({"farms": "+Fertiliser (bags) / 2 / "}, "row 2: .* may be a delivery"),
        ({"farms": "id|x|y|latex_kg|Culvert (t) / A|1|0|3|2 / B|2|0|4|"}, "row 2: 'Culvert"),
        ({"trucks": "+compartments / 600 L + 400 L / "}, "row 2: compartments .* is in l, and the loads are in kg"),
        ({"trucks": "+compartments / front and back / "}, "row 2: compartments .* is not a list of sizes"),
        ({"farms": "+Volume / 300 / 400", "trucks": "+Max m3 / 2 / 8"}, "seem to be in different units"),
        ({"farms": "+pallets|Pallets out / 1|2 / 1|", "trucks": "+Max pallets / 2 / 8"}, "'Pallets out' holds"),
        ({"farms": "+job|cans / pickup|1 / delivery|2", "trucks": "+Max cans / 2 / 8"}, "row 3: .* only by weight"),
        ({"farms": "id|x|y|kg|job / A|1|0|3|pickup / B|2|0|4|delivery / C|3|0|5|"}, "row 4: job is blank"),
        ({"farms": "+Leg / in / out"}, "row 3: 'Leg' holds 'out', which may mark a delivery. Add --column way=Leg"),
        ({"farms": "+type / in / out"}, "row 3: 'type' holds 'out', which may mark a delivery"),
        ({"farms": "+direction / both / out"}, "row 3: 'direction' holds 'out', which may mark a delivery"),
        ({"farms": "+direction / both / outbound"}, "row 3: 'direction' holds 'outbound', which may mark a delivery"),
        ({"farms": "+direction|product / out|latex / in|acid"}, "row 2: direction is 'out' for 'latex', which could"),
        ({"farms": "+direction|product / out|milk / in|fertiliser"}, "row 3: direction is 'in' for 'fertiliser'"),
        ({"drops": "id|deliver_kg / A|30 / Z9|70"}, "row 3: 'Z9' has a delivery, but is not among the farms"),
    ],
)
def test_what_is_unclear_is_refused(here, tables, fault):
    with pytest.raises(InputError, match=fault):
        read_tables(here, **tables)


def test_flags(here):
    folder = write(here, farms="+pallets / 3 / 4", trucks="")
    flags = "--vehicle-capacity 900 --centre-capacity inf --cost-per-km 1 --distance-unit km --split-loads --balance 5"
    flags += " --truck-holds pallets=7 --compartments 2 --break '9:00-9:30; 12:00-13:00' --break-minutes '10; 45'"
    assert run_cli(f"matrix {folder} {flags} --output -").exit_code == 0
    assert "must be a number" in run_cli(f"matrix {folder} {flags} --truck-holds pallets=many --output -").stderr


def test_frames():
    farms = pd.DataFrame({"id": ["A", "B"], "x": [1, 2], "y": 0, "latex_kg": [3, None], "lump_kg": [1, 2], "cans": 1})
    trucks = pd.DataFrame({"type": ["van"], "capacity_kg": 9, "compartments": "6+3", "capacity_cans": 4})
    instance = from_frames(farms, trucks=trucks, split_loads=True, **TERMS)
    assert instance.goods.weights.tolist() == [[3, 1], [0, 2]] and instance.split_loads
    assert (instance.trucks[0].compartments, instance.trucks[0].capacities) == ((6, 3), (("cans", 4),))


def test_the_example_is_the_same_as_a_workbook(here):
    book, example = openpyxl.Workbook(), read("latex-and-lump")
    for file in (FOLDER / "latex-and-lump").glob("*.csv"):
        frame, sheet = pd.read_csv(file), book.create_sheet(file.stem)
        for row in [frame.columns.tolist(), *frame.astype(object).where(frame.notna(), None).values.tolist()]:
            sheet.append(row)
    sheet = book.create_sheet("settings")
    for line in (FOLDER / "latex-and-lump" / "instance.toml").read_text(encoding="utf-8").splitlines():
        sheet.append([part.strip('"') for part in line.split(" = ")])
    book.save("example.xlsx")
    assert read("example.xlsx").fingerprint() == example.fingerprint()
    assert {"products", "accepts", "compartments", "deliveries", "deliver_by", "breaks"} <= set(example.rules)


def test_a_delivery_that_is_merged_over_a_farms_rows_counts_once(here):
    book = openpyxl.Workbook()
    for row in (["id", "x", "y", "product", "kg", "deliver_kg"], ["A", 1, 0, "latex", 3, 5], [None, 1, 0, "lump", 2]):
        book.active.append(row)
    book.active.append(["B", 2, 0, "latex", 4])
    for cells in ("A2:A3", "F2:F3"):
        book.active.merge_cells(cells)
    book.save("farms.xlsx")
    assert read("farms.xlsx", vehicle_capacity=9, **TERMS).day.deliveries.tolist() == [5, 0]
