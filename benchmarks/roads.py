"""Legs from a map: against OSRM's table, and in time and memory on a generated network.

python -m benchmarks.roads osrm REPLY.json | network
"""

import json
import os
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import click
import numpy as np
import osmium

import gpu_vansas
from benchmarks.timing import timed

CLASSES = {50: "primary", 10: "secondary", 5: "tertiary", 2: "unclassified", 1: "track"}  # of every nth road
SPACING = 0.004  # degrees between junctions


@click.group(help=__doc__)
def main() -> None:
    pass


@main.command()
@click.argument("reply", type=click.Path(path_type=Path))
def osrm(reply: Path) -> None:
    """REPLY is OSRM's table for north-bayreuth, with its car profile."""
    theirs = np.array(json.loads(reply.read_text())["distances"]) / 1000
    ours = gpu_vansas.read("north-bayreuth", paths="fastest").distances
    median, high = 100 * np.quantile(np.abs(ours[theirs > 0] / theirs[theirs > 0] - 1), [0.5, 0.9])
    print(f"km differ by {median:.2f}% at the median, and {high:.2f}% at the 90th percentile")


@main.command()
@click.option("--nodes", default=1_000_000)
@click.option("--farms", default=1000)
@click.option("--bends", default=4, help="Nodes between two junctions.")
@click.option("--bans", default=0, help="Turn restrictions, at random junctions.")
def network(nodes: int, farms: int, bends: int, bans: int) -> None:
    """A jittered grid with a fifth of its minor roads missing, read with an empty cache and then again."""
    with tempfile.TemporaryDirectory() as scratch:
        folder, rng = Path(scratch), np.random.default_rng(1)
        side, written = write_grid(folder / "map.osm.pbf", nodes, bends, bans, rng)
        places = (rng.uniform(0, (side - 1) * SPACING, (farms, 2)) + np.array([7, 100])).tolist()
        rows = "".join(f"{i},{lat},{lon},2000\n" for i, (lat, lon) in enumerate(places))
        (folder / "farms.csv").write_text(f"id,lat,lon,quantity_kg\n{rows}")
        os.environ["XDG_CACHE_HOME"] = scratch
        for cache in ("empty", "warm"):
            _, wall, memory = timed(
                "matrix", folder / "farms.csv", "--roads", folder / "map.osm.pbf", "-o", folder / "legs.csv"
            )
            print(f"{written:,} nodes, {side**2:,} junctions, {cache} cache: {wall:.1f} s, {memory:.2f} GiB")


def write_grid(path: Path, nodes: int, bends: int, bans: int, rng: np.random.Generator) -> tuple[int, int]:
    side = int((nodes / (1 + 1.68 * bends)) ** 0.5) + 1
    points = (
        (np.indices((side, side)).reshape(2, -1).T + rng.uniform(-0.3, 0.3, (side**2, 2))) * SPACING + (100, 7)
    ).tolist()
    ways = []
    for start in range(side**2):
        for step, line, along in ((1, *divmod(start, side)), (side, *divmod(start, side)[::-1])):
            kind = next(kind for every, kind in CLASSES.items() if line % every == 0)
            if along + 1 < side and (line % 5 == 0 or rng.random() > 0.2):
                between = np.linspace(points[start], points[start + step], bends + 2)[1:-1]
                ways.append(([start, *range(len(points), len(points) + bends), start + step], kind))
                points += (between + rng.normal(0, SPACING / 30, between.shape)).tolist()
    with osmium.SimpleWriter(path) as writer:
        for number, point in enumerate(points, 1):
            writer.add_node(osmium.osm.mutable.Node(id=number, location=tuple(point)))
        for number, (way, kind) in enumerate(ways, 1):
            writer.add_way(osmium.osm.mutable.Way(id=number, nodes=[node + 1 for node in way], tags={"highway": kind}))
        for number, members in enumerate(banned_turns([way for way, _ in ways], bans), 1):
            tags = {"type": "restriction", "restriction": "no_left_turn"}
            writer.add_relation(osmium.osm.mutable.Relation(id=number, members=members, tags=tags))
    return side, len(points)


def banned_turns(ways: list[list[int]], count: int) -> Iterator[list[tuple[str, int, str]]]:
    """The members of each restriction, at junctions of three roads or more."""
    meeting, rng = defaultdict(list), np.random.default_rng(2)
    for number, way in enumerate(ways, 1):
        for end in (way[0], way[-1]):
            meeting[end].append(number)
    for junction in rng.choice([node for node in meeting if len(meeting[node]) > 2], count, replace=False).tolist():
        first, second = rng.choice(meeting[junction], 2, replace=False).tolist()
        yield [("w", first, "from"), ("n", junction + 1, "via"), ("w", second, "to")]


if __name__ == "__main__":
    main()
