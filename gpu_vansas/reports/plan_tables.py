"""Which tables a plan has, whether it is for one day or for several."""

from collections.abc import Callable
from functools import partial

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import change_tables, day_tables, haul_tables, tables, visits
from gpu_vansas.reports.cells import Rows, applying
from gpu_vansas.reports.period_tables import PeriodTables, Table
from gpu_vansas.reports.periods import days_of


def table_names(instance: Instance, has_changes: bool) -> list[str]:
    return applying(
        dict.fromkeys(("routes", "stops", "centres", "costs"), True)
        | dict.fromkeys(("days", "intakes", "farmers"), instance.horizon)
        | {"vehicles": instance.has_vehicles, "left": instance.may_leave.any()}
        | {"hauls": instance.haulage, "factories": instance.haulage, "changes": has_changes}
    )


def tables_of(instance: Instance, plan: Plan, link: str = "-") -> dict[str, Rows]:
    makers = table_makers(instance, plan, link, with_names=True)
    return {name: makers[name]() for name in table_names(instance, change_tables.stored(plan) is not None)}


def table_makers(
    instance: Instance, plan: Plan, link: str = "-", with_names: bool = False
) -> dict[str, Callable[[], Rows]]:
    """`link` joins a route's places."""
    of_a_day: dict[str, Table] = {
        "routes": partial(tables.routes, link=link, with_names=with_names),
        "stops": tables.stops,
        "vehicles": day_tables.vehicles,
        "left": day_tables.left,
        "hauls": partial(haul_tables.hauls, link=link, with_names=with_names),
    }
    others = {"centres": tables.centres, "costs": tables.costs, "factories": haul_tables.factories}
    listed = of_a_day | others | {"changes": change_tables.changes}
    makers: dict[str, Callable[[], Rows]] = {name: partial(table, instance, plan) for name, table in listed.items()}
    if instance.horizon:
        whole = PeriodTables(instance, plan, days_of(instance, plan))
        makers |= {name: partial(whole.stacked, table) for name, table in of_a_day.items()}
        makers |= {"centres": whole.centres, "costs": whole.costs, "factories": whole.factories, "days": whole.by_day}
        makers |= {"intakes": whole.intakes, "farmers": partial(visits.farmers, instance, whole.days)}
    return makers
