"""Compiles the kernels to cubins with NVRTC. `python -m tests.kernels.nvrtc` prints the table in the docs."""

import re

from gpu_vansas.kernels.source import KERNELS, OPTIONS, source

ARCHITECTURES = ("sm_75", "sm_86", "sm_90", "sm_120")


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
