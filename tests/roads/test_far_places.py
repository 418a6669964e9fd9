"""Places that are far from a road, or from all the others."""

import json

import numpy as np
import pytest

from gpu_vansas import InputError, read
from gpu_vansas.model.fuel import straight_line_table
from gpu_vansas.roads.paths import Router
from tests.roads.drawn import FLAGS, drawn

JAVA = [(-7.5, 110.2), (-7.55, 110.25), (-7.45, 110.28), (-7.52, 110.31), (-7.48, 110.17)]


def listed(here, points, heading="lat,lon", sites=0, **options):
    rows = "".join(f"p{i},{a},{b},{int(i < len(points) - sites)}\n" for i, (a, b) in enumerate(points))
    (here / "farms.csv").write_text(f"id,{heading},quantity\n{rows}")
    return read("farms.csv", **FLAGS | options)


def test_a_short_gap_is_driven_and_neighbours_share_it(here):
    farms = ((0, 0), (1, -1.5), (1, -1.6))
    instance = drawn(here, farms=farms)
    assert instance.distances.ravel() == pytest.approx([0, 2.5, 2.6, 2.5, 0, 0.1, 2.6, 0.1, 0], abs=1e-3)
    assert (instance.minutes[0, 1], instance.leg_costs()[0, 1]) == pytest.approx((16.5, 0.107 + 1.5 * 0.118), rel=1e-3)
    assert drawn(here, farms=farms, trust_distances=True).distances[0, 1] == pytest.approx(1, abs=1e-3)


def test_a_long_gap_is_refused_before_any_path_is_sought(here, monkeypatch):
    monkeypatch.setattr(Router, "of", None)
    with pytest.raises(InputError, match=r"row 3: b is far from any road: 3\.0 km .* in map\.osm.*--trust-distances"):
        drawn(here, farms=((0, 0), (1, 4)))


def test_a_routers_gaps_and_order(here):
    points, order = np.array(JAVA)[:, ::-1], [2, 0, 1, 4, 3]
    km = 1.3 * straight_line_table(points)

    def reply(gap, role="distances", **options):
        moved = points + np.outer(np.arange(5) == 3, (0, gap / 111.195))
        sources = [{"location": moved[i].tolist(), "distance": 1000 * gap * (i == 3)} for i in order]
        tables = {"distances": 1000 * km[np.ix_(order, order)], "durations": 60 * km[np.ix_(order, order)]}
        (here / "reply.json").write_text(json.dumps(tables | {"sources": sources}, default=np.ndarray.tolist))
        return listed(here, JAVA, **{role: "reply.json"}, **options)

    assert reply(1.5).distances[0] == pytest.approx(km[0] + [0, 0, 0, 1.5, 0])
    assert reply(1.5, "minutes").minutes[:, 0] == pytest.approx(km[0] + [0, 0, 0, 15, 0])
    with pytest.raises(InputError, match=r"row 5: p3 is far from any road: 4\.0 km .* in reply\.json"):
        reply(4)
    assert reply(4, trust_distances=True).distances == pytest.approx(km)


@pytest.mark.parametrize(
    ("points", "message"),
    [
        (
            [*JAVA, (7.5, 110.2)],
            "row 7: p5 is 1,6.. km from the other farms: its latitude seems to have the wrong sign",
        ),
        ([*JAVA, *((-a, b) for a, b in JAVA[:4])], "4 problems"),
        ([(-7.5, 110.2), (7.52, 110.2)], "wrong sign"),
        ([(52.1, -1.2), (52.13, -1.25), (52.11, 1.22), (52.15, -1.18)], "p2 .* its longitude seems"),
        ([*JAVA, (-7.5, 113.2)], "p5 is 3.. km from the other farms: check its coordinates"),
        ([*JAVA, (-17.5, 110.2), (-7.5, 11.02)], "2 problems"),
    ],
)
def test_a_place_far_from_all_the_others_is_refused(here, points, message):
    with pytest.raises(InputError, match=message):
        listed(here, points)
    assert len(listed(here, points, trust_distances=True)) == len(points)


@pytest.mark.parametrize(
    ("points", "sites"),
    [
        ([*JAVA, (-7.5, 111.5)], 0),
        ([*JAVA, *((a + 4, b - 6) for a, b in JAVA[:3])], 0),  # a second region
        ([*JAVA, *JAVA, (-7.3, 110.9), (-6.9, 109), (-7.2, 112.7), (-6.2, 106.8), (3.6, 98.7)], 0),  # and other towns
        ([*JAVA, (-6.2, 106.8)], 1),  # a distant depot
        ([(-0.3, 36), (-0.2, 36.2), (0.3, 36), (0.1, 35.8), (-0.5, 36.1)], 0),
        ([(-16.8, 179.9), (-16.7, 179.95), (-16.8, -179.95), (-16.9, -179.9)], 0),
    ],
)
def test_places_that_are_only_spread_out_pass(here, points, sites):
    assert len(listed(here, points, sites=sites)) == len(points)


def test_a_far_place_on_a_plane(here):
    with pytest.raises(InputError, match="p3 is 5,"):
        listed(here, [(0, 1), (4, 2), (3, 7), (5500, 3)], "x_km,y_km")


def test_legs_to_a_factory_wind_as_the_tables_own_legs_do(here):
    (here / "legs.csv").write_text("from,to,km\np0,p1,15\n")
    hauls = {"factories": [{"id": "Mill", "x": 6, "y": 8}], "haul_capacity": 9, "distances": "legs.csv"}
    assert listed(here, [(0, 0), (6, 0)], "x,y", **hauls).legs[0].tolist() == [0, 15, 25]


def test_a_table_with_no_direct_leg_is_in_another_unit(here):
    np.savetxt(here / "legs.csv", 7 * straight_line_table(np.array(JAVA)[:, ::-1]), "%.2f", ",")
    with pytest.raises(InputError, match="typically 7 times the straight line"):
        listed(here, JAVA, distances="legs.csv")
