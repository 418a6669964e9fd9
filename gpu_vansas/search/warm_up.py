"""Loading or compiling numba's code before the clock starts."""

import logging
from collections.abc import Iterable
from functools import cache

import numpy as np
from numba.core import event

from gpu_vansas.boxes import is_built_in
from gpu_vansas.cpu_fallback.backend import CpuBackend
from gpu_vansas.cpu_fallback.encoding import INSERTION
from gpu_vansas.routing.scaling import scale
from gpu_vansas.routing.trials import new_bench
from gpu_vansas.search.population import Population
from gpu_vansas.search.self_test import awkward_instance
from gpu_vansas.search.settings import Settings
from gpu_vansas.search.tracks import decode, make_encoding
from gpu_vansas.search.visit import Box, Visit
from gpu_vansas.search.workers import Workers

log = logging.getLogger("gpu_vansas")

FARMS = 12


class _Announcer(event.Listener):
    announced = False

    def on_start(self, _: object) -> None:
        if not self.announced:
            self.announced = True
            log.warning("Compiling the solver. This takes about a minute, and later runs skip it.")

    def on_end(self, _: object) -> None:
        """numba requires both halves of a listener."""


def warm_up(boxes: Iterable[Box]) -> bool:
    """Returns whether anything had to be compiled."""
    announcer = _Announcer()
    with event.install_listener("numba:compile", announcer):
        _warm_population()
        for box in filter(is_built_in, boxes):
            _warm_box(box)
    return announcer.announced


@cache
def _warm_population() -> None:
    instance = awkward_instance(FARMS)
    problem, _ = scale(instance)
    with Workers(1) as workers:
        encoding = make_encoding(instance, problem, INSERTION)
        population = Population(CpuBackend(workers.pool), workers, problem, encoding, 2, Settings())
        # On this thread, so that Ctrl-C can end a compilation.
        population.draw_now()
        population.evolve(1)
        population.entrants([population.champions()[0].track], personal_best=True)


@cache
def _warm_box(box: Box) -> None:
    instance = awkward_instance(FARMS)
    problem, _ = scale(instance)
    encoding = make_encoding(instance, problem, INSERTION)
    solution, _ = decode(problem, encoding, np.zeros(encoding.elements, np.float32))
    box(solution, Visit(instance, problem, new_bench(problem), (0, 0, 0), 0.0, 1, 1.0, np.zeros(1, bool)))
