"""What is said beside a plan's tables: findings, which belong with the answer, and notes on how it was reached."""

from typing import Any

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import change_tables, day_tables, driver_remarks, loads, period_remarks
from gpu_vansas.reports.cells import figure
from gpu_vansas.reports.periods import PlanOfDay

LUCK = 0.01  # of a plan's cost; two searches on the same terms may differ by nearly this


def remarks(instance: Instance, plan: Plan, decimals: int = 2) -> list[str]:
    return findings(instance, plan, decimals) + notes(instance, plan)


def findings(instance: Instance, plan: Plan, decimals: int = 2) -> list[str]:
    lines = ["Interrupted: this is the best plan found so far."] if plan.run.get("interrupted") else []
    lines += driver_remarks.remarks(instance, plan)
    if instance.horizon:
        lines += [period_remarks.on_the_span(instance.horizon), *period_remarks.on_missed_visits(instance, plan)]
    else:
        lines += day_tables.on_farms_left(instance, plan)
    lines += [] if isinstance(plan, PlanOfDay) else day_tables.on_endless_shifts(instance, plan)
    lines += _on_the_start(plan, decimals) + change_tables.remarks(plan)
    if instance.split_loads and (divided := loads.divided_farms(plan)):
        lines.append(f"Loads are divided among trips at {len(divided)} farm(s): {day_tables.first_named(divided)}.")
    if instance.balance and plan.vehicles:
        lines += (
            period_remarks.on_balance(instance, plan, decimals) if instance.horizon else _on_balance(plan, decimals)
        )
    if (free := compared(plan, "free_plan")) and -free["saving"] > LUCK * plan.cost:
        freed = "trips" if free.get("keeps_centres") else "centres"
        lines.append(f"With the {freed} free to change, a quick search saves {figure(-free['saving'], decimals)} more.")
    if first := compared(plan, "collection_first"):
        lines.append(
            f"Saving: {_with_share(first, decimals)} on a quick plan of collection first and haulage afterwards, "
            f"which costs {figure(first['cost'], decimals)}."
        )
    lines += _on_season(plan, "mean_season", decimals) + _on_season(plan, "peak_season", decimals)
    if all(_is_figure(plan.run.get(name)) for name in ("lower_bound", "gap_percent")):
        bound, gap = figure(plan.run["lower_bound"], decimals), plan.run["gap_percent"]
        lines.append(f"Status: {plan.run.get('status')}. Lower bound {bound}, gap {gap:.2f}%.")
    if not plan.trips and not plan.left:
        lines.append("There are no trips on this day." if isinstance(plan, PlanOfDay) else _why_no_trips(instance))
    return lines


def notes(instance: Instance, plan: Plan) -> list[str]:
    of_the_run = plan.run.get("notes")
    return [*map(str, of_the_run if isinstance(of_the_run, list) else ()), *instance.notes]


def compared(plan: Plan, name: str) -> dict[str, Any] | None:
    """Another plan's cost, with this one's saving on it or with what it costs once repaired."""
    other = plan.run.get(name)
    if not (isinstance(other, dict) and _is_figure(other.get("cost"))):
        return None
    return other if _is_figure(other.get("saving")) or (name == "start" and _is_repaired(other)) else None


def _is_figure(value: Any) -> bool:
    """A plan from a file may hold anything there."""
    return isinstance(value, int | float)


def _is_repaired(start: dict[str, Any]) -> bool:
    return _is_figure(start.get("repaired_cost"))


def _on_the_start(plan: Plan, decimals: int) -> list[str]:
    if "start" not in plan.run:
        return []
    if not (start := compared(plan, "start")):
        return ["This plan and the start plan leave different farms, so no saving is given."]
    cost, caveat = figure(start["cost"], decimals), "" if start.get("feasible") else ", which breaks the rules"
    if not _is_repaired(start) and caveat and start["saving"] < 0:
        return [f"The start plan, which breaks the rules, costs {cost}. This plan costs {figure(plan.cost, decimals)}."]
    if not _is_repaired(start):
        return [f"Saving: {_with_share(start, decimals)} on the start plan's {cost}{caveat}."]
    stood = f"As it stood, the start plan cost {cost}." if start.get("as_it_stood", True) else None
    return [
        f"{stood or 'The start plan has no cost as it stood.'} Repaired for today, it costs "
        f"{figure(start['repaired_cost'], decimals)}{caveat}. This plan costs {figure(plan.cost, decimals)}."
    ]


def _on_balance(plan: Plan, decimals: int) -> list[str]:
    (shortest, longest), charge = day_tables.shortest_and_longest(plan), float(plan.costs.get("balance", 0))
    lines = [
        f"Balance: the longest day is {longest:.2f} h and the shortest {shortest:.2f} h, "
        f"for a charge of {figure(charge, decimals)}."
    ]
    other = plan.run.get("without_balance")
    names = ("cost_without_charge", "longest_hours", "shortest_hours")
    if not (isinstance(other, dict) and all(_is_figure(other.get(name)) for name in names)):
        return lines
    cost, its_longest, its_shortest = (float(other[name]) for name in names)
    dearer = round(plan.cost - charge - cost, decimals)
    closer = round((its_longest - its_shortest) - (longest - shortest), 2)
    price = f"{_with_share({'saving': dearer, 'cost': cost}, decimals)} more" if dearer > 0 else "no more"
    gain = f"{closer:.2f} h closer" if closer > 0 else "no closer"
    lines += [
        f"Without balance, a quick plan costs {figure(cost, decimals)}, "
        f"and its days last from {its_shortest:.2f} to {its_longest:.2f} h.",
        f"Apart from the charge, this plan costs {price} than that, and its days are {gain}.",
    ]
    if dearer < 0:
        lines.append("The quick plan was searched less, so it does not show what balance cost.")
    return lines


def _on_season(plan: Plan, name: str, decimals: int) -> list[str]:
    """What the year would cost with the centres that suit one season."""
    other = plan.run.get(name)
    if not (isinstance(other, dict) and isinstance(other.get("centres"), list)):
        return []
    centres = list(map(str, other["centres"]))
    season = "the mean season" if name == "mean_season" else f"the peak season ({other.get('season')})"
    if set(centres) == {centre.id for centre in plan.centres}:
        return [f"Centres chosen for {season} alone are the same as this plan's."]
    chosen = f"Centres chosen for {season} alone are {day_tables.first_named(centres)}."
    if other.get("shortfall"):
        return [f"{chosen} They cannot serve every season: {str(other['shortfall']).rstrip('.')}."]
    if not compared(plan, name):
        return []
    cost = f"{chosen} With them the year costs {figure(float(other['cost']), decimals)}"
    if round(other["saving"], decimals) <= 0:
        return [f"{cost}, so this plan saves nothing."]
    return [f"{cost}, so this plan saves {_with_share(other | {'saving': float(other['saving'])}, decimals)}."]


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
