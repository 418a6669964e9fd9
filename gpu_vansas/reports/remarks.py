"""What is said beside a plan's tables: findings, which belong with the answer, and notes on how it was reached."""

from typing import Any

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import change_tables, day_tables
from gpu_vansas.reports.cells import figure


def remarks(instance: Instance, plan: Plan, decimals: int = 2) -> list[str]:
    return findings(instance, plan, decimals) + notes(instance, plan)


def findings(instance: Instance, plan: Plan, decimals: int = 2) -> list[str]:
    lines = ["Interrupted: this is the best plan found so far."] if plan.run.get("interrupted") else []
    lines += day_tables.remarks(instance, plan) + _on_the_start(plan, decimals) + change_tables.remarks(plan)
    if (free := compared(plan, "free_plan")) and free["saving"] < 0:
        freed = "trips" if free.get("keeps_centres") else "centres"
        lines.append(f"With the {freed} free to change, a quick search saves {figure(-free['saving'], decimals)} more.")
    if first := compared(plan, "collection_first"):
        lines.append(
            f"Saving: {_with_share(first, decimals)} on a quick plan of collection first and haulage afterwards, "
            f"which costs {figure(first['cost'], decimals)}."
        )
    if all(isinstance(plan.run.get(name), int | float) for name in ("lower_bound", "gap_percent")):
        bound, gap = figure(plan.run["lower_bound"], decimals), plan.run["gap_percent"]
        lines.append(f"Status: {plan.run.get('status')}. Lower bound {bound}, gap {gap:.2f}%.")
    return lines + [_why_no_trips(instance)] * (not plan.trips and not plan.left)


def notes(instance: Instance, plan: Plan) -> list[str]:
    of_the_run = plan.run.get("notes")
    return [*map(str, of_the_run if isinstance(of_the_run, list) else ()), *instance.notes]


def compared(plan: Plan, name: str) -> dict[str, Any] | None:
    """Another plan's cost, and this one's saving on it."""
    other = plan.run.get(name)
    is_whole = isinstance(other, dict) and all(isinstance(other.get(n), int | float) for n in ("cost", "saving"))
    return other if is_whole else None


def _on_the_start(plan: Plan, decimals: int) -> list[str]:
    if not (start := compared(plan, "start")):
        return []
    cost, repaired = figure(start["cost"], decimals), start.get("repaired_cost")
    caveat = "" if start.get("feasible") else ", which breaks the rules"
    if not isinstance(repaired, int | float):
        return [f"Saving: {_with_share(start, decimals)} on the start plan's {cost}{caveat}."]
    stood = f"As it stood, the start plan cost {cost}." if start.get("as_it_stood", True) else None
    return [
        f"{stood or 'The start plan has no cost as it stood.'} Repaired for today, it costs "
        f"{figure(repaired, decimals)}{caveat}. This plan costs {figure(plan.cost, decimals)}."
    ]


def _with_share(other: dict[str, Any], decimals: int) -> str:
    share = f" ({100 * other['saving'] / other['cost']:.1f}%)" if other["cost"] else ""
    return figure(other["saving"], decimals) + share


def _why_no_trips(instance: Instance) -> str:
    if not instance.quantities.any():
        return "There are no trips, because no farm has anything to collect."
    return (
        "There are no trips, because every farm is a centre of its own, which costs less than driving. "
        "To prevent that, lower max_centres, give an opening cost, or set centres_at to sites."
    )
