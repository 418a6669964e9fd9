"""A place belongs to the road beside it, whether or not that leads to the others."""

import numpy as np
import pytest

from gpu_vansas import InfeasibleError, InputError, solve
from tests.roads.drawn import draw, drawn, longitude, read_drawn
from tests.support import run_cli

# A west bank 1-3-4 and a shorter east bank 5-6, 300 m apart. A link would run 3-2-5.
BANKS = {1: (0, 0), 3: (0, 2), 4: (0, 9), 2: (0.15, 2), 5: (0.3, 2), 6: (0.3, 4)}
ROADS = [((1, 3, 4), "highway=tertiary"), ((5, 6), "highway=tertiary")]
FARMS = ((0, 1), (0, 3), (0.3, 3), (0.3, 3.5))


def test_each_bank_gets_its_own_centres(here):
    draw(here, ROADS, farms=FARMS, nodes=BANKS)
    instance = read_drawn()
    assert "planned apart: c, d; no road on the map joins them" in " ".join(instance.notes)
    assert sorted(trip.distance for trip in solve(instance, iterations=2).trips) == pytest.approx([1, 4], abs=1e-3)
    with pytest.raises(InfeasibleError, match="no road joins a, c"):
        solve(read_drawn(max_centres=1))


@pytest.mark.parametrize(
    ("link", "barrier", "cause"),
    [
        ("highway=tertiary bridge=yes maxweight=5", "", "maxweight=5"),
        ("highway=tertiary oneway=yes", "", "oneway=yes"),
        ("highway=tertiary oneway=-1", "", "oneway=-1"),
        ("highway=tertiary", "barrier=gate locked=yes", "barrier=gate, locked=yes"),
        ("route=ferry foot=yes", "", "a ferry for walkers"),
    ],
)
def test_farms_that_no_centre_can_reach_are_named_with_what_cuts_them_off(here, link, barrier, cause):
    draw(here, [*ROADS, ((3, 2, 5), link)], barrier, (*FARMS[:2], (0.3, 3, "never")), nodes=BANKS)
    with pytest.raises(InputError, match=rf"row 4: no truck can get between c and .* at 0\.01799, .*\({cause}"):
        read_drawn(gross_weight=12_000)
    assert np.isfinite(read_drawn(gross_weight=12_000, trust_distances=True).distances).all()


def test_a_lone_farm_is_not_quietly_made_its_own_centre(here):
    draw(here, ROADS, farms=FARMS[:3], nodes=BANKS)
    with pytest.raises(InputError, match=r"row 4: no truck can get between c and any other place: .* write must"):
        read_drawn()
    draw(here, ROADS, farms=(*FARMS[:2], (*FARMS[2], "must")), nodes=BANKS)
    assert read_drawn().max_centres == 2
    draw(here, ROADS, farms=(*FARMS[:2], (*FARMS[2], "never")), nodes=BANKS)
    assert np.isinf(read_drawn(allow_unserved=True).distances[0, 2])


def test_a_farm_far_up_a_weak_lane_is_cut_off_but_one_up_its_own_drive_is_not(here):
    nodes, farms = BANKS | {7: (-2, 2)}, ((0, 1), (-1.5, 2, "never"))
    draw(here, [*ROADS, ((3, 7), "highway=unclassified maxweight=3")], farms=farms, nodes=nodes)
    with pytest.raises(InputError, match=r"between b and .*maxweight=3"):
        read_drawn(gross_weight=12_000)
    draw(here, [*ROADS, ((3, 7), "highway=service access=private")], farms=farms, nodes=nodes)
    assert read_drawn(gross_weight=12_000).distances[0, 1] == pytest.approx(2.5, abs=1e-3)


@pytest.mark.parametrize("tags", ["bridge=viaduct", "tunnel=yes", "motorroad=yes", "service=yard"])
def test_a_place_joins_neither_a_road_overhead_nor_a_scrap_of_one(here, tags):
    nodes = BANKS | {7: (0.05, 0.9), 8: (0.05, 1.1)}
    links = [((1, 7), "highway=motorway oneway=no")] * (tags != "service=yard")
    draw(here, [*ROADS, ((7, 8), f"highway=tertiary {tags}"), *links], farms=((0, 3), (0.04, 1)), nodes=nodes)
    assert read_drawn().distances[0, 1] == pytest.approx(2, abs=1e-3)


def test_roads_cross_the_antimeridian(here):
    nodes = {1: (-3, 0), 2: (-1e-6, 0), 3: (0, 0), 4: (3, 0)}
    draw(
        here, [((1, 2), "highway=primary"), ((3, 4), "highway=primary")], farms=((-2, 0), (1, 0)), nodes=nodes, west=180
    )
    instance = read_drawn()
    assert instance.distances[0, 1] == pytest.approx(3, abs=1e-3)
    assert np.abs(instance.roads.line(0, 1)[:, 0]) == pytest.approx(179.985, abs=0.0151)


def test_hours_that_only_the_quickest_roads_keep(here):
    draw(here, [((1, 2, 3), "highway=service"), ((1, 4, 5, 3), "highway=primary")])
    command = (
        "solve farms.csv --roads map.osm --vehicle-capacity 9 --centre-capacity 9 --fuel-price 1 --max-trip-hours 0.2"
    )
    assert "--paths fastest" in run_cli(command).stderr
    assert run_cli(f"{command} --paths fastest --iterations 1").exit_code == 0


def test_hauls_take_the_roads_that_suit_their_own_weight(here):
    mill = [{"id": "Mill", "lon": longitude(2, 1e-3), "lat": 0}]
    terms = {"farms": ((0, 0), (0, 0.5)), "gross_weight": 4000, "factories": mill, "haul_capacity": 10}
    heavy, light = (drawn(here, "highway=tertiary maxweight=7.5", haul_gross_weight=kg, **terms) for kg in (2e4, 5e3))
    km = heavy.legs[0, 2], heavy.haulage.legs[0, 2], light.haulage.legs[0, 2]
    assert km == pytest.approx((2, 4, 2), abs=0.01) and len(heavy.haulage.roads.line(0, 2)) > 3
    draw(here, [((4, 1), "highway=tertiary"), ((1, 2, 3), "highway=tertiary maxweight=7.5")], farms=terms.pop("farms"))
    with pytest.raises(InfeasibleError, match=r"2 kg but 0 factory\(s\).*no road that a haul may use .* to Mill"):
        solve(read_drawn(haul_gross_weight=2e4, **terms))
