"""The options of `solve` that say what to start from, and how much of it may change."""

import functools
from dataclasses import dataclass, fields
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from gpu_vansas.cli.help import REPLANNING, Grouped
from gpu_vansas.cli.options import FILE, Command, Source

if TYPE_CHECKING:
    from gpu_vansas.model.instance import Instance
    from gpu_vansas.model.plan import Plan
    from gpu_vansas.model.progress import News

option = functools.partial(click.option, cls=Grouped, section=REPLANNING)
repeated = functools.partial(option, multiple=True)
OPTIONS = [
    option("--start", type=FILE, metavar="FILE", help="A plan to improve on: our JSON, or a table of routes."),
    option("--start-day", metavar="DAY", help="Start from this day of a plan for several."),
    option("--start-season", metavar="SEASON", help="Start from this season of a plan for several."),
    option("--keep", type=click.Choice(["centres", "trips"]), help="The start's centres, or its trips as well."),
    option(
        "--move-cost",
        type=float,
        metavar="MONEY",
        help="Keep the centres, and charge this for each farm that is moved.",
    ),
    repeated("--lock-trip", metavar="NAME", help="This trip of the start may not change. May be repeated."),
    repeated("--lock-farm", metavar="ID", help="This farm keeps its centre and its vehicle. May be repeated."),
    repeated("--lock-centre", metavar="ID", help="This site stays open, or closed. May be repeated."),
    option("--now", metavar="TIME", help="Fix what the start has done by this time of day, and plan the rest again."),
    option("--collected", type=FILE, metavar="FILE", help="The farms that are collected by now. [as the start says]"),
    repeated(
        "--broken-down", metavar="VEHICLE", help="It can do no more, and its load must be fetched. May be repeated."
    ),
    repeated("--load-lost", metavar="VEHICLE", help="It can do no more, and its load is not fetched. May be repeated."),
]


@dataclass
class Replanning:
    start: Path | None
    start_day: str | None
    start_season: str | None
    keep: str | None
    move_cost: float | None
    lock_trip: tuple[str, ...]
    lock_farm: tuple[str, ...]
    lock_centre: tuple[str, ...]
    now: str | None
    collected: Path | None
    broken_down: tuple[str, ...]
    load_lost: tuple[str, ...]

    @property
    def files(self) -> list[Path]:
        return list(filter(None, [self.start, self.collected]))

    def read_start(self, source: Source, instance: "Instance") -> "Plan | None":
        is_narrowed = self.start_day or self.start_season
        if is_narrowed and not self.start:
            raise click.UsageError("--start-day and --start-season choose from a plan: give it as --start")
        plan = source.read_plan(self.start, instance, as_start=True) if self.start else None
        return plan.on(self.start_day, self.start_season) if plan and is_narrowed else plan

    def read_news(self, source: Source, instance: "Instance") -> "News | None":
        from gpu_vansas.model.progress import News
        from gpu_vansas.readers import new_reading
        from gpu_vansas.readers.plans.collected import read_collected, read_now

        collected = self.collected and read_collected(self.collected, instance, new_reading(source.options))
        return News.of(None if self.now is None else read_now(self.now), collected, self.broken_down, self.load_lost)


def takes_replanning(command: Command) -> Command:
    """Adds these options, and passes them on as `replanning`."""

    @functools.wraps(command)
    def gathering(**arguments: Any) -> Any:
        replanning = Replanning(*(arguments.pop(field.name) for field in fields(Replanning)))
        return command(replanning=replanning, **arguments)

    for add in reversed(OPTIONS):
        add(gathering)
    return gathering
