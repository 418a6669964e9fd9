"""Each move's predicted change is the real one, and the running totals never drift.

The helpers run here as plain Python, so NumPy also checks every index.
"""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from gpu_vansas.search.population.coding import decode
from gpu_vansas.search.routing.moves import siting, transfer
from gpu_vansas.search.routing.moves import stops as moves
from gpu_vansas.search.routing.moves.exchange import exchange, exchange_cost
from gpu_vansas.search.routing.moves.journal import roll_back
from gpu_vansas.search.routing.moves.recreate import cheapest_new_route, cheapest_position, insert_all
from gpu_vansas.search.routing.moves.ruin import remove_strings
from gpu_vansas.search.routing.solution import Solution
from gpu_vansas.search.routing.state.routes import COST, NOWHERE, penalised_cost, position_of
from gpu_vansas.search.routing.state.stack import items
from gpu_vansas.search.routing.state.vicinity import survey_all
from gpu_vansas.search.routing.trials import new_workspace
from gpu_vansas.search.routing.visit import Visit
from tests.support import encoded, random_instance, strict, widened

pytestmark = pytest.mark.filterwarnings("ignore:overflow encountered in scalar")  # the generator wraps by design
seeds = st.integers(0, 10_000)
PENALTY = (3.0, 5.0)


class Case:
    def __init__(self, seed):
        instance = random_instance(seed, size=14)
        problem, encoding = encoded(instance)
        assume(len(problem.sites))
        self.rng = np.random.default_rng(seed)
        tour = decode(problem, encoding, self.rng.random(encoding.elements, np.float32))[0].tour
        self.problem, self.start = widened(problem), Solution.of(problem, tour, PENALTY)
        self.visit = Visit(instance, problem, new_workspace(problem), (seed, 0, 0), 0, 0, 0, np.zeros(1, bool))
        self.routes, self.vicinity = strict(self.visit.load(self.start)), strict(self.visit.workspace.vicinity)
        self.stops = np.flatnonzero(self.routes.route_of != NOWHERE).tolist()
        assume(len(self.stops) > 1)
        self.farm = int(self.rng.choice(self.stops))
        self.route = int(self.routes.route_of[self.farm])

    def real_cost(self):
        """From scratch. A stored tour leaves out idle centres, so their opening cost is added back."""
        solution = self.visit.unload()
        idle = set(items(self.routes.centres)) - set(solution.centres)
        cost = solution.score + sum(self.problem.opening_cost[centre] for centre in idle)
        assert cost == penalised_cost(self.routes)
        return cost


@given(seeds)
def test_removal_and_insertion(seed):
    c = Case(seed)
    before = c.routes.totals[COST]
    saving = moves.removal_saving(c.problem, c.routes, c.route, position_of(c.routes, c.farm))
    moves.unplace(c.problem, c.routes, c.farm)
    assert c.visit.unload().cost <= before - saving == c.routes.totals[COST]
    survey_all(c.routes, c.vicinity)
    without = c.real_cost()
    alone, _ = cheapest_new_route(c.problem, c.routes, c.vicinity, c.farm)
    predicted = cheapest_position(c.problem, c.routes, c.vicinity, c.farm, alone, 0.0, c.visit.state)[0]
    insert_all(c.problem, c.routes, c.vicinity, np.inf, 0.0, c.visit.state)
    assert c.real_cost() - without == predicted


@given(seeds)
def test_exchange(seed):
    c = Case(seed)
    for _ in range(6):
        one, other = c.rng.choice(c.stops, 2, replace=False).tolist()
        places = [(c.routes.route_of[farm], position_of(c.routes, farm)) for farm in (one, other)]
        before, predicted = c.real_cost(), exchange_cost(c.problem, c.routes, *places[0], *places[1])
        exchange(c.problem, c.routes, one, other)
        assert c.real_cost() - before == predicted


@given(seeds)
def test_transfer_and_reversal(seed):
    c = Case(seed)
    centre = int(c.rng.choice(items(c.routes.centres)))
    predicted = transfer.transfer_cost(c.problem, c.routes, c.route, centre)
    predicted += transfer.transfer_penalty(c.routes, c.route, centre)
    before = c.real_cost()
    transfer.transfer_route(c.problem, c.routes, c.route, centre)
    assert c.real_cost() - before == predicted
    before, predicted = c.real_cost(), transfer.reversal_cost(c.problem, c.routes, c.route)
    transfer.reverse(c.problem, c.routes, c.route)
    assert c.real_cost() - before == predicted


@given(seeds)
def test_a_change_of_centre_with_ruin_and_recreate_rolls_back(seed):
    c = Case(seed)
    closing, opening = (
        int(c.rng.choice(items(c.routes.centres))),
        siting.any_closed_site(c.problem, c.routes, c.visit.state),
    )
    if siting.is_workable(c.problem, c.routes, (closing, opening, NOWHERE, NOWHERE)):
        siting.change_centre(c.problem, c.routes, c.vicinity, closing, opening, c.visit.state)
    remove_strings(c.problem, c.routes, c.vicinity, c.farm, 1.0, c.visit.state)
    survey_all(c.routes, c.vicinity)
    insert_all(c.problem, c.routes, c.vicinity, np.inf, 0.01, c.visit.state)
    c.real_cost()
    c.visit.solution(c.visit.unload().routes)  # refuses a plan that is not whole
    roll_back(c.problem, c.routes)
    assert c.real_cost() == c.start.score
    assert sorted(c.visit.unload().routes) == sorted(c.start.routes)
