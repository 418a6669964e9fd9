"""The parity tests notice a kernel that is wrong. Each fault here is deliberate."""

import re
from contextlib import closing

import pytest

from gpu_vansas import DeviceError
from gpu_vansas.kernels import backend, layout
from gpu_vansas.kernels.backend import CudaBackend
from gpu_vansas.search.devices.self_test import awkward_instance, self_test
from gpu_vansas.search.teams.walkers import Shape
from gpu_vansas.search.tracks.encoding import ALLOCATION, INSERTION
from gpu_vansas.search.tracks.rule_set import RuleSet
from tests.kernels.harness import Harness, build, whole_source
from tests.kernels.strict_cupy import DeviceArray, StrictCupy
from tests.kernels.test_parity import WALKS, assert_parity, assert_same_walks

DECODER_BARRIERS = (
    *("the farm is in place", "the load is handed over", "every warp has reported"),
    *("each pass reads what the one before wrote", "every lane compares"),
)
WALK_BARRIERS = (
    *("every lane has read what it needs", "the entries can be found", "the farms are in order"),
    *("what is altered is marked", "the change is written", "the rings are whole"),
    *("every lane has seen that it was not", "before the phase's data is read", "the phase is open"),
    *("the group has done its part", "after the block's work", "before the others' work is read"),
    *("every lane knows the others' work", "the round is over"),
)
WALK_ATOMICS = (
    *("atomicExch(&entry_of(draft, marked)->is_altered", "atomicAdd(reinterpret_cast<u64*>(tally)"),
    *("atomicMax(&claims[thing].highest_rank", "atomicMax(&claims[thing].highest_whole"),
    *("atomicMax(word", "atomicAdd(word"),
)
ATOMICS_ON_A_ROUTES_ENDS = ("atomicAdd(now + LINKS", "atomicAdd(now + ONWARD")
PREAMBLE = """
const int fault = std::atoi(std::getenv("FAULT"));
template <class T> T* plainly(bool is_broken, T* word) {
    if (is_broken) *word += fault < 0;  // which adds 0, as the compiler cannot know
    return word;
}
"""


def without(comment):
    (barrier,) = set(re.findall(rf"\w+\([\w +]*\);  // {comment}.*", whole_source()))
    return barrier, f"{{ if (!BROKEN) {barrier.split(';')[0]}; }}"


def not_atomic(call):
    """Its word is also read and written plainly, as `*word += 1` would."""
    name, word = call.split("(", 1)
    return call, f"{name}(plainly(BROKEN, {word})"


def on_decoders(gpu):
    assert_parity(gpu, awkward_instance(140), 3, [INSERTION, ALLOCATION])


def on_teams(gpu):
    assert_same_walks(gpu, awkward_instance(40), Shape(1, 40, 30))


def on_walk(kind):
    """These pass in test_parity."""
    make, shape = WALKS[kind]
    return lambda gpu: assert_same_walks(gpu, make(), shape)


def in_scratch(gpu):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(layout, "SHARED_BYTES", 0)
        assert_parity(gpu, awkward_instance(7), 3, [INSERTION])


def in_self_test(gpu, *rule_sets):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("gpu_vansas.search.devices.self_test.FARMS", (12,))
        self_test(gpu, rule_sets)


# The right text, the wrong one, and what should notice. All go into one build, and BROKEN switches on one of them.
BREAKAGES = {
    **{f"no barrier: {comment}": (*without(comment), on_decoders) for comment in DECODER_BARRIERS},
    **{f"no barrier: {comment}": (*without(comment), on_teams) for comment in WALK_BARRIERS},
    "no barrier before stops are marked": (*without("the change is made"), on_walk("points and a fleet")),
    "no barrier between the phases": ("ARRIVALS) < arrivals)", "ARRIVALS) < arrivals * !BROKEN)", on_teams),
    "a crowded bucket taken for a plain one": (
        "atomicOr(bucket, CROWDED)",
        "atomicOr(bucket, CROWDED * !BROKEN)",
        in_self_test,
    ),
    "not atomic: a pool": (*not_atomic("atomicAdd(pool + field"), on_walk("shared depots")),
    **{f"not atomic: {call}": (*not_atomic(call), on_teams) for call in WALK_ATOMICS},
    **{
        f"not atomic: {call}": (*not_atomic(call), on_walk("both ends of a route")) for call in ATOMICS_ON_A_ROUTES_ENDS
    },
    "a shuffle taken for a barrier": (
        "__syncwarp(WHOLE_WARP);  // the desk is clear",
        "if (BROKEN) of_lane(0, 0); else __syncwarp(WHOLE_WARP);",
        on_teams,
    ),
    "blocks that share scratch memory": (
        "i64(blockIdx.x) * scratch_words",
        "blockIdx.x * !BROKEN * scratch_words",
        in_scratch,
    ),
    "warps that share a place to spill": (
        "* warps + warp) * (board",
        "* warps + warp) * !BROKEN * (board",
        in_self_test,
    ),
    "a step that goes wrong in global memory only": (
        "entry->record = found.record;",
        "entry->record = found.record, entry->record[OWNER] += (BROKEN && i >= DESK_ENTRIES) << 12;",
        in_self_test,
    ),
    "a write past the last track": ("if (track >= last) return;", "if (track >= last + BROKEN) return;", on_decoders),
    "a wrong comparison": ("[decoded.route[leg]] < load", "[decoded.route[leg]] < load + BROKEN", on_decoders),
    "two changes to one stop": ("RECORD, WHOLE, 0);", "RECORD, WHOLE * !BROKEN, 0);", on_teams),
    "claims left from an earlier round": (", zero_of(pass));", ", zero_of(pass) * !BROKEN);", on_teams),
    "a second pass that ignores the first": ("fails |= (taken >= 0)", "fails |= !BROKEN & (taken >= 0)", on_teams),
}


@pytest.mark.parametrize("breakage", BREAKAGES)
def test_a_broken_kernel_is_caught(programs, breakage, monkeypatch):
    text = PREAMBLE + whole_source()
    for number, (right, wrong, _) in enumerate(BREAKAGES.values()):
        assert right in text
        text = text.replace(right, wrong.replace("BROKEN", f"(fault == {number})"))
    monkeypatch.setenv("FAULT", str(list(BREAKAGES).index(breakage)))
    with closing(Harness(build(text, programs))) as harness, pytest.raises(DeviceError) as caught:
        BREAKAGES[breakage][2](CudaBackend(StrictCupy(harness), 0))
    assert caught.match(
        "a race|outside every array" if re.search("barrier|share|atomic", breakage) else "disagree|KernelFault|a walk"
    )


def test_the_self_test_catches_a_device_that_drops_what_is_put(harness, monkeypatch):
    monkeypatch.setattr(DeviceArray, "__setitem__", lambda *_: None)
    with pytest.raises(DeviceError, match="put back"):
        in_self_test(CudaBackend(StrictCupy(harness), 0))


@pytest.mark.parametrize("rule", ["has_deliveries", "measures"])
def test_the_self_test_catches_a_device_that_overlooks_a_rule_for_loads(harness, monkeypatch, rule):
    def without_it(tables):
        return spelled_out(tables._replace(day=tables.day and tables.day._replace(**{rule: 0})))

    spelled_out = backend._tables_spelled_out
    monkeypatch.setattr(backend, "_tables_spelled_out", without_it)
    with pytest.raises(DeviceError, match="a walk"):
        in_self_test(CudaBackend(StrictCupy(harness), 0), RuleSet.DAY)
