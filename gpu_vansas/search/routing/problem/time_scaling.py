"""Windows, shifts and breaks as compiled code sees them."""

import numpy as np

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
    places["due"] = deadline(
        np.where(collects, instance.goods.deliver_by[place, orders.product], day.deliver_by[place])
    )
    places["release"], places["longest_trip"] = day.release[place], deadline(60 * instance.max_trip_hours[place])
    windows = {
        "loading": (instance.service_minutes, day.earliest, day.latest),
        "unloading": (day.unload_minutes, day.opens, day.closes),
    }
    for name, (stay, earliest, latest) in windows.items():
        span = places[name]
        span["duration"], span["earliest"], span["latest"] = stay[place], earliest[place], deadline(latest[place])


def is_timed_by_stop(instance: Instance) -> list[bool]:
    """For each type, whether time segments fall short of its rules."""
    has_windows = not {"windows", "centre_hours"}.isdisjoint(instance.rules)
    return [has_windows or bool(truck.breaks or truck.off_duty) for truck in instance.trucks]


def window_table(places: np.ndarray, orders: Orders) -> np.ndarray:
    """It notes in `places` which rows are each one's. The first row is always open."""
    instance, day, rows = orders.instance, orders.instance.day, [(0.0, 0.0, 0.0, NEVER)]
    kinds = ("window", day.windows_at, instance.service_minutes), ("opening", day.hours_at, day.unload_minutes)
    for name, spans_at, stays in kinds if any(is_timed_by_stop(instance)) else ():
        edges = [len(rows)]
        for place, stay in enumerate(stays.tolist()):
            rows += [(stay, 0.0, first, float(deadline(last))) for first, last in spans_at(place)]
            edges.append(len(rows))
        places[f"first_{name}"], places[f"end_{name}"] = np.take(edges, [orders.place, orders.place + 1])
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
