"""The text that NVRTC compiles, and its options."""

from pathlib import Path

from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT
from gpu_vansas.search.tracks.rule_set import RuleSet

COMMON = ("common.cuh", "keys.cu", "ranking.cuh", "teams/tables.cuh", "teams/lanes.cuh", "teams/signals.cuh")
STEP_PARTS = (
    *("draft", "loads", "day", "sums", "accounts", "rings", "trucks"),
    *("strings", "tails", "insertion", "centres", "step"),
)
STEP = tuple(f"teams/{name}.cuh" for name in (*STEP_PARTS, "changes", "claims", "commit", "steering", "rounds"))
PLAIN = ("teams/walk.cu", "teams/selection.cu", "decoded.cuh", "next_fit.cu", "insertion.cu", "allocation.cu")
WALKS = {RuleSet.PLAIN: "walk", RuleSet.FLEET: "walk_with_rules", RuleSet.DAY: "walk_for_a_day"}
NAMESPACES = {RuleSet.PLAIN: "plain", RuleSet.FLEET: "ruled", RuleSet.DAY: "for_a_day"}
RULED_WALKS = (WALKS[RuleSet.FLEET], WALKS[RuleSet.DAY])
FILES = (*COMMON, *STEP, *PLAIN, *(f"teams/{name}.cu" for name in RULED_WALKS))
PRICING = {NEXT_FIT: "price_by_next_fit", INSERTION: "price_by_insertion", ALLOCATION: "price_by_allocation"}
PLAIN_KERNELS = (
    *("draw", "update", "keep_bests", "select_elites", *PRICING.values()),
    *("walk", "appraise", "copy_leaders", "propose"),
)
KERNELS = (*PLAIN_KERNELS, *RULED_WALKS)
# A fused multiply-add rounds once where the CPU rounds twice.
OPTIONS = ("--std=c++17", "--fmad=false")


def source(rule_set: RuleSet = RuleSet.PLAIN) -> str:
    """One text, because CuPy's cache would not notice a change in an included header.

    Each walk under rules has a text of its own, so that an instance with no rules neither compiles it nor pays for it.
    """
    return _text(COMMON) + own_part(rule_set)


def own_part(rule_set: RuleSet) -> str:
    flags = f"constexpr bool RULED = {rule_set is not RuleSet.PLAIN:d}, DAY = {rule_set is RuleSet.DAY:d};"
    kernels = PLAIN if rule_set is RuleSet.PLAIN else (f"teams/{WALKS[rule_set]}.cu",)
    return f"\nnamespace {NAMESPACES[rule_set]} {{\n{flags}\n{_text(STEP)}}}\n{_text(kernels)}"


def _text(names: tuple[str, ...]) -> str:
    return "\n".join((Path(__file__).parent / name).read_text(encoding="utf-8") for name in names)
