"""The figures in OpenStreetMap's tags, as mappers spell them. Each function gives None where a tag holds no figure."""

import re
from collections.abc import Mapping

KG = {"t": 1000, "kg": 1, "kgs": 1, "st": 907.185, "lt": 1016.05, "lb": 0.453592, "lbs": 0.453592}
METRES = {"m": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "feet": 0.3048, "in": 0.0254}
KM_AN_HOUR = {"mph": 1.609344, "knots": 1.852}
ZONES = {"urban": 50.0, "city": 50.0, "living_street": 10.0, "walk": 6.0, "bicycle_road": 30.0}
MOST_TONNES = 200  # a larger bare figure is in kg
FIGURE = re.compile(r"\s*(?:([1-9]\d{0,2}(?:[, ]\d{3})+)(?!\d)|(\d*[.,]\d+|\d+))\s*([a-z]*)")
FEET = re.compile(r"\s*(\d+)\s*(?:['\u2032\u2019]|ft|feet)\s*(\d+(?:\.\d+)?)?")
ISO_DURATION = re.compile(r"P(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?")


def _figures(text: str, units: Mapping[str, float], bare: float) -> list[float]:
    """One for each of the values between semicolons."""
    figures = []
    for found in filter(None, map(FIGURE.match, text.lower().split(";"))):
        unit = units.get(found[3], bare)
        if found[1] and not (unit >= 900 and re.fullmatch(r"\d+,\d+", found[1])):  # "7,500 t" is seven and a half
            figures.append(float(re.sub("[, ]", "", found[1])) * unit)
        else:
            figures.append(float((found[1] or found[2]).replace(",", ".")) * unit)
    return [figure for figure in figures if figure]


def kilograms(text: str) -> float | None:
    text = re.sub(r"(?i)^(\d{1,2})\.(\d00)(?=\s*(kg|lb))", r"\1\2", text.strip())
    return min((kg / 1000 if kg > MOST_TONNES * 1000 else kg for kg in _figures(text, KG, 1000)), default=None)


def metres(text: str) -> float | None:
    if feet := FEET.match(text.lower()):
        return 0.3048 * (int(feet[1]) + float(feet[2] or 0) / 12) or None
    return min(_figures(text, METRES, 1), default=None)


def count(text: str) -> float | None:
    return min(_figures(text, {}, 1), default=None)


def km_an_hour(text: str) -> float | None:
    """Zones such as TH:urban and DE:zone30 count too. Rural ones say less than the class of road does."""
    zone = re.sub(r"^([a-z-]+:)?(zone:?)?", "", text.strip().lower())
    return ZONES.get(zone) or min(_figures(zone, KM_AN_HOUR, 1), default=None)


def hours(duration: str) -> float | None:
    """From mm, hh:mm, hh:mm:ss or ISO 8601."""
    duration = duration.strip().upper()
    if minutes := re.fullmatch(r"(\d+)\s*(MIN\w*)?", duration):
        return int(minutes[1]) / 60
    if re.fullmatch(r"\d+(:\d+){1,2}", duration):
        return sum(int(part) / 60**i for i, part in enumerate(duration.split(":")))
    if (iso := ISO_DURATION.fullmatch(duration)) and not re.search(r"\.\d*\.|\D\.\D", duration):
        return sum(float(part or 0) * unit for part, unit in zip(iso.groups(), (24, 1, 1 / 60, 1 / 3600), strict=True))
    return None
