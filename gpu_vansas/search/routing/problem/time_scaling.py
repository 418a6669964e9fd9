"""Windows, shifts and breaks as compiled code sees them."""

import numpy as np

from gpu_vansas.model.clock import Span
from gpu_vansas.model.instance import Instance
from gpu_vansas.search.routing.problem.orders import Orders
from gpu_vansas.search.routing.problem.rules import NEVER, SHIFT, TIME_SEGMENT

GRACE = 2e-7  # minutes, for sums that should meet a limit exactly; less than the checker allows


def deadline(time: np.ndarray | float) -> np.ndarray:
    return np.minimum(time + GRACE, NEVER)


def time_places(places: np.ndarray, orders: Orders) -> None:
    """A place with several windows has one from the first to the last."""
    instance, day, place = orders.instance, orders.instance.day, orders.place
    collects = (orders.size > 0) & ~orders.is_delivery
    of_product = orders.of_product(lambda one: one.goods.deliver_by)
    places["due"] = deadline(np.where(collects, of_product, orders.at(lambda one: one.day.deliver_by)))
    places["release"] = orders.at(lambda one: one.day.release)
    places["first_release"] = instance.first_release[place]
    places["longest_trip"] = deadline(60 * instance.max_trip_hours[place])
    windows = {
        "loading": orders.at(lambda one: np.column_stack([one.service_minutes, one.day.earliest, one.day.latest])),
        "unloading": np.column_stack([day.unload_minutes, day.opens, day.closes])[place],
    }
    for name, figures in windows.items():
        span, (stay, earliest, latest) = places[name], figures.T
        span["duration"], span["earliest"], span["latest"] = stay, earliest, deadline(latest)


def is_timed_by_stop(instance: Instance) -> list[bool]:
    """For each type, whether time segments fall short of its rules."""
    has_windows = not {"windows", "centre_hours"}.isdisjoint(instance.rules)
    return [has_windows or bool(truck.breaks or truck.off_duty) for truck in instance.trucks]


def window_table(places: np.ndarray, orders: Orders) -> np.ndarray:
    """It notes in `places` which rows are each one's. The first row is always open."""
    rows, known = [(0.0, 0.0, 0.0, NEVER)], dict[object, tuple[int, int]]()

    def rows_of(stay: float, spans: tuple[Span, ...]) -> tuple[int, int]:
        if (stay, spans) not in known:
            known[stay, spans] = len(rows), len(rows) + len(spans)
            rows.extend((stay, 0.0, first, float(deadline(last))) for first, last in spans)
        return known[stay, spans]

    if any(is_timed_by_stop(orders.instance)):
        nodes = [
            (orders.layers[layer].instance, place) for layer, place in zip(orders.layer, orders.place, strict=True)
        ]
        loading = [rows_of(one.service_minutes[place], one.day.windows_at(place)) for one, place in nodes]
        unloading = [rows_of(one.day.unload_minutes[place], one.day.hours_at(place)) for one, place in nodes]
        places["first_window"], places["end_window"] = np.transpose(loading)
        places["first_opening"], places["end_opening"] = np.transpose(unloading)
    return np.array(rows, TIME_SEGMENT)


def shift_tables(trucks: np.ndarray, instance: Instance) -> tuple[np.ndarray, np.ndarray]:
    """The shifts, and the breaks. It notes in `trucks` which shifts are each type's."""
    shifts, breaks = list[tuple[float, ...]](), list[tuple[float, ...]]()
    for row, truck in zip(trucks, instance.trucks, strict=True):
        row.first_shift = len(shifts)
        for start, end, own in truck.shifts:
            shifts.append((len(breaks), len(breaks) + len(own), start, float(deadline(end))))
            breaks += [(rest.minutes, 0.0, rest.earliest, rest.latest + GRACE) for rest in own]
        row.end_shift = len(shifts)
    return np.array(shifts, SHIFT), np.array(breaks, TIME_SEGMENT)
