"""Columns that come several times, as "Window 1" and "Window 2" or "Lunch" and "Tea break" do."""

import re
from collections.abc import Sequence

from gpu_vansas.readers.naming.columns import cells_fit
from gpu_vansas.readers.naming.vocabulary import Heading, key
from gpu_vansas.readers.parsing.records import Records
from gpu_vansas.readers.unused.words import folded

ORDINAL = re.compile(
    r"(?<![a-z])(?:first|second|third|morning|afternoon|evening|am|pm|1st|2nd|3rd)(?![a-z])"
    r"|(?:ที่ ?)?(?<!\d)[1-9](?!\d)|เช้า|บ่าย|เย็น"
)
MEAL = re.compile(r"(?<![a-z])(?:lunch|tea|coffee|meal|dinner|breakfast)(?:(?![a-z])|(?=break|time))|เที่ยง|กลางวัน")
OF_BREAKS = ("break_minutes", "break", "break_start", "break_end")


def adopt_repeats(records: Records, names: Sequence[str]) -> None:
    """Each is named as ours, with what tells it from the others, as in "latest 2"."""
    for column in records.unused():
        heading = folded(column.heading)
        tag, rest = "".join(ORDINAL.findall(heading)), ORDINAL.sub(" ", heading)
        forms = {name: [rest] if tag else [] for name in names}
        if meal := MEAL.search(rest):
            tag, rest = tag + meal[0], MEAL.sub(" ", rest)
            forms = {name: [rest, f"break {rest}", f"{rest} break"] for name in names if name in OF_BREAKS}
        for name, form in ((name, form) for name, listed in forms.items() for form in listed):
            ours, repeat = records.columns[name], f"{name} {key(tag)}"
            if (
                (match := ours.match(form))
                and repeat not in records.named
                and cells_fit(ours, column.position, records.sample)
            ):
                records.adopt(
                    repeat, column, Heading.of(column.heading, ours, name.replace("_", " "), match.unit, match.rank)
                )
                break
