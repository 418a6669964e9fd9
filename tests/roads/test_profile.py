"""Which roads a truck may use, and how mappers spell that."""

import pytest

from gpu_vansas import InputError
from gpu_vansas.roads import values
from tests.roads.drawn import OTHER_ROADS, draw, drawn, read_drawn

OPEN = """
access=no hgv=yes | maxweight=16 | maxweight=40,000~lbs | maxweight=7.5 maxweight:hgv=none | maxheight=default
hgv:conditional=no~@~(weight>16) | access:conditional=no~@~(22:00-06:00) | oneway=yes oneway:hgv=no | oneway=alternating
access=no hgv:conditional=yes~@~weight<=12 | hgv:conditional=no~@~(weight>7.5~AND~Sa-Su) | maxheight=12'6" | bridge=yes
maxaxleload=8 | maxlength=9 | maxlength=40' | maxbogieweight=5 | maxaxles=2 | maxlength:hgv_articulated=5
hgv:conditional=no~@~(Su,PH~00:00-22:00) | hgv:conditional=no~@~snow | access=no hgv:conditional=yes~@~(05:00-22:00)
hgv:conditional=no~@~(sunset-sunrise) | hgv:conditional=no~@~(Mo-Fr~20:00-05:00,Sa~08:00-12:00)
"""
CLOSED = """
access=private | maxweight=7.5 | maxweight=7500~KG | maxweight=7,5t | maxweight=7500 | maxweightrating:hgv=10~st
motor_vehicle=no goods=yes | goods=no | access:hgv=no | hgv:conditional=no~@~(weight>7.5) | oneway=reversible
maxheight=3 | maxheight:physical=9' | maxwidth=220~cm | smoothness=impassable | maxgcweight=11
motor_vehicle:conditional=no~@~(Mo;Tu);no~@~height>3~m | maxweight=20;10 | access=hov
maxaxleload=7.5 | maxaxleload=7500~kg | maxaxleload:hgv=6,5~t | maxaxleload=8~st | maxaxleweight=7 | maxunladenweight=5
maxlength=8 | maxlength=8,5~m | maxlength=25'6" | maxlength:hgv=26~ft | hgv:conditional=no~@~(length>8)
access:conditional=no~@~(axleload>6) | maxweight=20 maxweight:conditional=10~@~(axles=2) | access:conditional=no~@~hgv
hgv:conditional=no~@~(Mo-Fr~07:00-09:00,16:00-19:00) | maxweight:conditional=7.5~@~(06:00-22:00)
access:conditional=no~@~(Nov-Mar) | access:conditional=no~@~(06:00-20:00);yes~@~(10:00-12:00)
motor_vehicle=destination | hgv=delivery | access=agricultural | maxweight=7.5 maxweight:conditional=none~@~destination
"""
FORWARD_ONLY = "oneway=yes | junction=roundabout | hgv:backward=no | oneway:hgv=yes | maxweight:backward=5"
BACKWARD_ONLY = "oneway=-1 | motor_vehicle:forward=no | vehicle=no vehicle:backward=yes | oneway:motor_vehicle=-1"


def each(text, there, back):
    return [
        (f"highway=tertiary {tags}", "", there, back) for line in text.strip().splitlines() for tags in line.split("|")
    ]


@pytest.mark.parametrize(
    ("short", "barrier", "there", "back"),
    [
        *each(OPEN, 2, 2),
        *each(CLOSED, 4, 4),
        *each(FORWARD_ONLY, 2, 4),
        *each(BACKWARD_ONLY, 4, 2),
        ("highway=track surface=dirt", "", 4, 4),
        ("highway=footway", "", 4, 4),
        ("highway=motorway", "", 2, 4),
        ("route=ferry duration=00:20", "", 2, 2),
        ("route=shuttle_train duration=00:20", "", 2, 2),
        ("route=ferry foot=yes motor_vehicle=yes", "", 2, 2),
        ("route=ferry foot=yes", "", 4, 4),
        ("route=ferry bicycle=yes access=yes", "", 4, 4),
        ("route=ferry ferry=footway", "", 4, 4),
        ("highway=tertiary", "barrier=bollard", 4, 4),
        ("highway=tertiary", "barrier=gate", 2, 2),
        ("highway=tertiary", "barrier=gate access=private", 4, 4),
        ("highway=tertiary", "barrier=gate access=destination", 4, 4),
        ("highway=tertiary", "barrier=gate locked=yes access=yes", 4, 4),
        ("highway=tertiary", "barrier=height_restrictor maxheight=2.5", 4, 4),
    ],
)
def test_what_a_truck_may_use(here, short, barrier, there, back):
    km = drawn(here, short, barrier, gross_weight=12_000).distances
    assert (km[0, 1], km[1, 0]) == pytest.approx((there, back), abs=1e-3)


@pytest.mark.parametrize(
    "tags", ["highway=track", "highway=service hgv=destination", "highway=road maxweight=5 maxweight:destination=none"]
)
def test_a_road_for_local_traffic_leads_to_its_own_farms_only(here, tags):
    km = drawn(here, tags, farms=((0, 0), (2, 0), (0.5, 0)), gross_weight=12_000).distances
    assert (km[0, 1], km[0, 2], km[2, 0], km[1, 2]) == pytest.approx((4, 0.5, 0.5, 1.5), abs=1e-3)


@pytest.mark.parametrize(
    ("tags", "options", "km"),
    [
        ("maxweight=3.5", {"vehicle_capacity": 1000}, 2),
        ("maxweight=3.5", {"vehicle_capacity": 3000}, 4),
        ("maxweight=7.5", {"vehicle_capacity": 7000}, 4),
        ("maxweight=12", {"vehicle_capacity": 7000}, 2),
        ("maxweight=7.5", {"vehicle_capacity": 7}, 4),
        ("maxweight=18", {"vehicle_capacity": 12_000}, 2),  # the farms have only 8,000 kg
        ("maxweightrating=18", {"vehicle_capacity": 12_000}, 4),
        ("maxweight=3.5", {"vehicle_capacity": None, "trucks": [{"type": "six-wheel", "capacity_kg": 3000}]}, 4),
        ("maxweight=8", {"vehicle_capacity": None, "trucks": [{"type": "a", "capacity": 900, "gross_weight": 9e3}]}, 4),
        ("maxaxleload=8", {"gross_weight": 40_000}, 4),
        ("maxaxleload=8", {"gross_weight": 40_000, "axle_load": 8000}, 2),
        ("maxbogieweight=16", {"gross_weight": 26_000}, 4),
        ("maxlength=12", {"gross_weight": 40_000}, 4),
        ("maxlength=12", {"gross_weight": 40_000, "truck_length": 11}, 2),
        ("hgv_articulated=no", {"gross_weight": 40_000}, 4),
        ("hgv:conditional=no~@~(22:00-06:00)", {"shift": "4:00-12:00"}, 4),
        ("hgv:conditional=no~@~(22:00-06:00)", {"shift": "6:00-22:00"}, 2),
        ("hgv:conditional=no~@~Su", {"date": "2026-03-01"}, 4),
        ("hgv=no", {"gross_weight": 3000}, 2),
        ("hgv=no", {}, 4),
        ("motor_vehicle=no goods=yes", {"gross_weight": 3000}, 2),
        ("maxheight=2.5", {"gross_weight": 3000}, 2),
        ("maxheight=2.5", {"gross_weight": 3000, "truck_height": 2.8}, 4),
        ("maxwidth=2.3", {"gross_weight": 15_000, "truck_width": 2.2}, 2),
    ],
)
def test_the_trucks_weight_and_size(here, tags, options, km):
    draw(here, [((1, 2, 3), f"highway=tertiary {tags}"), *OTHER_ROADS], quantity=4000)
    assert read_drawn(centre_capacity=1e6, **options).distances[0, 1] == pytest.approx(km, abs=1e-3)


@pytest.mark.parametrize(
    ("tags", "trucks", "km"),
    [
        ("maxweight=7.5", "gvw_kg\nsmall,1000,3000\nlarge,3000,8000", [2, 4]),
        ("maxweight=7.5", "gvw\nlarge,5000,7.5", [2]),
        ("maxweight=7.5", "gvw_kg,count\nsmall,1000,3000,1\nlarge,3000,8000,0", [2]),
        ("maxweight=7.5", "gvw_kg\nsmall,1000,3000\nlarge,6000,", [2, 4]),
        ("maxweight=7.5", "tare_kg\nlarge,5000,2400", [2]),
        ("maxheight=3.2", "height_m\ntall,1000,3.3\nheavy,3000,", [4, 2]),
        ("access=no hgv=yes", "gvw_kg\nsmall,1000,3000\nlarge,3000,8000", [4, 2]),
    ],
)
def test_each_type_in_the_table_of_trucks_has_legs_that_suit_it(here, tags, trucks, km):
    draw(here, [((1, 2, 3), f"highway=tertiary {tags}"), *OTHER_ROADS], quantity=4000)
    (here / "trucks.csv").write_text(f"type,capacity_kg,{trucks}")
    instance = read_drawn(centre_capacity=1e6, vehicle_capacity=None, trucks="trucks.csv")
    legs = [instance.network_of(truck).distances[0, 1] for truck in instance.trucks if truck.count]
    assert legs == pytest.approx(km, abs=1e-3)


def test_an_assumed_weight_is_told_and_an_impossible_one_refused(here):
    assert "A laden weight of 5,002 kg is assumed" in " ".join(drawn(here, vehicle_capacity=7000).notes)
    assert "assumed" not in " ".join(drawn(here, gross_weight=9000).notes)
    with pytest.raises(InputError, match="--gross-weight: the gross weight of 6,000 kg is too little"):
        drawn(here, vehicle_capacity=6000, gross_weight=6000)
    with pytest.raises(InputError, match="--haul-gross-weight: the gross weight of 6,000 kg is too little"):
        drawn(here, factories=[{"id": "Mill", "lat": 0, "lon": 0.01}], haul_capacity=9000, haul_gross_weight=6000)
    for figures, fault in (
        ("9000,6000,3", "on a truck of 6,000 kg"),
        ("9000,4000,350", "height must be from 1 to 6 m"),
    ):
        (here / "trucks.csv").write_text(f"type,capacity_kg,gvw_kg,tare_kg,height\nlorry,5000,{figures}")
        with pytest.raises(InputError, match=f"trucks.csv, row 2: .*{fault}"):
            drawn(here, vehicle_capacity=None, trucks="trucks.csv")


def test_a_ban_for_all_the_working_hours_closes_the_only_way_but_a_short_one_does_not(here):
    def banned(hours):
        draw(here, [((4, 1), "highway=road"), ((1, 2, 3), f"highway=road hgv:conditional=no~@~{hours}")])
        return read_drawn()

    instance = banned("07:00-09:00")
    assert instance.distances[0, 1] == pytest.approx(2, abs=1e-3)
    assert "is closed at times (hgv:conditional=no @ 07:00-09:00 at 0.00000" in " ".join(instance.notes)
    with pytest.raises(InputError, match="hgv:conditional=no @ 06:00-20:00"):
        banned("06:00-20:00")


def test_a_timetable_must_keep_clear_of_a_ban_on_the_only_way(here):
    draw(here, [((4, 1), "highway=road"), ((1, 2, 3), "highway=road hgv:conditional=no~@~07:00-09:00")])
    with pytest.raises(InputError, match=r"farms.csv, row \d: the only way to . is closed at times"):
        read_drawn(shift="6:00-16:00")
    heading, *rows = (here / "farms.csv").read_text().splitlines()
    (here / "farms.csv").write_text("\n".join([f"{heading},window", *(f"{row},10:00-12:00" for row in rows)]))
    assert read_drawn(shift="6:00-16:00").day.earliest.tolist() == [600, 600]


@pytest.mark.parametrize(
    ("tags", "there", "back"),
    [
        ("highway=tertiary maxspeed=100 maxspeed:hgv:forward=50", 3, 1.5),
        ("highway=tertiary maxspeed=100 maxspeed:practical=20", 6, 6),
        ("highway=tertiary maxspeed=TH:urban maxspeed:hgv=80", 3, 3),
        ("highway=tertiary maxspeed=100 maxspeed:conditional=25~@~(weight>3.5)", 6, 6),
        ("route=ferry duration=PT1H30M", 90, 90),
    ],
)
def test_minutes(here, tags, there, back):
    minutes = drawn(here, tags, gross_weight=12_000, paths="shortest").minutes
    assert (minutes[0, 1], minutes[1, 0]) == pytest.approx((there, back), rel=1e-3)


@pytest.mark.parametrize(
    ("parse", "texts", "figure"),
    [
        (values.kilograms, "7.5|7,5|7,500 t|7.5 Tonnes|7500|7,500|7 500 kg|7.500 kg|16,535 lbs|7.5 ตัน", 7500),
        (values.metres, "3.81|3,81 m|381cm|12'6\"|12' 6\"|12 ft 6 in|12.5 ft", 3.81),
        (values.km_an_hour, "30|30 km/h|18.64 MPH|DE:zone30|DE:zone:30|30;50|16.2 knots", 30),
        (values.hours, "90|90 min|1:30|01:30:00|PT90M|PT1.5H|P0DT1H30M", 1.5),
        *((parse, "|none|signals|default|P.T", None) for parse in (values.kilograms, values.metres, values.hours)),
    ],
)
def test_spellings(parse, texts, figure):
    assert {text: parse(text) for text in texts.split("|")} == dict.fromkeys(
        texts.split("|"), figure and pytest.approx(figure, 1e-3)
    )
