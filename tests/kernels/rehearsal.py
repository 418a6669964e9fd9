"""`doctor --benchmark` against the stand-in for CuPy: `python -m tests.kernels.rehearsal [STAGE ...]`.

Its times mean nothing. It shows that every stage runs, at sizes that the emulator can bear.
"""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from gpu_vansas.research.device_benchmark import runner
from gpu_vansas.research.device_benchmark.setup import Setup
from gpu_vansas.research.device_benchmark.stages import STAGES
from tests.kernels.harness import Harness, build, whole_source
from tests.kernels.strict_cupy import StrictCupy

SMALL = Setup(
    device_index=1,
    farms=36,
    seeds=1,
    seconds=0.5,
    rounds=2,
    repeated_rounds=2,
    widths=(1, 5),
    full_shapes=((2, 5),),
    tracks=8,
    tests="one_farm",
)


def write_module(folder, programs):
    """With the folder on the path, a process that imports CuPy gets the stand-in."""
    program = build(whole_source(), programs)
    (folder / "cupy.py").write_text(f"from tests.kernels.rehearsal import stand_in\nstand_in({str(program)!r})\n")


def stand_in(program):
    from gpu_vansas.kernels import layout
    from gpu_vansas.search.devices import choice, self_test

    sys.modules["cupy"] = StrictCupy(Harness(program), devices=2)
    layout.TeamLayout.wave = lambda *_: 4
    self_test.FARMS, choice.self_test = (12,), lambda *_: None  # it is a stage of its own


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        write_module(folder := Path(scratch), folder)
        sys.path.insert(0, scratch)
        STAGES.update({name: stage._replace(seconds=3600) for name, stage in STAGES.items()})
        runner.run_stages(
            replace(SMALL, full_shapes=Setup.full_shapes, repeated_rounds=1), sys.argv[1:] or STAGES, folder, print
        )
