"""One period of several as an ordinary instance, to which every rule for a single day applies."""

import copy
from dataclasses import replace

import numpy as np

from gpu_vansas.model.horizon import Horizon
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.supply import Supply


def horizon_of(instance: Instance) -> Horizon:
    assert instance.horizon is not None
    return instance.horizon


def one_day(instance: Instance, period: int, shares: np.ndarray | None = None) -> Instance:
    """Each farm has so many times its quantity, and with 0 is not visited. By default that is its daily mean."""
    horizon = horizon_of(instance)
    return with_supply(instance, horizon.supplies[period], horizon.daily_shares if shares is None else shares)


def with_supply(instance: Instance, supply: Supply, shares: np.ndarray) -> Instance:
    """It keeps the whole instance's list of rules, so that all days' plans have vehicles and times if any has."""
    day, is_visited, goods = copy.copy(instance), shares > 0, supply.goods
    vars(day).pop("delivers_with_collection", None)
    day.horizon, day.day_rules = None, [name for name in instance.day_rules if name not in ("days", "seasons")]
    measures = {name: table * shares[:, None] for name, table in goods.measures.items()}
    day.goods = replace(goods, weights=goods.weights * shares[:, None], measures=measures)
    day.day = replace(supply.day, deliveries=supply.day.deliveries * is_visited)
    day.quantities, day.service_minutes = day.goods.weights.sum(axis=1), supply.service_minutes
    day.needs_visit = is_visited & (supply.has_work | instance.is_mere_visit)
    day.may_leave = day.needs_visit & (np.isfinite(day.day.skip_cost) | instance.allow_unserved)
    return day


def without_opening_costs(instance: Instance) -> Instance:
    """They are paid once, and are no part of any one day."""
    free = copy.copy(instance)
    free.opening_cost = np.zeros(len(instance))
    if haulage := instance.haulage:
        free.haulage = replace(haulage, factories=tuple(one._replace(opening_cost=0.0) for one in haulage.factories))
    return free


def heaviest_day(instance: Instance) -> Instance:
    """Every farm has the most that any visit could take. No real day has more."""
    horizon = horizon_of(instance)
    shares = [max((share for _, share in horizon.possible_visits(place)), default=0) for place in range(len(instance))]
    return with_supply(instance, Supply.most_of(horizon.supplies), np.array(shares, float))
