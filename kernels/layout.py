"""How decoding is laid out on a device: threads, memory and tracks for each launch."""

from typing import NamedTuple

from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT, Encoding
from gpu_vansas.search.tracks.walking import WalkTables

WARP = 32
MOST_THREADS = 512
SHARED_BYTES = 47 * 1024  # every card gives a block 48 KiB unasked, and the kernels declare a little
WALK_SHARED_BYTES = 16 * 1024  # a larger plan would leave too few warps to hide each other's waits
SCRATCH_BYTES = 512 << 20
STEP_BYTES = 3200  # of `Step` in rings.cuh
KEYS_A_LAUNCH = 1 << 25
# A turn is one read that a thread must wait for. This many, one after another, size a kernel's first launch.
TURNS_A_LAUNCH = 1 << 18
TURNS_A_STEP = 200


class Card(NamedTuple):
    multiprocessors: int
    threads: int  # that each can hold
    shared_bytes: int


class Layout(NamedTuple):
    threads: int
    shared_bytes: int
    scratch_words: int  # for each block, if its plan does not fit in shared memory
    turns: int  # for one track

    @property
    def most_blocks(self) -> int:
        return SCRATCH_BYTES // (8 * self.scratch_words) if self.scratch_words else 2**31 - 1

    def wave(self, card: Card) -> int:
        """Enough blocks to fill a card. They take hardly longer than one."""
        resident = min(32, card.threads // self.threads, card.shared_bytes // max(self.shared_bytes, 1))
        return min(card.multiprocessors * max(resident, 1), self.most_blocks)

    def first_launch(self, card: Card) -> int:
        return min(self.wave(card) * max(1, TURNS_A_LAUNCH // self.turns), self.most_blocks)


def lay_out(encoding: Encoding) -> Layout:
    farms = len(encoding.farms)
    # About four legs for each thread to scan, in whole warps.
    threads = min(max(WARP, 1 << (encoding.stops // 4).bit_length()), MOST_THREADS)
    scanned = {NEXT_FIT: 0, INSERTION: farms, ALLOCATION: encoding.max_centres}[encoding.decoder]
    return _placed(threads, 0, draft_words(encoding), (farms + WARP) * (8 + 2 * scanned // threads))


def lay_out_walk(tables: WalkTables, steps: int) -> Layout:
    return _placed(WARP, STEP_BYTES, (tables.words + 1) // 2, steps * TURNS_A_STEP, WALK_SHARED_BYTES)


def _placed(threads: int, fixed_bytes: int, words: int, turns: int, most_shared: int | None = None) -> Layout:
    fits = fixed_bytes + 8 * words <= min(SHARED_BYTES, most_shared or SHARED_BYTES)
    return Layout(threads, fixed_bytes + 8 * words * fits, 0 if fits else words, turns)


def draft_words(encoding: Encoding) -> int:
    """The size of `Draft` in draft.cuh, in 64-bit words."""
    sorted_keys = 1 << (max(len(encoding.sites), encoding.stops) - 1).bit_length()
    legs = 2 * encoding.stops + encoding.max_centres
    return (8 * sorted_keys + 8 * encoding.max_centres + 16 * legs + len(encoding.cost) + 7) // 8
