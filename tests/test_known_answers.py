"""The paper's worked example (Tables 1 to 6) and the proven optima."""

import numpy as np
import pytest

from gpu_vansas import read, solve
from gpu_vansas.model.plan import Stop, Trip
from gpu_vansas.model.pricing import plan_of_routes, price
from gpu_vansas.search.population.coding import decode, make_encoding
from gpu_vansas.search.routing.problem.scaling import scale
from gpu_vansas.search.tracks.encoding import NEXT_FIT
from tests.support import brute_force

TRACK_1 = [0.77, 0.31, 0.46, 0.43, 0.15, 0.57, 0.65, 0.05, 0.24, 0.52, 0.86, 0.75]


@pytest.mark.parametrize(("stops", "km", "litres"), [("4253", 177, 19.487), ("3425", 179, 18.978)])
def test_the_longer_tour_burns_less_fuel(five_farms, stops, km, litres):
    (trip,) = price(five_farms, ["1"], [Trip("1", tuple(Stop(farm, 1) for farm in stops))], {}).trips
    assert (trip.distance, trip.litres) == (km, litres)


def test_track_1_of_table_5(five_farms):
    problem, tariff = scale(five_farms)
    encoding = make_encoding(five_farms, problem, NEXT_FIT)
    assert encoding.elements == 12  # eq. 11
    solution, cost = decode(problem, encoding, np.array(TRACK_1, np.float32))
    plan = plan_of_routes(five_farms, solution.routes, {})
    trips = [(trip.centre, [(stop.farm, stop.load) for stop in trip.stops]) for trip in plan.trips]
    assert trips == [("2", [("3", 5190), ("4", 7450)]), ("5", [("1", 15000)]), ("5", [("1", 1540)])]
    assert plan.cost == 595.952
    assert cost / tariff.units == pytest.approx(595.952, abs=1e-3)
    assert plan.centres[0].intake == 19_610


@pytest.mark.parametrize("preset", ["default", "paper"])
@pytest.mark.parametrize(("name", "optimum"), [("five-farms", 349.160), ("thai-9", 815.508)])
def test_both_presets_find_the_optimum(name, optimum, preset):
    assert solve(read(name), preset=preset, iterations=30).cost == pytest.approx(optimum, abs=5e-4)


def test_the_oracle_agrees_with_the_known_optimum(five_farms):
    assert brute_force(five_farms) == pytest.approx(349.160)


@pytest.mark.parametrize(
    ("name", "centres"),
    [("five-farms", 2), ("thai-30", 4), ("thai-50", 5), ("thai-95", 9), ("thai-179-one-way", 11)],
)
def test_the_default_number_of_centres(name, centres):
    assert read(name).max_centres == centres
