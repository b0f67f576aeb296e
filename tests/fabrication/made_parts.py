"""Small parts whose right answers can be worked out by hand, and quick ways to plan them."""

import math

import numpy as np
from cad_builders import Item, box, cut, cylinder, fuse, write_step
from features_accuracy import read_here
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepLib import BRepLib
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCone, BRepPrimAPI_MakePrism
from OCP.GC import GC_MakeArcOfCircle
from OCP.Geom import Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Ax2, gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d, gp_Vec

from buildorder.api.fabrication.routing import settle
from buildorder.fabrication.choice import choose_route
from buildorder.fabrication.features.recognise import Shape, recognise
from buildorder.fabrication.planner import RouteRequest
from buildorder.fabrication.side_file import read_side_file
from buildorder.model.solid import Solid


def solid_of(shape, folder):
    return read_here(write_step(folder / "part.step", [Item("part", shape)])).solids[0]


def found(shape, folder):
    return recognise(solid_of(shape, folder)).recognition


def of_kind(recognition, kind):
    return [each for each in recognition.features if each.kind == kind]


def routed(shape, folder, *, spec=None, shop=None, rules=None, material=None, lot=1, process=None):
    """`spec` and `rules` are TOML text, and so is `shop` if it has several lines. `shape` may be a solid."""

    def file(name, text):
        if text is None or (name == "shop" and "\n" not in text):
            return text
        (folder / f"{name}.toml").write_text(text, encoding="utf-8")
        return folder / f"{name}.toml"

    context, _ = settle(file("shop", shop), material, lot, file("rules", rules))
    solid = shape if isinstance(shape, Solid) else solid_of(shape, folder)
    request = RouteRequest("part", read_side_file(file("spec", spec)), process=process)
    return choose_route(Shape(solid), context, request).route


def prism(points, length, low=0.0):
    """Of a polygon in the XY plane."""
    outline = BRepBuilderAPI_MakePolygon()
    for x, y in points:
        outline.Add(gp_Pnt(x, y, low))
    outline.Close()
    return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, 0, length)).Shape()


def polygon(radii, count):
    """`count` corners round the origin, at these radii in turn."""
    angles = np.arange(count) * math.tau / count
    return [(radii[at % len(radii)] * math.cos(a), radii[at % len(radii)] * math.sin(a)) for at, a in enumerate(angles)]


def processes(route, feature=None):
    return [each.process for each in route.operations if feature is None or (feature in each.features and each.cut)]


def cone(bottom, top, height, at):
    return BRepPrimAPI_MakeCone(gp_Ax2(gp_Pnt(*at), gp_Dir(0, 0, 1)), bottom, top, height).Solid()


def plate(*diameters, thickness=12):
    """80 × 40, with through holes along its middle, 20 apart."""
    return cut(
        box(80, 40, thickness),
        *(cylinder(size / 2, thickness, (20 + 20 * at, 20, 0)) for at, size in enumerate(diameters)),
    )


def rounded_box(x, y, z, radius, at):
    left, front, low = at
    corners = [(left + a, front + b, low) for a in (radius, x - radius) for b in (radius, y - radius)]
    crossed = (
        box(x - 2 * radius, y, z, (left + radius, front, low)),
        box(x, y - 2 * radius, z, (left, front + radius, low)),
    )
    return fuse(*crossed, *(cylinder(radius, z, corner) for corner in corners))


def bent(flanges, turns, *, thickness=2.0, radius=3.0, width=40.0):
    """A strip of straight lengths, with a turn of so many degrees between each two; positive is to the left."""
    at, heading, sides = np.zeros(2), 0.0, ([], [])

    def left(angle):
        return np.array([-math.sin(angle), math.cos(angle)])

    def add(*places):
        for side, sign in zip(sides, (1, -1), strict=True):
            side.append([gp_Pnt(*(point + sign * thickness / 2 * left(angle)), 0) for point, angle in places])

    for length, turn in zip(flanges, [*turns, 0], strict=True):
        start, at = at, at + length * np.array([math.cos(heading), math.sin(heading)])
        add((start, heading), (at, heading))
        if turn:
            arm = math.copysign(radius + thickness / 2, turn)
            centre, angles = at + arm * left(heading), heading + np.radians([0, turn / 2, turn])
            add(*((centre - arm * left(angle), angle) for angle in angles))
            at, heading = centre - arm * left(angles[2]), angles[2]
    wire = BRepBuilderAPI_MakeWire()
    for points in (*sides[0], [sides[0][-1][-1], sides[1][-1][-1]], *sides[1][::-1], [sides[1][0][0], sides[0][0][0]]):
        wire.Add(
            BRepBuilderAPI_MakeEdge(*([GC_MakeArcOfCircle(*points).Value()] if len(points) == 3 else points)).Edge()
        )
    return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wire.Wire()).Face(), gp_Vec(0, 0, width)).Shape()


def threaded_rod(diameter, pitch, turns):
    """With a V-groove swept along a helix, which starts and ends within its length."""
    surface = Geom_CylindricalSurface(gp_Ax3(gp_Pnt(0, 0, 2 * pitch), gp_Dir(0, 0, 1), gp_Dir(1, 0, 0)), diameter / 2)
    helix = BRepBuilderAPI_MakeWire()
    for half in range(2 * turns):
        ends = [gp_Pnt2d(math.pi * at, pitch * at / 2) for at in (half, half + 1)]
        line = Geom2d_Line(ends[0], gp_Dir2d(math.tau, pitch))
        helix.Add(BRepBuilderAPI_MakeEdge(line, surface, 0, ends[0].Distance(ends[1])).Edge())
    BRepLib.BuildCurves3d_s(helix.Wire())
    corners = ((0.05, -0.42), (-0.61, -0.06), (-0.61, 0.06), (0.05, 0.42))
    groove = BRepBuilderAPI_MakePolygon(
        *(gp_Pnt(diameter / 2 + x * pitch, 0, (2 + z) * pitch) for x, z in corners), True
    )
    sweep = BRepOffsetAPI_MakePipeShell(helix.Wire())
    sweep.SetMode(True)
    sweep.Add(groove.Wire())
    sweep.Build()
    sweep.MakeSolid()
    return cut(cylinder(diameter / 2, (turns + 4) * pitch), sweep.Shape())
