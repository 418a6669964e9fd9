"""A plan as JSON, in a file of its own or inside another."""

import json
from dataclasses import replace
from pathlib import Path

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan, lasting_facts
from gpu_vansas.reports.words import Words


def write_json(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    plan.save(path)


def embedded(plan: Plan) -> str:
    """The plan as plain ASCII to keep inside another file, so that it reads back. Its run's history stays behind."""
    return json.dumps(plan.to_dict() | {"run": lasting_facts(plan.run)}, separators=(",", ":"))


def embedded_without_prices(plan: Plan) -> str:
    """For a file that drivers may get. It says only which kinds of cost the plan has."""
    trips = (replace(trip, litres=None, cost=None) for trip in plan.trips)
    hauls = (replace(haul, litres=None, cost=None) for haul in plan.hauls)
    bare = Plan(0, plan.centres, tuple(trips), {}, lasting_facts(plan.run), (), plan.left, tuple(hauls))
    pays_for = [item for item, cost in plan.costs.items() if cost]
    return json.dumps(bare.to_dict() | {"pays_for": pays_for}, separators=(",", ":"))
