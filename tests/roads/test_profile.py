"""Which roads a truck may use, and how mappers spell that."""

import pytest

from gpu_vansas.roads import values
from tests.roads.drawn import OTHER_ROADS, draw, drawn, read_drawn

OPEN = """
access=no hgv=yes | maxweight=16 | maxweight=40,000~lbs | maxweight=7.5 maxweight:hgv=none | maxheight=default
hgv:conditional=no~@~(weight>16) | access:conditional=no~@~(22:00-06:00) | oneway=yes oneway:hgv=no | oneway=alternating
access=no hgv:conditional=yes~@~weight<=12 | hgv:conditional=no~@~(weight>7.5~AND~Sa-Su) | maxheight=12'6" | bridge=yes
"""
CLOSED = """
access=private | maxweight=7.5 | maxweight=7500~KG | maxweight=7,5t | maxweight=7500 | maxweightrating:hgv=10~st
motor_vehicle=no goods=yes | goods=no | access:hgv=no | hgv:conditional=no~@~(weight>7.5) | oneway=reversible
maxheight=3 | maxheight:physical=9' | maxwidth=220~cm | smoothness=impassable | maxgcweight=11
motor_vehicle:conditional=no~@~(Mo;Tu);no~@~height>3~m | maxweight=20;10 | access=hov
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
        ("maxweight=3.5", {"vehicle_capacity": 3000}, 2),
        ("maxweight=3.5", {"vehicle_capacity": 4000}, 4),
        ("maxweight=3.5", {"vehicle_capacity": 4000, "gross_weight": 3000}, 4),
        ("maxweight=3.5", {"vehicle_capacity": None, "trucks": [{"type": "six-wheel", "capacity_kg": 4000}]}, 4),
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
