import pytest

from gpu_vansas import read
from gpu_vansas.instances import FOLDER
from gpu_vansas.model.feasibility import refuse_if_infeasible
from tests.support import run_cli

TABLE_9 = {
    "table9-s1": (5, 18_667), "table9-s2": (6, 25_241), "table9-s3": (7, 27_353), "table9-s4": (8, 28_535),
    "table9-m1": (20, 42_856), "table9-m2": (20, 48_665), "table9-m3": (25, 58_993), "table9-m4": (25, 58_250),
    "table9-l1": (35, 83_176), "table9-l2": (40, 87_368), "table9-l3": (40, 88_842), "table9-l4": (45, 92_254),
    "thai-9": (9, 33_518), "thai-30": (30, 78_665), "thai-50": (50, 96_697), "thai-95": (95, 204_427),
}  # fmt: skip


@pytest.mark.parametrize("name", TABLE_9)
def test_the_stand_ins_match_table_9_and_say_they_are_generated(name):
    instance = read(name)
    refuse_if_infeasible(instance)
    assert (len(instance), instance.quantities.sum()) == TABLE_9[name]
    assert "generated" in instance.notes[0].lower()


def test_the_command_makes_the_bundled_files(here):
    assert run_cli("generate made --farms 5 --total 18667 --seed 1").exit_code == 0
    for file in (FOLDER / "table9-s1").iterdir():
        assert (here / "made" / file.name).read_text() == file.read_text()
    assert "will not be overwritten" in run_cli("generate made --farms 9").stderr


def test_one_way_clustered_farms_with_direct_loads(here):
    run_cli("generate made --farms 100 --clusters 4 --one-way")
    instance = read("made")
    assert (instance.distances != instance.distances.T).any()
    assert (instance.quantities > instance.vehicle_capacity).sum() == 2
