"""Fuel use by road type, and distances estimated from coordinates."""

import numpy as np

# Litres per km at average speeds of 30, 40, ... 90 km/h: the paper's Table 1.
FUEL_RATES = {"A": 0.118, "B": 0.107, "C": 0.112, "D": 0.090, "E": 0.098, "F": 0.098, "G": 0.102}
MEAN_SPEEDS = dict(zip(FUEL_RATES, range(30, 100, 10), strict=True))
DEFAULT_ROAD_TYPE = "C"
DEFAULT_DETOUR = 1.3
EARTH_RADIUS_KM = 6371.0088


def great_circle(origins: np.ndarray, destinations: np.ndarray) -> np.ndarray:
    """Kilometres between (longitude, latitude) pairs, by the haversine formula."""
    start, end = np.radians(origins), np.radians(destinations)
    half = np.sin((end - start) / 2) ** 2
    haversine = half[..., 1] + np.cos(start[..., 1]) * np.cos(end[..., 1]) * half[..., 0]
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.minimum(haversine, 1.0)))


def straight_lines(origins: np.ndarray, destinations: np.ndarray, geographic: bool) -> np.ndarray:
    if geographic:
        return great_circle(origins, destinations)
    return np.sqrt(((destinations - origins) ** 2).sum(axis=-1))


def straight_line_table(coordinates: np.ndarray, geographic: bool = True, detour: float = 1.0) -> np.ndarray:
    table = np.empty((len(coordinates), len(coordinates)))
    for row, origin in enumerate(coordinates):  # a row at a time bounds the temporary arrays
        table[row] = straight_lines(origin, coordinates, geographic) * detour
    return table
