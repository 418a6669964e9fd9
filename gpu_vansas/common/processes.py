"""Helpers in plain subprocesses, since multiprocessing would run the user's script again."""

import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path


def helper_command(work: Callable[..., None], *arguments: str) -> tuple[list[str], dict[str, str]]:
    """With its environment. `work` is a function at the top of one of our modules."""
    program = f"import sys; from {work.__module__} import {work.__name__} as work; work(*sys.argv[1:])"
    search_path = os.pathsep.join([str(Path(__file__).parents[2]), *filter(None, sys.path)])
    return [sys.executable, "-P", "-c", program, *arguments], os.environ | {"PYTHONPATH": search_path}


def start_helper(
    work: Callable[..., None], *arguments: str, pipes: int = subprocess.DEVNULL, **environment: str
) -> "subprocess.Popen[bytes]":
    """`pipes` are its standard input and output."""
    command, usual = helper_command(work, *arguments)
    return subprocess.Popen(command, stdin=pipes, stdout=pipes, stderr=subprocess.DEVNULL, env=usual | environment)
