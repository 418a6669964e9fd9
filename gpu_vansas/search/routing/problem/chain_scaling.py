"""Stops that are fixed in order. Every leg that would break their chain is closed, so no move needs to know them."""

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.search.routing.problem import FORBIDDEN, Problem


def with_chains(problem: Problem, instance: Instance) -> Problem:
    """Call it last, since neighbours and typical legs come from the real ones."""
    rules, size = problem.rules, len(problem.cost)
    is_stop, is_closed = np.zeros(size, bool), np.zeros((size, size), bool)
    is_stop[: len(instance)] = instance.needs_visit & (instance.roles != "must")
    for places, ends_trip in instance.chains:
        is_closed[is_stop, places[0]] = is_closed[:, places[1:]] = is_closed[places[:-1], :] = True
        is_closed[places[-1], is_stop] |= ends_trip
        is_closed[places[:-1], places[1:]] = False
    rules.places["is_chained"] = np.isin(rules.places["place"], instance.chained_places)
    np.fill_diagonal(is_closed, False)
    by_type = np.where(np.tile(is_closed, (len(rules.cost) // size, 1)), np.int32(FORBIDDEN), rules.cost)
    cost = by_type[:size]
    return problem._replace(cost=cost, cost_into=np.ascontiguousarray(cost.T), rules=rules._replace(cost=by_type))
