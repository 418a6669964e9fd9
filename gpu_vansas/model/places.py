"""The places of an instance: what each supplies, and whether it may be a centre."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from gpu_vansas.common.errors import InputError
from gpu_vansas.model.arguments import LARGEST_FIGURE, as_array, as_labels, is_figure

PLANNED_USE = 0.8  # of a centre's capacity; the paper's section 4.1
ROLES = ("must", "may", "never")


class Places:
    def __init__(
        self,
        *,
        quantities: ArrayLike,
        centre_capacity: ArrayLike,
        opening_cost: ArrayLike = 0.0,
        roles: str | Sequence[str] = "may",
        is_farm: ArrayLike = True,
        visit_all: bool = False,
        ids: Sequence[object] | None = None,
        names: Sequence[str] | None = None,
        phones: Sequence[str] | None = None,
        farm_notes: Sequence[str] | None = None,
        coordinates: ArrayLike | None = None,
        geographic: bool = True,
    ) -> None:
        self.quantities = as_array("quantities", quantities)
        if self.quantities.ndim != 1 or not self.quantities.size:
            raise InputError("quantities must be a list with one number for each place")
        size = len(self.quantities)
        self.is_farm = as_array("is_farm", is_farm, (size,), bool)
        self.needs_visit = (self.quantities > 0) | (self.is_farm & bool(visit_all))
        self.centre_capacity = as_array("centre_capacity", centre_capacity, (size,))
        self.opening_cost = as_array("opening_cost", opening_cost, (size,))
        self.roles = as_array("roles", roles, (size,), str)
        self.ids = as_labels("ids", range(1, size + 1) if ids is None else ids, size)
        self.index = {place: i for i, place in enumerate(self.ids)}
        self.names = as_labels("names", [""] * size if names is None else names, size)
        self.phones = as_labels("phones", [""] * size if phones is None else phones, size)
        self.farm_notes = as_labels("farm_notes", [""] * size if farm_notes is None else farm_notes, size)
        self.coordinates = None if coordinates is None else as_array("coordinates", coordinates, (size, 2))
        self.geographic = geographic and coordinates is not None

    def __len__(self) -> int:
        return len(self.ids)

    @property
    def sites(self) -> np.ndarray:
        """The places that are allowed to be a centre and can hold their own farm's quantity."""
        return np.flatnonzero((self.roles != "never") & (self.quantities <= self.centre_capacity))

    def fewest_centres(self) -> int:
        """How many centres it takes to hold the total quantity; one more than exist if they cannot."""
        required = self.roles == "must"
        optional = np.sort(self.centre_capacity[self.sites][~required[self.sites]])[::-1]
        held = np.cumsum([self.centre_capacity[required].sum(), *optional])
        return max(1, int(required.sum() + np.searchsorted(held, self.quantities.sum() * (1 - 1e-12))))

    def planned_centres(self) -> int:
        """The paper's NP: enough centres of mean capacity to be 80% full."""
        capacity = self.centre_capacity[self.sites].mean() if len(self.sites) else 0.0
        planned = math.ceil(self.quantities.sum() / (PLANNED_USE * capacity) - 1e-9) if capacity else 1
        return max(min(planned, len(self.sites)), self.fewest_centres())

    def _faults(self) -> list[str]:
        faults = [f"id {place!r} is used {n} times" for place, n in Counter(self.ids).items() if n > 1]
        quantities, capacity = self.quantities, self.centre_capacity
        faults += self._where_not(quantities, is_figure(quantities), "quantity must be from 0 to 1e15")
        faults += self._where_not(quantities, self.is_farm | (quantities == 0), "quantity must be 0 if it is no farm")
        faults += self._where_not(
            self.opening_cost, is_figure(self.opening_cost), "opening cost must be from 0 to 1e15"
        )
        faults += self._where_not(capacity, capacity >= 0, "centre capacity must be 0 or more")
        faults += self._where_not(self.roles, np.isin(self.roles, ROLES), "role must be 'must', 'may' or 'never'")
        if self.coordinates is not None:
            within = np.abs(self.coordinates) <= ((180, 90) if self.geographic else LARGEST_FIGURE)
            rule = "longitude and latitude must be degrees" if self.geographic else "x and y must be finite"
            faults += self._where_not(self.coordinates, within.all(axis=1), rule)
        return faults

    def _where_not(self, values: np.ndarray, holds: np.ndarray, rule: str) -> list[str]:
        return [f"place {self.ids[i]}: {rule}, not {values[i]}" for i in np.flatnonzero(~holds)]
