"""`gpu-vansas doctor`: what the machine has, whether its card works, and what the card is worth."""

import time
from pathlib import Path

import click

from gpu_vansas.cli.console import say
from gpu_vansas.cli.options import FILE
from gpu_vansas.common.errors import DeviceError
from gpu_vansas.research.device_benchmark.stages import STAGES


@click.command()
@click.option("--device-index", type=click.IntRange(0), default=0, help="Which GPU. [0]")
@click.option("--benchmark", is_flag=True, help="Test and time the GPU thoroughly, in under eight minutes.")
@click.option("--stage", "stages", type=click.Choice(list(STAGES)), multiple=True, help="Run only this stage of it.")
@click.option("--instance", "instances", multiple=True, help="Time this instance, in place of generated ones.")
@click.option("--output", type=FILE, help="A folder for its results. [benchmark-DATE-TIME]")
def doctor(
    device_index: int, benchmark: bool, stages: tuple[str, ...], instances: tuple[str, ...], output: Path | None
) -> None:
    """Print versions, test the GPU, and compile the solver ahead. Exit status 2 means that a GPU failed."""
    if benchmark or stages or instances or output:
        _benchmark(device_index, stages, instances, output or Path(time.strftime("benchmark-%Y%m%d-%H%M%S")))
    else:
        _examine(device_index)


def _examine(device_index: int) -> None:
    from gpu_vansas.research.machine import describe_machine, why_no_card
    from gpu_vansas.search.devices.choice import open_gpu
    from gpu_vansas.search.run.parts import every_part, self_test_parts
    from gpu_vansas.search.run.warm_up import warm_up
    from gpu_vansas.search.tracks.rule_set import RuleSet

    for name, value in describe_machine():
        click.echo(f"{name:24}{value}")
    if reason := why_no_card():
        click.echo(f"{'self-test':24}no usable GPU, so solve runs on the CPU: {reason}")
    else:
        open_gpu(device_index, list(RuleSet), lambda: warm_up(self_test_parts(RuleSet)))
        click.echo(f"{'self-test':24}passed: device {device_index} and the CPU agree to the bit")
    warm_up(every_part())


def _benchmark(device_index: int, stages: tuple[str, ...], instances: tuple[str, ...], folder: Path) -> None:
    from gpu_vansas.readers import read
    from gpu_vansas.research.device_benchmark.runner import run_stages
    from gpu_vansas.research.device_benchmark.setup import Setup

    for path in instances:
        read(path)  # a bad file is refused now, and not minutes later
    say(f"Each stage's results go to {folder} as it ends.")
    outcomes = run_stages(Setup(device_index, instances), stages, folder, click.echo)
    if failed := [outcome.stage for outcome in outcomes if outcome.result == "failed"]:
        raise DeviceError(f"these stages failed: {', '.join(failed)}. Please send us the folder {folder}")
