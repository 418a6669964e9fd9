"""Measure the plan quality that the README and the manual state, and rewrite their tables.

python -m benchmarks.tables FOLDER [--set WORD ...]

FOLDER holds the public sets and best_known.csv. If it is stopped, the same command goes on where it left off.
"""

import re
from collections.abc import Iterator
from pathlib import Path

import click
import pandas as pd

from gpu_vansas import load_results
from gpu_vansas.cli.research import do_missing_runs
from gpu_vansas.research.experiments.comparison import measured
from gpu_vansas.research.experiments.spec import find_spec, read_spec
from gpu_vansas.research.experiments.typesetting import Cell, Row, markdown

ROOT = Path(__file__).parent.parent
PAGES = (ROOT / "README.md", ROOT / "docs/research/benchmarks.md")
TABLE = re.compile(r"(<!-- table: ([\w-]+) -->\n\n)(.*?)(\n<!-- end of table -->)", re.DOTALL)
OURS, PEER = "gpu-vansas", "PyVRP"
HELD_OUT = ", held out"


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False))
@click.option("--results", type=click.Path(path_type=Path), default="benchmark-results", help="Where runs are stored.")
@click.option("--set", "words", multiple=True, help="Only the sets with this in their names. Other rows stay.")
def main(folder: str, results: Path, words: tuple[str, ...]) -> None:
    specs = {spec: read_spec(find_spec(Path(spec)), Path(folder)) for spec in ("public-sets", "large-sets")}
    sets = dict.fromkeys(run.labels["group"] for runs in specs.values() for run in runs)
    if unknown := [word for word in words if not any(word in name for name in sets)]:
        raise click.UsageError(f"no set has {unknown[0]!r} in its name. The sets are {'; '.join(sets)}")
    chosen = [[run for run in runs if any(w in run.labels["group"] for w in words or [""])] for runs in specs.values()]
    # Its gap would be from our own best plan.
    if lacking := [run.labels["instance"] for run in chosen[0] if run.labels["best_known"] is None]:
        raise click.UsageError(f"best_known.csv has no cost for {', '.join(dict.fromkeys(lacking))}")
    for spec, runs, tables_of in zip(specs, chosen, (public_tables, large_tables), strict=True):
        if runs:
            do_missing_runs(runs, results / spec, jobs=1)
            rewrite(PAGES, tables_of(with_gaps(load_results(results / spec))), keeps_other_rows=bool(words))


def with_gaps(runs: pd.DataFrame) -> pd.DataFrame:
    """A peer that fails is shown as having no plan."""
    if len(lacking := runs[(runs.method == "vansas") & runs.cost.isna()]):
        raise click.ClickException(f"{lacking.instance.iloc[0]} has no plan, so the tables were left as they are")
    return runs.assign(gap=measured(runs).gap)


def public_tables(runs: pd.DataFrame) -> dict[str, str]:
    return {
        "headlines": _table(_headlines(runs)),
        "sets": _table(_sets(runs[~runs.weak_reference])),
        "weak-references": _table(row[:-1] for row in _sets(runs[runs.weak_reference])),
    }


def large_tables(runs: pd.DataFrame) -> dict[str, str]:
    return {"large": _table(_large(runs[runs.part == "large"])), "xl": _table(_xl(runs[runs.part == "xl"]))}


def rewrite(pages: tuple[Path, ...], tables: dict[str, str], keeps_other_rows: bool = False) -> None:
    def replaced(found: re.Match[str]) -> str:
        old, new = found[3], tables.get(found[2], found[3])
        return found[1] + (_merged(old, new) if keeps_other_rows else new) + found[4]

    for page in pages:
        page.write_text(TABLE.sub(replaced, page.read_text(encoding="utf-8")), encoding="utf-8")


def _merged(old: str, new: str) -> str:
    """A row is known by its first cell. Those with weak references come last."""
    lines = [*old.splitlines(), *new.splitlines()[2:]]
    rows = {line.split("|")[1].strip().removesuffix(HELD_OUT): line for line in lines}
    return "".join(f"{line}\n" for line in sorted(rows.values(), key=lambda line: "†" in line))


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
    return Path(runs.instance.iloc[0]).stem + (HELD_OUT if runs.held_out.any() else "")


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
