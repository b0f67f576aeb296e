"""A flat pattern as DXF, for the cutter, and as SVG paths, for the route sheet."""

from __future__ import annotations

import io
import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from buildorder.fabrication.features.naming import number_of
from buildorder.model.product import Floats
from buildorder.model.route import FlatPattern, Nest, Placement, Point, Stroke

TEXT_MM = 3.0
DASHED = [6.0, 4.0, -2.0]  # the period, a dash and a gap


def flat_dxf(pattern: FlatPattern) -> bytes:
    """In millimetres. Only the layer CUT is to be cut; BEND_UP, BEND_DOWN and NOTES are for the press brake."""
    document = _document()
    _draw(document.modelspace(), pattern, np.eye(3))
    return _saved(document)


def nest_dxf(nest: Nest, patterns: Mapping[int, FlatPattern]) -> bytes:
    """The same layers. NOTES has each piece's item number, and SHEET the sheet's edge."""
    document, (length, width) = _document(), nest.size_mm
    document.layers.add("SHEET", color=8)
    space = document.modelspace()
    space.add_lwpolyline([(0, 0), (length, 0), (length, width), (0, width)], close=True, dxfattribs={"layer": "SHEET"})
    for each in nest.placements:
        matrix, pattern = placing(each), patterns[each.item]
        _draw(space, pattern, matrix)
        [middle] = _moved([np.divide(pattern.size_mm, 2)], matrix)
        space.add_text(str(each.item), height=TEXT_MM, dxfattribs={"layer": "NOTES", "insert": middle})
    return _saved(document)


def placing(placement: Placement) -> Floats:
    """(3, 3)."""
    cosine, sine = math.cos(math.radians(placement.degrees)), math.sin(math.radians(placement.degrees))
    return np.array([[cosine, -sine, placement.at[0]], [sine, cosine, placement.at[1]], [0, 0, 1]])


def _moved(points: ArrayLike, matrix: Floats) -> tuple[Point, ...]:
    return tuple(map(tuple, (np.asarray(points) @ matrix[:2, :2].T + matrix[:2, 2]).round(5).tolist()))


def _document() -> Any:
    import ezdxf.filemanagement

    document = ezdxf.filemanagement.new("R2010", units=4)
    document.linetypes.add("DASHED", DASHED)
    for name, colour in (("CUT", 7), ("BEND_UP", 3), ("BEND_DOWN", 1), ("NOTES", 8)):
        document.layers.add(name, color=colour, linetype="DASHED" if "BEND" in name else "Continuous")
    return document


def _saved(document: Any) -> bytes:
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


def _draw(space: Any, pattern: FlatPattern, matrix: Floats) -> None:
    cut = {"layer": "CUT"}
    for stroke in (Stroke(each.curve, _moved(each.points, matrix)) for each in pattern.strokes):
        if stroke.curve == "line":
            space.add_line(stroke.points[0], stroke.points[-1], dxfattribs=cut)
        elif stroke.curve == "other" or not (arc := _arc(stroke)):
            space.add_lwpolyline(stroke.points, dxfattribs=cut)
        elif math.dist(stroke.points[0], stroke.points[-1]) < 1e-3:
            space.add_circle(*arc[:2], dxfattribs=cut)
        else:
            space.add_arc(*arc, dxfattribs=cut)
    for bend in pattern.bends:
        start, end = _moved([bend.start, bend.end], matrix)
        space.add_line(start, end, dxfattribs={"layer": "BEND_UP" if bend.up else "BEND_DOWN"})
        (x, y), (run, rise) = np.add(start, end) / 2, np.subtract(end, start)
        angle = (math.degrees(math.atan2(rise, run)) + 89) % 180 - 89
        text = f"{number_of(bend.feature)}: {'UP' if bend.up else 'DOWN'} {bend.degrees:g}%%d R{bend.radius_mm:g}"
        space.add_text(text, height=TEXT_MM, rotation=angle, dxfattribs={"layer": "NOTES", "insert": (x, y)})


def _arc(stroke: Stroke) -> tuple[tuple[float, float], float, float, float] | None:
    """The centre, the radius, and the angles from which and to which it runs anticlockwise."""
    points = np.array(stroke.points)
    middle = points.mean(axis=0)
    solved, _, rank, _ = np.linalg.lstsq(
        np.c_[2 * (points - middle), np.ones(len(points))], ((points - middle) ** 2).sum(axis=1)
    )
    if rank < 3:
        return None
    centre = middle + solved[:2]
    x, y = (points - centre).T
    angles = np.degrees(np.unwrap(np.arctan2(y, x)))
    return (float(centre[0]), float(centre[1])), float(np.hypot(x, y).mean()), float(angles.min()), float(angles.max())


def flat_path(pattern: FlatPattern) -> str:
    """The edges as SVG path data, with Y down."""
    height = pattern.size_mm[1]
    return "".join("M" + "L".join(f"{x:.2f} {height - y:.2f}" for x, y in stroke.points) for stroke in pattern.strokes)
