"""How decoding and walking are laid out on a device: threads, memory and tracks for each launch."""

from typing import NamedTuple

from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION, NEXT_FIT, Encoding
from gpu_vansas.search.tracks.walking import WalkTables

WARP = 32
MOST_THREADS = 512
SHARED_BYTES = 47 * 1024  # every card gives a block 48 KiB unasked, and the kernels declare a little
SCRATCH_BYTES = 512 << 20
CLAIM_BYTES = 256 << 20  # for the teams that walk at once, beside their scratch
KEYS_A_LAUNCH = 1 << 25
# A turn is one read that a thread must wait for. This many, one after another, size a kernel's first launch.
TURNS_A_LAUNCH = 1 << 18
MOST_MEMBERS_A_BLOCK = 8  # with fewer, more blocks must meet; more would not fit in shared memory
DESK_BYTES = 2256  # of `Desk` in teams/draft.cuh, without its entries
DESK_ENTRIES = 64  # which few steps exceed
COUNTER_WORDS, SUMMARY_WORDS, CLAIM_WORDS = 64, 12, 4  # as in rounds.cuh, changes.cuh and claims.cuh
REGISTER_GRAIN, SHARED_GRAIN = 256, 256  # what a warp's registers and a block's bytes are rounded up to, at the most


class Card(NamedTuple):
    multiprocessors: int
    threads: int  # that each can hold
    blocks: int
    registers: int
    shared_bytes: int
    reserved_bytes: int  # of those, for each block

    def resident(self, threads: int, shared_bytes: int, usage: "Usage") -> int:
        """The blocks of a kernel that one multiprocessor holds. Its registers lie in four equal files."""
        warps = 4 * (self.registers // 4 // _rounded_up(usage.registers * WARP, REGISTER_GRAIN))
        block_bytes = _rounded_up(shared_bytes + usage.shared_bytes + self.reserved_bytes, SHARED_GRAIN)
        limits = (
            self.blocks,
            self.threads // threads,
            warps * WARP // threads,
            self.shared_bytes // max(block_bytes, 1),
        )
        return max(1, min(limits))


class Usage(NamedTuple):
    """What a compiled kernel needs."""

    registers: int  # for each thread
    shared_bytes: int  # for each block, before those that a launch asks for


def _rounded_up(figure: int, grain: int) -> int:
    return -(-figure // grain) * grain


class Layout(NamedTuple):
    threads: int
    shared_bytes: int
    scratch_words: int  # for each block, if its plan does not fit in shared memory
    turns: int  # for one track

    @property
    def most_blocks(self) -> int:
        return SCRATCH_BYTES // (8 * self.scratch_words) if self.scratch_words else 2**31 - 1

    def wave(self, card: Card, usage: Usage) -> int:
        """Enough blocks to fill a card. They take hardly longer than one."""
        return min(card.multiprocessors * card.resident(self.threads, self.shared_bytes, usage), self.most_blocks)

    def first_launch(self, wave: int) -> int:
        return wave * max(1, min(TURNS_A_LAUNCH // self.turns, self.most_blocks // wave))


class TeamLayout(NamedTuple):
    blocks: int  # for a team
    members: int  # of each block
    most_edits: int
    shared_bytes: int  # for a block
    change_words: int  # for a member
    spill_words: int

    def wave(self, card: Card, usage: Usage) -> int:
        """In members."""
        resident = card.resident(self.members * WARP, self.shared_bytes, usage) * self.members
        return min(card.multiprocessors * resident, SCRATCH_BYTES // (4 * (self.change_words + self.spill_words)))


def lay_out(encoding: Encoding) -> Layout:
    farms = len(encoding.farms)
    # About four legs for each thread to scan, in whole warps.
    threads = min(max(WARP, 1 << (encoding.stops // 4).bit_length()), MOST_THREADS)
    scanned = {NEXT_FIT: 0, INSERTION: farms, ALLOCATION: encoding.max_centres}[encoding.decoder]
    words, turns = decoded_words(encoding), (farms + WARP) * (8 + 2 * scanned // threads)
    return Layout(threads, 8 * words, 0, turns) if 8 * words <= SHARED_BYTES else Layout(threads, 0, words, turns)


def lay_out_teams(tables: WalkTables, team: int = MOST_MEMBERS_A_BLOCK) -> TeamLayout:
    """The sizes are those of `Entry` in teams/draft.cuh and `Amendment` in changes.cuh."""
    entry, amendment = 4 + tables.record_words, 4 + 2 * tables.record_words
    blocks, edits = -(-team // MOST_MEMBERS_A_BLOCK), max(tables.most_edits, DESK_ENTRIES)
    members = -(-team // blocks)
    shared_bytes = members * (DESK_BYTES + 4 * entry * DESK_ENTRIES)
    return TeamLayout(blocks, members, edits, shared_bytes, amendment * edits, entry * (edits - DESK_ENTRIES))


def decoded_words(encoding: Encoding) -> int:
    """The size of `Decoded` in decoded.cuh, in 64-bit words."""
    sorted_keys = 1 << (max(len(encoding.sites), encoding.stops) - 1).bit_length()
    legs = 2 * encoding.stops + encoding.max_centres
    return (8 * sorted_keys + 8 * encoding.max_centres + 16 * legs + len(encoding.cost) + 7) // 8
