"""Tracks that each hold a plan on the device, which a team anneals, with selection and eq. 14 among them."""

import math
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import WIDEST_TEAM, Settings
from gpu_vansas.search.native.streams import KEY_STEPS
from gpu_vansas.search.population.population import are_keys, best_of_each_set, upload_tables
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.teams.coding import WalkCoding
from gpu_vansas.search.tracks.backend import Backend
from gpu_vansas.search.tracks.encoding import WALK
from gpu_vansas.search.tracks.stored import Stored
from gpu_vansas.search.tracks.view import TrackView
from gpu_vansas.search.tracks.walking import (
    CENTRE_LEVEL,
    NOWHERE,
    PROPOSED,
    SUMS,
    TALLIES,
    TRUCK_LEVEL,
    Stint,
    Walks,
)

NEARLY = 1e-9  # of a run
LONGEST_STINT = 1 << 20  # rounds, so that a kernel can work out the temperature in 32 bits
Rows = Sequence[tuple[np.ndarray, np.ndarray]]  # a plan and its tallies, for each of some tracks


class Shape(NamedTuple):
    tracks: int
    team: int
    depth: int | None = None  # each track's steps for a farm over the whole walk; None leaves them to the clock


class Walkers:
    """A track has a key for each site. Progress runs from 0 to 1, and sets the temperature."""

    decoder = WALK

    def __init__(
        self,
        backend: Backend,
        halt: np.ndarray,
        coding: WalkCoding,
        shape: Shape,
        settings: Settings,
        temperature: Callable[[float], float],
    ) -> None:
        """`temperature` is in typical legs."""
        self.backend, self.shape = backend, shape
        self.halt, self._coding, self._settings, self._temperature = halt, coding, settings, temperature
        self._tables = upload_tables(backend, coding.tables, {})
        self._allocate()
        self.progress, self.rounds, self.generation = 0.0, 0, 0
        self._steps, self._steps_a_track = 0, 0
        self._timed_steps, self._timed_seconds = 0, 0.0  # since the last selection
        self.shape_for: Callable[[Solution, float], Shape] | None = None  # from the leader and the steps a second
        self._period, self._typical_leg = -1, 0.0
        self._serial_seconds = 0.0
        self.centres_held = 0.0  # the progress before which no step moves a centre
        self.best: Solution | None = None  # of the leaders that have been read

    @property
    def size(self) -> int:
        return self.shape.tracks

    def _allocate(self) -> None:
        backend, size, sites = self.backend, self.size, len(self._coding.problem.sites)
        self.walks = Walks(
            backend.empty((size, self._coding.tables.words), np.int32),
            backend.empty((size, TALLIES), np.int64),
            backend.empty((size, sites), np.float32),
            *(backend.empty((size,), np.int64) for _ in range(2)),
        )
        self._proposals = backend.empty((size, sites), np.float32)

    def set_out(self, plans: Sequence[Solution]) -> None:
        """The tracks take the plans in turn."""
        backend, founders = self.backend, min(len(plans), self.size)
        self._put(np.arange(founders), [self._coding.row_for(plan) for plan in plans[:founders]])
        self._copy_founders(founders)
        backend.draw(self.walks.keys, self._settings.seed)
        backend.appraise(self._tables, self.walks)

    def advance(self, begin: float, end: float) -> None:
        """Take the share of the depth that lies between, less any taken already."""
        assert self.shape.depth is not None
        self.progress = begin if self.progress > end + NEARLY else max(self.progress, begin)
        while self.progress < end - NEARLY and not self.halt[0]:
            until = min(end, (self._period_now() + 1) / policy.SELECTIONS)
            self.walk(until, self.rounds_by(until) - self.rounds_by(self.progress))

    def rounds_by(self, progress: float) -> int:
        steps = (self.shape.depth or 0) * len(self._coding.problem.suppliers)
        return int(math.ceil(steps / self.shape.team) * progress + 0.5 + 1e-4)

    def walk(self, until: float, rounds: int) -> None:
        """One stint, which cools from the present progress to `until`."""
        begin, problem = self.progress, self._coding.problem
        if rounds and self._period_now() != self._period:
            leader = self.leaders(1)[0]
            self._period, self._typical_leg = self._period_now(), policy.typical_leg(problem, leader)
            self._reshape(leader)
            self._select()
        shares = np.linspace(begin, until, 1 + math.ceil(rounds / LONGEST_STINT))
        first, began = self.rounds, self.backend.busy_seconds
        for hot, cold in pairwise(shares):
            last = min(first + LONGEST_STINT, self.rounds + rounds)
            heat = int(self._typical_leg * self._temperature(hot)), int(self._typical_leg * self._temperature(cold))
            stint = Stint(self._settings.seed, self.shape.team, first, last, *heat, *policy.walk_terms(problem, cold))
            tables = self._tables._replace(centre_moves=0) if hot < self.centres_held else self._tables
            self.backend.walk(tables, self.walks, stint, self.halt)
            first = last
        self.backend.appraise(self._tables, self.walks)
        self.progress, self.rounds = until, first
        steps = rounds * self.shape.team * self.size
        self._steps, self._steps_a_track = self._steps + steps, self._steps_a_track + steps // self.size
        self._timed_steps += steps
        self._timed_seconds += (self.backend.busy_seconds - began) / self.backend.threads

    def _period_now(self) -> int:
        return int((self.progress + NEARLY) * policy.SELECTIONS)

    def _reshape(self, leader: Solution) -> None:
        """If the device's measured rate calls for a much other shape, the best tracks go on in that one."""
        steps, seconds, self._timed_steps, self._timed_seconds = self._timed_steps, self._timed_seconds, 0, 0.0
        if self.shape_for is None or seconds == 0 or self.progress > policy.RESHAPING_ENDS:
            return
        shape, backend = self.shape_for(leader, steps / seconds), self.backend
        if max(max(new / old, old / new) for new, old in zip(shape[:2], self.shape[:2], strict=True)) < 1.5:
            return
        kept = np.arange(min(shape.tracks, self.size, policy.MOST_FOUNDERS))
        best = backend.take(backend.rank(self.walks.costs), kept)
        rows = [backend.take(array, best) for array in self.walks]
        self.shape = shape
        self._allocate()
        for array, values in zip(self.walks, rows, strict=True):
            backend.put(array, kept, values)
        self._copy_founders(len(kept))

    def _copy_founders(self, founders: int) -> None:
        in_turn = self.backend.upload(np.arange(self.size))
        self.backend.copy_leaders(self.walks, in_turn, founders, self.size - founders)

    def _select(self) -> None:
        backend, walks, settings = self.backend, self.walks, self._settings
        leaders, replaced, proposing = policy.walk_selection(self.size, self.progress)
        self.generation += 1
        ranking = backend.rank(walks.costs)
        backend.copy_leaders(walks, ranking, leaders, replaced)
        if proposing:  # each track is an island of its own, so that the keys left alone are its plan's
            rule = (settings.alpha, settings.beta * settings.adds_difference, self.size)
            share = int(policy.updated_share(walks.keys.shape[1]) * KEY_STEPS)
            bests = (walks.keys, walks.keys, walks.costs, ranking)
            backend.update(self._proposals, *bests, settings.seed, self.generation, *rule, share)
            backend.propose(self._tables, walks, self._proposals, ranking, proposing)

    def leaders(self, count: int) -> list[Solution]:
        """The cheapest plans, each with other centres."""
        return self.solutions_of(self.leading_rows(count))

    def leading_rows(self, count: int) -> Rows:
        elites = sorted(best_of_each_set(self.backend, self.walks.costs, self.walks.signatures))[:count]
        rows = np.array([track for _, track, _ in elites], np.int64)
        return list(zip(*(self.backend.take(array, rows) for array in self.walks[:2]), strict=True))

    def solutions_of(self, rows: Rows) -> list[Solution]:
        """This leaves the device alone, so another thread may do it while the teams walk."""
        began = time.perf_counter()
        leaders = [self._coding.checked_solution(*row) for row in rows]
        for leader in leaders:
            self.best = leader if leader.beats(self.best) else self.best
        self._serial_seconds += time.perf_counter() - began
        return leaders

    def adopt(self, plan: Solution) -> None:
        """It takes the place of the worst track, if it is better. That track's prices stay."""
        backend = self.backend
        worst = backend.take(backend.rank(self.walks.costs), np.array([self.size - 1]))
        if plan.score < backend.take(self.walks.costs, worst)[0]:
            row, tally = self._coding.row_for(plan)
            tally[SUMS:] = backend.take(self.walks.tallies, worst)[0, SUMS:]
            tally[PROPOSED] = NOWHERE
            self._put(worst, [(row, tally)])
            backend.appraise(self._tables, self.walks)

    def _put(self, tracks: np.ndarray, rows: Rows) -> None:
        for array, values in zip(self.walks[:2], zip(*rows, strict=True), strict=True):
            self.backend.put(array, tracks, np.array(values))

    def effort(self) -> dict[str, Any]:
        return {
            "generations": self.generation,
            "walk_steps": self._steps,
            "card_steps": 0 if self.backend.takes_a_core else self._steps,
            "serial_seconds": self._serial_seconds,
        }

    def view(self) -> TrackView:
        """A track keeps only its present plan, so that stands for its best too."""
        keys, costs = self.walks.keys, self.walks.costs
        arrays = {"keys": keys, "costs": costs, "best_keys": keys, "best_costs": costs}
        return TrackView(self.backend, arrays, self.generation, self._settings.seed)

    def account(self) -> dict[str, Any]:
        """For a plan's `run`."""
        return {
            "tracks": self.size,
            "generations": self.generation,
            "megabytes": round(sum(array.nbytes for array in (*self.walks, self._proposals)) / 1e6, 3),
            "diversity": round(self.view().diversity, 4),
        }

    def depth(self, share: float = 1.0) -> int:
        """As stated; or on the clock, the steps a farm so far, scaled up if they are only a share of the walk."""
        steps = self._steps_a_track / max(share, NEARLY)
        return self.shape.depth or max(1, int(steps / len(self._coding.problem.suppliers)))

    def used(self) -> dict[str, Any]:
        return {"tracks": self.size, "decoder": "walk", "team": self.shape.team, "walk_depth": self.depth()}

    def state(self) -> dict[str, np.ndarray]:
        plans, tallies, keys = (self.backend.download(array) for array in self.walks[:3])
        tours = [self._coding.tour_of(*row) for row in zip(plans, tallies, strict=True)]
        return {"tours": np.concatenate(tours), "tallies": tallies.copy(), "keys": keys.copy()}

    def facts(self) -> dict[str, Any]:
        """What a checkpoint needs beside the arrays."""
        counts = {"rounds": self.rounds, "generation": self.generation, "period": self._period}
        return counts | {"team": self.shape.team, "progress": self.progress, "typical_leg": self._typical_leg}

    def restore(self, state: Mapping[str, np.ndarray], facts: Mapping[str, Any]) -> None:
        tallies, keys, rows = state["tallies"], state["keys"], []
        for track, tour in enumerate(_split(state["tours"], self.size)):
            row, tally = self._coding.row_of(tour)
            tally[SUMS:], tally[PROPOSED] = tallies[track, SUMS:], NOWHERE
            rows.append((row, tally))
        self._put(np.arange(self.size), rows)
        self.backend.put(self.walks.keys, np.arange(self.size), keys)
        self.backend.appraise(self._tables, self.walks)
        self.rounds, self.generation, self._period = (int(facts[name]) for name in ("rounds", "generation", "period"))
        self.progress, self._typical_leg = float(facts["progress"]), float(facts["typical_leg"])
        self._steps_a_track = self.rounds * self.shape.team
        self._steps = self._steps_a_track * self.size


def check_walks(coding: WalkCoding, stored: Stored) -> None:
    """Raises ValueError unless walkers can take it."""
    keys, tallies, facts = stored.arrays["keys"], stored.arrays["tallies"], stored.facts
    if (keys.shape[1:], keys.dtype) != ((coding.tables.site_count,), np.float32) or not are_keys(keys):
        raise ValueError("its keys do not fit this run")
    levels = tallies[:, [CENTRE_LEVEL, TRUCK_LEVEL]]
    if tallies.shape != (len(keys), TALLIES) or levels.min() < 0 or levels.max() >= coding.tables.levels:
        raise ValueError("its penalties do not fit this run")
    if (
        not 1 <= facts["team"] <= WIDEST_TEAM
        or min(facts[name] for name in ("rounds", "generation", "progress", "typical_leg")) < 0
        or facts["period"] < -1
    ):
        raise ValueError("its counts are out of range")
    if not all(map(coding.is_whole, _split(stored.arrays["tours"], len(keys)))):
        raise ValueError("its routes are broken")


def _split(tours: np.ndarray, count: int) -> Iterator[np.ndarray]:
    tours = tours.astype(np.int64)
    for _ in range(count):
        tour, tours = np.split(tours, [tours[0] + 1])
        yield tour
