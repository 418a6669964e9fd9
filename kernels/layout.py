"""How decoding is laid out on a device: threads, memory and tracks for each launch."""

from typing import NamedTuple

from gpu_vansas.search.tracks.encoding import Encoding

WARP = 32
MOST_THREADS = 512
SHARED_BYTES = 47 * 1024  # every card gives a block 48 KiB unasked, and the kernels declare a little
SCRATCH_BYTES = 128 << 20
# A display card kills a launch after about 2 s. These bound the work in one, and the backend
# shrinks them further if it sees a launch take long.
LEG_SCANS_A_LAUNCH = 1 << 29
KEYS_A_LAUNCH = 1 << 25
FEWEST_TRACKS = 16


class Layout(NamedTuple):
    threads: int
    draft_words: int
    in_shared_memory: bool
    tracks_a_launch: int


def lay_out(encoding: Encoding) -> Layout:
    farms = len(encoding.farms)
    words = draft_words(encoding)
    in_shared_memory = 8 * words <= SHARED_BYTES
    tracks = max(FEWEST_TRACKS, LEG_SCANS_A_LAUNCH // (farms + WARP) ** 2)
    # About four legs for each thread to scan, in whole warps.
    threads = min(max(WARP, 1 << (encoding.stops // 4).bit_length()), MOST_THREADS)
    return Layout(
        threads,
        words,
        in_shared_memory,
        tracks if in_shared_memory else min(tracks, SCRATCH_BYTES // (8 * words)),
    )


def draft_words(encoding: Encoding) -> int:
    """The size of `Draft` in draft.cuh, in 64-bit words."""
    sorted_keys = 1 << (max(len(encoding.sites), encoding.stops) - 1).bit_length()
    legs = 2 * encoding.stops + encoding.max_centres
    return (8 * sorted_keys + 8 * encoding.max_centres + 16 * legs + len(encoding.cost) + 7) // 8
