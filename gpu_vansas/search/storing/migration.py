"""Checkpoints of formats 1 to 3, in the terms of today's. Format 4 differs from 3 only in its hash of the instance."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.search.control import policy
from gpu_vansas.search.control.settings import PRESET_BOXES, Settings
from gpu_vansas.search.routing.problem import has_day
from gpu_vansas.search.run.context import Context
from gpu_vansas.search.tracks.encoding import ALLOCATION, DECODER_NAMES, WALK
from gpu_vansas.search.tracks.stored import Stored

FIRST_WITH_TEAMS = 3


def upgrade_header(header: dict[str, Any], instance: Instance, arrays: Mapping[str, np.ndarray]) -> None:
    """Format 1 had no choice of decoder, and called the surcharge level "thrift". Neither had teams."""
    settings = header["settings"]
    if header["format_version"] == 1:
        decoder = policy.choose_decoder(instance, Settings(preset=settings["preset"]))
        settings |= {"decoder": DECODER_NAMES[decoder], "walk_depth": None}
        header["kept"] = [entry | {"surcharge_level": entry["thrift"]} for entry in header["kept"]]
    settings["team"] = 1 if settings["decoder"] == "walk" else None
    # A large instance named its boxes too, though it had not asked for whole plans to race.
    is_default = tuple(settings["boxes"]) == PRESET_BOXES[settings["preset"]]
    header |= {"chosen": (["boxes"] if is_default or not settings["decoder"] else []), "spent": {}}
    if "keys" in arrays and not settings["decoder"]:  # a race, and then a large plan in districts
        settings["decoder"] = DECODER_NAMES[ALLOCATION]


def keep_a_large_race(header: dict[str, Any], instance: Instance) -> None:
    """A large instance could race for its depots. It goes on with those tracks if their decoder counts as asked for."""
    if header["settings"]["decoder"] == DECODER_NAMES[ALLOCATION] and policy.is_for_teams(instance, Settings()):
        header["chosen"] = [name for name in header["chosen"] if name != "decoder"]


def populations(header: Mapping[str, Any], arrays: Mapping[str, np.ndarray], context: Context) -> list[Stored]:
    """There was at most one. A plan in districts had none, or that of the race before them."""
    name, facts = header["settings"]["decoder"], {"generation": header["generation"]}
    if name == "walk":
        return [] if has_day(context.problem) else [_walks(header, arrays, context)]
    if "keys" not in arrays:
        return []
    if header["format_version"] == 1:
        facts["is_stale"] = True
        _rescale_trace(context)
    return [Stored(DECODER_NAMES.index(name), arrays, facts)]


def in_todays_units(populations: list[Stored], header: Mapping[str, Any], context: Context) -> list[Stored]:
    """A map may be read otherwise now, or a fleet searched under a day's rules. Keys are then priced again.

    Walks set out afresh from the stored plans, since their penalties belong to the old tables.
    """
    if not (header.get("has_other_legs") or (has_day(context.problem) and not header.get("has_day"))):
        return populations
    return [one._replace(facts={**one.facts, "is_stale": True}) for one in populations if one.decoder != WALK]


def _rescale_trace(context: Context) -> None:
    """Format 1 had other units, by a power of two, wherever fixed costs were huge. Its best plan shows which."""
    record = context.record
    if record.best and record.trace and (last := record.trace[-1][2]) and (now := context.true_cost(record.best)):
        growth = 2.0 ** round(math.log2(now / last))
        record.trace = [(*row[:2], row[2] and row[2] * growth, row[3]) for row in record.trace]


def _walks(header: Mapping[str, Any], arrays: Mapping[str, np.ndarray], context: Context) -> Stored:
    coding, walked = context.coding, header["walk"]
    rows = [coding.row_of(context.solution(_routes(row, context)).tour) for row in arrays["plans"]]
    state = {
        "tours": np.concatenate([coding.tour_of(*row) for row in rows]),
        "tallies": np.array([tally for _, tally in rows]),
        "keys": np.ascontiguousarray(arrays["best_keys"][:, : len(context.problem.sites)]),
    }
    facts = {"team": 1, "rounds": walked["steps"] // len(rows), "generation": header["generation"], "period": -1}
    return Stored(WALK, state, facts | {"progress": walked["stints"] / max(walked["schedule"][1], 1), "typical_leg": 0})


def _routes(row: np.ndarray, context: Context) -> list[tuple[int, list[int]]]:
    """A row held the links of the places, of a head and a tag for each farm and of a free list, and then the owners."""
    places, slots = len(context.instance), len(context.problem.suppliers)
    nodes = places + 2 * slots + 1
    following = (row[:nodes] & 0xFFFF).tolist()

    def ring(start: int) -> Iterator[int]:
        node = start
        for _ in range(nodes):
            if (node := following[node]) == start:
                return
            yield node
        raise ValueError("its routes are broken")

    centres = np.flatnonzero(row[nodes : nodes + places] == np.arange(places)).tolist()
    return [(centre, list(ring(tag - slots))) for centre in centres for tag in ring(centre)] + [
        (c, []) for c in centres
    ]
