"""One period or one season of several, as an instance of its own."""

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
    grown = np.where(goods.weights.any(axis=1), shares, is_visited)  # the size of a delivery does not build up
    measures = {name: table * grown[:, None] for name, table in goods.measures.items()}
    day.goods = replace(goods, weights=goods.weights * shares[:, None], measures=measures)
    day.day = replace(supply.day, deliveries=supply.day.deliveries * is_visited)
    day.quantities, day.service_minutes = day.goods.weights.sum(axis=1), supply.service_minutes
    day.needs_visit = is_visited & (supply.has_work | instance.is_mere_visit)
    day.may_leave = day.needs_visit & (np.isfinite(day.day.skip_cost) | instance.allow_unserved)
    return day


def one_season(instance: Instance, supply: Supply) -> Instance:
    """A single day or week with this supply. It bears its share of the opening costs, as if the year were all alike."""
    horizon = horizon_of(instance)
    shared = with_opening_costs(instance, horizon.length / horizon.repeats.sum())
    season = with_supply(shared, supply, np.ones(len(instance)))
    if horizon.days:
        season.horizon = replace(horizon, seasons=(), supplies=(supply,) * horizon.length)
        season.day_rules, season.quantities = [*season.day_rules, "days"], season.horizon.daily_quantities[0]
    return season


def with_opening_costs(instance: Instance, share: float, of_factories: float | None = None) -> Instance:
    """With only that share of them."""
    cheaper, of_factories = copy.copy(instance), share if of_factories is None else of_factories
    cheaper.opening_cost = instance.opening_cost * share
    if haulage := instance.haulage:
        factories = tuple(one._replace(opening_cost=one.opening_cost * of_factories) for one in haulage.factories)
        cheaper.haulage = replace(haulage, factories=factories)
    return cheaper


def heaviest_day(instance: Instance) -> Instance:
    """Every farm has the most that any visit could take. No real day has more."""
    horizon = horizon_of(instance)
    shares = [max((share for _, share in horizon.possible_visits(place)), default=0) for place in range(len(instance))]
    return with_supply(instance, Supply.most_of(horizon.supplies), np.array(shares, float))
