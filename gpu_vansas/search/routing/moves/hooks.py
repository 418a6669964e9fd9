"""Where the moves meet the rules. Each name is compiled as what an instance's own rules need, or as nothing."""

import numpy as np

from gpu_vansas.search.native.jit import inlined, nothing, only_if_day, unless_day
from gpu_vansas.search.routing.day.upkeep import muster, release, settle, touch
from gpu_vansas.search.routing.fleet.repricing import reprice, reprice_stop
from gpu_vansas.search.routing.problem import Problem
from gpu_vansas.search.routing.state.routes import Routes
from gpu_vansas.search.routing.state.vicinity import Vicinity


@inlined
def _touch_stop(problem: Problem, routes: Routes, route: int, position: int, farm: int) -> None:
    touch(problem, routes, route)


stop_changed = unless_day(_touch_stop)(reprice_stop)
route_changed = unless_day(touch)(reprice)
farm_released = unless_day(release)(nothing)


@only_if_day
def settle_around(problem: Problem, routes: Routes, vicinity: Vicinity, state: np.ndarray) -> None:
    """Call before reading the totals, unless insertion has just ended."""
    muster(routes, vicinity, state)
    settle(problem, routes)
