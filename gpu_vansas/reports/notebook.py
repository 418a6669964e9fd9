"""How an instance and a plan show themselves in a notebook: as a summary and a map."""

from collections.abc import Mapping

from matplotlib.figure import Figure

from gpu_vansas.common.text import first_of
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.one_day import one_day
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import map_pictures, remarks
from gpu_vansas.reports.cells import Units, figure, heading
from gpu_vansas.reports.figures import as_address, styled
from gpu_vansas.reports.periods import days_of
from gpu_vansas.reports.rendering import html_of
from gpu_vansas.reports.totals import totals_of
from gpu_vansas.reports.words import Phrase

MOST_NAMED = 7


def instance_html(instance: Instance) -> str:
    load = Units.of(instance).load
    horizon = instance.horizon
    day = one_day(instance, horizon.busiest) if horizon else instance
    products = zip(day.goods.products, day.goods.weights.sum(axis=0), strict=False)
    deliveries, quantity = float(day.day.deliveries.sum()), "Quantity on the busiest day" if horizon else "Quantity"
    periods = {"Days": horizon.days, "Seasons": [season.name for season in horizon.seasons]} if horizon else {}
    facts = {
        "Farms": f"{instance.is_farm.sum():,}",
        **{name: first_of(listed, MOST_NAMED) for name, listed in periods.items() if listed},
        heading(quantity, load): figure(float(day.quantities.sum()), 2),
        **{Phrase("Of which {0}", name, load): figure(float(weight), 2) for name, weight in products},
        **({heading("To deliver", load): figure(deliveries, 2)} if deliveries else {}),
        "Possible centres": f"{len(instance.sites):,}",
        "Most centres": f"{instance.max_centres:,}",
        heading("Largest truck", load): figure(float(instance.vehicle_capacity), 2),
        "Optional rules": ", ".join([*instance.rules, *(["factories"] if instance.haulage else [])]) or "none",
    }
    return _html(instance.name, facts, instance, None, list(instance.notes))


def plan_html(plan: Plan, instance: Instance | None) -> str:
    if instance is None:
        facts = {"Cost": figure(float(plan.cost), 2), "Centres": str(len(plan.centres)), "Trips": str(len(plan.trips))}
        return _html("Plan", facts, None, None, ["For its map, call gpu_vansas.plot(instance, plan)."])
    totals = totals_of(instance, plan, days_of(instance, plan))
    return _html(instance.name, totals, instance, plan, remarks.remarks(instance, plan))


def _html(title: str, facts: Mapping[str, str], instance: Instance | None, plan: Plan | None, notes: list[str]) -> str:
    picture = None
    if instance is not None:
        with styled():
            drawn = Figure(map_pictures.map_size(instance, plan), layout="constrained", label="png")
            map_pictures.draw_map(drawn.subplots(), instance, plan, with_notes=False)
            picture = as_address(drawn)
    return html_of(
        "notebook.html", title=title, tables=[[list(facts), list(facts.values())]], picture=picture, notes=notes
    )
