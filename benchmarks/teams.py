"""What a team is worth on a large plan, counted in steps on the kernels' CPU twin.

python -m benchmarks.teams depth|width
"""

from typing import Any

import click

from benchmarks.design import compare
from benchmarks.kinds import LARGE

ROUNDS = 10_000


@click.group(help=__doc__)
def main() -> None:
    pass


def walk(tracks: int, team: int, depth: int) -> dict[str, Any]:
    return {"iterations": 1, "tracks": tracks, "team": team, "walk_depth": depth}


@main.command()
@click.option("--seeds", default=3)
def depth(seeds: int) -> None:
    """The same steps by one team, by one member, and by many tracks."""
    arms = {"a team of 128": walk(1, 128, 2560), "a team of 1": walk(1, 1, 2560), "128 tracks": walk(128, 1, 20)}
    instances = {name: make for name, make in LARGE.items() if name.startswith("1,000")}
    compare(instances, {arm: (seeds, settings) for arm, settings in arms.items()})


@main.command()
@click.option("--seeds", default=3)
def width(seeds: int) -> None:
    """Teams of three widths, at equal rounds."""
    instances = {name: make for name, make in LARGE.items() if name.startswith("3,000")}
    compare(instances, {f"a team of {team}": (seeds, walk(1, team, ROUNDS * team // 3000)) for team in (16, 128, 512)})


if __name__ == "__main__":
    main()
