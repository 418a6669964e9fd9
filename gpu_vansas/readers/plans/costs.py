"""What our table of costs says of its plan, beyond the routes. Its words are in English or in Thai."""

import re
from contextlib import suppress
from dataclasses import replace

from gpu_vansas.model.plan import lasting_facts
from gpu_vansas.readers.finding.tables import Table, text
from gpu_vansas.readers.plans.typed import TypedPlan

# An item of cost is known by its unit, since a type of truck may have any name.
ITEMS = {"trips": "trips", "centres": "opening", "days": "days", "h": "hours", "factories": "haulage"}
ITEMS |= {"เที่ยว": "trips", "ศูนย์": "opening", "วัน": "days", "ชม.": "hours", "โรงงาน": "haulage"}
ITEMS |= {"h over": "overtime", "h apart": "balance", "ชม.ล่วงเวลา": "overtime", "ชม.ที่ต่างกัน": "balance"}
TOTAL = ("Total", "รวม")
FACTS = {
    "date": re.compile(r"(?:Plan for|แผนสำหรับ).*(\d{4}-\d\d-\d\d)\)?"),
    "made": re.compile(r"(?:Made on|จัดทำเมื่อ).*(\d{4}-\d\d-\d\d)\)?"),
    "max_centres": re.compile(r"(?:Centres allowed|จำนวนศูนย์ที่เปิดได้): ([0-9]{1,9})"),
}


def with_costs(plan: TypedPlan, table: Table) -> TypedPlan:
    terms, total, facts = set(plan.terms), None, dict[str, object]()
    for _, cells in table.body(table.head()[0][0]):
        item, _, unit, price, cost = [*map(text, cells), *[""] * 5][:5]
        term, is_paid = ITEMS.get(unit), re.search("[1-9]", cost)
        # In Thai, hauls are counted in trips too, but they have no one price.
        if term == "haulage" or (term and is_paid and (price or term != "trips")):
            terms.add(term)
        elif item in TOTAL and not unit:
            with suppress(ValueError):
                total = float(cost)
        for name, pattern in FACTS.items():
            if not cost and (found := pattern.fullmatch(item)):
                facts.setdefault(name, int(found[1]) if found[1].isdecimal() else found[1])
    return replace(plan, cost=total, terms=terms, run=lasting_facts(facts))
