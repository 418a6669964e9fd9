"""Finding routes by their reduced cost: the best few, or all below a threshold."""

import numpy as np

from gpu_vansas.research.exact.data import Data, Route
from gpu_vansas.research.exact.labelling import FULL_TRUCK, MEMORY, extend_all, new_labels

QUICK_SUCCESSORS = 12
ROUTES_A_CENTRE = 4
LOAD_STEPS = 400
MOST_PATHS = 1_500_000
CELLS_AT_ONCE = 4_000_000


class TooManyRoutes(Exception):
    pass


class RouteSearch:
    """`prize[centre, farm]` is what the duals pay a route from that centre for the farm."""

    def __init__(self, data: Data) -> None:
        self._data, self._labels = data, new_labels(len(data.cost))
        places, farms = len(data.cost), np.array(data.suppliers)
        closeness = np.minimum(data.cost, data.cost.T)
        np.fill_diagonal(closeness, -1)
        by_distance = farms[np.argsort(closeness[:, farms], axis=1, kind="stable")]
        self._neighbours = np.ascontiguousarray(by_distance[:, :MEMORY])
        self._bit_of = np.zeros((places, places), np.int64)
        np.put_along_axis(self._bit_of, self._neighbours, 1 << np.arange(self._neighbours.shape[1]), axis=1)
        # The last row is for the first stop, which may be any farm; -1 pads the others.
        self._everywhere = np.vstack([by_distance, farms])
        self._nearby = self._everywhere.copy()
        self._nearby[:-1, QUICK_SUCCESSORS:] = -1

    def best(self, centre: int, prize: np.ndarray, effort: int) -> tuple[list[Route], float]:
        """The best routes, and the least reduced cost. Only at effort 2 is that a proof."""
        data, labels = self._data, self._labels
        kept = self._paths(centre, data.cost + (data.serving[centre] - prize[centre]), effort)
        reduced = labels.cost[kept] + data.cost[labels.farm[kept], centre] + data.trip_cost
        routes: dict[frozenset[int], Route] = {}
        for rank in np.argsort(reduced)[: 4 * ROUTES_A_CENTRE]:
            label, stops = kept[rank], []
            while label >= 0 and reduced[rank] < -1e-7 and len(routes) < ROUTES_A_CENTRE:
                stops.append(int(labels.farm[label]))
                label = labels.parent[label]
            if stops:
                routes.setdefault(frozenset(stops), (centre, tuple(stops[::-1])))
        return list(routes.values()), float(reduced.min(initial=0.0))

    def all_below(self, centre: int, prize: np.ndarray, threshold: float) -> list[Route]:
        """The cheapest order of each set of farms whose reduced cost is at most the threshold."""
        data = self._data
        toll = data.serving[centre] - prize[centre]
        step, finish = data.cost + toll, self._finishing_costs(centre, toll)
        paths, cost, load = np.full((1, 1), centre, np.uint8), np.array([data.trip_cost]), np.zeros(1)
        routes: list[Route] = []
        while len(paths):
            grown = []
            for first in range(0, len(paths), CELLS_AT_ONCE // len(step)):
                rows = slice(first, first + CELLS_AT_ONCE // len(step))
                onward, carried = cost[rows, None] + step[paths[rows, -1]], load[rows, None] + data.last_load
                np.put_along_axis(onward, paths[rows], np.inf, axis=1)
                onward[carried > FULL_TRUCK] = np.inf
                spare = np.clip((FULL_TRUCK - carried) * LOAD_STEPS + 1e-6, 0, LOAD_STEPS).astype(int)
                row, farm = np.nonzero(onward + finish[np.arange(len(step)), spare] <= threshold)
                grown.append(
                    (
                        np.column_stack([paths[rows][row], farm.astype(np.uint8)]),
                        onward[row, farm],
                        carried[row, farm],
                    )
                )
                if sum(len(part[1]) for part in grown) > MOST_PATHS:
                    raise TooManyRoutes
            paths, cost, load = (np.concatenate(parts) for parts in zip(*grown, strict=True))
            best = _cheapest_of_each(np.column_stack([np.sort(paths), paths[:, -1]]), cost)
            paths, cost, load = paths[best], cost[best], load[best]
            closed = cost + data.cost[paths[:, -1], centre]
            best = _cheapest_of_each(np.sort(paths), closed)
            best = best[
                (closed[best] <= threshold) & (data.quantity[paths[best, 1:]].sum(axis=1) <= data.room[centre] + 1e-9)
            ]
            routes += [(centre, tuple(stops)) for stops in paths[best, 1:].tolist()]
        return routes

    def _finishing_costs(self, centre: int, toll: np.ndarray) -> np.ndarray:
        """[farm, spare load]: no more than it costs to get home from a farm, by way of any others."""
        data, labels = self._data, self._labels
        kept = self._paths(centre, data.cost.T + toll, effort=2)  # the same search, backwards
        farm = labels.farm[kept]
        finish = np.full((len(toll), LOAD_STEPS + 1), np.inf)
        beyond = np.maximum((labels.load[kept] - data.last_load[farm]) * LOAD_STEPS, 0).astype(int)
        np.minimum.at(finish, (farm, beyond), labels.cost[kept] - toll[farm])
        return np.minimum.accumulate(finish, axis=1)

    def _paths(self, centre: int, step: np.ndarray, effort: int) -> np.ndarray:
        labels, successors = self._labels, self._everywhere if effort == 2 else self._nearby
        labels.least.fill(np.inf)
        tables = (
            np.ascontiguousarray(step),
            successors,
            self._data.last_load,
            self._neighbours,
            self._bit_of,
        )
        kept = extend_all(labels, centre, *tables, effort == 0)
        if kept < 0:
            raise TooManyRoutes
        return labels.kept[:kept]


def _cheapest_of_each(groups: np.ndarray, cost: np.ndarray) -> np.ndarray:
    """For each distinct row of `groups`, the index of its least cost."""
    order = np.argsort(cost, kind="stable")
    rows = np.ascontiguousarray(groups[order]).view(f"V{groups.shape[1]}").ravel()
    return order[np.unique(rows, return_index=True)[1]]
