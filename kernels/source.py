"""The text that NVRTC compiles, and its options."""

from pathlib import Path

FILES = ("common.cuh", "keys.cu", "ranking.cuh", "draft.cuh", "insertion.cu", "next_fit.cu")
KERNELS = ("draw", "update", "keep_bests", "select_champions", "price_by_insertion", "price_by_next_fit")
# A fused multiply-add rounds once where the CPU rounds twice.
OPTIONS = ("--std=c++17", "--fmad=false")


def source() -> str:
    """One text, because CuPy's cache would not notice a change in an included header."""
    return "\n".join((Path(__file__).parent / name).read_text(encoding="utf-8") for name in FILES)
