"""What a plan changed from the one that it started from."""

from collections import Counter
from typing import Any

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.cells import Label, Rows
from gpu_vansas.reports.day_tables import vehicle_name

KINDS = {"new": "New", "gone": "Gone", "moved": "Moved"}
ENDS = ("from", "to")
OPTIONAL = {"product": "Product", "season": "Season", "from_day": "From day", "to_day": "To day"}


def stored(plan: Plan) -> dict[str, Any] | None:
    """A plan from a file may hold anything there."""
    found = plan.run.get("changes")
    if not (isinstance(found, dict) and isinstance(found.get("stayed"), int)):
        return None
    lists = [found.get(name) for name in (*KINDS, "opened", "closed")]
    is_whole = all(isinstance(one, list) for one in lists)
    return found if is_whole and all(isinstance(one, dict) for kind in KINDS for one in found[kind]) else None


def changes(instance: Instance, plan: Plan) -> Rows:
    found = stored(plan) or {}
    listed = [(label, change) for kind, label in KINDS.items() for change in found.get(kind, ())]
    has_trucks = any(_truck(instance, change, end) for _, change in listed for end in ENDS)
    rows: Rows = [["Farm", "Name", "Change", "From trip", "To trip"]]
    if has_trucks:
        rows[0] += ["From truck", "To truck"]
    further = [key for key in OPTIONAL if any(change.get(key) for _, change in listed)]
    rows[0] += [OPTIONAL[key] for key in further]
    for label, change in listed:
        farm = str(change.get("farm"))
        name = instance.names[instance.index[farm]] if farm in instance.index else ""
        trucks = [_truck(instance, change, end) for end in ENDS if has_trucks]
        rows.append([farm, name, Label(label), *(str(change.get(end) or "") for end in ENDS), *trucks])
        rows[-1] += [str(change.get(key) or "") for key in further]
    return rows


def _truck(instance: Instance, change: dict[str, Any], end: str) -> str:
    truck, vehicle = change.get(f"{end}_truck"), change.get(f"{end}_vehicle")
    has_gone = vehicle == 1 and truck and all(kind.type != truck for kind in instance.trucks)
    return vehicle_name(instance, truck, vehicle) if vehicle and not has_gone else str(truck or "")


def remarks(plan: Plan) -> list[str]:
    if not (found := stored(plan)):
        return []
    listed = {kind: Counter(str(change.get("farm")) for change in found[kind]) for kind in KINDS}
    # A farm that only gains or loses one of its products, or a delivery, is neither new nor gone.
    orders = {(stop.farm, stop.product, not stop.load) for trip in plan.trips for stop in trip.stops}
    today = Counter(farm for farm, *_ in orders)
    new = sum(count >= today[farm] for farm, count in listed["new"].items())
    gone, moved = len(listed["gone"].keys() - today.keys()), len(listed["moved"])
    lines = [f"Farms: {found['stayed']:,} stay on their trip, {moved:,} moved, {new:,} new and {gone:,} gone."]
    return lines + [f"Centres {way}: {', '.join(map(str, found[way]))}." for way in ("opened", "closed") if found[way]]
