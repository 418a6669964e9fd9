"""The file of legs that `matrix` writes gives the same costs when it is read back."""

import csv

import numpy as np
import pytest

from gpu_vansas import read
from tests.readers.tables import write
from tests.support import run_cli

PLACES = {"farms": "id|quantity_kg / A|300 / B|400", "depots": "id / North"}
TRUCKS = "type|capacity_kg|gross_weight_kg / Pickup, 4x4|1000|3000 / lorry|5000|9000"
BY_SEGMENTS = {"segments": "from|to|distance_km|max_weight_kg / North|A|9| / North|B|8| / A|B|3|3500"}
BY_TABLES = {
    "distances": "|A|B|North / A|0|x|9 / B|17|0|8 / North|9|8|0",
    "distances_pickup_4x4": "|A|B|North / A|0|3|9 / B|x|0|8 / North|9|8|0",
}
BY_MINUTES = {"distances": BY_TABLES["distances"], "minutes_lorry": "|A|B|North / A|0|x|30 / B|50|0|20 / North|30|20|0"}


@pytest.mark.parametrize("legs", [BY_SEGMENTS, BY_TABLES, BY_MINUTES], ids=["segments", "tables", "minutes"])
@pytest.mark.parametrize("price", ["fuel_price = 30", "cost_per_km = 4"])
def test_each_types_legs_are_written_and_read_back(here, legs, price):
    tables = PLACES | {"trucks": TRUCKS, "toml": f"{price}\ncentre_capacity_kg = 9000\nmax_trip_hours = 9"}
    folder = write(here, **tables, **legs)
    result = run_cli(f"matrix {folder} --output legs.csv")
    assert result.exit_code == 0, result.stderr
    with (here / "legs.csv").open(encoding="utf-8-sig") as file:
        trucks = [row["truck"] for row in csv.DictReader(file)]
    assert trucks[:6] == [""] * 6 and trucks[6:] and all(trucks[6:])
    first, again = read(folder), read(write(here, **tables), distances="legs.csv")
    for truck in first.trucks:
        one, other = first.network_of(truck), again.network_of(truck)
        is_open = np.isfinite(one.leg_costs())
        np.testing.assert_allclose(other.leg_costs(), one.leg_costs(), atol=1e-4)
        np.testing.assert_allclose(other.leg_minutes(is_open), one.leg_minutes(is_open), atol=1e-4)


def test_types_that_share_their_legs_need_no_column(here):
    assert run_cli(f"matrix {write(here)} --distance-unit km --output legs.csv").exit_code == 0
    assert (here / "legs.csv").read_text(encoding="utf-8-sig").splitlines()[0] == "from,to,distance_km,litres,minutes"
