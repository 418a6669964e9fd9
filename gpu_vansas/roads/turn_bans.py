"""From a map's turn restrictions, which name ways, to the runs of arcs that they ban.

Here a stretch has two arcs, open or not: twice its number for the forward one, and one more for the backward.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from gpu_vansas.roads.network import LOCAL_ENTRY, Stretches
from gpu_vansas.roads.profile import TurnRule

ANGLES = {"straight_on": 0, "left_turn": 90, "right_turn": -90, "u_turn": 180}  # degrees
LIKE_ANGLE = 30  # two turns that differ by less could both be the one that a sign means

Run = tuple[int, ...]  # of arcs


class Restriction(NamedTuple):
    rule: TurnRule
    from_ways: list[int]
    via_node: int | None
    via_ways: frozenset[int]
    to_ways: list[int]

    @classmethod
    def of(cls, rule: TurnRule, members: Sequence[tuple[str, str, int]]) -> "Restriction":
        """Each member has a role, a type and an id."""

        def ids(role: str, kind: str) -> list[int]:
            return [member[2] for member in members if member[:2] == (role, kind)]

        via_ways = frozenset(ids("via", "w"))
        via_node = None if via_ways else next(iter(ids("via", "n")), None)
        return cls(rule, ids("from", "w"), via_node, via_ways, ids("to", "w"))


class Bans(NamedTuple):
    """Arcs are numbered as `network.arcs_of` lists them."""

    weights: dict[Run, float]  # that a run adds to a path: infinite if no path may take it
    required: set[Run]  # turns that an `only_` sign asks for, even if they lead back
    nodes: np.ndarray  # that the runs pass through


def bans_of(restrictions: Sequence[Restriction], points: np.ndarray, stretches: Stretches) -> Bans:
    ways = _Ways(restrictions, points, stretches)
    banned: list[tuple[Run, bool]] = []
    allowed: dict[tuple[Run, bool], set[int]] = defaultdict(set)  # the arcs that may follow a run
    for restriction in restrictions:
        sign, is_strict = restriction.rule
        runs = ways.runs(restriction)
        if sign.startswith("no_"):
            banned += [(run, is_strict) for run in runs]
            continue
        for run in runs:
            for length in range(1, len(run)):
                allowed[run[:length], is_strict].add(run[length])
        for arc in ways.ending_at_the_edge(restriction):
            allowed.setdefault(((arc,), is_strict), set())
    banned += [
        ((*run, arc), is_strict)
        for (run, is_strict), arcs in allowed.items()
        for arc in ways.leaving[ways.head[run[-1]]]
        if arc not in arcs
    ]

    is_open = stretches.speeds.ravel() > 0
    number = np.where(is_open, np.cumsum(is_open) - 1, -1)
    weights: dict[Run, float] = {}
    nodes: set[int] = set()
    for run, is_strict in sorted(banned, key=lambda ban: ban[1]):
        if -1 not in (numbered := tuple(map(number.item, run))):
            weights[numbered] = math.inf if is_strict else LOCAL_ENTRY
            nodes.update(ways.head[arc] for arc in run[:-1])
    required: set[Run] = {
        (number.item(run[-1]), number.item(arc)) for (run, _), arcs in allowed.items() for arc in arcs
    }
    return Bans(weights, required, np.array(sorted(nodes), int))


class _Ways:
    """The ways that restrictions name, and the arcs that lead off them."""

    def __init__(self, restrictions: Sequence[Restriction], points: np.ndarray, stretches: Stretches) -> None:
        named = [way for one in restrictions for way in (*one.from_ways, *one.via_ways, *one.to_ways)]
        is_on_them = np.zeros(len(points), bool)
        is_on_them[stretches.ends[np.isin(stretches.way, named)]] = True
        arcs = np.flatnonzero(is_on_them[stretches.ends.ravel()])
        tails, heads, ways = stretches.ends.ravel()[arcs], stretches.ends.ravel()[arcs ^ 1], stretches.way[arcs // 2]
        self.points, self.is_open = points, stretches.speeds.ravel() > 0
        self.tail, self.head, self.way = (
            dict(zip(arcs.tolist(), column.tolist(), strict=True)) for column in (tails, heads, ways)
        )
        self.leaving: dict[int, list[int]] = defaultdict(list)
        self.along: dict[int, list[int]] = defaultdict(list)
        for arc in self.way:
            self.leaving[self.tail[arc]].append(arc)
            self.along[self.way[arc]].append(arc)

    def runs(self, restriction: Restriction) -> list[Run]:
        """From the last arc of a `from` way to the first of a `to` way. None if its members do not meet."""
        runs: list[Run] = []
        for from_way in restriction.from_ways:
            approaches = [run for arc in self._arriving(from_way, restriction) for run in self._via(arc, restriction)]
            for to_way in restriction.to_ways:
                found = [
                    (*run, arc)
                    for run in approaches
                    for arc in self.leaving[self.head[run[-1]]]
                    if self.way[arc] == to_way
                ]
                runs += self._meant(found, restriction.rule.sign) if len(found) > 1 else found
        return runs

    def ending_at_the_edge(self, restriction: Restriction) -> list[int]:
        """The `from` arc, if the `to` way is not on the map. The other turns are still banned."""
        if restriction.via_node is None or not restriction.to_ways or any(map(self.along.get, restriction.to_ways)):
            return []
        arcs = [arc for way in restriction.from_ways for arc in self._arriving(way, restriction)]
        return arcs if len(arcs) == 1 else []

    def _arriving(self, way: int, restriction: Restriction) -> list[int]:
        if restriction.via_node is None:
            return self.along[way]
        return [arc ^ 1 for arc in self.leaving[restriction.via_node] if self.way[arc] == way]

    def _via(self, first: int, restriction: Restriction) -> Iterator[Run]:
        """The runs from an arc that take in every `via` way, in whatever order those are listed."""
        waiting: list[tuple[Run, frozenset[int]]] = [((first,), restriction.via_ways)]
        seen = set()
        while waiting:
            run, left = waiting.pop()
            if not left:
                yield run
            for arc in self.leaving[self.head[run[-1]]]:
                if self.way[arc] in restriction.via_ways and arc != run[-1] ^ 1 and arc not in seen:
                    seen.add(arc)
                    waiting.append(((*run, arc), left - {self.way[arc]}))

    def _meant(self, runs: list[Run], sign: str) -> list[Run]:
        """A way that runs on through the junction meets it twice. The sign then tells which turn it is about."""
        runs = [run for run in runs if self.is_open[run[0]]]
        angle = ANGLES.get(sign.partition("_")[2])
        if angle is None or not runs:
            return runs
        off = [abs((self._bearing(run[-1]) - self._bearing(run[0]) - angle + 180) % 360 - 180) for run in runs]
        return [run for run, degrees in zip(runs, off, strict=True) if degrees < min(off) + LIKE_ANGLE]

    def _bearing(self, arc: int) -> float:
        """Degrees to the left of east."""
        (west, south), (east, north) = self.points[[self.tail[arc], self.head[arc]]]
        return math.degrees(math.atan2(north - south, (east - west) * math.cos(math.radians(north))))
