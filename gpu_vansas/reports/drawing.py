"""What `templates/maps.html` draws: a map of the whole plan, and one of each trip or haul.

Points come as the text that SVG takes. Of two markers, the one that is listed first is drawn on top.
"""

from functools import cached_property
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import calls, tables
from gpu_vansas.reports.itineraries import TripOrHaul, trips_and_hauls
from gpu_vansas.reports.layout import Layout, layouts_of, place_labels, scale_bar_length, side_of, spread, trip_colours
from gpu_vansas.reports.periods import Days, PlanOfDay

SIDE, MARGIN = 1000, 50  # of the map, in its own units
LABELLED_FARMS, NAMED_PLACES = 400, 80
FONT, LETTER_WIDTH, LONGEST_LABEL = 17, 0.66, 24
SHEET_SIZE, SHEET_MARGIN = np.array([600, 380]), 34
SHEETS_WITH_ROADS = 100  # a browser draws the network anew for each
MOST_MINOR_POINTS = 4000
ARROW_SPACING = 90
MARKER_GAP, STOP_GAP = 13, 23
SCALE_BAR_START = 12


class MapLabel(NamedTuple):
    text: str
    x: int  # from its marker
    y: int
    kind: str


class Marker(NamedTuple):
    shape: str
    at: str
    moved: str  # by how much, if it would have hidden another
    label: MapLabel | None


class MappedPlace(NamedTuple):
    id: str
    number: int  # its index in the instance
    title: str
    is_major: bool  # a centre or a factory
    trip: int | None  # the last that calls there
    colour: str | None
    marker: Marker


class ScaleBar(NamedTuple):
    start: int
    end: float
    y: int
    km: float


class PlanMap(NamedTuple):
    size: str
    marker_scale: float
    lines: list[tuple[TripOrHaul, str, str]]  # each with its colour and its points
    places: list[MappedPlace]
    scale_bar: ScaleBar | None
    caption: str


class RouteMap(NamedTuple):
    number: int
    colour: str
    size: str
    shift: str  # with `zoom`, this takes the plan's map to this one
    zoom: float
    arrows: list[tuple[str, int]]  # each is a point and an angle
    markers: list[Marker]
    scale_bar: ScaleBar | None
    shows_roads: bool
    own_line: str  # these two are for a sheet in a file of its own
    own_roads: dict[str, str]


class Drawing:
    def __init__(self, instance: Instance, plan: Plan, layout: Layout) -> None:
        self.instance, self.plan, self._layout = instance, plan, layout
        self.colours, self.routes = trip_colours(self._layout), trips_and_hauls(instance, plan)
        self._centres = {centre.id for centre in plan.centres}
        low, high = self._layout.bounds()
        self._scale = SIDE / max(float((high - low).max()), 1e-9)
        self._size = np.maximum((high - low) * self._scale + 2 * MARGIN, SIDE / 2)
        self._middle = (low + high) / 2
        self._points = self._on_map(self._layout.points)
        self._marker_scale = min(1.0, (120 / len(instance)) ** 0.35)

    def roads(self) -> dict[str, str]:
        """A path for each class of road."""
        return self._road_paths(self._layout.roads)

    def plan_map(self) -> PlanMap:
        hauls_first = sorted(self.routes, key=lambda route: not route.is_haul)  # so that they lie beneath the trips
        return PlanMap(
            size=_point(self._size),
            marker_scale=round(self._marker_scale, 2),
            lines=[(route, self.colours[route.number - 1], _polyline(self._line_of(route))) for route in hauls_first],
            places=self._places(),
            scale_bar=self._scale_bar(self._size, self._scale),
            caption=self._layout.caption,
        )

    def route_map(self, route: TripOrHaul, is_alone: bool) -> RouteMap:
        """Stops are numbered as on the sheet, and arrows give the direction."""
        trip, line = route.trip, self._line_of(route)
        low, high = line.min(axis=0), line.max(axis=0)
        zoom = min(float(((SHEET_SIZE - 2 * SHEET_MARGIN) / np.maximum(high - low, 1e-9)).min()), 100.0)
        shift = SHEET_SIZE / 2 - zoom * (low + high) / 2
        ends = {trip.centre: "factory" if route.is_haul else "centre"}
        ends |= {trip.origin: "centre"} if trip.origin and trip.origin in self._centres else {}
        ends |= {garage: "garage"} if (garage := calls.garage_of(trip, self._centres)) else {}
        marks: list[tuple[str, str, MapLabel | None]] = [(place, shape, None) for place, shape in ends.items()]
        marks += [(call[0].farm, "stop", MapLabel(str(n), 0, 5, "order")) for n, call in enumerate(trip.calls, 1)]
        points = self._points[[self.instance.index[place] for place, _, _ in marks]] * zoom + shift
        moves = spread(points, STOP_GAP) - points
        return RouteMap(
            number=route.number,
            colour=self.colours[route.number - 1],
            size=_point(SHEET_SIZE),
            shift=_point(shift, 1),
            zoom=round(zoom, 5),
            arrows=_arrows(line * zoom + shift),
            markers=[
                Marker(shape, _point(point), _move(move), label)
                for (_, shape, label), point, move in zip(marks, points, moves, strict=True)
            ],
            scale_bar=self._scale_bar(SHEET_SIZE, self._scale * zoom),
            shows_roads=len(self.routes) <= SHEETS_WITH_ROADS,
            own_line=_polyline(line) if is_alone else "",
            own_roads=self._roads_within(-shift / zoom, (SHEET_SIZE - shift) / zoom) if is_alone else {},
        )

    def _on_map(self, points: np.ndarray) -> np.ndarray:
        return (points - self._middle) * (self._scale, -self._scale) + self._size / 2

    def _line_of(self, route: TripOrHaul) -> np.ndarray:
        return self._on_map(self._layout.lines[route.number - 1])

    def _places(self) -> list[MappedPlace]:
        """Markers that would hide each other stand apart. The larger stay put."""
        instance, plan = self.instance, self.plan
        trip_of = {stop.farm: number for number, trip in enumerate(plan.trips, 1) for stop in trip.stops}
        shapes = {haul.factory: "factory" for haul in plan.hauls} | {centre.id: "centre" for centre in plan.centres}
        major = set(shapes)
        garages = filter(None, (calls.garage_of(trip, self._centres) for trip in plan.trips))
        shapes |= dict.fromkeys(garages, "garage") | dict.fromkeys(plan.left, "left")
        # On one day of many, the farms that are not visited would only make a large page larger.
        shows_all = not isinstance(plan, PlanOfDay) or len(instance) <= LABELLED_FARMS
        shapes |= {place: "farm" for place in instance.ids if place not in shapes and (shows_all or place in trip_of)}
        points = self._points[[instance.index[place] for place in shapes]]
        spots = spread(points, MARKER_GAP * self._marker_scale)
        moves, labels = (spots - points) / self._marker_scale, self._labels(list(shapes), spots, major)
        places = []
        for (place, shape), point, move, label in zip(shapes.items(), points, moves, labels, strict=True):
            trip, marker = trip_of.get(place), Marker(shape, _point(point, 1), _move(move), label)
            title, colour = tables.titled(instance, place), self.colours[trip - 1] if trip else None
            places.append(MappedPlace(place, instance.index[place], title, place in major, trip, colour, marker))
        return places

    def _labels(self, places: list[str], anchors: np.ndarray, major: set[str]) -> list[MapLabel]:
        """The first places get room first. A label with no room is spare, and shows once the map is zoomed."""
        texts, widths, scale = [], [], self._marker_scale
        for place in places:
            is_named = len(major if place in major else places) <= NAMED_PLACES
            name = tables.name_of(self.instance, place) if is_named else ""
            texts.append((name or place)[:LONGEST_LABEL])
            widths.append(len(texts[-1]) * LETTER_WIDTH * (1.2 if place in major else 1))
        sizes = np.column_stack([widths, np.full(len(places), 1.15)]) * FONT * scale
        bounds = np.array([(0, 0), self._size])
        corners = place_labels(anchors[:LABELLED_FARMS], sizes[:LABELLED_FARMS], bounds, 10 * scale)
        labels = []
        for text, anchor, size, corner in zip_longest(texts, anchors, sizes, corners):
            if corner is None:
                labels.append(MapLabel(text, 0, -9, "spare"))
            else:
                side = side_of(corner, size, anchor)
                x, y = (corner + size * (side / 2, 0.78) - anchor) / scale
                labels.append(MapLabel(text, round(x), round(y), ("starts", "middle", "ends")[side]))
        return labels

    def _road_paths(self, layers: list[list[np.ndarray]]) -> dict[str, str]:
        kinds = zip(("minor", "major"), layers, strict=False)
        return {kind: "".join(f"M{_polyline(self._on_map(line))}" for line in lines) for kind, lines in kinds}

    def _roads_within(self, low: np.ndarray, high: np.ndarray) -> dict[str, str]:
        """Minor roads are left out where they would make a file large."""
        minor, major = (
            [lines[i] for i in np.flatnonzero(((boxes[:, 1] >= low) & (boxes[:, 0] <= high)).all(axis=1))]
            for lines, boxes in zip(self._layout.roads or ([], []), self._road_boxes, strict=True)
        )
        return self._road_paths([minor if sum(map(len, minor)) <= MOST_MINOR_POINTS else [], major])

    @cached_property
    def _road_boxes(self) -> list[np.ndarray]:
        return [
            np.reshape([(line.min(axis=0), line.max(axis=0)) for line in map(self._on_map, lines)], (-1, 2, 2))
            for lines in self._layout.roads or ([], [])
        ]

    def _scale_bar(self, size: np.ndarray, units_a_km: float) -> ScaleBar | None:
        if not self._layout.in_km or self._scale > 1e9:
            return None
        km = scale_bar_length(size[0] / units_a_km)
        return ScaleBar(SCALE_BAR_START, round(SCALE_BAR_START + km * units_a_km, 1), round(size[1] - 10), km)


def drawings_of(instance: Instance, plan: Plan, days: Days) -> list[Drawing]:
    layouts = layouts_of(instance, plan, days)
    return [Drawing(day.instance, day.plan, layout) for day, layout in zip(days, layouts, strict=True)]


def _point(point: np.ndarray, decimals: int = 0) -> str:
    x, y = point.tolist()
    return f"{x:.{decimals}f} {y:.{decimals}f}"


def _move(move: np.ndarray) -> str:
    return _point(move) if max(map(abs, move.tolist())) >= 0.5 else ""


def _polyline(points: np.ndarray) -> str:
    points = points.round(1)
    is_new = np.append(True, (points[1:] != points[:-1]).any(axis=1))
    return " ".join(f"{x:g},{y:g}" for x, y in points[is_new].tolist())


def _arrows(line: np.ndarray) -> list[tuple[str, int]]:
    """Each is drawn to the right of its line, so that a road driven both ways shows both."""
    along = np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))
    count = int(np.clip(along[-1] / ARROW_SPACING, 2, 40))
    marks = (np.arange(count) + 0.5) * along[-1] / count
    behind, ahead = (
        np.column_stack([np.interp(marks + reach, along, line[:, axis]) for axis in (0, 1)]) for reach in (-5, 5)
    )
    angles = np.degrees(np.arctan2(*(ahead - behind).T[::-1]))
    return [(_point(point), round(angle)) for point, angle in zip((behind + ahead) / 2, angles.tolist(), strict=True)]
