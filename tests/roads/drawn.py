"""A small map whose right lengths are plain to see."""

from xml.sax.saxutils import quoteattr

from gpu_vansas import read

FLAGS = {"vehicle_capacity": 10, "centre_capacity": 99, "fuel_price": 1}
DEGREE = 111.19508  # km
# A short way 1-2-3 of 2 km, and a long way round, 1-4-5-3, of 4 km. The farms are at nodes 1 and 3.
NODES = {1: (0, 0), 2: (1, 0), 3: (2, 0), 4: (0, 1), 5: (2, 1), 6: (9, 9), 7: (9.1, 9)}
OTHER_ROADS = [((1, 4, 5, 3), "highway=secondary"), ((6, 7), "highway=primary")]


def tags(text):
    """Pairs stand between spaces, and ~ is a space in a value."""
    pairs = (pair.replace("~", " ").split("=", 1) for pair in text.split())
    return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in pairs)


def longitude(x, west):
    return (x / DEGREE + west + 180) % 360 - 180


def draw(here, roads, barrier="", farms=((0, 0), (2, 0)), sign=1, nodes=NODES, west=1e-3, quantity=1, more=""):
    """A farm is x and y in km, and perhaps its role. Ways are numbered from 1, and `more` is further XML."""
    points = [
        f'<node id="{sign * n}" lon="{longitude(x, west):.7f}" lat="{y / DEGREE:.7f}">{tags(barrier * (n == 2))}</node>'
        for n, (x, y) in nodes.items()
    ]
    ways = [
        f'<way id="{i}">' + "".join(f'<nd ref="{sign * n}"/>' for n in path) + f"{tags(kind)}</way>"
        for i, (path, kind) in enumerate(roads, 1)
    ]
    (here / "map.osm").write_text(f'<osm version="0.6">{"".join(ways + points)}{more}</osm>', encoding="utf-8")
    rows = (
        f"{name},{y / DEGREE},{longitude(x, west)},{quantity},{[*role, 'may'][0]}\n"
        for name, (x, y, *role) in zip("abcdefgh", farms, strict=False)
    )
    (here / "farms.csv").write_text(f"id,lat,lon,quantity,centre\n{''.join(rows)}")


def read_drawn(**options):
    return read("farms.csv", **FLAGS | {"roads": "map.osm"} | options)


def drawn(here, short="highway=tertiary", barrier="", farms=((0, 0), (2, 0)), sign=1, **options):
    draw(here, [((1, 2, 3), short), *OTHER_ROADS], barrier, farms, sign)
    return read_drawn(**options)
