"""A sweep over the number of centres, as a table and a plot."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.own_files import refuse_others
from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import check_writable, write_atomically, writing_together
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.period import Period
from gpu_vansas.model.plan import Plan
from gpu_vansas.model.trip_pricing import tidy
from gpu_vansas.reports import tables
from gpu_vansas.reports.period_remarks import on_the_span
from gpu_vansas.reports.periods import span_of
from gpu_vansas.reports.spreadsheets import csv_text
from gpu_vansas.reports.terminal import format_table
from gpu_vansas.reports.workbook import write_workbook
from gpu_vansas.research.sweep import Point

BAR_WIDTH = 30


def prepare(outputs: Sequence[Path], inputs: Iterable[Path]) -> None:
    for path in outputs:
        if path.suffix.lower() not in (".csv", ".xlsx", ".png", ".svg"):
            raise InputError(f"{path}: a sweep is written as .csv, .xlsx, .png or .svg")
    check_writable(outputs, inputs)
    refuse_others(outputs)


def table(instance: Instance, points: Sequence[Point]) -> tables.Rows:
    money = tables.Units.of(instance).money
    levels = ["Collection", "Haulage"] if instance.haulage else []
    trips = tables.heading("Trips", f"in {span_of(instance.horizon)}" if instance.horizon else "")
    rows: tables.Rows = [["Centres allowed", "Open", trips, *levels, tables.heading("Cost", money), "Saving", "Remark"]]
    previous, best = None, least(points) if levels else None
    for point in points:
        count, plan, remark = point
        figures: list[float | None] = [None] * (3 + len(levels))
        if plan:
            split = [tidy(plan.cost - haulage_of(plan)), haulage_of(plan)] if levels else []
            figures = [len(plan.centres), _trips_driven(instance, plan), *split, plan.cost]
        saving = round(previous.cost - plan.cost, 3) if plan and previous else None
        rows.append([count, *figures, saving, remark or ("least" if point is best else "")])
        previous = plan
    return rows


def _trips_driven(instance: Instance, plan: Plan) -> int:
    if not (horizon := instance.horizon):
        return len(plan.trips)
    repeats = dict(zip(horizon.periods, horizon.repeats.tolist(), strict=True))
    return round(sum(repeats[Period.of(trip)] for trip in plan.trips))


def haulage_of(plan: Plan) -> float:
    return tidy(plan.costs.get("haulage", 0) + plan.costs.get("factories", 0))


def least(points: Sequence[Point]) -> Point | None:
    """The first that is as cheap as any."""
    cheapest = min((point.plan for point in points if point.plan), key=lambda plan: plan.cost, default=None)
    return next((point for point in points if cheapest and point.plan and point.plan.cost <= cheapest.cost), None)


def as_text(instance: Instance, points: Sequence[Point]) -> str:
    dearest = max((point.plan.cost for point in points if point.plan), default=0) or 1
    bars = ["#" * round(BAR_WIDTH * point.plan.cost / dearest) if point.plan else "" for point in points]
    rows = [[*row, bar] for row, bar in zip(table(instance, points), ["", *bars], strict=True)]
    return "\n".join([format_table(rows), *_verdict(instance, points), *map(printable, instance.notes)])


def _verdict(instance: Instance, points: Sequence[Point]) -> list[str]:
    lines = [on_the_span(instance.horizon)] if instance.horizon else []
    if not (instance.haulage and (best := least(points)) and best.plan):
        return lines
    centres = len(best.plan.centres)
    may_fall = centres == points[-1].max_centres < len(instance.sites)
    advice = ", and more may cost less still: raise --to" if may_fall else ""
    return [*lines, f"The total is least with {centres} centre(s){advice}."]


def write(instance: Instance, points: Sequence[Point], outputs: Iterable[Path]) -> None:
    with writing_together(refuse_others):
        for path in outputs:
            _write_one(instance, points, path)


def _write_one(instance: Instance, points: Sequence[Point], path: Path) -> None:
    if path.suffix.lower() == ".csv":
        with write_atomically(path) as file:
            file.write(csv_text(table(instance, points)).encode())
    elif path.suffix.lower() == ".xlsx":
        notes = [*_verdict(instance, points), *instance.notes]
        write_workbook(path, {"sweep": table(instance, points)}, {"sweep": notes})
    else:
        from gpu_vansas.reports.plots import write_sweep

        counts = [point.max_centres for point in points]
        costs = [point.plan.cost if point.plan else None for point in points]
        hauling = [point.plan and haulage_of(point.plan) for point in points] if instance.haulage else None
        write_sweep(instance, counts, costs, path, hauling, _verdict(instance, points))
