"""The MILP over whole routes, and the column generation that solves its relaxation.

Each farm is a centre or lies on one chosen route. A centre's routes fit its capacity, and the routes
that take any one farm to it add up to no more than it is open. That last rule makes the bound strong.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import takewhile
from typing import NamedTuple, TypeVar

import numpy as np

from gpu_vansas.research.exact.data import Data, Route
from gpu_vansas.research.exact.model import Model
from gpu_vansas.research.exact.route_search import RouteSearch, TooManyRoutes
from gpu_vansas.search.control.stop import StoppingRule

T = TypeVar("T")
INF = math.inf
LINKS_A_ROUND = 300
PRIMAL_SIMPLEX, DUAL_SIMPLEX = 4, 1


class Duals(NamedTuple):
    """Any plan costs at least `bound`, plus the reduced costs of its routes and of opening its centres."""

    bound: float
    prize: np.ndarray  # [centre, farm]
    opening: dict[int, float]


class RouteModel:
    def __init__(self, data: Data, stop: StoppingRule) -> None:
        self.data, self.model, self._stop = data, Model(stop), stop
        self.routes: list[Route] = []
        self._through: dict[tuple[int, int], list[Route]] = defaultdict(list)  # by (farm, centre)
        model = self.model
        model.add_row("centres", 0, data.max_centres)
        for farm in data.suppliers:
            model.add_row(("served", farm), 1, 1)
        for site in data.sites:
            model.add_row(("capacity", site), -INF, 0)
            terms = [("centres", 1), (("served", site), 1), (("capacity", site), -data.room[site])]
            model.add_column(("open", site), data.opening_cost[site], terms, lower=data.required[site])

    def add_routes(self, routes: Iterable[Route], upper: float = 1) -> int:
        before = len(self.routes)
        for route in self._while_in_time(routes):
            centre, stops = route
            if stops and route not in self.model.columns:
                terms = [(row, 1.0) for farm in stops for row in (("served", farm), ("link", farm, centre))]
                volume = (("capacity", centre), self.data.quantity[list(stops)].sum())
                self.model.add_column(route, self.data.route_cost(*route), [*terms, volume], upper=upper)
                self.routes.append(route)
                for farm in stops:
                    self._through[farm, centre].append(route)
        return len(self.routes) - before

    def add_links(self, pairs: Iterable[tuple[int, int]]) -> None:
        for farm, centre in self._while_in_time(pairs):
            terms = [(route, 1.0) for route in self._through[farm, centre]]
            self.model.add_row(("link", farm, centre), -INF, 0, [*terms, (("open", centre), -1.0)])

    def _while_in_time(self, parts: Iterable[T]) -> Iterable[T]:
        """A large model takes seconds to build. One that is left unfinished is not solved."""
        return takewhile(lambda _: not self._stop.cut_short(), parts)

    def solve_whole(self, start: Sequence[Route], share: float) -> tuple[list[Route] | None, float, bool]:
        """The best plan from these routes and the start's, a bound on it, and whether it is proven."""
        self.add_routes(start)
        self.add_links(list(self._through))
        if self._stop.cut_short():
            return None, 0.0, False
        ones = [key for centre, stops in start for key in [("open", centre), *([(centre, stops)] if stops else [])]]
        chosen, bound, is_solved = self.model.solve_whole(ones, share, presolve="off", mip_pscost_minreliable=1)
        if chosen is None:
            return None, bound, is_solved
        opened = [key[1] for key in chosen if key[0] == "open"]
        return (
            self.data.with_idle_centres([key for key in chosen if key[0] != "open"], opened),
            bound,
            is_solved,
        )

    def violated_links(self, values: Sequence[float]) -> list[tuple[int, int]]:
        columns = self.model.columns
        excess: dict[tuple[int, int], float] = {}
        for route in self.routes:
            if (value := values[columns[route]]) > 1e-9:
                for pair in ((farm, route[0]) for farm in route[1]):
                    excess[pair] = excess.get(pair, -values[columns["open", route[0]]]) + value
        violated = [pair for pair in excess if excess[pair] > 1e-5 and ("link", *pair) not in self.model.rows]
        return sorted(violated, key=excess.__getitem__, reverse=True)[:LINKS_A_ROUND]

    def raise_fines(self, fines: np.ndarray, values: Sequence[float]) -> int:
        """Raise those that a solution chose to pay, and return how many."""
        columns = {farm: self.model.columns["unserved", farm] for farm in self.data.suppliers}
        ceiling = self.data.ceiling()
        paid = [farm for farm, column in columns.items() if values[column] > 1e-7 and fines[farm] < ceiling]
        for farm in paid:
            fines[farm] *= 1.5
            self.model.highs.changeColCost(columns[farm], fines[farm])
        return len(paid)

    def duals(self) -> Duals:
        solution, prize = self.model.highs.getSolution(), np.zeros_like(self.data.cost)
        for key, dual in zip(self.model.rows, solution.row_dual, strict=True):
            match key:
                case ("served", int(farm)):
                    prize[:, farm] += dual
                case ("capacity", int(centre)):
                    prize[centre] += dual * self.data.quantity
                case ("link", int(farm), int(centre)):
                    prize[centre, farm] += dual
        reduced = zip(self.data.sites, solution.col_dual, strict=False)  # the sites' columns come first
        opening = {site: 0.0 if self.data.required[site] else max(cost, 0.0) for site, cost in reduced}
        return Duals(self.model.highs.getInfo().objective_function_value, prize, opening)


def _first_fines(data: Data) -> np.ndarray:
    """About what a farm adds to a good plan: a leg to one of its nearer neighbours for each load."""
    legs = np.sort(np.minimum(data.cost, data.cost.T), axis=1)[:, min(3, len(data.cost) - 1)]
    return np.clip(legs * (1 + 2 * data.direct_loads) + data.trip_cost, 1e-6 * data.ceiling(), data.ceiling())


def generate_columns(
    data: Data, search: RouteSearch, start: Sequence[Route], stop: StoppingRule
) -> tuple[float, Duals | None, list[Route]]:
    """A lower bound; the duals, if the relaxation was solved; and the routes met, most promising first."""
    master = RouteModel(data, stop)
    highs = master.model.highs
    # A farm may be served twice for nothing, or not at all for a fine. Both only relax the model,
    # and they pen the duals in, without which the first hundreds of rounds are wasted.
    fines = _first_fines(data)
    for farm in data.suppliers:
        master.model.add_column(("unserved", farm), fines[farm], [(("served", farm), 1)], upper=INF)
        master.model.add_column(("twice", farm), 0, [(("served", farm), -1)], upper=INF)
    master.add_routes(start, INF)
    bound, effort, final = 0.0, 0, None
    reduced_costs: list[float] = []
    while final is None and not stop.cut_short() and master.model.solve_relaxation():
        solution = highs.getSolution()
        values, reduced_costs = solution.col_value, solution.col_dual
        if links := master.violated_links(values):
            master.add_links(links)
            highs.setOptionValue("simplex_strategy", DUAL_SIMPLEX)
            continue
        duals = master.duals()
        try:
            found = [search.best(site, duals.prize, effort) for site in data.sites if not stop.cut_short()]
        except TooManyRoutes:
            break
        if len(found) < len(data.sites):
            break
        added = master.add_routes((route for routes, _ in found for route in routes), INF)
        highs.setOptionValue("simplex_strategy", PRIMAL_SIMPLEX)
        if stop.cut_short():
            break
        added += 0 if added > len(data.sites) / 4 else master.raise_fines(fines, values)
        if effort == 2:
            # No plan has more routes than farms, and none can gain more than the best route does.
            bound = max(bound, duals.bound + len(data.suppliers) * min(least for _, least in found))
            final = None if added else duals._replace(bound=bound)
        effort = (
            min(effort + 1, 2)
            if added < len(data.sites) / 4
            else max(effort - 1, 0)
            if added > len(data.sites)
            else effort
        )
    priced = [route for route in master.routes if master.model.columns[route] < len(reduced_costs)]
    priced.sort(key=lambda route: reduced_costs[master.model.columns[route]])
    return bound, final, [route for route in priced if len(set(route[1])) == len(route[1])]
