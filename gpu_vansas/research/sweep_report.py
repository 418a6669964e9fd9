"""A sweep over the number of centres, as a table and a plot."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import check_writable, write_atomically
from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.reports import tables
from gpu_vansas.reports.spreadsheets import csv_text, write_workbook
from gpu_vansas.reports.terminal import format_table
from gpu_vansas.research.sweep import Point

BAR_WIDTH = 30


def prepare(outputs: Sequence[Path], inputs: Iterable[Path]) -> None:
    for path in outputs:
        if path.suffix.lower() not in (".csv", ".xlsx", ".png", ".svg"):
            raise InputError(f"{path}: a sweep is written as .csv, .xlsx, .png or .svg")
    check_writable(outputs, inputs)


def table(instance: Instance, points: Sequence[Point]) -> tables.Rows:
    money = tables.Units.of(instance).money
    rows: tables.Rows = [["Centres allowed", "Open", "Trips", tables.heading("Cost", money), "Saving", "Remark"]]
    previous = None
    for count, plan, remark in points:
        saving = round(previous.cost - plan.cost, 3) if plan and previous else None
        figures = [len(plan.centres), len(plan.trips), plan.cost] if plan else [None] * 3
        rows.append([count, *figures, saving, remark])
        previous = plan
    return rows


def as_text(instance: Instance, points: Sequence[Point]) -> str:
    dearest = max((point.plan.cost for point in points if point.plan), default=0) or 1
    bars = ["#" * round(BAR_WIDTH * point.plan.cost / dearest) if point.plan else "" for point in points]
    rows = [[*row, bar] for row, bar in zip(table(instance, points), ["", *bars], strict=True)]
    return "\n".join([format_table(rows), *map(printable, instance.notes)])


def write(instance: Instance, points: Sequence[Point], outputs: Iterable[Path]) -> None:
    for path in outputs:
        if path.suffix.lower() == ".csv":
            with write_atomically(path) as file:
                file.write(csv_text(table(instance, points)).encode())
        elif path.suffix.lower() == ".xlsx":
            write_workbook(path, {"sweep": table(instance, points)})
        else:
            from gpu_vansas.reports.plots import write_sweep

            costs = [point.plan.cost if point.plan else None for point in points]
            write_sweep(instance, [point.max_centres for point in points], costs, path)
