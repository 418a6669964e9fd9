"""Paths on small drawn maps, whose right lengths are plain to see, and on the bundled real one."""

import numpy as np
import pytest
from scipy.sparse.csgraph import floyd_warshall

from gpu_vansas import InfeasibleError, InputError, read, solve
from gpu_vansas.instances import FOLDER
from gpu_vansas.roads import extract, road_map
from gpu_vansas.roads.network import KM, LITRES, Arcs
from gpu_vansas.roads.paths import Router
from tests.support import run_cli

FLAGS = {"vehicle_capacity": 10, "centre_capacity": 99, "fuel_price": 1}
DEGREE = 111.19508  # km
# A short way 1-2-3 of 2 km, and a long way round, 1-4-5-3, of 4 km. The farms are at nodes 1 and 3.
NODES = {1: (0, 0), 2: (1, 0), 3: (2, 0), 4: (0, 1), 5: (2, 1), 6: (9, 9), 7: (9.1, 9)}


def tags(text):
    return "".join('<tag k="{}" v="{}"/>'.format(*pair.split("=")) for pair in text.split())


def drawn(here, short="highway=tertiary", barrier="", farms=((0, 0), (2, 0)), sign=1, **options):
    nodes = [
        f'<node id="{sign * n}" lon="{x / DEGREE + 1e-3:.7f}" lat="{y / DEGREE:.7f}">{tags(barrier * (n == 2))}</node>'
        for n, (x, y) in NODES.items()
    ]
    roads = [((1, 2, 3), short), ((1, 4, 5, 3), "highway=secondary"), ((6, 7), "highway=primary")]
    ways = [
        f'<way id="{i}">' + "".join(f'<nd ref="{sign * n}"/>' for n in path) + f"{tags(kind)}</way>"
        for i, (path, kind) in enumerate(roads, 1)
    ]
    (here / "map.osm").write_text(f'<osm version="0.6">{"".join(ways + nodes)}</osm>')
    rows = "".join(f"{name},{y / DEGREE},{x / DEGREE + 1e-3},1\n" for name, (x, y) in zip("abc", farms, strict=False))
    (here / "farms.csv").write_text(f"id,lat,lon,quantity\n{rows}")
    return read("farms.csv", roads="map.osm", **FLAGS | options)


@pytest.mark.parametrize(
    ("short", "barrier", "there", "back"),
    [
        ("highway=track surface=dirt", "", 2, 2),
        ("highway=footway", "", 4, 4),
        ("highway=tertiary oneway=yes", "", 2, 4),
        ("highway=tertiary oneway=-1", "", 4, 2),
        ("highway=tertiary junction=roundabout", "", 2, 4),
        ("highway=motorway", "", 2, 4),
        ("highway=tertiary access=private", "", 4, 4),
        ("highway=tertiary access=no hgv=yes", "", 2, 2),
        ("highway=tertiary motor_vehicle=destination", "", 2, 2),
        ("highway=tertiary maxweight=7.5", "", 4, 4),
        ("highway=tertiary maxweight=16", "", 2, 2),
        ("route=ferry duration=00:20", "", 2, 2),
        ("route=ferry foot=yes", "", 4, 4),
        ("highway=tertiary", "barrier=bollard", 4, 4),
        ("highway=tertiary", "barrier=gate", 2, 2),
        ("highway=tertiary", "barrier=gate access=private", 4, 4),
    ],
)
def test_what_a_truck_may_use(here, short, barrier, there, back):
    km = drawn(here, short, barrier, gross_weight=12_000).distances
    assert (km[0, 1], km[1, 0]) == pytest.approx((there, back), abs=1e-3)


def test_each_choice_of_paths_and_its_sums(here):
    slow, quick = drawn(here, "highway=track"), drawn(here, "highway=track", paths="fastest", sign=-1)
    assert (slow.leg_costs()[0, 1], slow.minutes[0, 1]) == pytest.approx((2 * 0.118, 20), rel=1e-3)
    assert (quick.leg_costs()[0, 1], quick.minutes[0, 1]) == pytest.approx((4 * 0.112, 240 / 55), rel=1e-3)
    assert drawn(here, "highway=track", road_speeds={"track": 60}).leg_costs()[0, 1] == pytest.approx(0.18, rel=1e-3)
    assert drawn(here, "highway=track", fuel_rates={"A": 0.3}).distances[0, 1] == pytest.approx(4, rel=1e-3)
    assert drawn(here, "highway=track", fuel_rates={"A": 0.3}, paths="shortest").distances[0, 1] == pytest.approx(
        2, rel=1e-3
    )


def test_places_join_the_middle_of_a_road_that_leads_to_the_rest(here):
    instance = drawn(here, "highway=tertiary oneway=yes", farms=((0.25, -0.1), (0.75, -0.7)))
    assert instance.distances.ravel() == pytest.approx([0, 0.5, 5.5, 0], abs=1e-3)
    assert "b (0.7 km)" in instance.notes[0]
    with pytest.raises(InputError, match=r"row 4: c is far from any road that leads to the others"):
        drawn(here, farms=((0, 0), (2, 0), (9.05, 8.9)))
    with pytest.raises(InputError, match=r"row 3: b is outside the map"):
        drawn(here, farms=((0, 0), (-5, 0)))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        ((FOLDER / "north-bayreuth" / "map.osm.pbf").read_bytes()[:30_000], "not a whole OpenStreetMap extract"),
        (b"<html>Not found</html>", "not a whole OpenStreetMap extract"),
        (b'<osm version="0.6"></osm>', "holds no roads"),
        ((FOLDER / "north-bayreuth" / "map.osm.pbf").read_bytes(), "every place is outside the map"),
    ],
    ids=range(5),
)
def test_wrong_files(here, content, message):
    (here / "map.osm.pbf").write_bytes(content)
    result = run_cli("solve thai-9 --roads map.osm.pbf")
    assert result.exit_code == 2 and message in result.stderr


def test_the_cache_goes_by_content_and_a_large_map_waits_on_disk(here, monkeypatch):
    monkeypatch.setattr(road_map, "cache_root", lambda: here)
    monkeypatch.setattr(extract, "LARGEST_IN_MEMORY", 0)
    first = drawn(here)
    assert drawn(here, "highway=tertiary oneway=yes").distances[1, 0] > 3
    monkeypatch.setattr(road_map, "_build", None)
    assert drawn(here).fingerprint() == first.fingerprint()


@pytest.mark.parametrize("seed", range(5))
def test_contraction_changes_no_path(seed):
    rng = np.random.default_rng(seed)
    tail, head, places = *rng.integers(150, size=(2, 400)), rng.choice(150, 12, replace=False)
    sums = rng.uniform(1, 9, (400, 3))
    dense = np.full((150, 150), np.inf)
    np.minimum.at(dense, (tail, head), sums[:, LITRES])
    router = Router.of(Arcs(tail, head, sums), 150, places, LITRES)
    table = router.table(lambda done: None)
    assert len(router.tail) < 400 or len(set(router.tail)) < 100
    assert table[LITRES] == pytest.approx(floyd_warshall(dense)[np.ix_(places, places)])
    for a, b in np.argwhere(np.isfinite(table[KM]))[::7]:
        path = [places[a], *router.path(a, b, table[LITRES, a, b])]
        assert dense[path[:-1], path[1:]].sum() == pytest.approx(table[LITRES, a, b])


def test_surveyed_segments(here):
    (here / "farms.csv").write_text("id,quantity\na,1\nb,1\nc,1\n")
    (here / "roads.csv").write_text(
        "from,to,distance_km,road_type,one_way\na,bridge,2,A,\nbridge,b,3,D,no\nb,c,1,,yes\nc,Bridge,9,G,\n"
    )
    instance = read("farms.csv", roads="roads.csv", **FLAGS)
    assert instance.distances.tolist() == [[0, 5, 6], [5, 0, 1], [11, 12, 0]]
    assert (instance.leg_costs()[0, 1], instance.minutes[0, 1]) == pytest.approx((2 * 0.118 + 3 * 0.09, 7))
    with pytest.raises(InputError, match="give it as --roads"):
        read("farms.csv", distances="roads.csv", **FLAGS)
    (here / "farms.csv").write_text("id,quantity,centre\na,1,must\nb,1,never\nc,10,never\n")
    (here / "roads.csv").write_text("from,to,distance_km\na,b,2\nb,c,3\n")
    with pytest.raises(InfeasibleError, match="give it as --roads"):
        solve(read("farms.csv", distances="roads.csv", **FLAGS), iterations=1)


def test_matrix_reads_back_to_the_same_costs(here):
    assert run_cli("matrix north-bayreuth --output legs.csv").exit_code == 0
    assert (here / "legs.csv").read_text(encoding="utf-8-sig").startswith("from,to,distance_km,litres,minutes\n")
    by_road, again = read("north-bayreuth"), read("north-bayreuth", distances="legs.csv")
    assert again.leg_costs() == pytest.approx(by_road.leg_costs(), rel=1e-12)
    assert again.minutes.tolist() == by_road.minutes.tolist() and again.roads is None
