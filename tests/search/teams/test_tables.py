"""Legs and times from points, as the kernels work them out, against the instance's own."""

import numpy as np
import pytest

from gpu_vansas import Instance
from gpu_vansas.cpu_fallback.teams.legs import leg
from gpu_vansas.cpu_fallback.teams.sums import leg_time
from gpu_vansas.model.straight_lines import StraightLines
from gpu_vansas.readers.benchmarks.depots import HUNDREDTHS_UP, TO_TENTHS, TO_WHOLE
from tests.support import walk_coding

POINTS = np.random.default_rng(1).random((40, 2))
LINES = {
    "a province": StraightLines(POINTS + np.array([100, 7]), True, 1.3),
    "a continent": StraightLines(30 * POINTS, True),
    "across the antimeridian": StraightLines((POINTS + 359.5) % 360 * [1, 0.01] - [180, 0], True),
    "a plane far from its origin": StraightLines(1e4 * POINTS + 5e6, False),
    "whole": StraightLines(np.rint(1000 * POINTS), False, rounding=TO_WHOLE),
    "hundredths up": StraightLines(np.rint(50 * POINTS), False, rounding=HUNDREDTHS_UP),
    "tenths": StraightLines(100 * POINTS, False, rounding=TO_TENTHS),
}


def on_lines(lines, **terms):
    return Instance(quantities=np.ones(len(lines)), distances=lines, vehicle_capacity=9, centre_capacity=20, **terms)


@pytest.mark.parametrize("name", LINES)
def test_legs_are_the_instances_and_times_never_shorter(name):
    lines = LINES[name]
    hours = 3 * lines[:].max() / 50
    instance = on_lines(lines, fuel_rates=0.1, fuel_price=28, speeds=50, max_trip_hours=hours)
    coding = walk_coding(instance)
    legs, times = (
        np.array([[of(coding.tables, a, b) for b in range(40)] for a in range(40)]) for of in (leg, leg_time)
    )
    assert legs == pytest.approx(coding.problem.cost[:], rel=1e-4 if name == "a continent" else 1e-6, abs=3)
    minutes = times / coding.tables.rules.longest[0] * 60 * hours
    assert (minutes >= instance.leg_minutes(slice(None))).all()
    assert minutes == pytest.approx(instance.leg_minutes(slice(None)), abs=60 * hours * 1e-3)


def test_30_000_farms_need_no_square_table():
    points = np.random.default_rng(2).random((30_000, 2))
    tables = walk_coding(on_lines(StraightLines(points, True), speeds=50, max_trip_hours=4)).tables
    assert sum(field.nbytes for field in (*tables, *tables.rules) if isinstance(field, np.ndarray)) < 400 * 30_000


def test_farms_on_one_spot_are_each_others_neighbours():
    tables = walk_coding(on_lines(StraightLines(np.repeat(POINTS[:5], 3, axis=0), False))).tables
    assert tables.near_suppliers[:, 0].tolist() == list(range(15))
    assert (tables.near_suppliers[:, :3] // 3 == np.arange(15)[:, None] // 3).all()
