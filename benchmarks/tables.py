"""Measure the plan quality that the README and the manual state, and rewrite their tables.

python -m benchmarks.tables FOLDER

FOLDER holds the public sets and best_known.csv. If it is stopped, the same command goes on where it left off.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import click
import pandas as pd

from gpu_vansas import load_results
from gpu_vansas.common.errors import NoPlanError
from gpu_vansas.research.experiments.comparison import measured
from gpu_vansas.research.experiments.typesetting import Cell, Row, markdown

ROOT = Path(__file__).parent.parent
PAGES = (ROOT / "README.md", ROOT / "docs/research/benchmarks.md")
SPECS = ("public-sets", "large-sets")
TABLE = re.compile(r"(<!-- table: ([\w-]+) -->\n\n).*?(\n<!-- end of table -->)", re.DOTALL)
OURS, PEER = "gpu-vansas", "PyVRP"


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False))
@click.option("--results", type=click.Path(path_type=Path), default="benchmark-results", help="Where runs are stored.")
def main(folder: str, results: Path) -> None:
    for spec in SPECS:
        command = ["experiment", spec, "--data", folder, "--results", str(results / spec)]
        status = subprocess.run([sys.executable, "-m", "gpu_vansas", *command], check=False).returncode
        if status not in (0, NoPlanError.exit_status):  # a peer that fails is shown as having no plan
            raise SystemExit(status)
    rewrite(PAGES, tables_of(*(load_results(results / spec) for spec in SPECS)))


def tables_of(public: pd.DataFrame, large: pd.DataFrame) -> dict[str, str]:
    for results in (public, large):
        if len(lacking := results[(results.method == "vansas") & results.cost.isna()]):
            raise click.ClickException(f"{lacking.instance.iloc[0]} has no plan, so the tables were left as they are")
    public, large = (results.assign(gap=measured(results).gap) for results in (public, large))
    return {
        "headlines": _table(_headlines(public)),
        "sets": _table(_sets(public[~public.weak_reference])),
        "weak-references": _table(row[:-1] for row in _sets(public[public.weak_reference])),
        "large": _table(_large(large[large.part == "large"])),
        "xl": _table(_xl(large[large.part == "xl"])),
    }


def rewrite(pages: tuple[Path, ...], tables: dict[str, str]) -> None:
    for page in pages:
        text = TABLE.sub(lambda found: found[1] + tables[found[2]] + found[3], page.read_text(encoding="utf-8"))
        page.write_text(text, encoding="utf-8")


def _headlines(runs: pd.DataFrame) -> Iterator[list[str]]:
    yield ["Problem and set", "Files", OURS, PEER]
    for group, own in runs.groupby("group", sort=False):
        ours, peer = own[own.solver == OURS], own[own.solver == PEER]
        name = f"{group}†" if own.weak_reference.any() else str(group)
        yield [
            name,
            str(own.instance.nunique()),
            _percent(ours.gap.mean(), 2),
            _lacking(peer) or _percent(peer.gap.mean(), 2),
        ]


def _sets(runs: pd.DataFrame) -> Iterator[list[str]]:
    yield ["Set", "Files", "Mean gap", "Range of the seeds", "Worst gap", "Held out", "PyVRP's mean gap, and its range"]
    for group, own in runs.groupby("group", sort=False):
        tuned, held_out = (own[(own.solver == OURS) & (own.held_out == flag)] for flag in (False, True))
        peer = own[(own.solver == PEER) & ~own.held_out]
        yield [
            *(str(group), str(tuned.instance.nunique())),
            *(_percent(tuned.gap.mean()), _range(tuned), _percent(tuned.gap.max())),
            f"{_percent(held_out.gap.mean())} on {held_out.instance.nunique()}" if len(held_out) else "",
            _lacking(peer) or (f"{_percent(peer.gap.mean())} ({_range(peer)})" if len(peer) else ""),
        ]


def _large(runs: pd.DataFrame) -> Iterator[list[str]]:
    yield ["File", *(f"In {solver}" for solver in runs.solver.unique()), "Reference"]
    for _, own in runs.groupby("instance", sort=False):
        costs = [costs for _, costs in own.groupby("solver", sort=False).cost]
        figures = [f"{one.mean():,.0f} ({_percent(100 * (one.max() / one.min() - 1), 2)})" for one in costs]
        known = own.best_known.iloc[0]
        yield [_name(own), *figures, "" if pd.isna(known) else f"{known:,.0f}"]


def _xl(runs: pd.DataFrame) -> Iterator[list[str]]:
    yield ["File", "Mean gap"]
    yield from ([_name(own), _percent(own.gap.mean(), 2)] for _, own in runs.groupby("instance", sort=False))


def _name(runs: pd.DataFrame) -> str:
    return Path(runs.instance.iloc[0]).stem + (", held out" if runs.held_out.any() else "")


def _lacking(runs: pd.DataFrame) -> str:
    files = runs.instance[runs.cost.isna()].nunique()
    return f"No plan for {files} of the files" if files else ""


def _range(runs: pd.DataFrame) -> str:
    means = runs.groupby("seed").gap.mean()
    return f"{_percent(means.min())} to {_percent(means.max())}"


def _percent(gap: float, decimals: int = 3) -> str:
    return "" if pd.isna(gap) else f"{gap:z.{decimals}f}%".replace("-", "\N{MINUS SIGN}")


def _table(lines: Iterator[list[str]]) -> str:
    rows = [[Cell(text, is_figure=column > 0) for column, text in enumerate(line)] for line in lines]
    return markdown([Row(cells, is_heading=number == 0) for number, cells in enumerate(rows)])


if __name__ == "__main__":
    main()
