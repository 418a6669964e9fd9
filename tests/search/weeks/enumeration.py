"""Tiny generated weeks and years, and their optima straight from the rules, with no part of the model's."""

import math
from functools import cache
from itertools import combinations, pairwise, permutations, product

import numpy as np

DAYS, SITES, FARMS, TRUCK = ["Mon", "Tue", "Wed", "Thu"], (0, 1), (2, 3, 4, 5), 12


def arguments_for(seed, has_days=True, has_seasons=False):
    rng = np.random.default_rng(seed)
    points = rng.integers(0, 30, (6, 2))
    given = {
        "distances": np.abs(points[:, None] - points).sum(axis=2) + rng.integers(1, 5, (6, 6)),
        "quantities": [0, 0, *rng.integers(1, 5, 4) * (1 if has_days else 2)],
        "is_farm": np.arange(6) >= 2,
        "roles": ["may"] * 2 + ["never"] * 4,
        "vehicle_capacity": TRUCK,
        "centre_capacity": [*rng.integers(14, 32, 2), 0, 0, 0, 0],
        "opening_cost": rng.integers(0, 40, 6) * (30 if has_seasons else 1),
        "max_trips": rng.choice([1, 2, math.inf]),
    }
    if has_days:
        on = [None] * 5 + [rng.choice([None, "Mon Tue; Tue Thu; Wed"])]
        visits = [None, None, *rng.choice([1, 2, 2, 3, 4], 3), None if on[-1] else 2]
        given |= {"days": DAYS, "visits": visits, "on": on, "builds_up": rng.random(6) < 0.7}
    if has_seasons:
        given["seasons"] = [
            {"season": "low", "days": 80, "factor": 0.5},
            {"season": "high", "days": 20, "factor": 1.25},
        ]
    return given


def _ways(given, farm):
    """Each is the number of days' quantity that is collected on each day."""
    if "days" not in given:
        return [(1,)]
    ways = []
    for days in (days for count in range(1, 5) for days in combinations(range(4), count)):
        gaps = [after - before for before, after in pairwise([days[-1] - 4, *days])]
        is_listed = " ".join(DAYS[day] for day in days) in (given["on"][farm] or "").split("; ")
        if is_listed or (len(days) == given["visits"][farm] and max(gaps) - min(gaps) <= 1):
            taken = dict(zip(days, gaps if given["builds_up"][farm] else [1] * len(days), strict=True))
            ways.append(tuple(taken.get(day, 0) for day in range(4)))
    return ways


def optimum(given):
    legs = given["distances"]

    def route(centre, farms):
        return min(legs[[centre, *order], [*order, centre]].sum() for order in permutations(farms))

    @cache
    def routing(centre, loads, trips):
        if not loads:
            return 0 if trips >= 0 else math.inf
        costs = [
            route(centre, [farm for farm, _ in own])
            + routing(centre, tuple(x for x in loads if x not in own), trips - 1)
            for own in ((loads[0], *rest) for size in range(len(loads)) for rest in combinations(loads[1:], size))
            if sum(load for _, load in own) <= TRUCK
        ]
        return min(costs)

    @cache
    def day(centre, loads):
        if sum(load for _, load in loads) > given["centre_capacity"][centre]:
            return math.inf
        full = {farm: math.ceil(load / TRUCK) - 1 for farm, load in loads}
        rests = tuple((farm, load - TRUCK * full[farm]) for farm, load in loads)
        direct = sum(count * route(centre, [farm]) for farm, count in full.items())
        return direct + routing(centre, rests, given["max_trips"] - sum(full.values()))

    @cache
    def week(centre, farms, factor):
        def cost(ways):
            days = (zip(farms, shares, strict=True) for shares in zip(*ways, strict=True))
            return sum(
                day(centre, tuple((f, n * factor * given["quantities"][f]) for f, n in one if n)) for one in days
            )

        return min(map(cost, product(*(_ways(given, farm) for farm in farms))))

    def season(centres, factor):
        return min(
            sum(week(c, tuple(f for f, own in zip(FARMS, choice, strict=True) if own == c), factor) for c in centres)
            for choice in product(centres, repeat=len(FARMS))
        )

    length = len(given.get("days", [None]))
    seasons = given.get("seasons", [{"days": length, "factor": 1}])
    return min(
        sum(given["opening_cost"][centre] for centre in centres)
        + sum(one["days"] / length * season(centres, one["factor"]) for one in seasons)
        for centres in [SITES[:1], SITES[1:], SITES]
    )
