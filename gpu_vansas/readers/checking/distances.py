"""Comparing a table of distances with itself and with the coordinates.

A road may be many times as long as the straight line, as in mountains or round a bay. It cannot be much shorter.
So the checks rest on medians and on that one impossibility.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gpu_vansas.common.text import first_of
from gpu_vansas.model.fuel import straight_lines
from gpu_vansas.readers.naming.vocabulary import UNITS
from gpu_vansas.readers.parsing.legs import Legs
from gpu_vansas.readers.reading import Reading

OVERRULE = "If the table is right, add --trust-distances"
SHORTEST = 0.7  # of the straight line, which leaves room for coordinates of a village in place of its farm
LONG_DETOUR, IMPOSSIBLE_DETOUR = 3.0, 12.0  # at the median
IMPOSSIBLE_LEAST_DETOUR = 5.0  # of the most direct tenth of the legs
MOST_SAMPLED = 400  # origins
MOST_NAMED = 8
ROUND_NUMBER = re.compile(r"9{3,}|1|32767|65535|2147483647|4294967295")  # its digits, less any zeros at the end


@dataclass
class Survey:
    legs: Legs
    ids: Sequence[str]
    reading: Reading

    def fault(self, cause: str) -> None:
        self.reading.faults.append(f"{self.legs.source}: {cause}. {OVERRULE}")

    def pairs(self, origins: np.ndarray, destinations: np.ndarray) -> str:
        named = [f"{self.ids[a]} to {self.ids[b]}" for a, b in zip(origins[:MOST_NAMED], destinations, strict=False)]
        return first_of(named, MOST_NAMED, len(origins))


def close_stand_ins(survey: Survey) -> None:
    """Numbers such as 999999 mean "no road"."""
    km = survey.legs.km
    while (largest := _largest_below(km, np.inf)) and (runner_up := _largest_below(km, largest)):
        written = largest / survey.legs.km_a_unit
        digits = re.sub(r"\D", "", f"{written:.12e}".partition("e")[0]).rstrip("0")
        is_round = written >= 999 and ROUND_NUMBER.fullmatch(digits)
        if largest < (3 if is_round else 300) * runner_up:
            return
        closed = km == largest
        km[closed] = np.inf
        is_open = np.isfinite(km) & ~np.eye(len(km), dtype=bool)
        cut_off = np.flatnonzero(
            (closed.any(axis=0) & ~is_open.any(axis=0)) | (closed.any(axis=1) & ~is_open.any(axis=1))
        )
        if len(cut_off):
            names = ", ".join(survey.ids[place] for place in cut_off[:MOST_NAMED])
            survey.fault(
                f"{written:,.12g} seems to stand for no road, which cuts off {names}. Give their real distances"
            )
        else:
            survey.reading.warn(
                f"{survey.legs.source}: {written:,.12g} means no road, on {survey.pairs(*np.nonzero(closed))}."
            )


def notice_zeros(survey: Survey) -> None:
    """With no coordinates: two places that are 0 apart should be equally far from the others."""
    km = survey.legs.km
    origins, destinations = (side[:1000] for side in np.nonzero((km == 0) & ~np.eye(len(km), dtype=bool)))
    ours, theirs = km[origins, :200], km[destinations, :200]
    known = np.isfinite(ours) & np.isfinite(theirs) & (ours > 0) & (theirs > 0)
    with np.errstate(invalid="ignore"):
        differing = (known & (np.abs(ours - theirs) > 0.2 * np.maximum(ours, theirs) + 1)).sum(axis=1)
    if (odd := differing > known.sum(axis=1) / 3).any():
        survey.fault(
            f"these legs are 0, though their ends differ in their other distances: "
            f"{survey.pairs(origins[odd], destinations[odd])}. Give the distance, or leave the cell blank"
        )


def compare(survey: Survey, points: np.ndarray, geographic: bool) -> None:
    """x and y beside a table may be in any unit, so they are compared only for their proportions."""
    km, sample = survey.legs.km, np.unique(np.linspace(0, len(points) - 1, MOST_SAMPLED).astype(int))
    straight = straight_lines(points[sample, None], points, geographic)
    usable = np.isfinite(km[sample]) & (km[sample] > 0) & (straight > np.quantile(straight, 0.1))
    if not usable.any():
        return
    least, detour = np.quantile(km[sample][usable] / straight[usable], [0.1, 0.5]).tolist()
    if not geographic:
        points = points * detour / LONG_DETOUR**0.5
    elif detour > IMPOSSIBLE_DETOUR or least > IMPOSSIBLE_LEAST_DETOUR or detour < 0.1:
        survey.fault(_wrong_scale(survey.legs, detour))
        return
    elif detour > LONG_DETOUR:
        survey.reading.infer(f"{survey.legs.source}: legs are typically {detour:.1f} times the straight line.")

    origins, destinations = _too_short(survey.legs, points, geographic)
    is_zero = km[origins, destinations] == 0
    if is_zero.any():
        survey.fault(
            f"these legs are 0, though their ends lie far apart: "
            f"{survey.pairs(origins[is_zero], destinations[is_zero])}. A look-up may have failed. "
            "Give the distance, or leave the cell blank to close the leg"
        )
    elif geographic and usable.sum() > 1 and detour < 0.95 and not len(_too_short(survey.legs, points, True, 1.609)[0]):
        survey.fault(_wrong_scale(survey.legs, detour))
    elif len(origins):
        survey.fault(_wrong_order(survey, points, geographic, origins, destinations))


def _largest_below(km: np.ndarray, limit: float) -> float:
    return float(km.max(where=km < limit, initial=0))


def _too_short(legs: Legs, points: np.ndarray, geographic: bool, scale: float = 1.0) -> tuple[np.ndarray, np.ndarray]:
    typical = float(np.median(straight_lines(points[0], points, geographic)))
    is_rounded = not (np.nan_to_num(legs.km[0], posinf=0) % 1).any()
    slack = (
        np.clip(typical / 4, 0.1, 2.0) + (0.5 if is_rounded else 0.0) + (0 if legs.snapped is None else legs.snapped)
    )
    found = []
    for origin, point in enumerate(points):
        own = 0 if legs.snapped is None else legs.snapped[origin]
        is_short = scale * legs.km[origin] < SHORTEST * straight_lines(point, points, geographic) - slack - own
        found += [(origin, destination) for destination in np.flatnonzero(is_short)[:200]]
    pairs = np.array(found, int).reshape(-1, 2)
    return pairs[:, 0], pairs[:, 1]


def _wrong_scale(legs: Legs, detour: float) -> str:
    said = f"the legs are typically {detour:,.3g} times the straight line between their ends"
    for unit, name in (("km", "kilometres"), ("m", "metres"), ("miles", "miles")):
        if 0.95 <= detour / legs.km_a_unit * UNITS["length"][unit] <= LONG_DETOUR:
            cure = "Correct the unit that the file states" if legs.states_unit else f"Add --distance-unit {unit}"
            return f"{said}, so they look like {name}. {cure}"
    return f"{said}. Are they times or costs, or in another unit (--distance-unit)?"


def _wrong_order(survey: Survey, points: np.ndarray, geographic: bool, origins: np.ndarray, ends: np.ndarray) -> str:
    a, b = origins[0], ends[0]
    said = f"{len(origins):,} leg(s) are far shorter than the straight line, such as {survey.ids[a]} to {survey.ids[b]}"
    if geographic:
        said += f" ({survey.legs.km[a, b]:,.1f} km against {straight_lines(points[a], points[b], True):,.1f})"
    if geographic and np.abs(points).max() <= 90 and not len(_too_short(survey.legs, points[:, ::-1], True)[0]):
        return f"{said}. They fit if latitude and longitude are swapped, in the farms or in the request to the router"
    if len(set(origins) | set(ends)) == 2:
        return f"{said}. Check that cell"
    suspect = int(np.bincount([*origins, *ends]).argmax())
    if ((origins == suspect) | (ends == suspect)).all():
        return f"{said}. All touch {survey.ids[suspect]}: check its coordinates, and the order of its row and column"
    return (
        f"{said}. The table seems to be in another order than the places, or for other places: label it with their ids"
    )
