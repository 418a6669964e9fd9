"""The command line. Commands import what they need when they run, so that `--help` is quick."""

import atexit
import gc
import logging
import signal
import sys
from typing import Any

import click

from gpu_vansas import __version__
from gpu_vansas.cli import app, doctor, planning, research, setup
from gpu_vansas.cli.console import INTERRUPTED, Notices, say
from gpu_vansas.common.errors import VansasError
from gpu_vansas.common.signals import on_stop


class Program(click.Group):
    """Turns every failure that a user can cause into a message and an exit status."""

    def invoke(self, context: click.Context) -> Any:
        log, notices = logging.getLogger("gpu_vansas"), Notices()
        log.addHandler(notices)
        level = log.level
        log.setLevel(logging.INFO)
        atexit.register(gc.freeze)  # spares the exit a last sweep through numba's objects
        thresholds = gc.get_threshold()
        gc.set_threshold(100_000)  # imports make many objects and no garbage
        for stream in (sys.stdout, sys.stderr):
            if hasattr(stream, "reconfigure"):
                stream.reconfigure(errors="replace")  # a Thai name must not crash a Western console
        try:
            with on_stop(signal.default_int_handler):  # so that SIGTERM and SIGHUP clean up as Ctrl-C does
                return super().invoke(context)
        except VansasError as error:
            say(f"Error: {error}")
            context.exit(error.exit_status)
        except MemoryError:
            say("Error: out of memory. Use fewer --tracks or --threads, or a smaller instance.")
            context.exit(2)
        except KeyboardInterrupt:
            say("Interrupted.")
            context.exit(INTERRUPTED)
        finally:
            log.removeHandler(notices)
            log.setLevel(level)
            gc.set_threshold(*thresholds)


@click.group(cls=Program, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="gpu-vansas")
def main() -> None:
    """Choose collection centres and truck routes at the least cost, by VaNSAS.

    INSTANCE is a folder, a workbook, a CSV file of farms, a benchmark file, or a bundled name such as thai-95.

    Exit status: 0 done, 2 bad input, 3 infeasible or no plan found, 130 interrupted.
    """


for command in (app.app, *planning.COMMANDS, *research.COMMANDS, *setup.COMMANDS, doctor.doctor):
    main.add_command(command)
