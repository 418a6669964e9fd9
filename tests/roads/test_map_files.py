"""Maps as people download them, and the cache of their paths."""

import gzip
import json

import pytest

from gpu_vansas import InputError
from gpu_vansas.instances import FOLDER
from gpu_vansas.model import fuel
from gpu_vansas.roads import cache, extract, map_file, road_map
from tests.roads.drawn import DEGREE, drawn, read_drawn
from tests.support import run_cli

BAYREUTH = (FOLDER / "north-bayreuth" / "map.osm.pbf").read_bytes()
TIMED_OUT = b'<osm version="0.6"><remark> runtime error: Query timed out after 26 seconds. </remark></osm>'


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (BAYREUTH[:30_000], "not a whole OpenStreetMap extract"),
        (b"<html>Not found</html>", "not a whole OpenStreetMap extract"),
        (b'<osm version="0.6"></osm>', "holds no roads"),
        (BAYREUTH, "every place is outside the map"),
        (TIMED_OUT, "Query timed out"),
        (gzip.compress(TIMED_OUT), "Query timed out"),
        (b'{"elements": [], "remark": "runtime error: Query run out of memory"}', "out of memory"),
        (b'{"elements": [{"type": "way"}]}', "malformed"),
        (gzip.compress(b'<osm version="0.6"><node id="' + b"1" * (3 << 20)), "no element"),
        (
            b'<osm version="0.6"><way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="road"/></way></osm>',
            "out geom",
        ),
    ],
    ids=range(11),
)
def test_wrong_files(here, content, message):
    (here / "map.osm.pbf").write_bytes(content)
    result = run_cli("solve thai-9 --roads map.osm.pbf")
    assert result.exit_code == 2 and message in result.stderr


def test_a_file_that_is_no_map_is_refused_before_it_is_hashed(here, monkeypatch):
    drawn(here)
    (here / "map.osm").write_bytes(bytes(5000))
    monkeypatch.setattr(cache, "cache_file", None)
    with pytest.raises(InputError, match="neither PBF"):
        read_drawn()


def test_oversized_json_is_refused_before_it_is_read(here, monkeypatch):
    drawn(here)
    monkeypatch.setattr(cache, "cache_file", None)
    monkeypatch.setattr(map_file, "LARGEST_JSON", 100)
    (here / "large.json").write_text('{"elements": [' + " " * (17 << 20))
    with pytest.raises(InputError, match="the file is too large; the limit"):
        read_drawn(roads="large.json")
    with pytest.raises(InputError, match="too large to be a reply for 2 places"):
        read_drawn(roads=None, distances="large.json")


@pytest.mark.parametrize("form", ["json", "json with geometry", "xml with geometry"])
def test_overpass_forms(here, form):
    drawn(here)
    points = [{"lat": 0, "lon": x / DEGREE + 1e-3} for x in (0, 2)]
    way = {"type": "way", "id": 1, "nodes": [1, 2], "tags": {"highway": "primary", "name": 'A <"road"> & ถนน'}}
    nodes = [{"type": "node", "id": n, **point} for n, point in enumerate(points, 1)]
    text = json.dumps({"elements": [way, *nodes] if form == "json" else [way | {"geometry": points}]})
    if form.startswith("xml"):
        ends = "".join(f'<nd ref="{node["id"]}" lat="0" lon="{node["lon"]:.7f}"/>' for node in nodes)
        text = f'<osm version="0.6"><way id="1">{ends}<tag k="highway" v="primary"/></way></osm>'
    (here / "export.json").write_text(text)
    assert read_drawn(roads="export.json").distances[0, 1] == pytest.approx(2, abs=1e-3)


def test_a_path_that_osmium_cannot_open_is_read_for_it(here, monkeypatch):
    monkeypatch.setattr(cache, "cache_root", lambda: None)
    monkeypatch.setattr(map_file, "osmium_can_open", lambda path: False)
    monkeypatch.setattr("osmium.io.File.__init__", None)
    assert drawn(here).distances[0, 1] == pytest.approx(2, abs=1e-3)


def test_the_cache_goes_by_content_and_a_large_map_waits_on_disk(here, monkeypatch):
    monkeypatch.setattr(cache, "cache_root", lambda: here)
    monkeypatch.setattr(extract, "LARGEST_IN_MEMORY", 0)
    first = drawn(here)
    assert drawn(here, "highway=tertiary oneway=yes").distances[1, 0] > 3
    with monkeypatch.context() as patch:
        patch.setitem(fuel.MEAN_SPEEDS, "B", 49.5)
        patch.setitem(fuel.MEAN_SPEEDS, "A", 39.5)
        assert drawn(here).fingerprint() != first.fingerprint()
    monkeypatch.setattr(road_map, "_build", None)
    assert drawn(here).fingerprint() == first.fingerprint()


def test_the_cache_keeps_to_its_size_and_outlives_empty_files(here, monkeypatch):
    monkeypatch.setattr(cache, "cache_root", lambda: here)
    drawn(here)
    (file,) = (here / "roads").iterdir()
    monkeypatch.setattr(cache, "MOST_BYTES", size := 2 * file.stat().st_size)
    file.write_bytes(b"")
    for speed in (None, 10, 20, 30, 40):
        assert drawn(here, road_speeds=speed and {"road": speed}).distances[0, 1] == pytest.approx(2, abs=1e-3)
    assert 0 < sum(file.stat().st_size for file in (here / "roads").iterdir()) <= size
