"""The page's maps, as SVG: one of the whole plan, and one of each trip, which reuses its lines."""

import html
from functools import cached_property

import numpy as np

from gpu_vansas.common.text import printable
from gpu_vansas.model.instance import Instance
from gpu_vansas.model.plan import Plan
from gpu_vansas.reports import tables
from gpu_vansas.reports.journeys import journeys_of
from gpu_vansas.reports.layout import lay_out, place_labels, scale_bar_length, side_of, spread, trip_colours

SIDE, MARGIN = 1000, 50  # of the map, in its own units
LABELLED_FARMS, NAMED_PLACES = 400, 80
FONT, LETTER_WIDTH, LONGEST_LABEL = 17, 0.66, 24
SHEET_WIDTH, SHEET_HEIGHT, SHEET_MARGIN = 600, 380, 34
SHEETS_WITH_ROADS = 100  # a browser draws the network anew for each
MOST_MINOR_POINTS = 4000
ARROW_SPACING = 90
GARAGE = '<path class="garage" d="M-9,8V-2L0,-10L9,-2V8z"/>'
FACTORY = '<path class="factory" d="M-12,10V-12H-6V-1L2,-7V-1L12,-7V10z"/>'
CENTRE, FARM = '<rect x="-8" y="-8" width="16" height="16"/>', '<circle r="5"/>'
MARKER_GAP, STOP_GAP = 13, 23
LEFT = '<path class="left" d="M-6,-6 6,6M-6,6 6,-6"/>'


def safe(text: str) -> str:
    return html.escape(printable(text))


class Drawing:
    def __init__(self, instance: Instance, plan: Plan) -> None:
        self.instance, self.plan, self.layout = instance, plan, lay_out(instance, plan)
        self.colours, self.journeys = trip_colours(self.layout), journeys_of(instance, plan)
        self._centres, (low, high) = {centre.id for centre in plan.centres}, self.layout.bounds()
        self._scale = SIDE / max(float((high - low).max()), 1e-9)
        self._size = np.maximum((high - low) * self._scale + 2 * MARGIN, SIDE / 2)
        self._middle = (low + high) / 2
        self._points = self._on_map(self.layout.points)

    def _on_map(self, points: np.ndarray) -> np.ndarray:
        return (points - self._middle) * (self._scale, -self._scale) + self._size / 2

    def whole(self, title: str) -> str:
        crowding = min(1.0, (120 / len(self.instance)) ** 0.35)
        parts = [f'<g id="roads">{self._roads(self.layout.roads)}</g>']
        # Hauls lie beneath the trips.
        for number, name, _, _, is_haul in sorted(self.journeys, key=lambda journey: not journey.is_haul):
            points, colour = _listed(self._on_map(self.layout.lines[number - 1])), self.colours[number - 1]
            parts.append(
                f'<g data-trip="{number}"><title>{safe(name)}</title><use class="reach" href="#trip-{number}"/>'
                f'<g class="line{" haul" * is_haul}" stroke="{colour}">'
                f'<polyline id="trip-{number}" points="{points}"/></g></g>'
            )
        parts += self._markers(crowding)
        parts.append(self._scale_bar(self._size, self._scale))
        return (
            f'<svg id="map" role="img" aria-label="{title}" viewBox="0 0 {self._size[0]:.0f} {self._size[1]:.0f}" '
            f'style="--size:{crowding:.2f}">{"".join(parts)}</svg>'
        )

    def _markers(self, crowding: float) -> list[str]:
        """Those that would hide each other stand apart, on a stalk from where they are. The larger stay put."""
        instance, plan = self.instance, self.plan
        trip_of = {stop.farm: number for number, trip in enumerate(plan.trips, 1) for stop in trip.stops}
        marks = {haul.factory: FACTORY for haul in plan.hauls} | {centre.id: CENTRE for centre in plan.centres}
        major = set(marks)
        marks |= {trip.home: GARAGE for trip in plan.trips if trip.home} | dict.fromkeys(plan.left, LEFT)
        places = [*marks, *(place for place in instance.ids if place not in marks)]
        points = self._points[[instance.index[place] for place in places]]
        spots = spread(points, MARKER_GAP * crowding)
        labels, markers = self._labels(places, spots, major, crowding), []
        for place, (x, y), shift in zip(places, points, (spots - points) / crowding, strict=True):
            number, mark = trip_of.get(place, 0), marks.get(place, FARM) + labels[place]
            linked = f' data-trip="{number}" fill="{self.colours[number - 1]}"' if number else ""
            markers.append(
                f'<g class="{"centre" if place in major else "farm"}" transform="translate({x:.1f} {y:.1f})"{linked}'
                f' data-place="{instance.index[place]}" data-id="{safe(place)}">'
                f'<title>{safe(tables.titled(instance, place))}</title><g class="mark">{_shifted(mark, shift)}</g></g>'
            )
        return markers[::-1]

    def of_trip(self, number: int, is_alone: bool = False) -> str:
        """Stops are numbered as on the sheet, and arrows give the direction."""
        journey, line = self.journeys[number - 1], self._on_map(self.layout.lines[number - 1])
        trip, colour = journey.trip, self.colours[number - 1]
        size, low, high = np.array([SHEET_WIDTH, SHEET_HEIGHT]), line.min(axis=0), line.max(axis=0)
        zoom = min(float(((size - 2 * SHEET_MARGIN) / np.maximum(high - low, 1e-9)).min()), 100.0)
        shift = size / 2 - zoom * (low + high) / 2
        if is_alone:
            lines = self._roads(self._roads_within(-shift / zoom, (size - shift) / zoom))
            lines += f'<polyline class="line" stroke="{colour}" points="{_listed(line)}"/>'
        else:
            lines = '<use href="#roads"/>' * (len(self.journeys) <= SHEETS_WITH_ROADS)
            lines += f'<use class="line" href="#trip-{number}" stroke="{colour}"/>'
        parts = [
            f'<g transform="translate({shift[0]:.1f} {shift[1]:.1f}) scale({zoom:.5f})">{lines}</g>',
            _arrows(line * zoom + shift, colour),
            self._scale_bar(size, self._scale * zoom),
        ]
        ends = {trip.centre: FACTORY if journey.is_haul else CENTRE}
        ends |= {end: CENTRE if end in self._centres else GARAGE for end in (trip.origin, trip.home) if end}
        marks = [*ends.values()]
        marks += [
            f'<circle r="11" fill="{colour}"/><text class="order" y="5">{n + 1}</text>' for n in range(len(trip.stops))
        ]
        points = (
            self._points[[self.instance.index[p] for p in (*ends, *(stop.farm for stop in trip.stops))]] * zoom + shift
        )
        for mark, (x, y), moved in reversed(list(zip(marks, points, spread(points, STOP_GAP) - points, strict=True))):
            parts.append(f'<g transform="translate({x:.0f} {y:.0f})">{_shifted(mark, moved)}</g>')
        return f'<svg class="trip-map" role="img" viewBox="0 0 {SHEET_WIDTH} {SHEET_HEIGHT}">{"".join(parts)}</svg>'

    def _roads(self, layers: list[list[np.ndarray]]) -> str:
        kinds = zip(("minor", "major"), layers, strict=False)
        return "".join(f'<path class="{kind}" d="{self._path(lines)}"/>' for kind, lines in kinds)

    def _roads_within(self, low: np.ndarray, high: np.ndarray) -> list[list[np.ndarray]]:
        """Of the map. Minor roads are left out where they would make a file large."""
        minor, major = (
            [lines[i] for i in np.flatnonzero(((boxes[:, 1] >= low) & (boxes[:, 0] <= high)).all(axis=1))]
            for lines, boxes in zip(self.layout.roads or ([], []), self._road_boxes, strict=True)
        )
        return [minor * (sum(map(len, minor)) <= MOST_MINOR_POINTS), major]

    @cached_property
    def _road_boxes(self) -> list[np.ndarray]:
        return [
            np.reshape([(line.min(axis=0), line.max(axis=0)) for line in map(self._on_map, lines)], (-1, 2, 2))
            for lines in self.layout.roads or ([], [])
        ]

    def _labels(self, places: list[str], anchors: np.ndarray, centres: set[str], crowding: float) -> dict[str, str]:
        """Centres first. A label with no room shows once the map is zoomed."""
        instance = self.instance
        is_named = [len(centres if place in centres else places) <= NAMED_PLACES for place in places]
        texts = [
            (tables.name_of(instance, p) * named or p)[:LONGEST_LABEL]
            for p, named in zip(places, is_named, strict=True)
        ]
        sizes = (
            np.array(
                [
                    (len(text) * LETTER_WIDTH * (1.2 if p in centres else 1), 1.15)
                    for p, text in zip(places, texts, strict=True)
                ]
            )
            * FONT
            * crowding
        )
        corners = place_labels(
            anchors[:LABELLED_FARMS], sizes[:LABELLED_FARMS], np.array([(0, 0), self._size]), 10 * crowding
        )
        labels = {}
        for place, text, anchor, size, corner in zip(
            places, texts, anchors, sizes, [*corners, *[None] * len(places)], strict=False
        ):
            side = 1 if corner is None else side_of(corner, size, anchor)
            x, y = (0, -9) if corner is None else (corner + size * (side / 2, 0.78) - anchor) / crowding
            kind = "spare" if corner is None else ("starts", "middle", "ends")[side]
            labels[place] = f'<text x="{x:.0f}" y="{y:.0f}" class="{kind}">{safe(text)}</text>'
        return labels

    def _path(self, lines: list[np.ndarray]) -> str:
        return "".join(f"M{_listed(self._on_map(line))}" for line in lines)

    def _scale_bar(self, size: np.ndarray, units_a_km: float) -> str:
        if not self.layout.in_km or self._scale > 1e9:
            return ""
        km = scale_bar_length(size[0] / units_a_km)
        end, y = 12 + km * units_a_km, size[1] - 10
        bar = f'<path class="scale" d="M12,{y:.0f}H{end:.1f}"/>'
        return f'{bar}<text class="scale" x="{end + 6:.0f}" y="{y + 4:.0f}">{km:g} km</text>'


def _shifted(mark: str, shift: np.ndarray) -> str:
    if np.abs(shift).max() < 0.5:
        return mark
    to = "{:.0f} {:.0f}".format(*shift)
    return f'<path class="stalk" d="M0 0 {to}"/><g transform="translate({to})">{mark}</g>'


def _listed(points: np.ndarray) -> str:
    points = points.round(1)
    moves = np.append(True, (points[1:] != points[:-1]).any(axis=1))
    return " ".join(f"{x:g},{y:g}" for x, y in points[moves].tolist())


def _arrows(line: np.ndarray, colour: str) -> str:
    """Each stands to the right of its line, so that a road driven both ways shows both."""
    along = np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))
    count = int(np.clip(along[-1] / ARROW_SPACING, 2, 40))
    marks = (np.arange(count) + 0.5) * along[-1] / count
    behind, ahead = (
        np.column_stack([np.interp(marks + reach, along, line[:, axis]) for axis in (0, 1)]) for reach in (-5, 5)
    )
    turns = np.degrees(np.arctan2(*(ahead - behind).T[::-1]))
    return "".join(
        f'<path class="arrow" fill="{colour}" d="M-7,1 8,6 -7,11z" '
        f'transform="translate({x:.0f} {y:.0f}) rotate({turn:.0f})"/>'
        for (x, y), turn in zip((behind + ahead) / 2, turns, strict=True)
    )
