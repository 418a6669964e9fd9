"""Telling the files that we wrote from anyone else's, by how they begin and end.

Files of earlier releases are ours too, so a pattern here may gain spellings, and never loses one.
"""

import re
import zipfile
import zlib
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from gpu_vansas.common.errors import refuse

SHEET_MARK = "gpu-vansas driver sheet"
CALENDAR_MARK = "-//gpu-vansas//"
GUARDED = re.compile(r"[\s']*[=+@-]")  # text that gets a leading ' in our CSV files
LONGEST_CELL = 32_767  # Excel's limit, at which our tables cut text
HEAD, TAIL = 4096, 64  # bytes

PERIODS = (("Season,Day", "ฤดู,วัน"), ("Season", "ฤดู"), ("Day", "วัน"))


def _with_periods(*forms: str) -> tuple[str, ...]:
    """The forms are in English and in Thai by turns. In each, the columns of a period take the place of {}."""
    return tuple(form.format(period[number % 2]) for period in PERIODS for number, form in enumerate(forms))


# The first headings of each table, in English and in Thai.
HEADINGS: dict[str, tuple[str, ...]] = {
    "routes": ("No.,Centre,Route,Load,Distance", "ลำดับ,ศูนย์,เส้นทาง,น้ำหนัก,ระยะทาง"),
    "stops": ("Trip,Centre,Stop,Farm,Name,Leg", "เที่ยว,ศูนย์,จุดจอด,สวน,ชื่อ,ระยะช่วง"),
    "centres": ("Centre,Name,Farms,Trips,Own", "ศูนย์,ชื่อ,จำนวนสวน,จำนวนเที่ยว,ผลผลิตของศูนย์"),
    "costs": ("Item,Amount,Unit,Unit price,Cost", "รายการ,จำนวน,หน่วย,ราคาต่อหน่วย,ค่าใช้จ่าย"),
    "vehicles": (
        *("Vehicle,Base,Trips,Leave,Finish", "คันที่,ฐาน,จำนวนเที่ยว,ออกเวลา,เสร็จงาน"),
        *("Vehicle,Base,Trips,Load,Distance", "คันที่,ฐาน,จำนวนเที่ยว,น้ำหนัก,ระยะทาง"),
    ),
    "left": ("Farm,Name,Reason,Quantity", "สวน,ชื่อ,สาเหตุ,ปริมาณ"),
    "hauls": ("No.,Factory,Route,Load,Distance", "ลำดับ,โรงงาน,เส้นทาง,น้ำหนัก,ระยะทาง"),
    "factories": ("Factory,Name,Centres,Hauls,Intake", "โรงงาน,ชื่อ,ศูนย์รวบรวม,เที่ยวส่งโรงงาน,รับเข้า"),
    "changes": ("Farm,Name,Change,From trip,To trip", "สวน,ชื่อ,การเปลี่ยนแปลง,จากเที่ยว,ไปเที่ยว"),
    "sweep": ("Centres allowed,Open,Trips",),
    "days": _with_periods("{},Farms,Trips,Load,Distance", "{},จำนวนสวน,จำนวนเที่ยว,น้ำหนัก,ระยะทาง"),
    "intakes": _with_periods("{},Centre,Name,Farms,Trips,Own", "{},ศูนย์,ชื่อ,จำนวนสวน,จำนวนเที่ยว,ผลผลิตของศูนย์"),
    "farmers": _with_periods("Farm,Name,Phone,{},Centre,Load", "สวน,ชื่อ,โทรศัพท์,{},ศูนย์,น้ำหนัก"),
}
HEADINGS |= {
    name: HEADINGS[name] + _with_periods(*(f"{{}},{form}" for form in HEADINGS[name]))
    for name in ("routes", "stops", "vehicles", "left", "hauls")
}
SIDE_TABLES = tuple(name for name in HEADINGS if name not in ("routes", "sweep"))
WORKBOOK_SHEETS = ({"routes", "stops", "centres", "costs"}, {"sweep"})  # each kind has at least these


def _first_row(headings: str) -> str:
    """With any units. A spreadsheet that saves the file again drops the quotes, and it is then its user's."""
    return "\ufeff" + ",".join(rf'"{re.escape(heading)}( \([^\n]*?\))?"' for heading in headings.split(","))


PAGE = r'<!doctype html>\n<html lang="\w+"><head><meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy"'
GPX = r"<\?xml [^>]*>\n<gpx [^>]*creator="
PATTERNS = {
    "sheet": rf'{PAGE}.*<meta name="generator" content="{SHEET_MARK}">|{GPX}"{SHEET_MARK}"',
    "page": rf'{PAGE}.*(<meta name="gpu-vansas-plan"|: collection plan</title><style>)',
    "gpx": rf'{GPX}"gpu-vansas"',
    "plan": r'\{\s*"format_version": \d+,\s*"cost": ',
    "geojson": r'\{"type": "FeatureCollection", "cost": ',
    "sol": r"# instance=[^\n]*\nCOST : |(Route #1: .*\n)?Cost: [\d.]+\n\Z",
    "legs": r"\ufefffrom,to,distance_km(,litres)?(,minutes)?\r\n",
    "png": r".PNG\r\n.*SoftwareMatplotlib.*pHYs\x13.\x13",  # at 130 dots an inch
    "svg": r"<\?xml .*<dc:type [^>]*/>\s*<dc:format>.*<dc:title>Matplotlib",  # with no date between them
    "model": r"\\ File written by HiGHS|NAME *\r?\nROWS\r?\n N  Obj *\r?\n",
    **{
        kind: rf"BEGIN:VCALENDAR\r\nVERSION:2\.0\r\nPRODID:{CALENDAR_MARK}{kind}//"
        for kind in ("calendar", "season calendar", "farm calendar")
    },
    **{name: "|".join(map(_first_row, spellings)) for name, spellings in HEADINGS.items()},
}


def kind_of(path: Path) -> str | None:
    """Which of our outputs a file is: "workbook", a key of `PATTERNS`, or None."""
    with suppress(OSError, zipfile.BadZipFile, zlib.error, KeyError, RuntimeError):
        if path.is_file():
            ends = _ends_of(path)
            if ends.startswith("PK"):
                return "workbook" if _is_our_workbook(path) else None
            return next((kind for kind, pattern in PATTERNS.items() if re.match(pattern, ends, re.DOTALL)), None)
    return None


def side_file(routes: Path, table: str) -> Path:
    """A CSV file holds one table, so the others go beside it."""
    return routes.with_stem(f"{routes.stem}-{table}")


def refuse_others(paths: Sequence[Path]) -> None:
    """Any output of ours may be replaced, and so may an empty file."""
    refuse([not_ours(path) for path in paths if holds_anything(path) and kind_of(path) is None])


def holds_anything(path: Path) -> bool:
    with suppress(OSError):
        return path.is_dir() or path.stat().st_size > 0
    return False


def not_ours(path: Path, what: str = "an output of ours", advice: str = "choose another name") -> str:
    return f"{path}: this is not {what}, or was saved again since, and will not be overwritten. Move it, or {advice}"


def _ends_of(path: Path) -> str:
    with path.open("rb") as file:
        head = file.read(HEAD)
        file.seek(max(HEAD, path.stat().st_size - TAIL))
        return (head + file.read(TAIL)).replace(b"\0", b"").decode(errors="replace")


def _is_our_workbook(path: Path) -> bool:
    """One that a spreadsheet program has saved again names who did, and may hold their work."""

    def part(name: str) -> str:
        with zipfile.ZipFile(path) as archive, archive.open(name) as file:
            return file.read(HEAD).decode(errors="replace")

    sheets, about = set(re.findall(r'<sheet [^>]*?name="([^"]*)"', part("xl/workbook.xml"))), part("docProps/core.xml")
    has_our_sheets = sheets <= {*HEADINGS, "notes", "board", "why_not"} and any(
        sheets >= needed for needed in WORKBOOK_SHEETS
    )
    return has_our_sheets and ">openpyxl<" in about and "lastModifiedBy" not in about
