"""Builds kernel text for the host with g++, under the sanitizers, and launches it in a child process."""

import hashlib
import struct
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from filelock import FileLock

from gpu_vansas.kernels.source import KERNELS

HERE = Path(__file__).parent
ORDERS = ("forward", "backward", "shuffled")
FLAGS = (
    *("-std=c++17", "-O1", "-g1", "-Wall", "-Wextra", "-Werror", "-ffp-contract=off", "-U_FORTIFY_SOURCE"),
    *("-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"),
    "--param=asan-stack=0",  # the sanitizer does not follow fibers, and the kernels keep no arrays on the stack
)


class KernelFault(Exception):
    pass


def build(kernel_text, folder):
    exposed = ", ".join(f'host::expose("{name}", {name})' for name in KERNELS)
    parts = [(HERE / "host_cuda.hpp").read_text(), kernel_text, (HERE / "host_main.hpp").read_text()]
    text = "\n".join([*parts, f"int main() {{ return host::serve({{{exposed}}}); }}"])
    program = folder / hashlib.sha256(text.encode()).hexdigest()[:16]
    with FileLock(program.with_suffix(".lock")):  # the workers of one test run share the build
        if not program.exists():
            command = ["g++", *FLAGS, "-x", "c++", "-", "-o", program]
            built = subprocess.run(command, input=text, text=True, capture_output=True)
            assert built.returncode == 0, built.stderr
    return program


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
