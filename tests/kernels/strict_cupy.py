"""A stand-in for CuPy that runs kernels on the host harness, and refuses what CuPy would let slip.

As in CuPy, a launch only joins a queue. It runs, takes its time and shows its faults when something waits for it.
"""

import threading
import weakref
from collections import deque
from types import SimpleNamespace

import numpy as np

from gpu_vansas.kernels.source import OPTIONS, source
from gpu_vansas.search.tracks.rule_set import RuleSet

GIB = 1 << 30
MOST_SHARED_BYTES = 48 * 1024 - 512  # less what the kernels declare themselves


class Misuse(BaseException):
    """Not an Exception, so that the product cannot mistake it for a device fault and fall back."""


ELEMENTWISE = {
    "abs",
    "all",
    "copy",
    "copyto",
    "divide",
    "floor",
    "isfinite",
    "minimum",
    "multiply",
    "remainder",
    "subtract",
}


class CUDARuntimeError(RuntimeError):
    def __init__(self, status):
        super().__init__(f"CUDA error {status}")
        self.status = status


class CompileException(Exception):
    pass


def require(condition, rule):
    if not condition:
        raise Misuse(rule)


class DeviceArray:
    def __init__(self, cupy, data):
        cupy.use_device()
        self._cupy, self.data = cupy, data
        self.shape, self.dtype, self.nbytes = data.shape, data.dtype, data.nbytes
        if data.base is None:
            cupy.allocate(data)

    def __len__(self):
        return len(self.data)

    def __array__(self, *_, **__):
        raise Misuse("a device array reached NumPy without asnumpy")

    def __iter__(self):
        raise Misuse("Python looped over a device array")

    def __getitem__(self, rows):
        require(isinstance(rows, slice | DeviceArray), "a device array was indexed from the host")
        self._cupy.run_queue()
        return DeviceArray(self._cupy, self.data[rows if isinstance(rows, slice) else self._within(rows)])

    def __setitem__(self, rows, values):
        require(
            isinstance(rows, DeviceArray) and isinstance(values, DeviceArray),
            "host and device arrays were mixed",
        )
        require(values.dtype == self.dtype, "values were cast on the device")
        require(len(set(rows.data.tolist())) == len(rows), "a row was written twice at once, which is a race")
        self._cupy.run_queue()
        self.data[self._within(rows)] = values.data

    def astype(self, dtype):
        return DeviceArray(self._cupy, self.data.astype(dtype))

    def fill(self, value):
        self._cupy.use_device()
        self._cupy.queue.append(lambda: self.data.fill(value))

    def _within(self, rows):
        require(((rows.data >= 0) & (rows.data < len(self))).all(), "CuPy would wrap this index round in silence")
        return rows.data


class StrictCupy:
    """Set `failure` to a function of the kernel's name to make launches go wrong."""

    __version__ = "stand-in"
    ndarray = DeviceArray
    is_started = False

    def __getattr__(self, name):
        """CuPy's functions on whole arrays, which only a user's own update needs."""
        if name not in ELEMENTWISE:
            raise AttributeError(name)

        def on_device(*values):
            require(not any(isinstance(value, np.ndarray) for value in values), "host and device arrays were mixed")
            self.run_queue()
            result = getattr(np, name)(*(value.data if isinstance(value, DeviceArray) else value for value in values))
            return DeviceArray(self, result) if isinstance(result, np.ndarray) else result

        return on_device

    def __init__(self, harness, memory=8 * GIB, devices=1):
        self.harness, self.memory, self.devices = harness, memory, devices
        self.used = self.peak = self.bytes_to_host = self.bytes_to_device = 0
        self.launches, self.devices_used, self.failure, self.lost = [], set(), None, False
        self._current, self._stream = threading.local(), threading.Lock()
        self.queue, self.clock, self.seconds_of = deque(), 0.0, lambda name, blocks: 1e-4
        properties = {"name": b"Stand-in", "major": 8, "minor": 6, "totalGlobalMem": memory}
        properties |= {
            "multiProcessorCount": 80,
            "maxThreadsPerMultiProcessor": 1536,
            "sharedMemPerMultiprocessor": 102_400,
            "maxBlocksPerMultiProcessor": 16,
            "regsPerMultiprocessor": 65_536,
            "reservedSharedMemPerBlock": 1024,
        }
        runtime = SimpleNamespace(
            getDeviceCount=lambda: self._starting(self.devices),
            getDeviceProperties=lambda device: self._starting(properties),
            driverGetVersion=lambda: 13000,
            memGetInfo=lambda: (self.memory - self.used, self.memory),
        )
        self.cuda = SimpleNamespace(runtime=runtime, Device=lambda device: _Device(self, device))
        self.cuda.driver = SimpleNamespace(ctxGetCurrent=self._has_context)
        self.cuda.Event = lambda block=False: _Event(self)
        self.cuda.get_elapsed_time = _milliseconds

    def _starting(self, answer):
        self.is_started = True
        return answer

    def _has_context(self):
        require(self.is_started, "the driver was called before the runtime had started it")
        return hasattr(self._current, "device")

    def run_queue(self):
        with self._stream:  # all threads share it
            while self.queue:
                self.queue.popleft()()

    def use_device(self):
        require(getattr(self._current, "stack", None), "this thread selected no device")
        if self.lost:
            raise CUDARuntimeError(702)

    def set_device(self, index):
        """As since CUDA 12, this opens a context there."""
        self._current.device = index
        self.devices_used.add(index)

    def allocate(self, data):
        if self.used + data.nbytes > self.memory:
            raise MemoryError("Out of memory")
        self.used += data.nbytes
        self.peak = max(self.peak, self.used)
        weakref.finalize(data, self._free, data.nbytes)

    def _free(self, size):
        self.used -= size

    def get_default_memory_pool(self):
        return SimpleNamespace(free_all_blocks=lambda: None)

    def empty(self, shape, dtype):
        data = np.empty(shape, dtype)
        if self.harness:  # whole numbers come out negative and huge, and keys as NaN
            data.view(np.uint8).fill(0xFF if data.dtype == np.float32 else 0xA5)
        return DeviceArray(self, data)

    def asarray(self, a):
        require(isinstance(a, np.ndarray), "only NumPy arrays are uploaded")
        self.bytes_to_device += a.nbytes
        return DeviceArray(self, a.copy(order="K"))

    def asnumpy(self, a):
        self.use_device()
        self.run_queue()
        self.bytes_to_host += a.nbytes
        return a.data.copy()

    def argsort(self, a):
        order = self.empty(a.shape, np.int64)
        self.queue.append(lambda: np.copyto(order.data, np.argsort(a.data, kind="stable")))
        return order

    def RawModule(self, *, code, options):
        require(code in map(source, RuleSet) and options == OPTIONS, "this is not the text that CI compiles")

        def get_function(name):
            require(f" {name}(" in code, f"{name} is not in this module")
            return _Kernel(self, name)

        return SimpleNamespace(get_function=get_function)


class _Device:
    def __init__(self, cupy, index):
        require(0 <= index < cupy.devices, "no such device")
        self._cupy, self._index = cupy, index

    def use(self):
        self._cupy.set_device(self._index)

    def __enter__(self):
        current = vars(self._cupy._current)
        current.setdefault("stack", []).append(current.get("device", 0))
        self.use()
        return self

    def __exit__(self, *_):
        self._cupy.set_device(self._cupy._current.stack.pop())


class _Event:
    def __init__(self, cupy):
        self._cupy, self.time = cupy, None

    def record(self):
        self._cupy.use_device()
        self._cupy.queue.append(lambda: setattr(self, "time", self._cupy.clock))

    def synchronize(self):
        self._cupy.use_device()
        self._cupy.run_queue()


def _milliseconds(start_event, end_event):
    require(None not in (start_event.time, end_event.time), "an event was read before the device reached it")
    return 1000 * (end_event.time - start_event.time)


class _Kernel:
    def __init__(self, cupy, name):
        self._cupy, self._name = cupy, name
        self.num_regs, self.shared_size_bytes = (96, 0) if name.startswith("walk") else (48, 272)

    def __call__(self, grid, block, args, *, shared_mem=0):
        cupy, name, (blocks,), (threads,) = self._cupy, self._name, grid, block
        if cupy.failure:
            cupy.failure(name)
        cupy.use_device()
        require(type(blocks) is int and 1 <= blocks < 2**31, f"a grid of {blocks} blocks")
        require(
            type(threads) is int and 1 <= threads <= 1024 and threads % 32 == 0,
            f"a block of {threads} threads",
        )
        require(0 <= shared_mem <= MOST_SHARED_BYTES, f"{shared_mem} bytes of shared memory")
        cupy.launches.append((name, blocks))
        cupy.queue.append(lambda: setattr(cupy, "clock", cupy.clock + cupy.seconds_of(name, blocks)))
        if cupy.harness is None:  # only sizes are of interest
            return
        signature = cupy.harness.signatures[name]
        require(
            isinstance(args, tuple) and len(args) == len(signature),
            f"{name} takes {len(signature)} arguments",
        )
        for number, (argument, (access, dtype)) in enumerate(zip(args, signature, strict=True)):
            is_right = (
                isinstance(argument, np.generic if access == "value" else DeviceArray) and argument.dtype == dtype
            )
            require(is_right, f"argument {number} of {name} must be {access} {dtype}, not {type(argument)}")
            require(
                access == "value" or argument.data.flags.c_contiguous,
                f"argument {number} of {name} has strides",
            )
        plain = [argument.data if isinstance(argument, DeviceArray) else argument for argument in args]
        cupy.queue.append(lambda: cupy.harness.launch(name, blocks, threads, shared_mem, plain))
