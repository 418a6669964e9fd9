"""Hauls and factories as tables: those of routes and centres, one level up."""

from dataclasses import replace

from gpu_vansas.model.haul_level import level_of
from gpu_vansas.model.haul_pricing import priced_level
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.cells import Rows

HEADINGS = {"Centre": "Factory", "Farms": "Centres", "Trips": "Hauls"}


def hauls(instance: Instance, plan: Plan, link: str = "-", with_names: bool = False) -> Rows:
    level = level_of(instance, plan)
    headings, *rows = tables.routes(level, replace(priced_level(level, plan.hauls), run=plan.run), link, with_names)
    for row, name in zip(rows, tables.haul_names(plan), strict=False):
        row[0] = name
    return [[HEADINGS.get(name, name) for name in headings], *rows]


def factories(instance: Instance, plan: Plan) -> Rows:
    level = level_of(instance, plan)
    headings, *rows = tables.centres(level, priced_level(level, plan.hauls))
    kept = [i for i, name in enumerate(headings) if not name.startswith("Own")]
    return [[row[i] for i in kept] for row in ([HEADINGS.get(name, name) for name in headings], *rows)]
