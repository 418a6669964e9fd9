"""Writing an experiment's tables, as CSV, Markdown and LaTeX, and its plots."""

import logging
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import read_json
from gpu_vansas.common.text import printable
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.reports.figures import drawing, label
from gpu_vansas.reports.spreadsheets import csv_text
from gpu_vansas.research.experiments import statistics
from gpu_vansas.research.experiments.store import load_results, unfinished_runs

log = logging.getLogger("gpu_vansas")

MOST_COMPARED = 12  # solvers; beyond this, pairwise tests and curves say nothing
LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"} | {
    c: f"\\{c}" for c in "&%$#_{}"
}


def analyse(folder: Path) -> Path:
    """Each part is analysed by itself, beside the exact runs on its instances. Returns where it all went."""
    results, target = load_results(folder), folder / "analysis"
    if missing := unfinished_runs(folder):
        log.warning(
            "%d of the experiment's runs are missing or failed, such as %s. The tables leave them out; "
            "run `gpu-vansas experiment` again to do them.",
            len(missing),
            missing[0],
        )
    try:
        target.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"{target}: cannot write: {error.strerror}") from None
    _write(target / "results.csv", csv_text(_rows(results.drop(columns="file"))))
    for part, own in results.groupby("part", sort=False):
        is_baseline = (results.method == "exact") & results.instance.isin(own.instance)
        runs = results[(results.part == part) | is_baseline].drop_duplicates(["file", "solver", "instance"])
        stem = _file_name(str(part))
        for name, table in _tables(runs):
            if len(table):
                for suffix, render in ((".csv", csv_text), (".md", markdown), (".tex", latex)):
                    _write(target / f"{stem}-{name}{suffix}", render(_rows(table)))
        _plot_population(runs, target / f"{stem}-population.png")
        _plot_effects(statistics.main_effects(runs), target / f"{stem}-effects.png")
        searches = runs[(runs.method == "vansas") & runs.cost.notna()]
        if searches.solver.nunique() <= MOST_COMPARED:
            for name in searches.sort_values("farms", kind="stable").groupby("group").instance.last():
                _plot_convergence(
                    searches[searches.instance == name], target / f"{stem}-convergence-{_file_name(name)}.png"
                )
    return target


def _tables(runs: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
    gaps = statistics.gaps(runs)
    yield from (
        ("summary", statistics.summary(runs)),
        ("gaps", gaps),
        ("effects", statistics.main_effects(runs)),
    )
    if runs.solver.nunique() <= MOST_COMPARED:
        yield from (("tests", statistics.paired_tests(runs)), ("anova", statistics.anova_by_size(gaps)))


def _rows(table: pd.DataFrame) -> list[list[Any]]:
    return [list(table.columns), *table.astype(object).where(table.notna(), None).to_numpy().tolist()]


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.1e}" if 0 < abs(value) < 5e-4 else f"{value:.3f}"
    return "" if value is None else printable(str(value))


def _alignment(rows: list[list[Any]]) -> list[str]:
    return ["r" if any(isinstance(v, int | float) for v in column) else "l" for column in zip(*rows, strict=True)]


def markdown(rows: list[list[Any]]) -> str:
    lines = [[re.sub(r"([|<*\[\\])", r"\\\1", _cell(value)) for value in row] for row in rows]
    lines.insert(1, ["--:" if side == "r" else "---" for side in _alignment(rows)])
    return "".join(f"| {' | '.join(line)} |\n" for line in lines)


def latex(rows: list[list[Any]]) -> str:
    head, *body = (" & ".join(_cell(value).translate(str.maketrans(LATEX)) for value in row) + r" \\" for row in rows)
    opening = rf"\begin{{tabular}}{{{''.join(_alignment(rows))}}}"
    return "\n".join([opening, r"\hline", head, r"\hline", *body, r"\hline", r"\end{tabular}", ""])


def _write(path: Path, text: str) -> None:
    with write_atomically(path) as file:
        file.write(text.encode())


def _file_name(name: str) -> str:
    return re.sub(r"[^\w-]+", "_", name)[-80:]


def _plot_convergence(runs: pd.DataFrame, path: Path) -> None:
    with drawing(path, 8, 4.5) as figure:
        axes = figure.subplots()
        for solver, own in runs.groupby("solver", sort=False):
            traces = [trace for file in own.file if (trace := read_json(Path(file))["plan"]["run"].get("trace"))]
            seconds = np.linspace(0, own.seconds.max(), 400)
            curves = [
                np.array([None, *t["cost"]], float)[np.searchsorted(t["seconds"], seconds, "right")] for t in traces
            ]
            if curves:
                axes.plot(seconds, np.mean(curves, axis=0), label=label(str(solver)))
        axes.set(title=label(runs.instance.iloc[0]), xlabel="Seconds", ylabel="Best cost, mean over seeds")
        if axes.lines:
            axes.legend(frameon=False)


def _plot_population(results: pd.DataFrame, path: Path) -> None:
    runs = statistics.varying(results, ["tracks"])
    if len(runs):
        with drawing(path, 7, 4.5) as figure:
            axes = figure.subplots()
            for instance, own in runs.groupby("instance", sort=False):
                gap = own.groupby("tracks").gap.agg(["mean", "sem"])
                axes.errorbar(gap.index, gap["mean"], gap["sem"], marker="o", capsize=3, label=label(str(instance)))
            axes.set(xscale="log", xlabel="Tracks", ylabel="Mean gap to the best run (%), with standard error")
            axes.legend(frameon=False)


def _plot_effects(effects: pd.DataFrame, path: Path) -> None:
    if len(effects):
        with drawing(path, 2 * effects.factor.nunique() + 1, 3.2) as figure:
            panels = figure.subplots(1, effects.factor.nunique(), sharey=True, squeeze=False)[0]
            for axes, (factor, own) in zip(panels, effects.groupby("factor", sort=False), strict=True):
                axes.plot(own.level, own.mean_gap, marker="o")
                axes.set(title=f"{factor} (p = {own.p.iloc[0]:.2f})", xticks=own.level)
            panels[0].set_ylabel("Mean gap to the best run (%)")
