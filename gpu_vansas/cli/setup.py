"""Commands that come before solving: init, generate and instances."""

from pathlib import Path
from typing import Any

import click

from gpu_vansas.cli.console import say
from gpu_vansas.cli.options import FILE

POSITIVE = click.IntRange(1, 10**12)


@click.command()
@click.argument("path", type=FILE, default="farms.xlsx")
@click.option("--example", is_flag=True, help="A workbook of north-bayreuth with three trucks, and its map.")
def init(path: Path, example: bool) -> None:
    """Write a template to fill in: a workbook (farms.xlsx by default), a .csv file or a folder."""
    from gpu_vansas.reports.template import write_example, write_template

    if example:
        say(f"Wrote {path} and {write_example(path)}. Now run: gpu-vansas solve {path} --output report.html")
        return
    write_template(path)
    flags = " --vehicle-capacity 15000 --centre-capacity 25000 --fuel-price 28" if path.suffix.lower() == ".csv" else ""
    say(f"Wrote {path}. Put in your own farms, then run: gpu-vansas solve {path}{flags} --output report.html")


@click.command(context_settings={"show_default": True})
@click.argument("folder", type=FILE)
@click.option("--farms", type=POSITIVE, required=True, help="How many farms.")
@click.option("--seed", type=click.IntRange(0), default=1, help="The seed of the random numbers. [1]")
@click.option("--total", type=POSITIVE, help="Kilograms over all farms. [2,150 a farm]")
@click.option("--clusters", type=click.IntRange(0, 10_000), default=0, help="0 spreads the farms evenly.")
@click.option("--one-way", is_flag=True, help="Distances and road types differ by direction.")
@click.option("--vehicle-capacity", type=POSITIVE, default=15_000, help="What one truck carries, in kg. [15,000]")
@click.option("--centre-capacity", type=POSITIVE, default=25_000, help="What a centre can take, in kg. [25,000]")
@click.option("--coordinates-only", is_flag=True, help="Leave out the two square tables.")
def generate(folder: Path, coordinates_only: bool, **recipe: Any) -> None:
    """Write a seeded, generated instance to a new folder."""
    from gpu_vansas.research.generate import Generated, Recipe

    Generated(Recipe(**recipe), with_legs=not coordinates_only).write(folder)
    say(f"Wrote {folder}.")


@click.command()
def instances() -> None:
    """List the bundled instances."""
    from gpu_vansas.instances import names
    from gpu_vansas.readers import read
    from gpu_vansas.reports.terminal import format_table

    bundled = [read(name) for name in names()]
    rows = [[one.name, len(one), int(one.quantities.sum()), one.max_centres] for one in bundled]
    click.echo(format_table([["Name", "Farms", "Total (kg)", "Centres"], *sorted(rows, key=lambda row: row[1:3])]))


COMMANDS = (init, generate, instances)
