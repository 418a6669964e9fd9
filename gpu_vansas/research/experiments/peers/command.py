"""Any program that reads an instance's file and writes a plan."""

import hashlib
import os
import re
import shlex
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import naming_failures
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.readers.plans import read_plan
from gpu_vansas.research.experiments.peers.programs import PeerError, run_programs

PLACEHOLDERS = ("instance", "output", "time_limit", "seed", "threads")
PLACEHOLDER = re.compile(r"\{(\w+)\}")
OUTPUTS = ("sol", "json", "csv")


@dataclass(frozen=True)
class Command:
    words: tuple[str, ...]
    folder: Path  # that it runs in
    output: str

    @classmethod
    def of(cls, written: Any, output: Any, folder: Path) -> "Command":
        """No shell is involved, but a string is split as one would split it."""
        try:
            words = shlex.split(written) if isinstance(written, str) else written
        except ValueError as error:
            raise InputError(f"command: {error}") from None
        if not isinstance(words, list) or not words:
            raise InputError('give the command, as in command = "./solver {instance} {output}"')
        named = {name for word in words for name in PLACEHOLDER.findall(str(word))}
        if unknown := named - set(PLACEHOLDERS):
            raise InputError(f"command: {{{min(unknown)}}} is unknown; choose from {', '.join(PLACEHOLDERS)}")
        if not {"instance", "output"} <= named:
            raise InputError("the command must be given {instance} to read, and {output} to write its plan to")
        if output not in OUTPUTS:
            raise InputError(f"output must be one of {', '.join(OUTPUTS)}, not {output!r}")
        return cls(tuple(map(str, words)), folder.resolve(), output)

    def digest(self) -> str:
        """Of its words, and of any files beside the spec that they name."""
        digest = hashlib.sha256(repr((self.words, self.output)).encode())
        for word in self.words:
            with suppress(OSError, ValueError):  # most words name no file
                if not Path(word).is_absolute():
                    digest.update((self.folder / word).read_bytes())
        return digest.hexdigest()[:16]

    def run(self, instance: Instance, files: "InstanceFiles", values: dict[str, Any], timeout: float) -> Plan:
        """`values` fill the placeholders. The plan is not yet checked."""
        with tempfile.TemporaryDirectory(prefix="gpu-vansas-") as name:
            scratch = Path(name)
            output = scratch / f"plan.{self.output}"
            values = {name: f"{value:g}" if isinstance(value, float) else value for name, value in values.items()}
            values |= {"instance": files.write(scratch / "instance"), "output": output}
            words = [PLACEHOLDER.sub(lambda found: str(values[found[1]]), word) for word in self.words]
            environment, began = os.environ | {"OMP_NUM_THREADS": str(values["threads"])}, time.perf_counter()
            (fault,) = run_programs(
                [words], timeout, self.folder if self.folder.is_dir() else scratch, scratch, environment
            )
            seconds = time.perf_counter() - began
            if fault or not output.is_file():
                raise PeerError(f"{self.words[0]} {fault or 'wrote no plan to {output}'}")
            try:
                plan = read_plan(output, instance)
            except InputError as error:
                raise PeerError(f"its plan cannot be read: {str(error).replace(name + os.sep, '')}") from None
        return replace(plan, run={"seconds": round(seconds, 3), "device": "cpu"})


@dataclass(frozen=True)
class InstanceFiles:
    """A copy that travels with a run. The program then needs no shared disk, and finds no known solution beside it."""

    name: str
    contents: tuple[tuple[str, bytes], ...]

    @classmethod
    def of(cls, path: Path) -> "InstanceFiles":
        with naming_failures(path):
            if not path.is_dir():
                return cls(path.name, ((path.name, path.read_bytes()),))
            files = sorted(file for file in path.iterdir() if file.is_file() and file.suffix != ".sol")
            return cls(path.name, tuple((f"{path.name}/{file.name}", file.read_bytes()) for file in files))

    def write(self, folder: Path) -> Path:
        for name, content in self.contents:
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)
        return folder / self.name
