"""Days, visits and loads that build up, as people write them."""

import pandas as pd
import pytest

from gpu_vansas import InputError, from_frames
from tests.readers.tables import TERMS, read_tables

WEEK = {"days": "Mon-Sat"}
MON_TO_SAT = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat")


def days_of(instance, farm="A"):
    horizon = instance.horizon
    return "; ".join(map(horizon.named, horizon.patterns[instance.index[farm]]))


@pytest.mark.parametrize(
    ("given", "names"),
    [
        *[(one, MON_TO_SAT) for one in ("Mon-Sat", "mon to sat", "M T W T F S", "MTWRFSa", "daily except Sun")],
        *[(one, ("Mon", "Wed")) for one in ("Mon,Wed", "Mon Wed", "Mon/Wed", ["Mon", "Wed"], "Mon & Wed")],
        ("Friday - Monday", ("Friday", "Saturday", "Sunday", "Monday")),
        ("จันทร์-พุธ", ("จันทร์", "อังคาร", "พุธ")),
        ("วันจันทร์ถึงวันพุธ", ("จันทร์", "อังคาร", "พุธ")),
        ("จ.-พฤ.", ("จ", "อ", "พ", "พฤ")),
        ("weekdays", MON_TO_SAT[:5]),
        *[(one, ("1", "2", "3")) for one in (3, "3", "3 days", "1-3", [1, 2, 3], "1 2 3")],
        ("Odd, Even", ("Odd", "Even")),
        ("Mon 1, Thu 1, Mon 2", ("Mon 1", "Thu 1", "Mon 2")),
    ],
)
def test_spellings_of_the_days(here, given, names):
    assert read_tables(here, {"days": given}).horizon.days == names


@pytest.mark.parametrize("given", ["Mon,Tue,Wde", "Mon,Monday", "Mon,Wed,Tue", "Mon-", "0", "400", "soon", "a,a", ""])
def test_days_that_make_no_week_are_refused(here, given):
    with pytest.raises(InputError, match=r"^days "):
        read_tables(here, {"days": given})


@pytest.mark.parametrize(
    "tables",
    [
        {"toml": 'days = ["Mon", "Tue", "Wed"]'},
        {"toml": 'days = "Mon-Wed"'},
        {"settings": "setting|value / Working days|Mon, Tue, Wed"},
        {"settings": "days|Mon|Tue|Wed"},
    ],
)
def test_the_days_as_a_setting(here, tables):
    assert read_tables(here, **tables).horizon.days == MON_TO_SAT[:3]


@pytest.mark.parametrize(
    ("cells", "visits"),
    [
        ("2|2.0|2x|x2|twice|twice a week|Twice weekly|2/week|2 times per week|two days a week|2x/wk|every 3 days", 2),
        ("สัปดาห์ละ 2 ครั้ง|2 ครั้ง/สัปดาห์|อาทิตย์ละสองครั้ง|๒ ครั้งต่อสัปดาห์|ทุก 3 วัน", 2),
        ("weekly|once a week|1|every week|สัปดาห์ละครั้ง|ทุกสัปดาห์", 1),
        ("every other day|alternate days|วันเว้นวัน|three times a week|thrice-weekly", 3),
        ("daily|Every day|ทุกวัน|6||-", 6),
    ],
)
@pytest.mark.parametrize("heading", ["visits", "Frequency (per week)", "ความถี่", "Collection frequency (times/week)"])
def test_spellings_of_visits(here, heading, cells, visits):
    for cell in cells.split("|"):
        horizon = read_tables(here, WEEK, farms=f"+{heading} / {cell} / ").horizon
        assert {len(pattern) for pattern in horizon.patterns[0]} == {visits}, cell


@pytest.mark.parametrize(
    ("cells", "days"),
    [
        ("Mon/Thu|Mon, Thu|monday and thursday|Mondays & Thursdays|M Th|MTh|MON+THU|Thu Mon|Mon. Thurs.", "Mon Thu"),
        ("จันทร์/พฤหัสบดี|วันจันทร์และวันพฤหัสฯ|จ. พฤ.|จันทร์พฤหัส|ทุกวันจันทร์, พฤหัส", "Mon Thu"),
        ("M W F|MWF|Mon-Wed-Fri|จ พ ศ", "Mon Wed Fri"),
        ("Mon-Fri|weekdays|Monday to Friday|daily except Sat|M-F|จ-ศ|Mon-Wed, Thu, Fri", "Mon Tue Wed Thu Fri"),
        ("Mon Thu; Tue Fri|Mon/Thu or Tue/Fri|Mon/Thu, Tue/Fri|(Mon, Thu), (Tue, Fri)|MTh or TF", "Mon Thu; Tue Fri"),
        ("จ/พฤ หรือ อ/ศ|Mon+Thu/Tue+Fri", "Mon Thu; Tue Fri"),
        ("twice a week", "Mon Thu; Tue Fri; Wed Sat"),
    ],
)
@pytest.mark.parametrize("heading", ["on", "Collection days", "วันเก็บ", "frequency"])
def test_spellings_of_a_farms_days(here, heading, cells, days):
    for cell in cells.split("|"):
        assert days_of(read_tables(here, WEEK, farms=f"+{heading} / {cell} / ")) == days, cell


@pytest.mark.parametrize("heading", ["Allowed days", "Days of collection", "When", "วันที่เก็บยาง"])
def test_a_heading_for_days_is_known_by_its_words(here, heading):
    assert days_of(read_tables(here, WEEK, farms=f"+{heading} / Mon Tue; Tue Thu / n/a")) == "Mon Tue; Tue Thu"


def test_a_farms_days_take_the_names_of_the_setting(here):
    assert days_of(read_tables(here, {"days": "จันทร์-ศุกร์"}, farms="+on / Tue / ")) == "อังคาร"
    assert days_of(read_tables(here, {"days": 12}, farms="+on / Day 1, 12; 2-3 / ")) == "1 12; 2 3"
    assert days_of(read_tables(here, {"days": 6}, farms="+on / Tue / "), "B") == " ".join(MON_TO_SAT)


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ("on / Mon / Funday", "on 'Funday' has 'Funday', which is none of the days Mon, Tue"),
        ("on / Mon / Sun", "on 'Sun' names Sun, and the days are"),
        ("on / Mon / Wet", "none of the days"),
        ("on / Mon / T", "could mean Tue or Thu"),
        ("on / Mon / Mon, Tue or Wed", "leaves open which days go together"),
        ("on / Mon / any", "does not say how often"),
        ("on / Mon / every other Monday", "none of the days"),
        ("days / Mon / 2", "add --column visits=days"),
        ("visits / 1 / 7", "visits '7' is more visits than the 6 day"),
        ("visits / 1 / 0", "is no visit"),
        ("visits / 1 / 1.5", "not a whole number"),
        ("visits / 1 / fortnightly", "not a whole number"),
        *[(f"visits / 1 / {cell}", "not a number of visits") for cell in ("biweekly", "2-3", "twice a day", "-1")],
        ("visits|on / 1| / 2|Mon Tue Wed", "has 2 visit.*is 3 day"),
        ("Mon|Tue / x| / |", "has a load, and no day"),
        ("Mon|Tue / x| / |maybe", "Tue is 'maybe'"),
        ("Mon|Sun / x| / |x", "names Sun"),
        ("Allowed days / Mon / Mon Tue", "could mean all those days, or any"),
        ("Days between visits /  / 3", "may be the days between visits"),
        ("Remarks /  / Wed", "may say on which days"),
        ("Closed on /  / Wed", "'Closed on' holds 'Wed'"),
        ("Service level /  / twice a week", "may say how often"),
    ],
)
def test_days_that_cannot_be_applied_are_refused_with_their_row(here, columns, cause):
    with pytest.raises(InputError, match=f"farms.csv, row 3: .*{cause}"):
        read_tables(here, WEEK, farms=f"+{columns}")


@pytest.mark.parametrize(
    ("yes", "no"),
    [("x", ""), ("✓", ""), ("✓", "x"), ("1", "0"), ("1", ""), ("yes", "no"), ("TRUE", "FALSE"), ("/", "-")],
)
@pytest.mark.parametrize(
    "headings", ["Mon|Tue|Wed|Thu", "M|T|W|T", "จ.|อ.|พ.|พฤ.", "Monday|Tuesday|Wednesday|Thursday"]
)
@pytest.mark.parametrize("terms", [{}, {"days": "Mon-Thu"}])
def test_a_column_of_ticks_for_each_day(here, headings, yes, no, terms):
    horizon = read_tables(here, terms, farms=f"+{headings} / {yes}|{no}|{no}|{yes} / {no}|{yes}|{no}|{no}").horizon
    assert (horizon.length, horizon.patterns[:2], horizon.is_dated) == (4, (((0, 3),), ((1,),)), False)


def test_a_t_for_tuesday_is_no_column_of_tonnes(here):
    instance = read_tables(here, farms="id|x|y|daily_kg|M|T|W / A|1|0|300|0|1|0")
    assert (days_of(instance), instance.goods.weights[0, 0]) == ("Tue", 300)


def test_a_farm_with_no_ticks_may_have_visits(here):
    assert days_of(read_tables(here, farms="+visits|Mon|Tue / 1|| / |x|")) == "Mon; Tue"


def test_days_are_inferred_only_where_no_other_day_could_matter(here):
    assert read_tables(here, farms="+on / Thu / Mon; Tue").horizon.days == ("Mon", "Tue", "Thu")
    assert read_tables(here, farms="+visits / daily / ").horizon is None
    for farms in ("+on / Thu / ", "+visits / twice a week / ", "id|x|y|daily_kg|on / A|1|0|5|Mon"):
        with pytest.raises(InputError, match=r"row 2: .*Add --days Mon-Sat"):
            read_tables(here, farms=farms)


@pytest.mark.parametrize(
    "heading", ["daily_kg", "kg per day", "Daily quantity (kg)", "Quantity (kg/day)", "ปริมาณต่อวัน (กก.)", "กก./วัน"]
)
def test_a_daily_quantity_builds_up_only_over_several_days(here, heading):
    farms = f"id|x|y|{heading} / A|1|0|300"
    assert read_tables(here, WEEK, farms=farms).horizon.builds_up.tolist() == [True, False, False]
    today = read_tables(here, farms=farms)
    assert (today.horizon, today.quantities[0]) == (None, 300)


@pytest.mark.parametrize("headings", ["latex_kg_per_day|lump_kg_per_day", "daily_latex_kg|Lump daily (kg)"])
def test_products_build_up(here, headings):
    instance = read_tables(here, WEEK, farms=f"id|x|y|{headings} / A|1|0|300|50")
    assert (instance.goods.weights[0].tolist(), instance.horizon.builds_up[0]) == ([300, 50], True)


def test_some_farms_build_up_and_others_have_a_quantity_for_each_visit(here):
    instance = read_tables(here, WEEK, farms="id|x|y|daily_kg|kg per visit / A|1|0|300| / B|2|0||400")
    assert (instance.goods.weights[:2, 0].tolist(), instance.horizon.builds_up[:2].tolist()) == ([300, 400], [1, 0])
    named = read_tables(here, WEEK | {"columns": {"daily_kg": "Menge"}}, farms="id|x|y|Menge / A|1|0|300")
    assert (named.horizon.builds_up[0], named.goods.products) == (True, ())


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"farms": "id|x|y|daily_kg|quantity_kg / A|1|0|3|4"}, "row 2: .* could each be the quantity"),
        ({"farms": "id|x|y|latex_kg_per_day|lump_kg / A|1|0|3|4"}, "row 2: one load of A is for each day"),
        ({"farms": "id|x|y|weekly_kg / A|1|0|300"}, "'weekly_kg' is for a week"),
        ({"depots": "+rent per day / 5 / 6"}, "is for a day, and is paid once"),
        ({"depots": "+Open / Mon-Fri / Mon-Sat"}, "keeps its row to some days"),
        ({"trucks": "+days / Mon / Tue"}, "keeps its row to some days"),
        ({"days_off": "id|day / A|Mon"}, "may be a rule for the places"),
        ({"toml": "date = 2027-01-04"}, "date is for a single day"),
    ],
)
def test_rules_that_a_week_cannot_apply_are_refused(here, tables, cause):
    with pytest.raises(InputError, match=cause):
        read_tables(here, WEEK, **tables)


def test_visits_may_stand_in_a_table_of_their_own_or_in_a_setting(here):
    instance = read_tables(here, WEEK | {"visits": 3}, schedule="id|days / A|Mon/Thu")
    assert (days_of(instance), days_of(instance, "B")) == ("Mon Thu", "Mon Wed Fri; Tue Thu Sat")


def test_a_week_from_frames():
    farms = pd.DataFrame({"id": ["A", "B"], "x": [0, 1], "y": 0, "daily_kg": [5, 6], "visits": [1, None]})
    instance = from_frames(farms, days=["Mon", "Tue"], vehicle_capacity=50, **TERMS)
    assert (days_of(instance), days_of(instance, "B")) == ("Mon; Tue", "Mon Tue")


def test_what_was_read_is_told(here, caplog):
    caplog.set_level("INFO", "gpu_vansas")
    read_tables(here, WEEK, farms="id|x|y|daily_kg|visits / A|1|0|300|2 / B|2|0|9|")
    assert "The days are Mon, Tue, Wed, Thu, Fri, Sat" in caplog.text
    assert "1 every day, 1 on days that the plan spaces evenly" in caplog.text
