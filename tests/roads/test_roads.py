"""Paths on small drawn maps, whose right lengths are plain to see, and on the bundled real one."""

import numpy as np
import pytest
from scipy.sparse.csgraph import floyd_warshall

from gpu_vansas import InfeasibleError, InputError, read, solve
from gpu_vansas.roads.network import KM, LITRES, Arcs
from gpu_vansas.roads.paths import Router
from tests.roads.drawn import FLAGS, drawn
from tests.support import run_cli


def test_each_choice_of_paths_and_its_sums(here):
    slow, quick = drawn(here, "highway=service"), drawn(here, "highway=service", paths="fastest", sign=-1)
    assert (slow.leg_costs()[0, 1], slow.minutes[0, 1]) == pytest.approx((2 * 0.118, 10), rel=1e-3)
    assert (quick.leg_costs()[0, 1], quick.minutes[0, 1]) == pytest.approx((4 * 0.112, 240 / 55), rel=1e-3)
    assert drawn(here, "highway=track", road_speeds={"track": 60}).leg_costs()[0, 1] == pytest.approx(0.18, rel=1e-3)
    for paths, km in (("fuel", 4), ("shortest", 2)):
        instance = drawn(here, "highway=service", fuel_rates={"A": 0.3}, paths=paths)
        assert instance.distances[0, 1] == pytest.approx(km, rel=1e-3)


def test_places_join_the_middle_of_a_road(here):
    instance = drawn(here, "highway=tertiary oneway=yes", farms=((0.25, -0.1), (0.75, -0.4)))
    assert instance.distances.ravel() == pytest.approx([0, 0.5, 5.5, 0], abs=1e-3)
    with pytest.raises(InputError, match=r"row 3: b is outside the map"):
        drawn(here, farms=((0, 0), (-5, 0)))


@pytest.mark.parametrize("seed", range(5))
def test_contraction_changes_no_path(seed):
    rng = np.random.default_rng(seed)
    tail, head, places = *rng.integers(150, size=(2, 400)), rng.choice(150, 12, replace=False)
    sums = rng.uniform(1, 9, (400, 3))
    dense = np.full((150, 150), np.inf)
    np.minimum.at(dense, (tail, head), sums[:, LITRES])
    router = Router.of(Arcs(tail, head, sums), 150, places, places, LITRES)
    table = router.table(lambda done: None)
    assert len(router.tail) < 400 or len(set(router.tail)) < 100
    assert table[LITRES] == pytest.approx(floyd_warshall(dense)[np.ix_(places, places)])
    for a, b in np.argwhere(np.isfinite(table[KM]))[::7]:
        path = [places[a], *router.path(a, b, table[LITRES, a, b])]
        assert dense[path[:-1], path[1:]].sum() == pytest.approx(table[LITRES, a, b])


def test_a_dense_grid_shrinks_past_its_crossroads():
    rng, node = np.random.default_rng(1), np.arange(400).reshape(20, 20)
    pairs = np.concatenate([np.stack([grid[:-1].ravel(), grid[1:].ravel()]) for grid in (node, node.T)], axis=1)
    tail, head = np.concatenate([pairs, pairs[::-1]], axis=1)
    sums, places, dense = rng.integers(1, 4, (len(tail), 3)) * 1.0, rng.choice(400, 9, False), np.zeros((400, 400))
    dense[tail, head] = sums[:, LITRES]  # with many ties, of which one must stay
    router = Router.of(Arcs(tail, head, sums), 400, places, places, LITRES)
    assert len(set(router.tail)) < 80
    assert router.table(lambda done: None)[LITRES] == pytest.approx(floyd_warshall(dense)[np.ix_(places, places)])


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
