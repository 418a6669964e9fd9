"""A generated workbook, as untidy as a clerk's."""

import random

import openpyxl

MARKUP = '"><img src=x onerror="window.hacked=1">'


def write_untidy(path, spoilt=False, factor=1.0):
    """It has a title, a weight with no unit, a column that may be a rule, and no price of fuel."""
    chance, book = random.Random(1), openpyxl.Workbook()
    members = book.active
    members.title = "สมาชิก"
    members.append(["Satun rubber co-operative"])
    members.append([])
    members.append(["Member no", "Name", "Latitude", "Longitude", "Weight", "Road limit (t)"])
    for number in range(1, 31):
        position = round(chance.uniform(6.75, 7.05), 4), round(chance.uniform(99.9, 100.2), 4)
        name, limit = MARKUP if number == 7 else f"สวนที่ {number}", 2 if number == 4 else None
        members.append([f"M{number:02}", name, *position, round(chance.uniform(0.3, 0.7) * factor, 2), limit])
    if spoilt:
        members["C9"] = "6.9x"
    tables = {
        "sites": [
            ["id", "name", "lat", "lon", "opening_cost"],
            ["Yard", "ลานสหกรณ์", 6.88, 100.02, 300],
            ["North", "ลานเหนือ", 7.02, 100.15, 900],
        ],
        "trucks": [["type", "count", "capacity_kg", "shift", "day_cost"], ["pickup", 4, 2000, "8:00-15:00", 100]],
        "settings": [["centre_capacity_kg", 30000], ["centres_at", "sites"], ["service_minutes", 20]],
    }
    for name, rows in tables.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path
