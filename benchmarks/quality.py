"""Gap to the best-known cost in a second per ten farms, beside HiGHS-then-PyVRP in the same time.

python -m benchmarks.quality FOLDER BEST_KNOWN.csv --out build/quality
"""

import csv
import json
from pathlib import Path
from typing import Any

import click
import numpy as np
import pandas as pd

import gpu_vansas
from benchmarks.report import population_percent, show
from gpu_vansas.reports.figures import drawing

PATH = click.Path(path_type=Path)


@click.command(help=__doc__)
@click.argument("folder", type=PATH)
@click.argument("best_known", type=PATH)
@click.option("--out", type=PATH, default="build/quality", help="Runs already stored here are not repeated.")
@click.option("--seeds", default=3)
@click.option("--rival-seeds", default=1)
@click.option("--only", default="*", help="A pattern for the files to run, such as 'prodhon/*'.")
def main(folder: Path, best_known: Path, out: Path, seeds: int, rival_seeds: int, only: str) -> None:
    with best_known.open(encoding="utf-8-sig") as file:
        listed = {row["file"]: float(row["best_known"]) for row in csv.DictReader(file) if row["best_known"]}
    known = {name: cost for name, cost in listed.items() if (folder / name).exists() and Path(name).match(only)}
    out.mkdir(parents=True, exist_ok=True)
    runs = []
    for seed in range(1, max(seeds, rival_seeds) + 1):
        for name, best in known.items():
            for solver in ["gpu-vansas"] * (seed <= seeds) + ["HiGHS + PyVRP"] * (seed <= rival_seeds):
                stored = out / f"{name.replace('/', '_')}.{solver[:3]}{seed}.json"
                if not stored.exists():
                    stored.write_text(json.dumps(measure(folder / name, solver, seed, best, out)))
                run = json.loads(stored.read_text())
                run |= {
                    "set": Path(name).parent.name or folder.name,
                    "file": Path(name).name,
                    "solver": solver,
                }
                runs.append(run | {"best_known": best, "gap": 100 * (run["cost"] / best - 1)})
                click.echo(f"{name} {solver} seed {seed}: {runs[-1]['gap']:.3f}%", err=True)
    table = pd.DataFrame(runs)
    table.drop(columns="trace").to_csv(out / "runs.csv", index=False)
    figures = {
        "runs": ("gap", "size"),
        "plans": ("gap", "count"),
        "mean_gap": ("gap", "mean"),
        "worst_gap": ("gap", "max"),
        "at_best_known": ("gap", lambda gaps: int((gaps < 1e-4).sum())),
        "seconds": ("seconds", "mean"),
        "population_percent": ("population", "mean"),
    }
    show(table.groupby(["set", "solver"], sort=False).agg(**figures))
    plot(table, out / "gap-against-time.png")


def measure(path: Path, solver: str, seed: int, best: float, out: Path) -> dict[str, Any]:
    instance = gpu_vansas.read(path)
    limit = max(instance.is_farm.sum() / 10, 1)
    if solver == "gpu-vansas":
        plan = gpu_vansas.solve(instance, time_limit=limit, seed=seed, device="cpu")
    else:
        from benchmarks.rival import highs_then_pyvrp

        plan = highs_then_pyvrp(instance, limit, seed)
    if plan is None or not gpu_vansas.check(instance, plan).ok:
        return {"seed": seed, "cost": np.nan, "seconds": limit, "trace": None, "population": np.nan}
    if plan.cost < best - 0.05:  # published costs are rounded to a tenth
        plan.save(out / f"record-{path.stem}-{plan.cost:.1f}.json")
    trace = plan.run.get("trace") and [
        [second / limit for second in plan.run["trace"]["seconds"]],
        plan.run["trace"]["cost"],
    ]
    population = population_percent(plan) if trace else np.nan
    return {"seed": seed, "cost": plan.cost, "seconds": plan.run["seconds"], "trace": trace, "population": population}


def plot(table: pd.DataFrame, path: Path) -> None:
    shares = np.linspace(0.02, 1.02, 101)
    with drawing(path, 8, 4.5) as figure:
        axes = figure.subplots()
        for name, runs in table.groupby("set", sort=False):
            curves = [
                100
                * (np.array([None, *run.trace[1]], float)[np.searchsorted(run.trace[0], shares)] / run.best_known - 1)
                for run in runs.dropna(subset="trace").itertuples()
            ]
            (line,) = axes.plot(100 * shares, np.mean(curves, axis=0), label=f"{name}: gpu-vansas")
            if len(rival := runs[runs.solver != "gpu-vansas"]):
                axes.plot(100, rival.gap.mean(), "x", color=line.get_color(), label=f"{name}: HiGHS + PyVRP")
        axes.set_yscale("symlog", linthresh=0.1)
        axes.set_yticks(ticks := [0, 0.05, 0.1, 0.2, 0.5, 1, 2, 5], [f"{tick:g}" for tick in ticks])
        axes.set(
            xlabel="Share of the time limit (%), which is a second per ten farms",
            ylabel="Mean gap to best known (%)",
        )
        axes.grid(alpha=0.3)
        figure.legend(loc="outside right upper", frameon=False, fontsize=9)


if __name__ == "__main__":
    main()
