"""A plan's files, written into the day's folder `outputs` for the browser to fetch."""

import re
import shutil
import zipfile
from pathlib import Path

import gpu_vansas
from gpu_vansas import InputError
from gpu_vansas.app.days import Day
from gpu_vansas.app.files import inside, replacing

FORMS = ("html", "xlsx", "csv", "json", "geojson", "gpx", "ics", "png", "svg", "sheets", "print")
BODY = re.compile(r"<body[^>]*>(.*)</body>", re.DOTALL)


def write_output(day: Day, plan: str, form: str, language: str) -> Path:
    """One file. A form that has several comes as a zip file."""
    if form not in FORMS:
        raise InputError(f"there is no output called {form!r}")
    folder = inside(day.folder / "outputs", f"plan-{plan}-{language}-{form}")
    stem = f"{day.name}-plan-{plan}"
    if form in ("sheets", "print"):
        sheets = folder / "sheets"
        shutil.rmtree(sheets, ignore_errors=True)  # or a driver whose day is unchanged would keep an old one
        folder.mkdir(parents=True, exist_ok=True)
        gpu_vansas.write(day.instance(), day.plans.load(plan), sheets=sheets, language=language)
        if form == "print":
            return _joined(sheets, folder / f"{stem}-sheets.html")
        return _zipped(sheets, folder / f"{stem}-sheets.zip")
    files = folder / "files" if form in ("csv", "ics") else folder
    files.mkdir(parents=True, exist_ok=True)
    gpu_vansas.write(day.instance(), day.plans.load(plan), files / f"{stem}.{form}", language=language)
    return files / f"{stem}.{form}" if files == folder else _zipped(files, folder / f"{stem}-{form}.zip")


def _zipped(folder: Path, archive: Path) -> Path:
    with replacing(archive) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as zipped:
        for member in sorted(folder.rglob("[!.]*")):
            zipped.write(member, member.relative_to(folder))
    return archive


def _joined(sheets: Path, page: Path) -> Path:
    """Every driver's sheet in one page, so that one print gives them all, each on its own paper."""
    in_order = sorted(sheets.glob("*.html"), key=lambda sheet: re.sub(r"\d+", lambda n: n[0].zfill(9), sheet.name))
    texts = [sheet.read_text(encoding="utf-8") for sheet in in_order]
    if not texts:
        raise InputError("no driver needs a new sheet for this plan")
    bodies = "".join(f'<div style="break-before: page">{BODY.findall(text)[0]}</div>' for text in texts)
    with replacing(page) as file:
        file.write(BODY.sub(lambda _: f'<body class="alone">{bodies}</body>', texts[0]).encode())
    return page
