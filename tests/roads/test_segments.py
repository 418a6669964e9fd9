"""Limits in a table of road segments."""

import pytest

from gpu_vansas import InputError, read

FLAGS = {"vehicle_capacity": 7000, "centre_capacity": 1e6, "cost_per_km": 1, "roads": "roads.csv"}


def with_limit(here, heading, short, round_about="", **options):
    """The short way is 5 km, and the way round 20. A truck of 12 t is assumed."""
    (here / "farms.csv").write_text("id,quantity_kg,centre\nYard,0,must\na,7000,never\n")
    (here / "roads.csv").write_text(f"from,to,km,{heading}\nYard,a,5,{short}\nYard,J,10,{round_about}\nJ,a,10,\n")
    return read("farms.csv", **FLAGS | options)


@pytest.mark.parametrize(
    ("heading", "too_little", "enough"),
    [
        ("max_weight_t", "7.5", "12"),
        ("max_weight", "7.5", "none"),
        ("Weight limit", "7500", "12000"),
        ("Weight limit", "7.5 t", "-"),
        ("max_axle_load", "7", "8"),
        ("Max height (m)", "3.2", "99"),
        ("clearance_ft", "11", "12"),
        ("max_width", "2.2", "2.5"),
        ("max_length", "8", "10"),
    ],
)
def test_a_limit_closes_its_segment(here, heading, too_little, enough):
    assert [with_limit(here, heading, limit).distances[0, 1] for limit in (too_little, enough)] == [20, 5]


@pytest.mark.parametrize(
    ("heading", "short", "round_about", "message"),
    [
        ("max_weight", "7.5", "15000", "row 2: max_weight would be a limit of 7.5 kg"),
        ("max_weight", "250", "", "row 2: max_weight would be a limit of 250 kg"),
        ("max_height", "12", "", "row 2: max_height would be a limit of 12 m"),
        ("max_weight_t", "0", "", "row 2: max_weight_t is 0"),
        ("max_weight_t", "light", "", "row 2: max_weight_t 'light' is not a number"),
        ("max_weight_t", "3", "3", "row 3: no truck can get between a .* over the max_weight of roads.csv, row 2"),
    ],
)
def test_limits_that_are_unclear_or_cut_a_farm_off(here, heading, short, round_about, message):
    with pytest.raises(InputError, match=message):
        with_limit(here, heading, short, round_about)


def test_hauls_keep_to_their_own_limits(here):
    instance = with_limit(here, "max_weight_t", 15, factories=["J"], haul_capacity=20_000)
    assert (instance.legs[0, 1], instance.haulage.legs[0, 1]) == (5, 20)
