"""Keeping the hauls in step with the centres. The work on them is done in `upper_level`."""

import numpy as np

from gpu_vansas.search.native.jit import call_at, inlined, only_if_hauled
from gpu_vansas.search.routing.evaluator.hauls import count_hauls
from gpu_vansas.search.routing.state.intakes import SETTLE
from gpu_vansas.search.routing.state.routes import CENTRE_EXCESS, TRUCK_EXCESS, Routes
from gpu_vansas.search.routing.state.vicinity import Vicinity


@inlined
def begin_hauling(routes: Routes) -> None:
    """Call before work on the upper level, and count the hauls in again after it."""
    penalty = routes.hauls.routes.penalty
    penalty[CENTRE_EXCESS] = penalty[TRUCK_EXCESS] = routes.penalty[CENTRE_EXCESS]
    count_hauls(routes, -1)


@only_if_hauled
def settle_hauls(routes: Routes, vicinity: Vicinity, state: np.ndarray) -> None:
    begin_hauling(routes)
    call_at(routes.hauls.code[SETTLE], (routes.hauls, vicinity, state))
    count_hauls(routes, 1)
