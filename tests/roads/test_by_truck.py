"""Legs that differ by the type of truck, from tables and along roads."""

import numpy as np
import pytest

from gpu_vansas import InputError, solve
from tests.readers.tables import read_tables
from tests.roads.drawn import OTHER_ROADS, draw, read_drawn

PLACES = {"farms": "id|quantity_kg / A|300 / B|400", "depots": "id / N"}
FLEET = [
    {"type": "pickup", "capacity": 1000, "gross_weight_kg": 2800},
    {"type": "van", "capacity": 1100, "gross_weight_kg": 3000},
    {"type": "lorry", "capacity": 9000, "gross_weight_kg": 15000, "fuel_factor": 0.1},
]


def square(figure):
    return f"|A|B|N / A|0|{figure}|5 / B|{figure}|0|6 / N|5|6|0"


def networks(instance):
    return [instance.network_of(truck) for truck in instance.trucks]


@pytest.mark.parametrize(
    "tables",
    [
        {"distances": square(9), "distances_pickup": square(2)},
        {"Lorry distances (km)": square(9), "pickup-km": square(2)},
        {"distances": square(9), "short cuts": square(2), "trucks": "+distances / short cuts.csv / distances.csv"},
        {"distances": "from|to|km|truck / A|B|9| / A|N|5| / B|N|6|all / B|A|2|Pickup"},
        {"distances": "vehicle|from|to|km / lorry|A|B|9 / pickup|A|B|2 / pickup, lorry|A|N|5 / pickup;lorry|B|N|6"},
        {"ระยะทาง": square(9), "ระยะทางกระบะ": square(2), "trucks": "type|capacity_kg / กระบะ|900 / หกล้อ|5000"},
    ],
)
def test_a_types_own_distances(here, tables):
    instance = read_tables(here, **PLACES | tables)
    for network, km in zip(networks(instance), (2, 9), strict=True):
        assert network.distances.tolist() == [[0, km, 5], [km, 0, 6], [5, 6, 0]]


def test_a_types_own_minutes(here):
    instance = read_tables(here, {"shift": "6:00-15:00"}, **PLACES, distances=square(50), minutes_lorry=square(90))
    assert [network.leg_minutes((0, 1)) for network in networks(instance)] == [60, 90]


def test_the_same_table_for_each_type_is_no_rule(here):
    assert not read_tables(here, **PLACES, distances_pickup=square(9), distances_lorry=square(9)).truck_networks


@pytest.mark.parametrize(
    ("tables", "fault"),
    [
        ({"distances_tractor": square(2)}, "distances_tractor.csv, row 1: this is a table of legs"),
        ({"trucks": "+distances / nowhere.csv / "}, "trucks.csv, row 2: .* no such file or sheet"),
        ({"distances": "from|to|km|truck / A|B|9| / A|B|2|tractor"}, "row 3: 'tractor' is not the name of a truck"),
    ],
)
def test_legs_of_no_known_truck_are_refused(here, tables, fault):
    with pytest.raises(InputError, match=fault):
        read_tables(here, **PLACES | {"distances": square(9)} | tables)


def test_a_pickup_takes_the_bridge_that_a_lorry_cannot(here):
    draw(here, [((1, 2, 3), "highway=tertiary maxweight=5"), *OTHER_ROADS])
    pickup, van, lorry = networks(read_drawn(vehicle_capacity=None, trucks=FLEET))
    assert pickup is van and [pickup.legs[0, 1], lorry.legs[0, 1]] == pytest.approx([2, 4], abs=0.01)
    assert [one.roads.line(0, 1)[:, 1].max() > 0 for one in (pickup, lorry)] == [False, True]
    draw(here, [((1, 2, 3), "highway=tertiary"), *OTHER_ROADS])
    assert not read_drawn(vehicle_capacity=None, trucks=FLEET).truck_networks


def test_a_type_that_may_use_no_road_at_all(here):
    draw(here, [((1, 2, 3), "highway=tertiary maxweight=5")])
    pickup, _, lorry = networks(read_drawn(vehicle_capacity=None, trucks=FLEET))
    assert (pickup.legs[0, 1], lorry.legs[0, 1]) == pytest.approx((2, np.inf), abs=0.01)


@pytest.mark.parametrize("roads", ["map.osm", "segments.csv"])
def test_a_farm_that_only_some_types_can_reach(here, roads):
    def read_with(tonnes):
        nodes = {1: (0, 0), 2: (3, 0), 3: (4, 0), 4: (7, 0)}
        ways = [
            ((1, 2), "highway=primary"),
            ((2, 3), f"highway=primary maxweight={tonnes}"),
            ((3, 4), "highway=primary"),
        ]
        draw(here, ways, farms=((0, 0, "must"), (2, 0, "never"), (7, 0, "never")), nodes=nodes)
        (here / "segments.csv").write_text(f"from,to,km,max_weight_t\na,b,2,\nb,c,5,{tonnes}\n")
        return read_drawn(vehicle_capacity=None, trucks=FLEET, roads=roads)

    instance = read_with(5)
    assert [np.isfinite(network.legs[0, 2]) for network in networks(instance)] == [True, True, False]
    assert any(note.startswith("For lorry, the way to c is closed") for note in instance.notes)
    (trip,) = [trip for trip in solve(instance, iterations=1, threads=1).trips if "c" in trip.path]
    assert trip.truck != "lorry"
    with pytest.raises(InputError, match="no truck can get between c and any possible centre"):
        read_with(2)
