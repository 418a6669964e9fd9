"""One HTML file that works offline: the answer, and for each day a map linked to its routes, and its sheets."""

from pathlib import Path

from gpu_vansas import __version__
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports.board import board
from gpu_vansas.reports.cells import dotted
from gpu_vansas.reports.dates import short_date
from gpu_vansas.reports.day_view import day_view, summary_of
from gpu_vansas.reports.document import embedded
from gpu_vansas.reports.drawing import drawings_of
from gpu_vansas.reports.overview import overview, prefix_of
from gpu_vansas.reports.periods import days_of
from gpu_vansas.reports.rendering import write_html
from gpu_vansas.reports.words import Words


def write_page(instance: Instance, plan: Plan, path: Path, say: Words) -> None:
    days, title = days_of(instance, plan), say("{}: collection plan", instance.name)
    drawings = drawings_of(instance, plan, days)
    write_html(
        path,
        "several_days.html" if instance.horizon else "one_day.html",
        say,
        title=dotted(title, short_date(plan, say)),
        embedded_plan=embedded(plan),
        heading=title,
        summary=summary_of(instance, plan, days, say),
        roads=drawings[0].roads(),
        days=[day_view(one, prefix_of(n) if instance.horizon else "", say) for n, one in enumerate(drawings)],
        overview=overview(instance, plan, days, say) if instance.horizon else None,
        board=board(instance, plan, days, say),
        version=__version__,
    )
