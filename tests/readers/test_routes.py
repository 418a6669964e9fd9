import pytest

from gpu_vansas import InputError, Instance, check
from gpu_vansas.readers.routes import read_plan

THE_PAPERS_PLAN = [
    "route\n2-3-4-2\n5-1-5\n",
    "route\n2-3-4-2\n5-1-5-1-5\n",
    'Centre,Route\n2,"3, 4"\n5,1\n,1\n',
    "No.;Selected Location;Transportation Route\n1;2;2 > 3 > 4 > 2\n2;5;5 > 1 > 5\nTotal;;\n",
    "trip,centre,farm\n1,2,3\n,,4\n2,5,1\n",
    "trip,centre,farm,load\n1,2,3,5190\n1,2,4,7450\n2,5,1,15000\n3,5,1,1540\n",
]


@pytest.mark.parametrize("table", THE_PAPERS_PLAN)
def test_typed_routes(here, five_farms, table):
    (here / "today.csv").write_text(table)
    plan = read_plan(here / "today.csv", five_farms)
    assert (plan.cost, len(plan.trips), check(five_farms, plan).ok) == (595.952, 3, True)


def test_ids_with_hyphens_and_spaces(here):
    ids = ["F-1", "F-1-2", "La ngu"]
    instance = Instance(ids=ids, quantities=[1] * 3, distances=[[1] * 3] * 3, vehicle_capacity=9, centre_capacity=9)
    (here / "today.csv").write_text("route\nF-1-la ngu-F-1-2-F-1\n")
    assert [stop.farm for stop in read_plan(here / "today.csv", instance).trips[0].stops] == [
        "La ngu",
        "F-1-2",
    ]


def test_an_unknown_farm(here, five_farms):
    (here / "today.csv").write_text("route\n2-3-9-2\n")
    with pytest.raises(InputError, match=r"today.csv, row 2: '9' in the route"):
        read_plan(here / "today.csv", five_farms)
