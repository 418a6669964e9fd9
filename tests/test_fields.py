"""The table of fields agrees with the model, and what it says of each field is true."""

import collections
import inspect
import re
from dataclasses import fields

import pytest

from gpu_vansas import Instance
from gpu_vansas.fields import FIELDS, OF_A_SEARCH
from gpu_vansas.model import collection, fingerprint, fleet
from gpu_vansas.model.day import Day
from gpu_vansas.model.fleet import Truck
from gpu_vansas.search.control.settings import Settings

PLAIN = {"products": {"latex": [0, 4, 3]}, "distances": [[0, 2, 9], [3, 0, 4], [9, 5, 0]]}
PLAIN |= {"centre_capacity": 20, "speeds": 50}
VAN = {"type": "van", "capacity": 8, "count": 9, "overtime_after_hours": 8}
OTHER_VALUES = {
    "type": "lorry",
    "base": "1",
    "allowed_trucks": [None, ["van"], None],
    "deliver_to": [None, ["1"], None],
    "accepts": [["latex"], None, None],
    "windows": [None, "7:00-8:00; 9:00-10:00", None],
    "centre_hours": ["7:00-8:00; 9:00-10:00", None, None],
    "capacities": {"pallets": 3},
    "breaks": [("12:00", "13:00", 30)],
    "off_duty": "12:00-14:00",
    "overtime_after_hours": 5,
    "starts_anywhere": True,
    "returns": False,
    "products": {"latex": [0, 3, 3], "lump": [0, 1, 0]},
    "measures": {"pallets": [0, 1, 2]},
    "split_loads": True,
    "truck_legs": {"van": {"speeds": 30}},
}


def test_every_field_of_the_model_and_the_search_is_declared():
    declared = {name for field in FIELDS.values() for name in (field.name, field.column)}
    assert {*Truck._fields, *(field.name for field in fields(Day))} <= declared
    of_a_search = {field.name for field in FIELDS.values() if field.group in OF_A_SEARCH}
    assert {field.name for field in fields(Settings)} - of_a_search == {"keep", "move_cost"}


OF_THE_WHOLE = ("products", "measures", "split_loads", "balance", "truck_legs")


@pytest.mark.parametrize("name", [*Truck._fields, *(field.name for field in fields(Day)), *OF_THE_WHOLE])
def test_each_rule_changes_the_fingerprint(name):
    change = {name: OTHER_VALUES.get(name, 7)}
    changed = {"trucks": [VAN | change]} if name in Truck._fields else {"trucks": [VAN]} | change
    assert FIELDS["vehicle_capacity" if name == "capacity" else name].fingerprint
    assert Instance(**PLAIN | changed).fingerprint() != Instance(**PLAIN, trucks=[VAN]).fingerprint()


def test_a_new_field_of_trucks_changes_only_the_fingerprints_of_those_who_state_it(monkeypatch):
    before = Instance(**PLAIN, trucks=[VAN]).fingerprint()
    wider = collections.namedtuple("Truck", [*Truck._fields, "rest"], defaults=[*Truck._field_defaults.values(), 0])
    wider.states, wider.most_trips = Truck.states, Truck.most_trips
    for module in (fleet, fingerprint):
        monkeypatch.setattr(module, "Truck", wider)
    monkeypatch.setattr(collection, "OF_A_DAY", (*fleet.OF_A_DAY, "rest"))
    monkeypatch.setitem(FIELDS, "rest", FIELDS["max_hours"])
    hashes = [Instance(**PLAIN, trucks=[VAN | {"rest": rest}]).fingerprint() for rest in (0, 30, 45)]
    assert hashes[0] == before and len(set(hashes)) == 3


def test_every_argument_of_an_instance_is_in_its_help():
    arguments = {name for step in Instance.__mro__[:-1] for name in inspect.getfullargspec(step).kwonlyargs}
    arguments |= {field.name for field in fields(Day)}
    assert {name for name in arguments if not re.search(rf"\b{name}\b", Instance.__doc__)} == set()
