"""A flat pattern as DXF, for the cutter, and as SVG paths, for the route sheet."""

from __future__ import annotations

import io
import math

import numpy as np

from buildorder.model.route import FlatPattern, Stroke

TEXT_MM = 3.0
DASHED = [6.0, 4.0, -2.0]  # the period, a dash and a gap


def flat_dxf(pattern: FlatPattern) -> bytes:
    """In millimetres. Only the layer CUT is to be cut; BEND_UP, BEND_DOWN and NOTES are for the press brake."""
    import ezdxf.filemanagement

    document = ezdxf.filemanagement.new("R2010", units=4)
    document.linetypes.add("DASHED", DASHED)
    for name, colour in (("CUT", 7), ("BEND_UP", 3), ("BEND_DOWN", 1), ("NOTES", 8)):
        document.layers.add(name, color=colour, linetype="DASHED" if "BEND" in name else "Continuous")
    space, cut = document.modelspace(), {"layer": "CUT"}
    for stroke in pattern.strokes:
        if stroke.curve == "line":
            space.add_line(stroke.points[0], stroke.points[-1], dxfattribs=cut)
        elif stroke.curve == "other" or not (arc := _arc(stroke)):
            space.add_lwpolyline(stroke.points, dxfattribs=cut)
        elif math.dist(stroke.points[0], stroke.points[-1]) < 1e-3:
            space.add_circle(*arc[:2], dxfattribs=cut)
        else:
            space.add_arc(*arc, dxfattribs=cut)
    for place, bend in enumerate(pattern.bends, start=1):
        space.add_line(bend.start, bend.end, dxfattribs={"layer": "BEND_UP" if bend.up else "BEND_DOWN"})
        (x, y), (run, rise) = np.add(bend.start, bend.end) / 2, np.subtract(bend.end, bend.start)
        angle = (math.degrees(math.atan2(rise, run)) + 89) % 180 - 89
        text = f"{place}: {'UP' if bend.up else 'DOWN'} {bend.degrees:g}%%d R{bend.radius_mm:g}"
        space.add_text(text, height=TEXT_MM, rotation=angle, dxfattribs={"layer": "NOTES", "insert": (x, y)})
    stream = io.StringIO()
    document.write(stream)
    return stream.getvalue().encode()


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
