"""The text that NVRTC compiles, and its options."""

from pathlib import Path

from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT
from gpu_vansas.search.tracks.rulebook import Rulebook

COMMON = ("common.cuh", "keys.cu", "ranking.cuh", "teams/tables.cuh", "teams/lanes.cuh")
STEP_PARTS = ("draft", "day", "sums", "accounts", "rings", "trucks", "strings", "tails", "bids", "centres", "step")
STEP = tuple(f"teams/{name}.cuh" for name in (*STEP_PARTS, "changes", "claims", "commit", "steering", "rounds"))
PLAIN = ("teams/walk.cu", "teams/selection.cu", "draft.cuh", "next_fit.cu", "insertion.cu", "allocation.cu")
WALKS = {Rulebook.PLAIN: "walk", Rulebook.FLEET: "walk_with_rules", Rulebook.DAY: "walk_for_a_day"}
NAMESPACES = {Rulebook.PLAIN: "plain", Rulebook.FLEET: "ruled", Rulebook.DAY: "for_a_day"}
RULED_WALKS = (WALKS[Rulebook.FLEET], WALKS[Rulebook.DAY])
FILES = (*COMMON, *STEP, *PLAIN, *(f"teams/{name}.cu" for name in RULED_WALKS))
PRICING = {NEXT_FIT: "price_by_next_fit", INSERTION: "price_by_insertion", ALLOCATION: "price_by_allocation"}
PLAIN_KERNELS = (
    *("draw", "update", "keep_bests", "select_elites", *PRICING.values()),
    *("walk", "appraise", "copy_leaders", "propose"),
)
KERNELS = (*PLAIN_KERNELS, *RULED_WALKS)
# A fused multiply-add rounds once where the CPU rounds twice.
OPTIONS = ("--std=c++17", "--fmad=false")


def source(rulebook: Rulebook = Rulebook.PLAIN) -> str:
    """One text, because CuPy's cache would not notice a change in an included header.

    Each walk under rules has a text of its own, so that an instance with no rules neither compiles it nor pays for it.
    """
    return _text(COMMON) + own_part(rulebook)


def own_part(rulebook: Rulebook) -> str:
    flags = f"constexpr bool RULED = {rulebook is not Rulebook.PLAIN:d}, DAY = {rulebook is Rulebook.DAY:d};"
    kernels = PLAIN if rulebook is Rulebook.PLAIN else (f"teams/{WALKS[rulebook]}.cu",)
    return f"\nnamespace {NAMESPACES[rulebook]} {{\n{flags}\n{_text(STEP)}}}\n{_text(kernels)}"


def _text(names: tuple[str, ...]) -> str:
    return "\n".join((Path(__file__).parent / name).read_text(encoding="utf-8") for name in names)
