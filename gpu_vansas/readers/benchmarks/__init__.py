"""Public benchmark formats, known by their content whatever their name."""

import re
from collections.abc import Mapping
from importlib import import_module
from pathlib import Path
from typing import Any

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_JSON, read_start, read_text
from gpu_vansas.model.instance import Instance
from gpu_vansas.readers.reading import Reading

NUMBER = r"[-+]?[\d.]+(e[-+]?\d+)?"
# How each format begins, and its module and reader. The first to match is taken.
FORMATS = (
    (r'\A\s*[{\[](?![\s\S]*"Feature(Collection)?")', "location_routing", "read_schneider"),
    (rf"\A\s*\d+([ \t]+{NUMBER}){{7}}[ \t]*\n\s*{NUMBER}([ \t]+{NUMBER}){{3}}[ \t]*\n", "two_echelon", "read_contardo"),
    (
        rf"\A(\s*{NUMBER}[ \t]+{NUMBER}[ \t]*\n){{4}}\s*{NUMBER}([ \t]+{NUMBER}){{3}}[ \t]*\n",
        "two_echelon",
        "read_nguyen",
    ),
    (r"\A\s*\d+\s+\d+[ \t]*\n\s*" + rf"{NUMBER}[ \t]+{NUMBER}", "location_routing", "read_prodhon"),
    (r"^\s*(CUSTOMERS\s*:|CUSTOMER_SECTION)", "location_routing", "read_smio"),
    (r"^\s*(DIMENSION\s*:|NODE_COORD_SECTION)", "vrplib", "read_vrplib"),
    (rf"\A\s*\d([ \t]+\d+){{3,4}}[ \t]*\n\s*{NUMBER}[ \t]+{NUMBER}[ \t]*\n", "cordeau", "read_cordeau"),
)
UNREAD = (
    (r"CUST NO\.|READY TIME", "a Solomon file, of a problem with time windows"),
    (r'"Feature(Collection)?"', "GeoJSON; export its points as CSV"),
    (r"\A\s*<", "XML or HTML"),
    (r"\A\s*(param|set) \w+", "AMPL data"),
    (rf"\A(\s*{NUMBER}(?=\s)){{12}}", "a benchmark of bare numbers, in a layout that we do not know"),
)
WIDEST_DEPOT = 8  # numbers on its line, in Prodhon's format
READ = "Prodhon's, Schneider's, SMIO's, Cordeau's, Contardo's, Nguyen's, DIMACS's for split deliveries and VRPLIB"


def read_benchmark(path: Path, overrides: Mapping[str, Any], reading: Reading) -> Instance | None:
    """None if the file is no benchmark, and so may be a table."""
    if path.is_dir() or path.suffix.lower() in (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".numbers"):
        return None
    start = re.sub(r"\r\n?", "\n", read_start(path))
    if _has_split_deliveries(path, start, reading):
        return import_module(f"{__name__}.split_deliveries").read_split_deliveries(path, reading, overrides)
    for pattern, module, reader in FORMATS:
        if re.search(pattern, start, re.MULTILINE):
            return getattr(import_module(f"{__name__}.{module}"), reader)(path, reading, overrides)
    if path.suffix.lower() == ".dat" and re.match(r"\s*\d+[ \t]*\n", start):  # damaged, and its reader says where
        return import_module(f"{__name__}.location_routing").read_prodhon(path, reading, overrides)
    for pattern, name in UNREAD:
        if re.search(pattern, start, re.MULTILINE):
            raise InputError(
                f"{path}: we do not read this format: it is {name}. The benchmark formats that we read are {READ}"
            )
    return None


def _has_split_deliveries(path: Path, start: str, reading: Reading) -> bool:
    """Prodhon's and Nguyen's files may begin alike, but have no long second line, and another count of numbers."""
    if not (found := re.match(rf"\s*(\d{{1,9}})[ \t]+{NUMBER}[ \t]*\n\s*(?P<second>\d[\d. \t]*)\n", start)):
        return False
    if len(found["second"].split()) > WIDEST_DEPOT:
        return True
    return len(read_text(path, LARGEST_JSON, reading.encoding).split()) == 3 * int(found[1]) + 4
