"""Which of a day's rules teams can price, and their tables. They know one trip at a time."""

import math
from collections.abc import Callable

import numpy as np

from gpu_vansas.fields import FIELDS
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.routing.problem.load_scaling import admitted_types
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.rule_scaling import destinations, is_shared
from gpu_vansas.search.routing.problem.rules import NEVER, NONE, Rules
from gpu_vansas.search.teams.load_tables import NO_LIMIT, StopLoads, uncounted_loads
from gpu_vansas.search.tracks.walking import WalkDay

MOST_TYPES = 30  # a bit for each
LARGEST_LIMIT = 1 << 27  # in whole units
NO_TABLE = np.zeros((1, 1), np.int32)

Rounding = Callable[[np.ndarray], np.ndarray]


def unpriced_by_teams(instance: Instance) -> list[str]:
    """Every rule that the table of fields does not say that they price, and some uses of those that it does."""
    trucks, largest = instance.trucks, instance.largest_truck
    room = np.max([instance.day.admits(truck) * truck.capacity for truck in trucks], axis=0)
    rules = {
        "vehicles that make several trips": any(
            is_shared(instance, truck) and truck.trips_each > 1 for truck in trucks
        ),
        "garages": any(map(instance.has_garage, trucks)),
        "full loads on smaller types": ((instance.quantities > room) & ~instance.day.admits(largest)).any(),
        f"over {MOST_TYPES} types of truck": len(trucks) > MOST_TYPES,
        **uncounted_loads(instance),
    }
    undeclared = [name for name in instance.day_rules if not FIELDS[name].teams]
    return [name for name, applies in rules.items() if applies] + undeclared


def day_tables(instance: Instance, rules: Rules, load_units: float) -> WalkDay:
    """Legs and openings round up, and deadlines down, so a team's plan is never late."""
    places, trucks, (delivers, centre_classes) = rules.places, rules.trucks, destinations(Orders.of(instance))
    most_stops = np.minimum([truck.max_stops for truck in instance.trucks], LARGEST_LIMIT)
    loading, unloading = places["loading"], places["unloading"]
    times = [span[end] for span in (loading, unloading) for end in ("earliest", "latest")]
    times += [places["release"], places["due"], places["longest_trip"]]
    times += [trucks["start"]["earliest"], trucks["end"]["latest"], trucks["longest"]]
    (up, down), (km_up, km_down) = _roundings(np.concatenate(times), 60), _roundings(trucks["max_km"], 10)
    bits = 1 << np.arange(len(trucks))
    is_away = (trucks["home"] != NONE) & (trucks["home"] != np.arange(len(places))[:, None])

    def hours(span: np.ndarray, barred: np.ndarray) -> list[np.ndarray]:
        return [up(span["earliest"]), down(span["latest"]), up(span["duration"]), barred @ bits]

    loads = StopLoads.of(instance)
    weights, most_weight = loads.whole_weights(load_units, instance.trucks.index(instance.largest_truck))
    sizes, most_sizes = loads.whole_sizes()
    calls = hours(loading, ~(admitted_types(Orders.of(instance)) & loads.fits_by_weight & loads.fits_by_measures))
    shifts = [up(trucks["start"]["earliest"]), down(trucks["end"]["latest"]), down(trucks["longest"])]
    return WalkDay(
        calls=_table(*calls, up(places["release"]), down(places["due"]), np.array(centre_classes)),
        unloadings=_table(*hours(unloading, is_away)),
        shifts=_table(*shifts, most_stops, km_down(trucks["max_km"])),
        longest_trip=down(places["longest_trip"]),
        delivers=delivers.astype(np.uint8),
        minutes=up(rules.minutes) if rules.is_timed else NO_TABLE,
        km=km_up(rules.km) if rules.has_km else NO_TABLE,
        weights=weights,
        most_weight=most_weight,
        sizes=sizes if sizes.size else NO_TABLE,
        most_sizes=most_sizes if sizes.size else NO_TABLE,
        has_minutes=int(rules.is_timed),
        has_km=int(rules.has_km),
        has_deliveries=int(rules.has_deliveries),
        measures=sizes.shape[1],
    )


def _roundings(limits: np.ndarray, parts: int) -> tuple[Rounding, Rounding]:
    """Up and down, to whole units in which one of `parts` stays exact."""
    units = parts * 2.0 ** math.floor(math.log2(LARGEST_LIMIT / parts / limits[limits < NEVER].max(initial=1.0)))
    return (
        lambda figures: np.minimum(np.ceil(figures * units * (1 - 1e-12)), 2 * LARGEST_LIMIT).astype(np.int32),
        lambda limit: np.where(limit < NEVER, np.floor(limit * units), NO_LIMIT).astype(np.int32),
    )


def _table(*columns: np.ndarray) -> np.ndarray:
    return np.column_stack(columns).astype(np.int32)
