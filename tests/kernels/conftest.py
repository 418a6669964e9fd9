import shutil
import sys

import pytest

from gpu_vansas.kernels.backend import CudaBackend
from gpu_vansas.kernels.probe import import_cupy
from gpu_vansas.research.machine import why_no_card
from gpu_vansas.search.control import policy
from gpu_vansas.search.devices import choice, self_test
from tests.kernels.harness import Harness, build, whole_source
from tests.kernels.strict_cupy import StrictCupy
from tests.support import REAL, need


@pytest.fixture(scope="session")
def programs(tmp_path_factory, worker_id):
    need(sys.platform == "linux" and shutil.which("g++"), "g++ on Linux")
    return tmp_path_factory.getbasetemp() / ("." if worker_id == "master" else "..")


@pytest.fixture
def harness(programs):
    harness = Harness(build(whole_source(), programs))
    yield harness
    harness.close()


@pytest.fixture
def cupy(harness, monkeypatch):
    """The stand-in, installed where the product will import it."""
    stand_in = StrictCupy(harness, devices=2)
    monkeypatch.setitem(sys.modules, "cupy", stand_in)
    monkeypatch.setattr("gpu_vansas.kernels.probe.may_have_card", lambda: True)
    monkeypatch.setattr(self_test, "FARMS", (12,))  # the parity tests cover the larger size
    monkeypatch.setattr("gpu_vansas.search.run.parts.every_part", list)
    choice._tell_once.cache_clear()
    return stand_in


@pytest.fixture
def trusted(cupy, monkeypatch):
    """Without the self-test, whose launches would be counted too."""
    monkeypatch.setattr(choice, "self_test", lambda *_: None)
    return cupy


@pytest.fixture
def short_iterations(monkeypatch):
    monkeypatch.setattr("gpu_vansas.search.control.stop.TIMED_ITERATIONS", 1e8)
    monkeypatch.setattr(policy, "WIDEST", 4)
    monkeypatch.setattr(policy, "STEPS_A_MEMBER", 1.0)


@pytest.fixture
def real_index(request):
    if why_no_card():
        pytest.skip("needs a CUDA device")
    return request.config.getoption("--device-index")


@pytest.fixture(params=["stand-in", REAL])
def card(request):
    """The settings of a whole run on the stand-in, or on a real device after its self-test."""
    if request.param == "real device":
        return {"device": "cuda", "device_index": request.getfixturevalue("real_index")}
    request.getfixturevalue("trusted")
    return {"device": "cuda"}


@pytest.fixture(params=["forward", "backward", "shuffled", REAL])
def gpu(request):
    if request.param == "real device":
        index = request.getfixturevalue("real_index")
        return CudaBackend(import_cupy(), index)
    harness = request.getfixturevalue("harness")
    harness.order = request.param
    return CudaBackend(StrictCupy(harness), 0)
