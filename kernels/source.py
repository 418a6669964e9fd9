"""The text that NVRTC compiles, and its options."""

from pathlib import Path

from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT

COMMON = ("common.cuh", "keys.cu", "ranking.cuh", "teams/tables.cuh", "teams/lanes.cuh")
STEP_PARTS = ("draft", "sums", "accounts", "rings", "trucks", "strings", "bids", "centres", "step")
STEP = tuple(f"teams/{name}.cuh" for name in (*STEP_PARTS, "commit", "steering", "rounds"))
PLAIN = ("teams/walk.cu", "teams/selection.cu", "draft.cuh", "next_fit.cu", "insertion.cu", "allocation.cu")
RULED = ("teams/walk_with_rules.cu",)
FILES = COMMON + STEP + PLAIN + RULED
PRICING = {NEXT_FIT: "price_by_next_fit", INSERTION: "price_by_insertion", ALLOCATION: "price_by_allocation"}
RULED_WALK = "walk_with_rules"
PLAIN_KERNELS = (
    *("draw", "update", "keep_bests", "select_elites", *PRICING.values()),
    *("walk", "appraise", "copy_leaders", "propose"),
)
KERNELS = (*PLAIN_KERNELS, RULED_WALK)
# A fused multiply-add rounds once where the CPU rounds twice.
OPTIONS = ("--std=c++17", "--fmad=false")


def source(has_rules: bool = False) -> str:
    """One text, because CuPy's cache would not notice a change in an included header.

    The walk under rules has a text of its own, so that an instance with no rules neither compiles it nor pays for it.
    """
    return _text(COMMON) + own_part(has_rules)


def own_part(has_rules: bool) -> str:
    space, flag, kernels = ("ruled", "true", RULED) if has_rules else ("plain", "false", PLAIN)
    return f"\nnamespace {space} {{\nconstexpr bool RULED = {flag};\n{_text(STEP)}}}\n{_text(kernels)}"


def _text(names: tuple[str, ...]) -> str:
    return "\n".join((Path(__file__).parent / name).read_text(encoding="utf-8") for name in names)
