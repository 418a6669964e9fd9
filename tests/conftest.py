import shutil

import pytest
from hypothesis import settings

from gpu_vansas import read
from gpu_vansas.instances import FOLDER

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--device-index", type=int, default=0, help="The GPU for the tests marked real_device")


@pytest.fixture
def five_farms():
    return read("five-farms")


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def folder(here):
    """A copy of five-farms, called `five`, to spoil."""
    return shutil.copytree(FOLDER / "five-farms", here / "five")
