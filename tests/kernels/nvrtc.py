"""Compiles the kernels to cubins with NVRTC. `python -m tests.kernels.nvrtc` prints the table in the docs."""

import re
from types import SimpleNamespace

from gpu_vansas.kernels.layout import lay_out_walk
from gpu_vansas.kernels.source import KERNELS, OPTIONS, source

ARCHITECTURES = ("sm_75", "sm_86", "sm_90", "sm_120")
# What one multiprocessor holds, from the CUDA programming guide: warps, blocks, shared KiB, KiB kept a block.
LIMITS = {"sm_75": (32, 16, 64, 0), "sm_86": (48, 16, 100, 1), "sm_90": (64, 32, 228, 1), "sm_120": (48, 24, 100, 1)}


def resident_walks(architecture, registers, farms):
    warps, blocks, kib, reserved = LIMITS[architecture]
    tables = SimpleNamespace(words=7 * farms + 1)
    shared = lay_out_walk(tables, 1).shared_bytes + 1024 * reserved
    resident = min(blocks, 65_536 // (32 * -(-registers // 8) * 8), 1024 * kib // shared)
    return f"{resident} ({100 * resident / warps:.0f}%)"


def compile_kernels(architecture):
    """The cubin, and (registers, static shared bytes, spilled bytes) for each kernel."""
    from cupy_backends.cuda.libs import nvrtc

    program = nvrtc.createProgram(source(), "vansas.cu", [], [])
    try:
        # CuPy adds -ftz=true to whatever it is given.
        nvrtc.compileProgram(program, [*OPTIONS, "-ftz=true", f"-arch={architecture}", "--ptxas-options=-v"])
    except nvrtc.NVRTCError:
        raise AssertionError(nvrtc.getProgramLog(program)) from None
    log, cubin = nvrtc.getProgramLog(program), nvrtc.getCUBIN(program)
    nvrtc.destroyProgram(program)
    assert "warning" not in log, log
    usage = {}
    for report in log.split("Compiling entry function '")[1:]:
        registers, shared, spilled = (
            re.search(p, report) for p in (r"(\d+) registers", r"(\d+) bytes smem", r"(\d+) bytes spill stores")
        )
        usage[report.split("'")[0]] = (int(registers[1]), int(shared[1]) if shared else 0, int(spilled[1]))
    return cubin, usage


if __name__ == "__main__":
    usages = [compile_kernels(architecture)[1] for architecture in ARCHITECTURES]
    print(f"| Kernel | {' | '.join(ARCHITECTURES)} |\n|---|{'---|' * len(ARCHITECTURES)}")
    for kernel in KERNELS:
        print(f"| `{kernel}` | {' | '.join(' / '.join(map(str, usage[kernel])) for usage in usages)} |")
    for farms in (100, 300, 1000):
        cells = (
            resident_walks(name, usage["walk"][0], farms) for name, usage in zip(ARCHITECTURES, usages, strict=True)
        )
        print(f"| Walks on a multiprocessor, {farms:,} farms | {' | '.join(cells)} |")
