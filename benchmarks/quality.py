"""Gap to the best-known cost in a second per ten farms, beside PyVRP in the same time.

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
from benchmarks.report import show

PATH = click.Path(path_type=Path)


@click.command(help=__doc__)
@click.argument("folder", type=PATH)
@click.argument("best_known", type=PATH)
@click.option("--out", type=PATH, default="build/quality", help="Runs already stored here are not repeated.")
@click.option("--seeds", default=3)
@click.option("--rival-seeds", default=3)
@click.option("--only", default=["*"], multiple=True, help="A pattern for the files to run, such as 'prodhon/*'.")
@click.option("--time-limit", type=float, help="In place of a second per ten farms.")
def main(
    folder: Path, best_known: Path, out: Path, seeds: int, rival_seeds: int, only: list[str], time_limit: float | None
) -> None:
    with best_known.open(encoding="utf-8-sig") as file:
        listed = {row["file"]: float(row["best_known"]) for row in csv.DictReader(file) if row["best_known"]}
    known = {
        name: cost for name, cost in listed.items() if (folder / name).exists() and any(map(Path(name).match, only))
    }
    if not known:
        raise click.UsageError(f"{best_known} lists no file in {folder} that matches {' or '.join(only)}")
    out.mkdir(parents=True, exist_ok=True)
    runs = []
    for seed in range(1, max(seeds, rival_seeds) + 1):
        for name, best in known.items():
            for solver in ["gpu-vansas"] * (seed <= seeds) + ["PyVRP"] * (seed <= rival_seeds):
                stored = out / f"{name.replace('/', '_')}.{solver[:3]}{seed}.json"
                if not stored.exists():
                    stored.write_text(json.dumps(measure(folder / name, solver, seed, best, out, time_limit)))
                run = json.loads(stored.read_text())
                run |= {
                    "set": Path(name).parent.name or folder.name,
                    "file": Path(name).name,
                    "solver": solver,
                }
                runs.append(run | {"best_known": best, "gap": 100 * (run["cost"] / best - 1)})
                click.echo(f"{name} {solver} seed {seed}: {runs[-1]['gap']:.3f}%", err=True)
    table = pd.DataFrame(runs)
    table.to_csv(out / "runs.csv", index=False)
    table["seed_mean"] = table.groupby(["set", "solver", "seed"]).gap.transform("mean")
    figures = {
        "runs": ("gap", "size"),
        "plans": ("gap", "count"),
        "mean_gap": ("gap", "mean"),
        "best_seed": ("seed_mean", "min"),
        "worst_seed": ("seed_mean", "max"),
        "worst_gap": ("gap", "max"),
        "at_best_known": ("gap", lambda gaps: int((gaps < 1e-4).sum())),
        "seconds": ("seconds", "mean"),
    }
    show(table.groupby(["set", "solver"], sort=False).agg(**figures))


def measure(path: Path, solver: str, seed: int, best: float, out: Path, time_limit: float | None) -> dict[str, Any]:
    instance = gpu_vansas.read(path)
    limit = time_limit or max(instance.is_farm.sum() / 10, 1)
    if solver == "gpu-vansas":
        plan = gpu_vansas.solve(instance, time_limit=limit, seed=seed, device="cpu")
    elif instance.benchmark_format == "vrplib":
        from benchmarks.rival import pyvrp_alone

        return {"seed": seed, "cost": pyvrp_alone(path, limit, seed), "seconds": limit}
    else:
        from benchmarks.rival import highs_then_pyvrp

        plan = highs_then_pyvrp(instance, limit, seed)
    if plan is None or not gpu_vansas.check(instance, plan).ok:
        return {"seed": seed, "cost": np.nan, "seconds": limit}
    if plan.cost < best - 0.05:  # published costs are rounded to a tenth
        plan.save(out / f"record-{path.stem}-{plan.cost:.1f}.json")
    return {"seed": seed, "cost": plan.cost, "seconds": plan.run["seconds"]}


if __name__ == "__main__":
    main()
