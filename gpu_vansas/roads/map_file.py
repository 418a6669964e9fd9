"""Opening a map by its content, since downloads lose their extensions, and refusing what is no whole map."""

import bz2
import gzip
import os
import re
import zlib
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import quoteattr

from gpu_vansas.common.errors import InputError
from gpu_vansas.common.files import LARGEST_JSON, LARGEST_TABLE, MB, check_readable, naming_failures, read_json

LONGEST_ELEMENT = MB  # a tag's value holds 255 characters at the most
REMARK = re.compile(rb"<remark>\s*([^<]*(?:error|timed out|out of memory)[^<]*?)\s*</remark>", re.I)
WAY_WITH_POINTS = re.compile(rb"<nd\s[^>]*lat=")
MEMBER_POINTS = re.compile(rb"(<member\b[^>]*>)(?:\s*<nd\b[^>]*/>)+")
OPENERS: dict[str, Any] = {"osm": open, "osm.gz": gzip.open, "osm.bz2": bz2.open}
HOW_TO_EXPORT = "From Overpass, end the query with `(._;>;); out body;` or `out geom;`"


def kind_of(path: Path) -> str:
    """From its first bytes alone, so that a large file that is no map is refused at once."""
    check_readable(path, 1 << 40)
    with naming_failures(path), path.open("rb") as file:
        start = file.read(4096)
    if not start:
        raise InputError(f"{path}: the file is empty")
    if b"OSMHeader" in start[:32]:
        return "pbf"
    if start.startswith((b"\x1f\x8b", b"BZh")):
        return "osm.gz" if start[0] == 0x1F else "osm.bz2"
    if re.search(rb"<osm[\s>]", start):
        return "osm"
    if start.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{") and re.search(rb'"(elements|osm3s)"', start):
        check_readable(path, LARGEST_JSON)
        return "json"
    raise not_whole(path, "it is neither PBF, OSM XML nor Overpass JSON", f"Unpack an archive first. {HOW_TO_EXPORT}")


def not_whole(path: Path, cause: object, advice: str = "Was its download cut off?") -> InputError:
    return InputError(f"{path}: this is not a whole OpenStreetMap extract ({cause}). {advice}")


class MapFile(NamedTuple):
    source: Any  # that osmium can read any number of times
    ways_have_points: bool

    @classmethod
    def open(cls, path: Path) -> "MapFile":
        import osmium

        kind = kind_of(path)
        if kind == "json":
            xml = _xml_of_overpass(path)
            return cls(osmium.io.FileBuffer(xml, "osm"), bool(WAY_WITH_POINTS.search(xml)))
        has_points, members_have_points = (False, False) if kind == "pbf" else _scan_xml(path, kind)
        if members_have_points:  # which osmium refuses
            with OPENERS[kind](path, "rb") as file:
                xml = MEMBER_POINTS.sub(rb"\1", file.read(LARGEST_TABLE))
            return cls(osmium.io.FileBuffer(xml, "osm"), has_points)
        if not osmium_can_open(path):
            return cls(osmium.io.FileBuffer(path.read_bytes(), kind), has_points)
        return cls(osmium.io.File(str(path.absolute()), kind), has_points)


def osmium_can_open(path: Path) -> bool:
    """On Windows it passes UTF-8 to a call that expects the local code page."""
    return os.name != "nt" or str(path.absolute()).isascii()


def _scan_xml(path: Path, kind: str) -> tuple[bool, bool]:
    """Whether its ways hold their own points, and whether its relations' members do.

    osmium would pass over a server's remark, and read on without end.
    """
    has_points, members_have_points, tail = False, False, b""
    try:
        with OPENERS[kind](path, "rb") as file:
            while chunk := file.read(LONGEST_ELEMENT):
                if len(chunk) == LONGEST_ELEMENT and b"<" not in chunk:
                    raise not_whole(path, "it holds a megabyte with no element in it")
                has_points = has_points or (b"<nd " in chunk and bool(WAY_WITH_POINTS.search(chunk)))
                members_have_points |= has_points and b"</member>" in tail + chunk
                tail = (tail + chunk)[-8192:]
    except (OSError, EOFError, zlib.error) as error:
        raise not_whole(path, error) from None
    if remark := REMARK.search(tail):
        raise _given_up(path, remark[1].decode(errors="replace"))
    return has_points, members_have_points


def _given_up(path: Path, remark: str) -> InputError:
    advice = "The map is incomplete: ask for a smaller area, or allow a longer timeout"
    return not_whole(path, f"the server gave up: {' '.join(remark.split())[:200]}", advice)


def _xml_of_overpass(path: Path) -> bytes:
    reply, lines = read_json(path), []

    def at(point: Any) -> str:
        return f' lat="{float(point["lat"]):.7f}" lon="{float(point["lon"]):.7f}"' if point else ""

    try:
        if re.search("error|timed out|out of memory", reply.get("remark", ""), re.I):
            raise _given_up(path, reply["remark"])
        for element in reply["elements"]:
            tags = "".join(f"<tag k={quoteattr(k)} v={quoteattr(str(v))}/>" for k, v in element.get("tags", {}).items())
            if element["type"] == "node" and "lat" in element:
                lines.append(f'<node id="{int(element["id"])}"{at(element)}>{tags}</node>')
            elif element["type"] == "way":
                nodes = element.get("nodes", [])
                pairs = zip(nodes, element.get("geometry") or [None] * len(nodes), strict=True)
                points = "".join(f'<nd ref="{int(node)}"{at(point)}/>' for node, point in pairs)
                lines.append(f'<way id="{int(element["id"])}">{points}{tags}</way>')
            elif element["type"] == "relation":
                members = "".join(
                    f'<member type={quoteattr(one["type"])} ref="{int(one["ref"])}" role={quoteattr(one["role"])}/>'
                    for one in element.get("members", [])
                )
                lines.append(f'<relation id="{int(element["id"])}">{members}{tags}</relation>')
    except InputError:
        raise
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError) as error:
        raise not_whole(path, f"an element is malformed: {error!r}", HOW_TO_EXPORT) from None
    return f'<osm version="0.6">{"".join(lines)}</osm>'.encode()
