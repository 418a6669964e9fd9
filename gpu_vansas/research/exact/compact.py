"""The compact MILP: a variable for each leg, with a flow of load to rule out subtours."""

import math
import tempfile
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from pathlib import Path
from typing import Any

import highspy

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.research.exact.data import Data, Route
from gpu_vansas.research.exact.model import Model
from gpu_vansas.search.control.stop import StoppingRule

INF = math.inf
Key = tuple[Any, ...]


def build(data: Data, stop: StoppingRule) -> Model:
    model = Model(stop)
    _add_assignment(model, data)
    _add_routing(model, data)
    return model


def _add_assignment(model: Model, data: Data) -> None:
    for j in data.sites:
        model.add_column(("open", j), data.opening_cost[j], lower=data.required[j])
        for i in data.suppliers:
            if data.serving[j, i] < INF:
                model.add_column(("assign", i, j), data.serving[j, i])
                model.add_row(("link", i, j), -INF, 0, [(("assign", i, j), 1), (("open", j), -1)])
        intake = [(("assign", i, j), data.quantity[i]) for i in data.suppliers]
        model.add_row(("capacity", j), -INF, 0, [*intake, (("open", j), -data.room[j])])
    model.add_row(("centres",), 0, data.max_centres, [(("open", j), 1) for j in data.sites])
    for i in data.suppliers:
        model.add_row(("served", i), 1, 1, [(("open", i), 1), *((("assign", i, j), 1) for j in data.sites)])
        # The number of the farm's centre, which the farms of one route must share.
        model.add_column(("label", i), 0, upper=len(data.sites), binary=False)
        numbered = [(("assign", i, j), n) for n, j in enumerate(data.sites)]
        model.add_row(("labelled", i), 0, 0, [(("label", i), -1), *numbered])


def _add_routing(model: Model, data: Data) -> None:
    farms, sites, load = data.suppliers, data.sites, data.last_load
    for j in sites:
        for i in farms:
            for end, cost in (("first", data.cost[j, i] + data.trip_cost), ("last", data.cost[i, j])):
                if cost + data.serving[j, i] < INF:
                    model.add_column((end, i, j), cost)
                    model.add_row((f"{end}_own", i, j), -INF, 0, [((end, i, j), 1), (("assign", i, j), -1)])
        model.add_row(("trips", j), 0, 0, [((end, i, j), s) for i in farms for end, s in (("first", 1), ("last", -1))])
    for a, b in permutations(farms, 2):
        if data.cost[a, b] < INF and load[a] + load[b] <= 1 + 1e-9:
            model.add_column(("leg", a, b), data.cost[a, b])
            model.add_column(("load", a, b), 0, binary=False)
            model.add_row(("load_most", a, b), -INF, 0, [(("load", a, b), 1), (("leg", a, b), load[b] - 1)])
            model.add_row(("load_least", a, b), 0, INF, [(("load", a, b), 1), (("leg", a, b), -load[a])])
    for a, b in permutations(farms, 2):
        joined = [(("leg", a, b), len(sites)), (("leg", b, a), len(sites))]
        model.add_row(("same_centre", a, b), -INF, len(sites), [(("label", a), 1), (("label", b), -1), *joined])
    for i in farms:
        arrivals = [*(("leg", a, i) for a in farms), *(("first", i, j) for j in sites)]
        departures = [*(("leg", i, b) for b in farms), *(("last", i, j) for j in sites)]
        for name, keys in (("arrive", arrivals), ("depart", departures)):
            model.add_row((name, i), 1, 1, [(key, 1) for key in (("open", i), *keys)])
        model.add_column(("load_home", i), 0, binary=False)
        model.add_row(("home_most", i), -INF, 0, [(("load_home", i), 1), *((("last", i, j), -1) for j in sites)])
        flow = [term for k in farms for term in ((("load", i, k), 1), (("load", k, i), -1))]
        model.add_row(("collect", i), load[i], load[i], [(("load_home", i), 1), (("open", i), load[i]), *flow])


def keys_of(routes: Sequence[Route]) -> Iterator[Key]:
    for centre, stops in routes:
        yield "open", centre
        if stops:
            yield from (("first", stops[0], centre), ("last", stops[-1], centre))
            yield from (("assign", farm, centre) for farm in stops)
            yield from (("leg", *leg) for leg in pairwise(stops))


def routes_of(data: Data, chosen: Sequence[Key]) -> list[Route]:
    following = {key[1]: key[2] for key in chosen if key[0] == "leg"}
    routes = []
    for _, farm, centre in (key for key in chosen if key[0] == "first"):
        stops = [farm]
        while stops[-1] in following:
            stops.append(following[stops[-1]])
        routes.append((centre, tuple(stops)))
    return data.with_idle_centres(routes, (key[1] for key in chosen if key[0] == "open"))


def export(data: Data, path: Path) -> None:
    """As LP or MPS. Names count places from 1, in the instance's order."""
    model = build(data, StoppingRule(None, None, None))
    model.make_whole()
    for name_it, keys in ((model.highs.passColName, model.columns), (model.highs.passRowName, model.rows)):
        for number, key in enumerate(keys):
            name_it(number, "_".join([key[0], *(str(place + 1) for place in key[1:])]))
    with tempfile.TemporaryDirectory() as folder, write_atomically(path) as file:
        draft = Path(folder) / f"model{path.suffix.lower()}"
        if model.highs.writeModel(str(draft)) == highspy.HighsStatus.kError:
            raise InputError(f"{path}: HiGHS could not write the model")
        file.write(draft.read_bytes())
