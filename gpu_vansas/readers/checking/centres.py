"""Which places may be centres: the setting `centres_at`, or what the tables imply."""

from collections.abc import Mapping, Sequence
from typing import Any

from gpu_vansas.model.places import PLANNED_USE
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.reading import Reading

MEANINGS = {"farms": "only at farms", "sites": "only at the sites", "both": "at farms and at the sites"}


def roles_of(places: Sequence[Place], terms: Mapping[str, Any], reading: Reading) -> list[str]:
    """A row that says must or never stands, whatever the reading."""
    centres_at = terms.get("centres_at")
    if centres_at is None:
        centres_at, reason = _implied([place for place in places if not (place.is_garage or place.is_factory)], terms)
        if reason:
            sentence = (
                f"Centres may open {MEANINGS[centres_at]}, {reason}. Set centres_at to farms, sites or both to choose."
            )
            reading.notes.append(sentence)
            reading.infer(sentence)
    elif centres_at == "sites" and all(p.is_garage or p.is_factory or (p.is_farm and not p.is_depot) for p in places):
        reading.faults.append("centres_at is sites, but no site is listed: add a table of sites, or set it to farms")

    def may_open(place: Place) -> bool:
        if centres_at == "sites":
            return place.is_depot or not place.is_farm
        return place.is_farm or centres_at == "both"

    return [(place.role or "may") if may_open(place) or place.role == "must" else "never" for place in places]


def _implied(places: Sequence[Place], terms: Mapping[str, Any]) -> tuple[str, str]:
    if any(place.is_depot for place in places):
        return "sites", "since they are called depots or the like"
    farms, sites = [p for p in places if p.is_farm], [p for p in places if not p.is_farm]
    if not sites or all(farm.role == "never" for farm in farms):
        return "both", ""

    def is_free(place: Place) -> bool:
        return not (terms.get("opening_cost") if place.opening_cost is None else place.opening_cost)

    has_no_limit = "max_centres" not in terms and not all(is_free(site) for site in sites if site.role != "never")
    if has_no_limit and all(is_free(farm) and farm.role != "never" for farm in farms):
        return "sites", "since otherwise every farm would be a free centre of its own"
    holds_all = PLANNED_USE * terms.get("centre_capacity", 0) >= sum(farm.quantity for farm in farms)
    is_unlimited = holds_all and "max_centres" not in terms and all(map(is_free, places))
    if is_unlimited and not any(farm.role or farm.capacity for farm in farms):
        return "sites", "since otherwise only one centre would open"
    return "both", "since nothing says otherwise"
