"""Turn restrictions, on drawn maps and against a plain search that remembers every turn."""

import heapq
import itertools
import json
import math

import numpy as np
import pytest

from gpu_vansas import InputError, read
from gpu_vansas.roads import cache, turns
from tests.roads.drawn import DEGREE, draw, longitude, read_drawn, tags

# From 1, the short way to 3 turns left at 2, and is 2 km. The way round, by 4, 5 and 6, is 8 km.
NODES = {1: (0, 0), 2: (1, 0), 3: (1, 1), 4: (1.5, 0), 5: (4, 0), 6: (4, 1), 7: (0.5, 0), 8: (1.5, -0.2)}
WAYS = [(1, 7, 2), (2, 3), (2, 4, 5, 6, 3)]
ENDS = ((0, 0), (1, 1))
LEFT, STRAIGHT = "from=w1 via=n2 to=w2", "from=w1 via=n2 to=w3"


def relation(members, text, number=1):
    """Members are such as from=w1 via=n2."""
    listed = "".join(
        f'<member type="{"way" if ref[0] == "w" else "node"}" ref="{ref[1:]}" role="{role}"/>'
        for role, ref in (member.split("=") for member in members.split())
    )
    return f'<relation id="{number}">{listed}{tags("type=restriction " * ("type=" not in text) + text)}</relation>'


def restricted(here, members, text, ways=WAYS, farms=ENDS, barrier="", **options):
    roads = [(way, "highway=tertiary") for way in ways]
    draw(here, roads, barrier, farms, nodes=NODES, more=relation(members, text))
    return read_drawn(**{"gross_weight": 12_000} | options)


def km_of(line):
    return np.linalg.norm(np.diff(line, axis=0), axis=1).sum() * DEGREE


@pytest.mark.parametrize(
    ("members", "text", "km"),
    [
        (LEFT, "restriction=no_left_turn", 8),
        (STRAIGHT, "restriction=only_straight_on", 8),
        (LEFT, "restriction=only_left_turn", 2),
        (STRAIGHT, "restriction=no_straight_on", 2),
        ("from=w3 from=w1 via=n2 to=w2", "restriction=no_entry", 8),
        ("from=w1 via=n2 to=w1 to=w2", "restriction=no_exit", 8),
        (LEFT, "restriction:hgv=no_left_turn", 8),
        (LEFT, "type=restriction:hgv restriction=no_left_turn", 8),
        (LEFT, "type=restriction:bus restriction=no_left_turn", 2),
        (LEFT, "restriction:bicycle=no_left_turn", 2),
        (LEFT, "restriction=no_left_turn restriction:hgv=none", 2),
        (LEFT, "restriction=no_left_turn except=psv;hgv", 2),
        (LEFT, "restriction=no_left_turn except=bicycle;motorcar", 8),
        (LEFT, "restriction=no_left_turn except=destination", 8),
        (LEFT, "restriction:conditional=no_left_turn~@~(weight>7.5)", 8),
        (LEFT, "restriction:conditional=no_left_turn~@~(length>10)", 2),
        (LEFT, "restriction:hgv:conditional=no_left_turn~@~(Mo-Fr~07:00-09:00)", 8),
        (LEFT, "restriction:conditional=no_left_turn~@~(22:00-05:00)", 2),
        (LEFT, "restriction=no_left_turn restriction:conditional=none~@~(10:00-12:00)", 8),
        ("from=w1 via=n5 to=w2", "restriction=no_left_turn", 2),
        ("from=w1 via=n99 to=w3", "restriction=only_straight_on", 2),
        ("from=w1 to=w3", "restriction=only_straight_on", 8),
    ],
)
def test_which_restrictions_bind_a_heavy_truck(here, members, text, km):
    instance = restricted(here, members, text)
    assert instance.distances.ravel() == pytest.approx([0, km, 2, 0], abs=1e-3)
    assert km_of(instance.roads.line(0, 1)) == pytest.approx(km, abs=1e-3)


def test_a_light_truck_is_bound_by_other_restrictions(here):
    for text, km in (("restriction:hgv=no_left_turn", 2), ("restriction=no_left_turn except=hgv", 8)):
        assert restricted(here, LEFT, text, gross_weight=3000).distances[0, 1] == pytest.approx(km, abs=1e-3)


@pytest.mark.parametrize(
    ("members", "text"),
    [
        ("from=w1 via=w2 to=w3", "no_left_turn"),
        ("from=w1 via=w2 to=w4", "only_straight_on"),
        ("from=w1 via=w3 via=w2 to=w5", "no_u_turn"),
    ],
)
def test_a_ban_along_other_ways_binds_only_trucks_that_come_from_its_start(here, members, text):
    ways, farms = [(1, 7), (7, 2), (2, 3), (2, 4, 5, 6), (3, 6)], ((0, 0), (2, 1), (0.75, 0))
    km = restricted(here, members, f"restriction={text}", ways, farms).distances
    assert (km[0, 1], km[0, 2], km[2, 1]) == pytest.approx((7, 0.75, 2.25), abs=1e-3)


def test_a_truck_turns_back_at_a_dead_end_but_not_in_the_road_or_at_a_farm_that_it_passes(here):
    km = restricted(here, LEFT, "restriction=no_left_turn", farms=(*ENDS, (1.2, 0), (1, 0))).distances
    assert (km[0, 1], km[0, 2], km[2, 1], km[0, 3], km[3, 1]) == pytest.approx((8, 1.2, 1.2, 1, 1), abs=1e-3)
    km = restricted(here, LEFT, "restriction=no_left_turn", [*WAYS, (4, 8)]).distances
    assert km[0, 1] == pytest.approx(3.4, abs=1e-3)


def test_a_truck_turns_back_only_at_the_third_junction_past_a_ban(here):
    junctions = {10 + i: (1 + i / 10, 0) for i in range(1, 5)}
    lanes = {node + 10: (x, -5) for node, (x, _) in junctions.items()}
    ways = [(1, 2), (2, 3), (2, *junctions), *zip(junctions, lanes, strict=True)]
    ban = relation(LEFT, "restriction=no_left_turn")
    draw(here, [(way, "highway=tertiary") for way in ways], farms=ENDS, nodes=NODES | junctions | lanes, more=ban)
    assert read_drawn().distances[0, 1] == pytest.approx(2.6, abs=1e-3)


def test_a_gate_at_the_junction_and_a_way_that_runs_through_it(here):
    gated = restricted(here, LEFT, "restriction=no_left_turn", barrier="barrier=gate access=destination")
    assert gated.distances[0, 1] == pytest.approx(8, abs=1e-3)
    for sign, km in (("no_left_turn", 8), ("no_right_turn", 2)):
        instance = restricted(here, LEFT, f"restriction={sign}", [(1, 7, 2, 4, 5, 6, 3), (2, 3)])
        assert instance.distances[0, 1] == pytest.approx(km, abs=1e-3)


def test_a_farm_behind_a_banned_turn_is_cut_off_unless_local_traffic_may_turn(here):
    ways, farms = WAYS[:2], ((0, 0), (1, 1, "never"))
    for members, sign in ((LEFT, "no_left_turn"), ("from=w1 via=n2 to=w99", "only_straight_on")):
        with pytest.raises(InputError, match=r"row 3: .* turn restrictions close the way, the nearest at 0\.00000"):
            restricted(here, members, f"restriction={sign}", ways, farms)
    local = restricted(here, LEFT, "restriction=no_left_turn except=delivery", ways, farms)
    assert local.distances[0, 1] == pytest.approx(2, abs=1e-3)


def test_restrictions_come_through_overpass_and_the_cache(here, monkeypatch):
    monkeypatch.setattr(cache, "cache_root", lambda: here)
    restricted(here, LEFT, "")
    at = {n: {"lat": y / DEGREE, "lon": longitude(x, 1e-3)} for n, (x, y) in NODES.items()}
    elements = [
        {"type": "way", "id": i, "nodes": way, "geometry": [at[n] for n in way], "tags": {"highway": "tertiary"}}
        for i, way in enumerate(WAYS, 1)
    ]
    members = [("way", 1, "from"), ("node", 2, "via"), ("way", 2, "to")]
    members = [dict(zip(("type", "ref", "role"), member, strict=True)) for member in members]
    elements.append({"type": "relation", "id": 1, "members": members, "tags": {"restriction": "no_left_turn"}})
    (here / "export.json").write_text(json.dumps({"elements": elements}))
    for _ in range(2):
        assert km_of(read_drawn(roads="export.json").roads.line(0, 1)) == pytest.approx(8, abs=1e-3)
    with_points = relation(LEFT, "restriction=no_left_turn").replace('"to"/>', '"to"><nd lat="0" lon="0"/></member>')
    with_points = with_points.replace("<member", '<bounds minlat="0" minlon="0" maxlat="1" maxlon="1"/><member', 1)
    ways = "".join(
        f'<way id="{way["id"]}">'
        + "".join(f'<nd ref="{n}" lat="{at[n]["lat"]:.7f}" lon="{at[n]["lon"]:.7f}"/>' for n in way["nodes"])
        + f"{tags('highway=tertiary')}</way>"
        for way in elements[:-1]
    )
    (here / "map.osm").write_text(f'<osm version="0.6">{ways}{with_points}</osm>')
    assert read_drawn().distances[0, 1] == pytest.approx(8, abs=1e-3)


def shortest(nodes, neighbours, is_banned, origin):
    """Km to each node, by a search over the last four nodes of each path."""
    waiting, seen, km = [(0.0, (origin,))], set(), {}
    while waiting:
        so_far, path = heapq.heappop(waiting)
        if path not in seen:
            seen.add(path)
            km.setdefault(path[-1], so_far)
            onward = [node for node in neighbours[path[-1]] if (node,) != path[-2:-1]] or neighbours[path[-1]]
            for node in onward:
                if not is_banned((*path, node)):
                    heapq.heappush(waiting, (so_far + math.dist(nodes[path[-1]], nodes[node]), (*path[-3:], node)))
    return km


@pytest.mark.parametrize("seed", range(6))
def test_overlapping_restrictions_on_a_grid(here, monkeypatch, seed):
    monkeypatch.setattr(turns, "JUNCTIONS_TO_TURN", 99)
    rng = np.random.default_rng(seed)
    nodes = {n + 10: tuple(divmod(n, 5) + rng.uniform(-0.2, 0.2, 2)) for n in range(25)}
    ways = [(a, b) for a, b in itertools.combinations(nodes, 2) if b - a == 5 or (b - a == 1 and b % 5)]
    number = {pair: i for i, way in enumerate(ways, 1) for pair in (way, way[::-1])}
    neighbours = {node: [b for a, b in number if a == node] for node in nodes}
    runs, relations = {}, ""
    while len(runs) < 40:
        run, length = [int(rng.choice(list(nodes)))], rng.integers(3, 6)
        while len(run) < length:
            run.append(int(rng.choice(neighbours[run[-1]])))
        is_only = len(runs) < 4
        if len(set(run)) == length and not any(other[:2] == tuple(run[:2]) for other in runs if runs[other]):
            runs[tuple(run)] = is_only
            first, *via, last = (f"w{number[pair]}" for pair in itertools.pairwise(run))
            members = f"from={first} to={last} " + " ".join(f"via={one}" for one in via or [f"n{run[1]}"])
            relations += relation(members, f"restriction={'only' if is_only else 'no'}_straight_on", len(runs))

    def is_banned(path):
        for run, is_only in runs.items():
            for length in range(2, len(run)) if is_only else ():
                if path[-length - 1 : -1] == run[:length] and path[-1] != run[length]:
                    return True
        return any(path[-len(run) :] == run for run, is_only in runs.items() if not is_only)

    places = rng.choice(list(nodes), 6, replace=False).tolist()
    farms = [(*nodes[place], "must") for place in places]
    draw(here, [(way, "highway=tertiary") for way in ways], farms=farms, nodes=nodes, more=relations)
    instance = read_drawn()
    for i, origin in enumerate(places):
        km = shortest(nodes, neighbours, is_banned, origin)
        assert instance.distances[i] == pytest.approx([km.get(place, math.inf) for place in places], abs=1e-3)


def test_the_bundled_map_has_restrictions_that_lengthen_legs(monkeypatch):
    obeying = read("north-bayreuth", paths="shortest").distances
    monkeypatch.setattr(cache, "cache_root", lambda: None)
    monkeypatch.setattr("gpu_vansas.roads.profile.Profile.turn_rules", lambda *_: [])
    longer = obeying - read("north-bayreuth", paths="shortest").distances
    assert longer.min() > -1e-5 and longer.max() > 0.01
