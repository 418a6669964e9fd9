"""Builds kernel text for the host with g++, with checks on bounds, races and undefined behaviour, and launches it."""

import hashlib
import struct
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from filelock import FileLock

from gpu_vansas.kernels.source import KERNELS, own_part, source
from gpu_vansas.search.tracks.rule_set import RuleSet

EMULATOR = Path(__file__).parent / "emulator"
ORDERS = ("forward", "backward", "shuffled")
COMMON_FLAGS = (
    "-std=c++17",
    "-Wall",
    "-Wextra",
    "-Werror",
    "-Wno-unknown-pragmas",
    "-U_FORTIFY_SOURCE",
    "-fcf-protection=none",
)
CHECKS = (
    *("-ffp-contract=off", "-fsanitize=thread,undefined,float-cast-overflow", "-fno-sanitize-recover=all"),
    "-fno-sanitize=null,pointer-overflow,object-size",  # the emulator checks addresses itself
    *("--param=tsan-distinguish-volatile=1", "--param=tsan-instrument-func-entry-exit=0"),
)


def whole_source():
    return source() + own_part(RuleSet.FLEET) + own_part(RuleSet.DAY)


class KernelFault(Exception):
    pass


def _made(folder, text, command):
    """By a command that is given the text, unless another worker of this test run has made it."""
    target = folder / hashlib.sha256(repr((text, command)).encode()).hexdigest()[:16]
    with FileLock(target.with_suffix(".lock")):
        if not target.exists():
            built = subprocess.run(["g++", *command, "-o", target], input=text, text=True, capture_output=True)
            assert built.returncode == 0, built.stderr
    return target


def build(kernel_text, folder, flags=CHECKS):
    exposed = ", ".join(f'host::expose<{name}>("{name}", {name})' for name in KERNELS)
    main = f"int main() {{ const host::Kernel all[] = {{{exposed}}}; return host::serve(all, {len(KERNELS)}); }}"
    compiling = (*COMMON_FLAGS, f"-I{EMULATOR}", "-c", "-x", "c++", "-")
    kernels = _made(folder, f'#include "host_cuda.hpp"\n{kernel_text}\n{main}', (*compiling, "-O1", *flags))
    emulator = _made(folder, (EMULATOR / "emulator.cpp").read_text(), (*compiling, "-O2"))
    return _made(folder, "", (kernels, emulator, "-fsanitize=undefined"))


class Harness:
    def __init__(self, program, order="shuffled"):
        self.order = order
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115  closed in close()
        self._child = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._errors)
        lines = [self._child.stdout.readline().decode().split() for _ in KERNELS]
        # As the C++ compiler saw them: (value | reads | writes, dtype) for each parameter.
        self.signatures = {
            name: [(word.split(":")[0], np.dtype(word.split(":")[1])) for word in words] for name, *words in lines
        }

    def launch(self, name, blocks, threads, shared_bytes, arguments):
        arrays = {id(argument): argument for argument in arguments if isinstance(argument, np.ndarray)}
        pairs = zip(arguments, self.signatures[name], strict=True)
        written = {id(argument) for argument, (access, _) in pairs if access == "writes"}
        header = (KERNELS.index(name), blocks, threads, shared_bytes, ORDERS.index(self.order))
        message = [struct.pack("7q", *header, len(arrays), len(arguments))]
        for key, array in arrays.items():
            message += [struct.pack("2q", array.nbytes, key in written), array.tobytes()]
        for argument in arguments:
            if id(argument) in arrays:
                message.append(struct.pack("2q", True, list(arrays).index(id(argument))))
            else:
                message.append(struct.pack("q8s", False, argument.tobytes()))
        self._child.stdin.write(b"".join(message))
        self._child.stdin.flush()
        for array in (array for key, array in arrays.items() if key in written):
            data = self._child.stdout.read(array.nbytes)
            if len(data) < array.nbytes:
                self._child.wait()
                self._errors.seek(0)
                raise KernelFault(self._errors.read().decode()[:3000])
            array[...] = np.frombuffer(data, array.dtype).reshape(array.shape)

    def close(self):
        self._child.kill()
        self._child.communicate()
        self._errors.close()
