"""Plan cost with and without a MODELLED card. No GPU runs, and the card's speeds are assumptions.

python -m benchmarks.modelled_card [--instance NAME] [--seeds 3] [--time-limit 3]

The card's results are the CPU twin's, and its launches cost whole waves on a simulated clock. The twin works only
while the real search is paused between two iterations, so it takes no time from the CPU. What the card's thread does
in Python is charged to both.
"""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import ExitStack
from typing import Any, NamedTuple
from unittest.mock import patch

import click
import numpy as np
import pandas as pd

from benchmarks.kinds import LARGE, SIZES
from benchmarks.report import show
from gpu_vansas import Instance, Plan
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.search.control.settings import usable_cores
from gpu_vansas.search.control.stop import StoppingRule
from gpu_vansas.search.job import Job
from gpu_vansas.search.run.search import Search
from gpu_vansas.search.tracks.walking import Stint, Walks, WalkTables

LAUNCH_SECONDS, RULED_STEP = 50e-6, 2.0  # a launch's own cost; and a step under rules, in plain ones


class Card(NamedTuple):
    warps: int
    step_seconds: float

    def seconds(self, tracks: int, team: int, rounds: int) -> float:
        """A round waits for its slowest step and for the commit, as `tests.kernels.census` counts them."""
        round_ = math.ceil(team / self.warps) + 0.9 * (team > 1)
        launches = math.ceil(tracks / max(1, self.warps // team))
        return launches * (LAUNCH_SECONDS + rounds * round_ * self.step_seconds)


CARDS = {"slow card": Card(64, 80e-6), "fast card": Card(640, 35e-6)}


class Clock:
    """The host's time is real, less the pauses. The card's moves only by what it does."""

    def __init__(self) -> None:
        self._paused, self._host_at_pause = 0.0, -math.inf
        self._card, self._card_thread_time = 0.0, 0.0
        self._wanted = math.inf  # the time that the card waits for, if it does
        self._turn, self.is_over = threading.Condition(), False

    def now(self) -> float:
        if not threading.current_thread().name.startswith("vansas-card"):
            return time.perf_counter() - self._paused
        self._card = self._card or time.perf_counter() - self._paused
        spent, self._card_thread_time = time.thread_time() - self._card_thread_time, time.thread_time()
        self._card += spent
        if self._host_at_pause > -math.inf:  # the CPU would have had to spare that
            self._paused -= spent / usable_cores()
        return self._card

    def spend(self, seconds: float, work: Callable[[], None] = lambda: None) -> None:
        """For the card: do the work once the host has paused at or after its end."""
        with self._turn:
            self._wanted = end = self.now() + seconds
            self._turn.notify_all()
            self._turn.wait_for(lambda: self._host_at_pause >= end or self.is_over)
            self._wanted = math.inf
        work()
        self._card, self._card_thread_time = end, time.thread_time()

    def let_card_catch_up(self, search: Search) -> None:
        began, has_ended = time.perf_counter(), search.context.workers.card.submit(bool)
        with self._turn:
            self._host_at_pause = self.now()
            self._turn.notify_all()
            while not (has_ended.done() or self._host_at_pause < self._wanted < math.inf):
                self._turn.wait(0.001)
            self._host_at_pause = -math.inf
        self._paused += time.perf_counter() - began

    def end(self) -> None:
        with self._turn:
            self.is_over = True
            self._turn.notify_all()


class ModelledCard(CpuBackend):
    name, takes_a_core = "modelled card", False

    def __init__(self, pool: Executor, card: Card, clock: Clock) -> None:
        super().__init__(pool, usable_cores())
        self._card, self._clock = card, clock

    def members_at_once(self, tables: WalkTables) -> int:
        return self._card.warps

    def walk(self, tables: WalkTables, walks: Walks, stint: Stint, halt: np.ndarray) -> None:
        seconds = self._card.seconds(len(walks.plans), stint.team, stint.last - stint.first)
        seconds, twin, began = seconds * (RULED_STEP if tables.rules else 1), super().walk, self.busy_seconds
        self._clock.spend(seconds, lambda: twin(tables, walks, stint, halt))
        self.busy_seconds = began + seconds * self.threads  # the run shapes its teams by this


def solve_with(card: Card | None, instance: Instance, **settings: Any) -> Plan:
    clock = Clock()
    with ExitStack() as stack:
        pool = stack.enter_context(ThreadPoolExecutor(usable_cores()))
        backend = card and ModelledCard(pool, card, clock)
        stack.enter_context(patch("gpu_vansas.search.run.preparation.find_gpu", lambda *_: backend))
        stack.enter_context(
            patch.multiple(StoppingRule, clock=staticmethod(clock.now), sleep=staticmethod(clock.spend))
        )
        stack.callback(clock.end)
        job = Job(instance, settings)
        job.observers += [clock.let_card_catch_up] * bool(card)
        return job.run(threading.Event())


@click.command(help=__doc__)
@click.option("--instance", "names", multiple=True, default=list(SIZES), type=click.Choice(list(SIZES | LARGE)))
@click.option("--seeds", default=3)
@click.option("--time-limit", default=3.0)
def main(names: list[str], seeds: int, time_limit: float) -> None:
    rows = []
    for name in names:
        instance = (SIZES | LARGE)[name]()
        for seed in range(1, seeds + 1):
            for arm, card in {"no card": None, **CARDS}.items():
                plan = solve_with(card, instance, time_limit=time_limit, seed=seed)
                effort, used = plan.run["effort"], plan.run["settings"]
                on_card = effort.get("card_steps", 0)
                on_cpu = effort["box_steps"] + effort.get("walk_steps", 0) - on_card
                rows.append((name, arm, plan.cost, on_cpu / 1e6, on_card / 1e6, used["tracks"], used["team"] or 0))
                click.echo(rows[-1], err=True)
    runs = pd.DataFrame(rows, columns=["instance", "arm", "cost", "cpu_steps_m", "card_steps_m", "tracks", "team"])
    without = runs[runs.arm == "no card"].groupby("instance").cost.mean()
    runs["modelled_change_percent"] = 100 * (runs.cost / runs.instance.map(without) - 1)
    groups = runs.groupby(["instance", "arm"], sort=False)
    show(groups.mean().assign(standard_error=groups.modelled_change_percent.sem()))


if __name__ == "__main__":
    main()
