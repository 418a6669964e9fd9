"""The command line that would repeat a run, from the working folder."""

import os
import shlex
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

# The flags that are not spelt like their keywords.
FLAGS = {"columns": "column", "lock_trips": "lock-trip", "lock_farms": "lock-farm", "lock_centres": "lock-centre"}


def command_line(root: Path, words: Sequence[str | Path], keywords: Mapping[str, Any]) -> str:
    flags = [word for keyword, value in keywords.items() for word in _flags(keyword, value)]
    line = [str(word.relative_to(root) if isinstance(word, Path) else word) for word in ("gpu-vansas", *words, *flags)]
    return subprocess.list2cmdline(line) if os.name == "nt" else shlex.join(line)


def _flags(keyword: str, value: Any) -> Iterator[Any]:
    flag = "--" + FLAGS.get(keyword, keyword.replace("_", "-"))
    if value is True:
        yield flag
        return
    if isinstance(value, Mapping):
        value = [f"{ours}={heading}" for ours, headings in value.items() for heading in headings]
    for one in value if isinstance(value, list) else [value]:
        yield from (flag, f"{one:.12g}" if isinstance(one, float) else one)
