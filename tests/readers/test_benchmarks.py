import json
import re
from dataclasses import replace

import pytest

from gpu_vansas import InputError, check, read, solve, write
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import price
from gpu_vansas.readers.plans.solution_file import read_sol
from gpu_vansas.research.exact.proof import solve_exactly
from tests.support import run_cli

DAT = "2\n1\n\n0 0{extra}\n\n1 1\n3 4\n\n70\n\n140\n\n10\n20\n\n500\n\n1000\n\n{flag}\n"


@pytest.mark.parametrize("extra", ["", " .0 0.000"])
@pytest.mark.parametrize(("flag", "legs"), [(0, [0, 142, 500]), (1, [0, 2**0.5, 5])])
def test_prodhon(here, extra, flag, legs):
    (here / "a.dat").write_text(DAT.format(extra=extra, flag=flag))
    instance = read("a.dat")
    assert (instance.ids, instance.distances[0].tolist()) == (("D1", "C1", "C2"), legs)
    assert (instance.vehicle_capacity, instance.centre_capacity[0]) == (70, 140)
    assert (instance.quantities.tolist(), instance.opening_cost[0], instance.trip_cost) == (
        [0, 10, 20],
        500,
        1000,
    )


def test_schneider_is_the_same_problem(here):
    depots = [{"x": 0, "y": 0, "capacity": 140, "costs": 500}]
    customers = [{"x": 1, "y": 1, "demand": 10}, {"x": 3, "y": 4, "demand": 20}]
    data = {"depots": depots, "customers": customers, "vehicle_capacity": 70, "vehicle_costs": 1000}
    (here / "a.json").write_text(json.dumps(data))
    (here / "a.dat").write_text(DAT.format(extra="", flag=0))
    assert read("a.json").fingerprint() == read("a.dat").fingerprint()
    assert read("a.json", vehicle_capacity=25).vehicle_capacity == 25
    del customers[1]["demand"]
    (here / "a.json").write_text(json.dumps(data))
    with pytest.raises(InputError, match="customer 2: 'demand' is missing"):
        read("a.json")


def test_formats_are_known_by_content(here):
    (here / "a.csv").write_text(DAT.format(extra="", flag=1))
    assert read("a.csv").ids == ("D1", "C1", "C2")
    (here / "c101.txt").write_text("C101\n\nVEHICLE\nNUMBER CAPACITY\n25 200\nCUSTOMER\nCUST NO. XCOORD. YCOORD.\n")
    with pytest.raises(InputError, match="do not read this format: it is a Solomon file"):
        read("c101.txt")


def test_a_customer_with_no_demand_is_visited(here):
    (here / "a.dat").write_text("2\n1\n0 0\n3 4\n-3 4\n20\n20\n0\n20\n500\n0\n1\n")
    instance = read("a.dat")
    plan = solve(instance, iterations=3)
    assert (plan.cost, solve_exactly(instance).plan.cost) == (516, 516)
    skipping = replace(plan, cost=510, trips=(Trip("D1", (Stop("C2", 20),)),))
    assert check(instance, skipping).violations == ("visit: C1 has nothing to collect, but must be visited",)


SMIO = """# generated
CUSTOMERS : 2
DEPOTS : 2
VEHICLE_CAPACITY : 10
ROUTE_FIXED_COST : 5.00
DISTANCE_FORMAT : COORDS
DEPOT_SECTION
1 0 0 7 99 1
2 0 10.04 8 99 1
CUSTOMER_SECTION
3 0 1.04 9
4 0 2 9
EOF
"""
VRPLIB = """NAME: tiny
TYPE: {kind}
DIMENSION: 3
EDGE_WEIGHT_TYPE: EUC_2D
{fleet}
NODE_COORD_SECTION
1 0 0
2 0 1.5
3 0 -4
DEMAND_SECTION
1 0
2 4
3 9
DEPOT_SECTION
1
EOF
"""
MIXED = "VEHICLES: 3\nCAPACITY_SECTION\n1 5\n2 5\n3 10\nVEHICLES_UNIT_DISTANCE_COST_SECTION\n1 50\n2 50\n3 200"


@pytest.mark.parametrize(
    ("content", "cost", "line"),
    [
        (SMIO, 7 + 8 + 10 + 2 + 16, "DEPOT 2\n  ROUTE : 4"),
        (VRPLIB.format(kind="CVRP", fleet="CAPACITY: 10"), 4 + 8, "Route #2: 2"),
        (VRPLIB.format(kind="HFVRP", fleet=MIXED), 1.5 + 16, "Route #2: \nRoute #3: 2"),
    ],
    ids=["SMIO", "CVRP", "HFVRP"],
)
def test_formats_with_sol_files(here, content, cost, line):
    (here / "set.txt").write_text(content)
    run_cli("solve set.txt --iterations 9 -o plan.sol")
    assert line in (here / "plan.sol").read_text()
    assert f"costs {cost:.3f}" in run_cli("check set.txt plan.sol").stdout
    (here / "plan.sol").write_text(re.sub(r"(?i)cost ?: ", "Cost: 1", (here / "plan.sol").read_text()))
    assert "stated cost" in run_cli("check set.txt plan.sol").stdout


def test_cordeau_limits_a_trips_length_with_its_service(here):
    (here / "p").write_text("2 2 2 1\n15 50\n1 3 4 2 5 1 1 1\n2 4 3 2 5 1 1 1\n3 0 0 0 0 0 0\n")
    assert solve(read("p"), iterations=5).cost == 20
    assert solve(read("p", service_minutes=1), iterations=5).cost == pytest.approx(10 + 2**0.5)


def test_vrplib_with_rules_that_we_lack_is_named(here):
    (here / "a.vrp").write_text(VRPLIB.format(kind="CVRP", fleet="CAPACITY: 10\nDISTANCE: 50"))
    with pytest.raises(InputError, match="do not read this format: it is VRPLIB with CVRP, EUC_2D, DISTANCE"):
        read("a.vrp")


CVRP = VRPLIB.format(kind="CVRP", fleet="CAPACITY: 10")


def read_text(here, content):
    (here / "a.vrp").write_text(content)
    return read("a.vrp")


def test_vrplib_rows_go_by_their_ids(here):
    shuffled = CVRP.replace("2 4\n3 9", "3 9\n2 4").replace("1 0 0\n2 0 1.5", "2 0 1.5\n1 0 0")
    assert read_text(here, shuffled).fingerprint() == read_text(here, CVRP).fingerprint()


@pytest.mark.parametrize(
    ("layouts", "figures"),
    [
        ("FULL_MATRIX", "0 1 2 3 1 0\n4 5 2 4 0 6 3 5 6 0"),
        ("LOWER_ROW UPPER_COL", "1 2 4\n3 5 6"),
        ("UPPER_ROW LOWER_COL", "1 2 3 4 5 6"),
        ("LOWER_DIAG_ROW UPPER_DIAG_COL", "0 1 0 2 4 0 3 5 6 0"),
        ("UPPER_DIAG_ROW LOWER_DIAG_COL", "0 1 2 3 0 4 5 0 6 0"),
    ],
)
def test_every_form_of_vrplibs_table(here, layouts, figures):
    for layout in layouts.split():
        head = f"DIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
        content = f"{head}DEMAND_SECTION\n1 0\n2 1\n3 1\n4 1\nEDGE_WEIGHT_SECTION\n{figures}\n"
        assert read_text(here, content).distances.tolist() == [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
        with pytest.raises(InputError, match=r"line 11: a distance, 'x'"):
            read_text(here, content.replace(figures, f"7 x {figures}"))
        with pytest.raises(InputError, match=rf"numbers, and a {layout} of 4 nodes has"):
            read_text(here, f"{content}7")


@pytest.mark.parametrize(
    ("fleet", "cost"),
    [("", 4 + 4), ("VEHICLES: 1", 2 + 8 + 2 + 8), ("VEHICLES: 2\nVEHICLES_DEPOT_SECTION\n1 3\n2 3", 20)],
)
def test_vrplib_with_depots_among_the_nodes(here, fleet, cost):
    nodes = (
        "NODE_COORD_SECTION\n1 0 0\n2 0 2\n3 0 12\n4 0 10\nDEMAND_SECTION\n1 0\n2 4\n3 0\n4 4\nDEPOT_SECTION\n1\n3\n-1"
    )
    instance = read_text(here, f"TYPE: CVRP\nDIMENSION: 4\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EUC_2D\n{fleet}\n{nodes}")
    assert (instance.ids, solve(instance, iterations=5).cost) == (("D1", "D2", "C1", "C2"), cost)


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("3 9", "2 9", "line 13: in DEMAND_SECTION, 2 is listed twice"),
        ("3 9", "4 9", "line 13: in DEMAND_SECTION, 4 is not one of the 3"),
        ("3 9\n", "", "DEMAND_SECTION has no row for 3"),
        ("3 0 -4", "3 0 -4 7", "line 9: a row of NODE_COORD_SECTION holds an id and x and y"),
        ("CAPACITY: 10", "", "it has no CAPACITY"),
        ("EOF", "VEHICLES_FIXED_COST_SECTION\n1 500", "VRPLIB with CVRP, EUC_2D, VEHICLES_FIXED_COST_SECTION"),
        ("1\nEOF", "2\nEOF", "DEPOT_SECTION has a demand"),
    ],
)
def test_faults_in_vrplib(here, right, wrong, message):
    with pytest.raises(InputError, match=message):
        read_text(here, CVRP.replace(right, wrong))


def test_cordeaus_allowed_depots_are_not_passed_over(here):
    content = "2 2 1 2\n0 50\n0 50\n1 3 4 0 5 1 {}\n2 0 0\n3 9 9\n"
    assert len(read_text(here, content.format("2 1 2"))) == 3
    assert read_text(here, content.format("1 2")).day.deliver_to == (None, None, {"D2"})
    with pytest.raises(InputError, match="line 4: customer 1 has a code that is no depot's"):
        read_text(here, content.format("1 3"))


@pytest.mark.parametrize("ending", ["\r", "\r\n"])
def test_a_benchmark_is_known_whatever_ends_its_lines(here, ending):
    lines = "CAPACITY: 9|DIMENSION: 2|EDGE_WEIGHT_TYPE: EUC_2D|NODE_COORD_SECTION|1 0 0|2 3 4|DEMAND_SECTION|1 0|2 4"
    (here / "s.vrp").write_bytes(lines.replace("|", ending).encode())
    assert read("s.vrp").distances[0, 1] == 5


@pytest.mark.parametrize("between", [" ", "\r\n"])
def test_split_deliveries(tmp_path, between):
    demands = between.join(["60", "90", "50"])
    (tmp_path / "any.csv").write_text(f"3 100\r\n{demands}\r\n0 0\r\n-0 10\r\n3 4\r\n-7 -7")
    instance = read(tmp_path / "any.csv")
    assert instance.split_loads and instance.vehicle_capacity == 100
    assert instance.quantities.tolist() == [0, 60, 90, 50] and instance.distances[0].tolist() == [0, 10, 5, 10]


PICKUPS = """TYPE : VRPSPD
DIMENSION : 3
VEHICLES : 2
CAPACITY : 50
DISTANCE : 999999
SCALE : 1000
EDGE_WEIGHT_TYPE : EXACT_2D
NODE_COORD_SECTION
1 0 0
2 1 1
3 30 40
PICKUP_AND_DELIVERY_SECTION
1 0 0 10000000 0 0 0
2 0 0 10000000 5 30 20
3 0 0 10000000 5 0 40
DEPOT_SECTION
1
-1
EOF
"""


def test_pickups_with_deliveries(tmp_path):
    def read_with(old="", new=""):
        (tmp_path / "any.txt").write_text(PICKUPS.replace(old, new))
        return read(tmp_path / "any.txt")

    instance = read_with()
    assert instance.quantities.tolist() == [0, 30, 0] and instance.day.deliveries.tolist() == [0, 20, 40]
    assert instance.distances[0, 1] == pytest.approx(2**0.5) and instance.max_trips[0] == 2
    assert instance.rules == read_with("999999", "0").rules == ["max_trips", "deliveries"]
    limited = read_with("999999", "120")
    assert limited.max_trip_hours[0] == 2 and limited.service_minutes.tolist() == [0, 5, 5]
    tabled = read_with("EXACT_2D", "EXPLICIT\nEDGE_WEIGHT_SECTION\n0 1 2\n3 0 4\n5 6 0")
    assert tabled.distances[2].tolist() == [5, 6, 0]
    with pytest.raises(InputError, match="time windows"):
        read_with("2 0 0 10000000", "2 0 0 100")


@pytest.mark.parametrize(
    ("text", "routes", "first_line"),
    [
        (
            "3 100\n60 90 50\n0 0\n0 10\n3 4\n-7 -7",
            [[Stop("C1", 60), Stop("C2", 40)], [Stop("C2", 50), Stop("C3", 50)]],
            "Route #1: 1 ( 60 ) 2 ( 40 )",
        ),
        (PICKUPS, [[Stop("C1", 30, delivered=20)], [Stop("C2", 0, delivered=40)]], "Route #1: 1"),
    ],
    ids=["split", "pickups"],
)
def test_a_sol_file_is_written_and_read_back(here, text, routes, first_line):
    (here / "tiny.txt").write_text(text)
    instance = read("tiny.txt")
    plan = price(instance, ["D1"], [Trip("D1", tuple(stops)) for stops in routes], {})
    write(instance, plan, "tiny.sol")
    assert (here / "tiny.sol").read_text().splitlines()[0] == first_line
    again = read_sol(here / "tiny.sol", instance)
    assert [trip.stops for trip in again.trips] == [trip.stops for trip in plan.trips]
    assert (verdict := check(instance, "tiny.sol")).ok and verdict.cost == pytest.approx(plan.cost)


PERIODIC = "1 2 2 4\n" + "60 9\n" * 4 + " 0 0 0 0 0 0 0\n 1 3 4 2 5 2 2 10 5\n 2 0 6 0 4 1 1 8\n"
SEVERAL_DEPOTS = "8 1 1 2 2\n0 9\n0 9\n30 9\n30 9\n0 0 0 0 0 0 0 0 99\n1 9 0 0 0 0 0 0 99\n2 3 4 1 5 1 2 1 2 10 20\n"


@pytest.mark.parametrize("saved", [PERIODIC, PERIODIC.replace(" ", "\t").replace("\n", "\r\n") + "\x1a"])
def test_cordeaus_periodic_files_have_patterns_with_the_first_day_leftmost(here, saved):
    (here / "p").write_bytes(saved.encode())
    instance = read("p")
    assert instance.horizon.days == ("1", "2", "3", "4")
    assert instance.horizon.patterns[1:] == (((0, 2), (1, 3)), ((0,),))
    assert (instance.max_trips[0], instance.max_trip_hours[0]) == (2, 1)
    rounds = [("1", "C2", 4), ("2", "C1", 5), ("4", "C1", 5)]
    plan = price(instance, ["D1"], [Trip("D1", (Stop(farm, load),), day=day) for day, farm, load in rounds], {})
    assert (plan.cost, list(check(instance, plan).broken_rules)) == (32, [])


def test_a_periodic_file_with_several_depots_has_limits_for_each_and_no_windows(here):
    (here / "p").write_text(SEVERAL_DEPOTS)
    instance = read("p")
    assert (instance.ids, instance.max_trip_hours[1], instance.has_windows) == (("D1", "D2", "C1"), 0.5, False)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("60 9\n 0", "60 8\n 0", "differs by day"),
        ("10 5", "10 7", "line 7: the pattern 7 is not 2 of the 4 days"),
        ("1 1 8", "1 1 16", "line 8: the pattern 16"),
        ("2 10 5", "3 10 5", "line 7: place 1 lists fewer"),
        ("1 2 2 4", "1 2 1 4", "line 8: there are more rows"),
    ],
)
def test_a_damaged_periodic_file_is_refused(here, old, new, cause):
    (here / "p").write_text(PERIODIC.replace(old, new))
    with pytest.raises(InputError, match=cause):
        read("p")
