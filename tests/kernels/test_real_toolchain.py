"""What can be proven against the real NVRTC and the real CuPy without a device."""

import importlib
import inspect
import re
from functools import reduce
from importlib.util import find_spec
from pathlib import Path

import pytest

from gpu_vansas import kernels
from gpu_vansas.kernels import layout
from gpu_vansas.kernels.backend import CARD_PROPERTIES
from gpu_vansas.kernels.source import FILES, KERNELS, PLAIN_KERNELS, WALKS
from gpu_vansas.research import machine
from gpu_vansas.search.tracks.rule_set import RuleSet
from tests.kernels.harness import whole_source
from tests.kernels.nvrtc import ARCHITECTURES, compile_kernels
from tests.support import need

FOLDER = Path(kernels.__file__).parent


@pytest.fixture
def real():
    need(find_spec("cupy"), "CuPy and NVRTC")
    import cupy

    return cupy


def test_every_shipped_kernel_is_in_the_build():
    assert {file.relative_to(FOLDER).as_posix() for file in FOLDER.rglob("*.cu*")} == set(FILES)
    assert set(re.findall(r"__global__ void (?:__launch_bounds__\(.*?\)\s+)?(\w+)", whole_source())) == set(KERNELS)


# The oldest and the newest. A day's walk holds all the code of a fleet's.
@pytest.mark.parametrize(
    ("architecture", "rule_set"),
    [(ARCHITECTURES[0], RuleSet.PLAIN), (ARCHITECTURES[-1], RuleSet.PLAIN), ("sm_86", RuleSet.DAY)],
)
def test_nvrtc_builds_cubins_that_fit_their_launches(real, architecture, rule_set):
    cubin, usage = compile_kernels(architecture, rule_set)
    assert cubin.startswith(b"\x7fELF")
    assert set(usage) >= (set(PLAIN_KERNELS) if rule_set is RuleSet.PLAIN else {WALKS[rule_set]})
    for name, (registers, shared, spilled) in usage.items():
        threads = layout.MOST_MEMBERS_A_BLOCK * layout.WARP if name.startswith("walk") else layout.MOST_THREADS
        assert registers * threads <= 65_536
        assert shared + layout.SHARED_BYTES <= 48 * 1024
        assert spilled <= 64 * name.startswith("walk")


def test_every_name_we_use_is_in_cupy(real):
    text = "".join(file.read_text() for file in [*FOLDER.glob("*.py"), Path(machine.__file__)])
    names = set(re.findall(r"cupy\.([A-Za-z_.]+)\(", text))
    assert {"RawModule", "cuda.Device", "cuda.runtime.memGetInfo"} <= names
    for name in names:
        assert callable(reduce(getattr, name.split("."), real))
    methods = {
        real.RawModule: ["get_function"],
        real.RawKernel: ["num_regs", "shared_size_bytes"],
        real.cuda.Device: ["use", "__enter__", "__exit__"],
        real.cuda.Event: ["record", "synchronize"],
        real.cuda.MemoryPool: ["free_all_blocks"],
        real.ndarray: ["fill", "shape", "dtype", "nbytes", "__len__", "__getitem__", "__setitem__"],
    }
    for owner, members in methods.items():
        assert [member for member in members if not hasattr(owner, member)] == []


def test_every_keyword_and_error_we_rely_on_is_in_cupy(real):
    # Compiled classes show their signatures only in their docstrings.
    assert re.search(r"RawModule\(.*\bcode\b.*\boptions\b", real.RawModule.__doc__)
    assert re.search(r"grid, block, args, \\?\*, shared_mem=0", real.RawKernel.__call__.__doc__)
    assert list(inspect.signature(real.empty).parameters)[:2] == ["shape", "dtype"]
    assert re.search(r"Event\(.*\bblock\b", real.cuda.Event.__doc__) or "block (bool)" in real.cuda.Event.__doc__
    runtime = Path(inspect.getfile(importlib.import_module("cupy_backends.cuda.api.runtime"))).read_bytes()
    assert all(name.encode() in runtime for name in CARD_PROPERTIES)
    assert "stable" in real.argsort.__doc__
    assert real.cuda.runtime.CUDARuntimeError(35).status == 35
    assert issubclass(real.cuda.memory.OutOfMemoryError, MemoryError)
    assert real.cuda.compiler.CompileException.__name__ == "CompileException"
