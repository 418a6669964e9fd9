"""Writing an experiment's analysis: each table and plot as files of its own, and all of them as a page and as LaTeX."""

import hashlib
import logging
import re
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.writing import write_atomically
from gpu_vansas.reports.figures import as_address, save, styled
from gpu_vansas.reports.rendering import write_html
from gpu_vansas.reports.spreadsheets import csv_text
from gpu_vansas.reports.words import Words
from gpu_vansas.research.experiments import comparison, plots, statistics
from gpu_vansas.research.experiments.results_table import results_tables
from gpu_vansas.research.experiments.store import load_results, machines, unfinished_runs
from gpu_vansas.research.experiments.typesetting import Row, latex, latex_document, markdown, rows_of, values_of

log = logging.getLogger("gpu_vansas")

MOST_COMPARED = 12  # solvers; beyond this, pairwise tests and curves say nothing
MOST_PROBLEMS = 40
REFERENCE = "Gaps are in per cent, to the best-known cost, or where there is none, to the best plan of any run."
# Each file's title and caption.
ABOUT = {
    "results": (
        "Results",
        "The best cost and the mean over the seeds, their standard deviation, the mean gap and the mean time. "
        f"The lowest costs are bold, and * marks one below the best known. {REFERENCE}",
    ),
    "sets": ("Means by set", "Files that are held out of tuning are reported apart."),
    "profile": ("Performance profile", "On what share of the instances each solver is within so much of the best one."),
    "time-to-target": ("Time to target", "What share of the runs had come near the reference by each time."),
    "primal-integral": ("Primal integral", "The mean over time of a run's best gap so far, counted as at most 10%."),
    "convergence": (
        "Convergence",
        "The line is the mean over the seeds, and the band runs from the best to the worst.",
    ),
    "population": ("Population size", "Diversity is about 1 for random keys, and 0 once all tracks agree."),
    "summary": ("Summary", "With the status of the runs, and any lower bound."),
    "gaps": ("Gaps to the exact solver", "Each solver's best cost against the exact solver's plan, or else its bound."),
    "tests": ("Paired tests", "On the best costs, with Holm's correction within each set."),
    "anova": ("Analysis of variance", "Whether a solver's gap differs between the sets."),
    "effects": ("Main effects", "Of each factor that varies, with instances as blocks."),
}


class Section(NamedTuple):
    title: str
    caption: str
    tables: Sequence[list[Row]] = ()
    file: str | None = None  # of a plot, as PDF
    picture: str | None = None  # the same, for the page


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
    _write(target / "results.csv", csv_text(values_of(results.drop(columns="file"))))
    sections: list[Section] = []
    for part, own in results.groupby("part", sort=False):
        is_baseline = (results.method == "exact") & results.instance.isin(own.instance)
        runs = results[(results.part == part) | is_baseline].drop_duplicates(["file", "solver", "instance"])
        writer = _PartWriter(target, str(part), is_only_part=results.part.nunique() == 1)
        sections += writer.sections(runs)
    sections += [_machine_section(machine) for machine in machines(results)]
    _write(target / "all.tex", latex_document(section[:4] for section in sections))
    title = f"Experiment: {folder.resolve().name.removesuffix('-results')}"
    problems = _problems(results, len(missing))
    write_html(target / "index.html", "experiment.html", Words("en"), title=title, sections=sections, problems=problems)
    return target


class _PartWriter:
    def __init__(self, folder: Path, part: str, is_only_part: bool) -> None:
        self._folder, self._part, self._is_only_part = folder, part, is_only_part

    def sections(self, results: pd.DataFrame) -> Iterator[Section]:
        runs = comparison.measured(results)
        is_few = runs.solver.nunique() <= MOST_COMPARED
        if runs.cost.notna().any():
            table = comparison.by_instance(runs)
            yield from self._table("results", table, results_tables(table))
            yield from self._table("sets", comparison.by_set(runs))
            yield from self._speeds(runs) if is_few else ()
            if len(populations := comparison.by_population(runs)):
                yield from self._table("population", populations)
                yield self._plot("population", lambda figure: plots.draw_populations(figure, populations), (10, 3.6))
        gaps, effects = statistics.gaps(runs), statistics.main_effects(runs)
        has_exact = "exact" in set(runs.method)
        yield from self._table("summary", statistics.summary(results), is_shown=has_exact)
        yield from self._table("gaps", gaps, is_shown=has_exact)
        if is_few:
            yield from self._table("tests", statistics.paired_tests(runs))
            yield from self._table("anova", statistics.anova_by_size(gaps))
        if len(effects):
            yield from self._table("effects", effects)
            yield self._plot(
                "effects", lambda figure: plots.draw_effects(figure, effects), (2 * effects.factor.nunique() + 1, 3.2)
            )

    def _speeds(self, runs: pd.DataFrame) -> Iterator[Section]:
        def plot(name: str, draw: Callable[[Axes, pd.DataFrame], None], own: pd.DataFrame, of: str = "") -> Section:
            return self._plot(name, lambda figure: draw(figure.subplots(), own), (7, 4), of)

        searches = runs[runs.method != "exact"]
        if searches.cost.notna().any():
            yield plot("profile", plots.draw_profile, searches)
            yield plot("time-to-target", plots.draw_time_to_target, searches)
            yield plot("primal-integral", plots.draw_primal_integrals, searches)
        for name in (
            searches[searches.cost.notna()].sort_values("farms", kind="stable").groupby("group").instance.last()
        ):
            yield plot("convergence", plots.draw_convergence, searches[searches.instance == name], name)

    def _table(
        self, name: str, table: pd.DataFrame, laid_out: Sequence[list[Row]] = (), is_shown: bool = True
    ) -> Iterator[Section]:
        if table.empty:
            return
        stem, tables = self._stem(name), laid_out or [rows_of(table)]
        _write(self._folder / f"{stem}.csv", csv_text(values_of(table)))
        _write(self._folder / f"{stem}.md", "\n".join(map(markdown, tables)))
        _write(self._folder / f"{stem}.tex", "\n".join(map(latex, tables)))
        if is_shown:  # without the columns that repeat one remark in every row
            shown = laid_out or [rows_of(table.drop(columns=["wilcoxon_method", "scipy"], errors="ignore"))]
            yield Section(*self._about(name), shown)

    def _plot(self, name: str, draw: Callable[[Figure], Any], size: tuple[float, float], of: str = "") -> Section:
        stem = self._stem(f"{name}-{of}" if of else name)
        with styled():
            figure = Figure(size, layout="constrained")
            draw(figure)
            for kind in ("png", "pdf", "svg"):
                save(figure, self._folder / f"{stem}.{kind}")
            return Section(*self._about(name), file=f"{stem}.pdf", picture=as_address(figure, "svg"))

    def _about(self, name: str) -> tuple[str, str]:
        title, caption = ABOUT[name]
        return title if self._is_only_part else f"{title}: {self._part}", caption

    def _stem(self, name: str) -> str:
        """In letters that any LaTeX can name a file by. Two names that differ only in others stay apart."""
        whole = f"{self._part}-{name}"
        plain = re.sub(r"[^\w-]+", "_", whole, flags=re.ASCII)[-120:]
        return plain if whole.isascii() else f"{plain}-{hashlib.sha256(whole.encode()).hexdigest()[:6]}"


def _machine_section(machine: dict[str, Any]) -> Section:
    return Section(
        "Machine", "What the runs were made on.", [rows_of(pd.DataFrame(machine.items(), columns=["", " "]))[1:]]
    )


def _problems(results: pd.DataFrame, unfinished: int) -> list[str]:
    runs = results[results.error.notna()].drop_duplicates(["instance", "solver", "status"])
    said = [f"{run.instance}, {run.solver}: {run.status}: {run.error}" for run in runs.itertuples()]
    if len(said) > MOST_PROBLEMS:
        said[MOST_PROBLEMS:] = [f"There are {len(said) - MOST_PROBLEMS:,} more in results.csv."]
    undone = unfinished - (results.status == "failed").sum()
    return [*said, *([f"{undone:,} runs have not been done yet."] if undone else [])]


def _write(path: Path, text: str) -> None:
    with write_atomically(path) as file:
        file.write(text.encode())
