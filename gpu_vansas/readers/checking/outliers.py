"""Places that lie so far from all the others that their coordinates must be wrong."""

from collections.abc import Sequence

import numpy as np

from gpu_vansas.model.fuel import straight_lines
from gpu_vansas.readers.parsing.places import Place
from gpu_vansas.readers.reading import Reading
from gpu_vansas.roads.network import unwrapped

# The least distance from the middle, in km, at which a place is doubted.
SLIP_KM = 50  # if a slip in typing would explain it
FARM_KM = 200
SITE_KM = 900  # since depots and factories may well be far from the farms
PLANE_KM = 2000  # since x and y are often made up
APART = 5  # times as far out as all the rest
COMPANY = 2  # other farms nearby, which make a region of its own
SLIPS = {
    "its latitude and longitude look swapped": np.array([[0, 1], [1, 0]]),
    "its latitude seems to have the wrong sign": np.diag([1, -1]),
    "its longitude seems to have the wrong sign": np.diag([-1, 1]),
    "its latitude and longitude seem to have the wrong signs": np.diag([-1, -1]),
}


def check_outliers(places: Sequence[Place], geographic: bool, reading: Reading) -> None:
    located = [place for place in places if place.coordinates not in (None, (0.0, 0.0) if geographic else None)]
    if len(located) < 2:
        return
    points = np.array([place.coordinates for place in located])
    median = np.median(unwrapped(points, points[0, 0]) if geographic else points, axis=0)
    middle = points[straight_lines(points, median, geographic).round(3).argmin()]
    away = straight_lines(points, middle, geographic)
    is_farm = np.array([place.quantity > 0 for place in located])
    causes = dict.fromkeys(_alone(points, away, is_farm, geographic), "check its coordinates")
    if geographic:
        causes |= _slips(points, middle, away)
    reading.faults += [
        f"{located[i].where}: {located[i].id} is {away[i]:,.0f} km from the other farms: {cause}. "
        "If it is really there, add --trust-distances"
        for i, cause in sorted(causes.items())
    ]


def _slips(points: np.ndarray, middle: np.ndarray, away: np.ndarray) -> dict[int, str]:
    """Far places that would lie among the others, but for one slip. Many rows may share it."""
    is_far = away > max(SLIP_KM, 2 * APART * np.quantile(away, 0.5, method="lower"))
    causes: dict[int, str] = {}
    for cause, mend in reversed(SLIPS.items()):
        mended = points @ mend
        is_mended = (straight_lines(mended, middle, True) < away / APART) & (np.abs(mended[:, 1]) <= 90)
        causes |= dict.fromkeys(np.flatnonzero(is_far & is_mended).tolist(), cause)
    return causes


def _alone(points: np.ndarray, away: np.ndarray, is_farm: np.ndarray, geographic: bool) -> list[int]:
    """The few places beyond a wide empty ring. Where places thin out by degrees, there are none."""
    if len(points) < 3:
        return []
    few = max(1, min(len(points) // 3, 2 + len(points) // 20))
    farthest = np.sort(away)[::-1][: few + 1]
    reach = farthest[np.flatnonzero(np.append(True, farthest[:-1] > APART * farthest[1:]))[-1]]
    least = np.where(is_farm & (len(points) > 3), FARM_KM, SITE_KM) if geographic else PLANE_KM
    alone = []
    for i in np.flatnonzero(away > np.maximum(least, APART * reach)).tolist():
        is_near = straight_lines(points[i], points, geographic) < min(away[i] / APART, FARM_KM)
        has_own_site = is_farm[is_near].any() and not is_farm[is_near].all()
        if is_near.sum() <= COMPANY and not has_own_site:
            alone.append(i)
    return alone
