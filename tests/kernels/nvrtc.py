"""Compiles the kernels to cubins with NVRTC. `python -m tests.kernels.nvrtc` prints their registers and memory."""

import re
from collections import ChainMap
from types import SimpleNamespace

from gpu_vansas.kernels.layout import WARP, Card, Usage, lay_out_teams
from gpu_vansas.kernels.source import KERNELS, OPTIONS, RULED_WALKS, source
from gpu_vansas.search.tracks.rule_set import RuleSet
from gpu_vansas.search.tracks.walking import PLAIN_WORDS, RULED_WORDS, STEP_EDITS

# What one multiprocessor holds, from the CUDA programming guide.
CARDS = {
    "sm_75": Card(1, 1024, 16, 65_536, 64 * 1024, 0),
    "sm_86": Card(1, 1536, 16, 65_536, 100 * 1024, 1024),
    "sm_90": Card(1, 2048, 32, 65_536, 228 * 1024, 1024),
    "sm_120": Card(1, 1536, 24, 65_536, 100 * 1024, 1024),
}
ARCHITECTURES = tuple(CARDS)


def resident_members(architecture, usage, record_words):
    card, layout = CARDS[architecture], lay_out_teams(SimpleNamespace(record_words=record_words, most_edits=STEP_EDITS))
    threads = WARP * layout.wave(card, Usage(*usage[:2]))
    return f"{threads // WARP} ({threads / card.threads:.0%})"


def compile_kernels(architecture, rule_set=RuleSet.PLAIN):
    """The cubin, and (registers, static shared bytes, spilled bytes) for each kernel."""
    from cupy_backends.cuda.libs import nvrtc

    program = nvrtc.createProgram(source(rule_set), "vansas.cu", [], [])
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
    usages = [ChainMap(*(compile_kernels(name, rule_set)[1] for rule_set in RuleSet)) for name in ARCHITECTURES]
    print(f"| Kernel | {' | '.join(ARCHITECTURES)} |\n|---|{'---|' * len(ARCHITECTURES)}")
    for kernel in KERNELS:
        print(f"| `{kernel}` | {' | '.join(' / '.join(map(str, usage[kernel])) for usage in usages)} |")
    for kernel, words in (("walk", PLAIN_WORDS), *((name, RULED_WORDS) for name in RULED_WALKS)):
        cells = (resident_members(name, usage[kernel], words) for name, usage in zip(CARDS, usages, strict=True))
        print(f"| Warps of `{kernel}` on a multiprocessor | {' | '.join(cells)} |")
