"""Tables in the shapes that people bring: each is read as it was meant, or refused with the way out."""

import json
import zipfile

import numpy as np
import pytest
from openpyxl import Workbook

from gpu_vansas import InputError, check, read, solve
from gpu_vansas.model.fuel import straight_line_table
from tests.support import brute_force, run_cli

FLAGS = {"vehicle_capacity": 100, "centre_capacity": 300, "fuel_price": 2}
POINTS = np.array([[9.0, 47.0], [9.3, 47.05], [9.1, 47.4], [9.6, 47.3], [9.45, 46.8], [8.8, 47.2]])
IDS, LOADS = list("abcdef"), [40, 30, 55, 20, 0, 0]
KM = (straight_line_table(POINTS) * 1.3).round(2)


def table(path, heading, rows):
    path.parent.mkdir(exist_ok=True)
    path.write_text("\n".join([*filter(None, [heading]), *(",".join(map(str, row)) for row in rows)]), encoding="utf-8")
    return path


def places(*extra, first=0, last=6, ids=IDS):
    return [(ids[i], POINTS[i, 1], POINTS[i, 0], *(column[i] for column in extra)) for i in range(first, last)]


@pytest.fixture
def farms(here):
    return table(here / "farms.csv", "id,lat,lon,quantity_kg", places(LOADS))


def with_table(farms, rows, heading=None, name="table.csv", **flags):
    return read(farms, distances=table(farms.parent / name, heading, rows), **FLAGS | flags)


def labelled(km):
    return [(place, *row) for place, row in zip(IDS, km.tolist(), strict=True)]


def assert_only_depots_open(instance):
    assert (instance.is_farm.tolist(), instance.sites.tolist()) == ([True] * 4 + [False] * 2, [4, 5])
    assert "only at the sites" in " ".join(instance.notes)


@pytest.mark.parametrize(
    ("heading", "no", "yes"),
    [
        ("is_depot", 0, 1),
        ("Warehouse?", "FALSE", "TRUE"),
        ("Depot", "", "x"),
        ("Node Type", "Customer", "Main warehouse"),
        ("role", "client", "facility"),
        ("name", "Shop", "Depot North"),
    ],
)
def test_depots_marked_in_one_table(here, heading, no, yes):
    file = table(here / "all.csv", f"id,lat,lon,demand,{heading}", places(LOADS, [no] * 4 + [yes] * 2))
    assert_only_depots_open(read(file, **FLAGS))
    assert len(read(file, centres_at="both", **FLAGS).sites) == 6
    assert read(file, centres_at="farms", **FLAGS).sites.tolist() == [0, 1, 2, 3]


@pytest.mark.parametrize(
    ("one", "other"), [("Customers", "Depots"), ("client_list", "candidate_warehouses"), ("x1", "DCs")]
)
def test_two_tables_each_numbered_from_one(here, one, other):
    numbers = [1, 2, 3, 4, 1, 2]
    table(
        here / "in" / f"{one}.csv",
        "Customer No.,Latitude (deg),Lng,Daily demand [t]",
        places(np.divide(LOADS, 1000), last=4, ids=numbers),
    )
    table(here / "in" / f"{other}.csv", "Depot,lat,lon,Fixed cost (€)", places([0] * 4 + [7, 9], first=4, ids=numbers))
    table(here / "in" / "distance_matrix.csv", None, KM[np.ix_(*[[4, 5, 0, 1, 2, 3]] * 2)].tolist())
    instance = read("in", **FLAGS)
    assert_only_depots_open(instance)
    assert (instance.ids[3:], instance.quantities.tolist()) == (("4", "D1", "D2"), LOADS)
    assert (instance.opening_cost[4:].tolist(), instance.currency) == ([7, 9], "EUR")
    assert instance.distances.tolist() == KM.tolist()
    assert solve(instance, iterations=5).cost == pytest.approx(brute_force(instance))
    with pytest.raises(InputError, match="one currency"):
        read("in", currency="USD", **FLAGS)


def test_a_sites_table_keeps_its_meaning_unless_every_farm_would_be_a_free_centre(here):
    table(here / "in" / "farms.csv", "id,lat,lon,quantity", places(LOADS, last=4))
    table(here / "in" / "sites.csv", "id,lat,lon,opening_cost", places([5] * 6, first=4))
    assert_only_depots_open(read("in", **FLAGS))
    assert len(read("in", max_centres=2, **FLAGS).sites) == len(read("in", opening_cost=3, **FLAGS).sites) == 6
    told = run_cli(
        "solve in --centres-at both --vehicle-capacity 100 --centre-capacity 300 --fuel-price 2 --iterations 9"
    )
    assert "no trips, because every farm is a centre" in told.stdout
    assert "4 farm(s)" in told.stderr and "2 site(s)" in told.stderr and "max_centres is not set" in told.stderr


@pytest.mark.parametrize(
    ("headings", "message"),
    [
        ("Qty,Gross weight (kg)", "'Qty' and 'Gross weight .kg.' could each be the quantity"),
        ("Quantity,Netto (kg)", r'--column "quantity=Netto \(kg\)"'),
        ("demand,weight", "'weight' and 'demand'"),
        ("Volume,other", "volume is not a weight"),
        ("Demand (pallets),other", r'--column "quantity=Demand \(pallets\)"'),
        ("quantity,Opening cost (k€)", "may be the opening cost"),
        ("quantity,Capacity (m3)", "may be the capacity"),
    ],
)
def test_a_column_that_could_be_meant_is_never_dropped(here, headings, message):
    with pytest.raises(InputError, match=message):
        read(table(here / "farms.csv", f"id,lat,lon,{headings}", places(LOADS, [3] * 6)), **FLAGS)


def test_headings_in_any_language(here):
    file = table(here / "in" / "farms.csv", "编号,纬度,经度,Menge (t),Kisten", places(np.divide(LOADS, 1000), [3] * 6))
    with pytest.raises(InputError, match=r'--column "quantity=Menge \(t\)"'):
        read(file, **FLAGS)
    (here / "in" / "instance.toml").write_text(
        '[columns]\nid = "编号"\nlat = "纬度"\nlon = "经度"\nquantity = "Kisten"', "utf-8"
    )
    instance = read("in", columns=["quantity=menge (t)"], **FLAGS)
    assert (instance.quantities.tolist(), instance.coordinates.tolist()) == (LOADS, POINTS.tolist())
    assert "not used: Kisten" in instance.notes[0]
    with pytest.raises(InputError, match="no table has a column"):
        read("in", columns={"capacity": "Platz"}, **FLAGS)


def test_a_plane_and_a_cost_for_each_km(here):
    file = table(here / "farms.csv", "id,x,y,demand", [("a", 0, 0, 5), ("b", 30, -40, 5)])
    instance = read(file, vehicle_capacity=9, centre_capacity=99, cost_per_km=3, currency="CHF")
    plan = solve(instance, iterations=2)
    assert (plan.cost, plan.trips[0].distance, check(instance, plan).ok) == (300, 100, True)
    assert (
        read(table(file, "id,X (m),Y (m),demand", [("a", 0, 0, 5), ("b", 300, 400, 5)]), **FLAGS).distances[0, 1] == 0.5
    )
    for rows, message in (
        ([(100.1234, 7.5), (100.3, 7.6)], "--column lon=x"),
        ([(6e5, 8e5), (6.1e5, 8e5)], "--distance-unit m"),
    ):
        with pytest.raises(InputError, match=message):
            read(table(file, "id,x,y,demand", [(i, *xy, 5) for i, xy in enumerate(rows)]), **FLAGS)


LEGS = [(IDS[a], IDS[b], KM[a, b]) for a in range(6) for b in range(6)]
SAME_LEGS = {
    "no ids": (None, KM.tolist()),
    "ids on top": (",".join(IDS), KM.tolist()),
    "ids at the side": (None, labelled(KM)[::1]),
    "no corner": (",".join(IDS), labelled(KM)),
    "numbered by pandas": (",0,1,2,3,4,5", [(i, *row) for i, row in enumerate(KM.tolist())]),
    "unit in a title": ("Road distances in meters\nid," + ",".join(IDS), labelled(KM * 1000)),
    "unit in the corner": ("from/to [mi]," + ",".join(IDS), labelled(KM / 1.609344)),
    "unit in the cells": (
        "id," + ",".join(IDS),
        [(a, *(f"{km * 1000:.0f} m" for km in row)) for a, *row in labelled(KM)],
    ),
    "ORS Tools": ("FROM_ID,TO_ID,DURATION_H,DIST_KM", [(a, b, km / 50, km) for a, b, km in LEGS]),
    "ArcGIS": ("OriginID,DestinationID,Total_Miles", [(a, b, km / 1.609344) for a, b, km in LEGS]),
    "QGIS": ("InputID,TargetID,Distance (m)", [(a, b, km * 1000) for a, b, km in LEGS]),
}


@pytest.mark.parametrize("form", SAME_LEGS)
def test_forms_of_legs(farms, form):
    heading, rows = SAME_LEGS[form]
    assert with_table(farms, rows, heading).distances == pytest.approx(KM)


def changed(*cells):
    km = KM.copy()
    for where, value in cells:
        km[where] = value
    return km


@pytest.mark.parametrize(
    ("km", "message"),
    [
        (KM * 1000, "look like metres. Add --distance-unit m"),
        (KM / 1.609344, "--distance-unit miles"),
        (KM[np.ix_(*[[3, 0, 5, 1, 2, 4]] * 2)], "another order"),
        (changed(((3, 5), 0)), "are 0, though their ends lie far apart: d to f"),
        (changed((2, 99999), ((slice(None), 2), 99999)), "99,999 seems to stand for no road, which cuts off c"),
    ],
)
def test_distances_that_cannot_be_right(farms, km, message):
    with pytest.raises(InputError, match=f"{message}.*--trust-distances"):
        with_table(farms, labelled(km), "id," + ",".join(IDS))
    assert with_table(farms, labelled(km), "id," + ",".join(IDS), trust_distances=True).distances[0, 1] == km[0, 1]


def test_units_and_times(farms):
    with pytest.raises(InputError, match="look like kilometres"):
        with_table(farms, KM.tolist(), distance_unit="m")
    assert with_table(farms, (KM * 1000).tolist(), name="distances_m.csv").distances == pytest.approx(KM)
    with pytest.raises(InputError, match="says m, but distance_unit is km"):
        with_table(farms, KM.tolist(), name="distances_m.csv", distance_unit="km")
    for heading, rows in (("Travel time (s)," + ",".join(IDS), labelled(KM)), ("from,to,duration_min", LEGS)):
        with pytest.raises(InputError, match="times, not distances"):
            with_table(farms, rows, heading)


def test_mountains_ferries_and_single_stand_ins_pass(farms):
    km = changed(((0, 1), 12 * KM[0, 1]), ((2, 3), 1e6 / 2.4)) * 2.4
    instance = with_table(farms, labelled(km), "id," + ",".join(IDS))
    assert (instance.distances[0, 1], instance.distances[2, 3]) == (km[0, 1], np.inf)
    assert "c to d" in instance.notes[0]


def test_routers_replies(farms, here):
    def reply(**content):
        (here / "reply.json").write_text(json.dumps(content))
        return read(farms, distances="reply.json", **FLAGS)

    order = [2, 0, 1, 5, 4, 3]
    waypoints = [{"location": point, "snapped_distance": 5} for point in POINTS[order].tolist()]
    miles = (KM[np.ix_(order, order)] / 1.609344).tolist()
    assert reply(distances=miles, sources=waypoints, metadata={"query": {"units": "mi"}}).distances == pytest.approx(KM)
    valhalla = [[{"distance": km, "time": 1} for km in row] for row in KM.tolist()]
    assert reply(sources_to_targets=valhalla, units="kilometers").distances == pytest.approx(KM)
    with pytest.raises(InputError, match="latitude and longitude swapped"):
        reply(distances=miles, sources=[{"location": point} for point in POINTS[:, ::-1].tolist()])


def test_workbooks_with_merged_cells_formulas_and_hidden_sheets(here):
    book = Workbook()
    sheet, legs = book.active, book.create_sheet("Distances")
    for row in [
        ("id", "lat", "lon", "quantity", "centre", "opening_cost", "note"),
        *places(LOADS, ["never"] + [None] * 5, [8] + [None] * 5),
    ]:
        sheet.append(row)
    for row in [("km", *IDS), *labelled(KM)]:
        legs.append(row)
    legs.sheet_state, sheet["G2"] = "hidden", "=1+1"
    for cells in ("E2:E4", "F2:F7"):
        sheet.merge_cells(cells)
    book.save("a.xlsx")
    instance = read("a.xlsx", **FLAGS)
    assert (instance.sites.tolist(), instance.opening_cost.tolist()) == ([3, 4, 5], [8] * 6)
    assert instance.distances.tolist() == KM.tolist() and "hidden" in instance.notes[0]
    assert instance.farm_notes[0] == "" and "under note are left out" in instance.notes[1]

    sheet["E5"] = '=IF(D5>0,"never","")'
    book.save("b.xlsx")
    with pytest.raises(InputError, match="row 5: centre is a formula with no stored value"):
        read("b.xlsx", **FLAGS)
    with zipfile.ZipFile("b.xlsx") as old, zipfile.ZipFile("c.xlsx", "w") as new:  # as Excel stores an empty result
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b'<c r="E5">', b'<c r="E5" t="str">'))
    assert read("c.xlsx", **FLAGS).roles[3] == "may"
