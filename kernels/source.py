"""The text that NVRTC compiles, and its options."""

from pathlib import Path

from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT

FILES = (
    "common.cuh",
    "keys.cu",
    "ranking.cuh",
    "draft.cuh",
    "next_fit.cu",
    "insertion.cu",
    "allocation.cu",
    "rings.cuh",
    "walk_centres.cuh",
    "walk_strings.cuh",
    "walk.cu",
)
PRICING = {NEXT_FIT: "price_by_next_fit", INSERTION: "price_by_insertion", ALLOCATION: "price_by_allocation"}
KERNELS = ("draw", "update", "keep_bests", "select_elites", *PRICING.values(), "start_walks", "copy_leaders", "walk")
# A fused multiply-add rounds once where the CPU rounds twice.
OPTIONS = ("--std=c++17", "--fmad=false")


def source() -> str:
    """One text, because CuPy's cache would not notice a change in an included header."""
    return "\n".join((Path(__file__).parent / name).read_text(encoding="utf-8") for name in FILES)
