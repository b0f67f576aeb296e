"""Blocks with random cuts that cross each other, turned to odd angles. A face has its cut's class."""

from __future__ import annotations

import math
import random
from pathlib import Path

from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Transform,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakePrism
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopoDS import TopoDS_Shape

from buildorder.cad.kernel.tessellate import subshapes

Outline = list[tuple[float, ...]]
"""Corners (x, y). One with a third number is the middle of an arc between its neighbours."""
CLASSES = (
    "chamfer", "through_hole", "triangular_passage", "rectangular_passage", "6sides_passage", "triangular_through_slot",
    "rectangular_through_slot", "circular_through_slot", "rectangular_through_step", "2sides_through_step",
    "slanted_through_step", "Oring", "blind_hole", "triangular_pocket", "rectangular_pocket", "6sides_pocket",
    "circular_end_pocket", "rectangular_blind_slot", "v_circular_end_blind_slot", "h_circular_end_blind_slot",
    "triangular_blind_step", "circular_blind_step", "rectangular_blind_step", "round",
)  # fmt: skip
THROUGH = ("chamfer", "round", "through_hole", "_passage", "_through_slot", "rectangular_through_step")


def _circle(x: float, y: float, r: float) -> Outline:
    return [(x + r, y), (x, y + r, 0), (x - r, y), (x, y - r, 0)]


def _outline(name: str, width: float, height: float, rng: random.Random) -> Outline:
    r = rng.uniform(0.08, 0.2) * min(width, height)
    a, b = r * rng.uniform(1.1, 1.6), r * rng.uniform(0.8, 2)
    x, y = rng.uniform(a + r / 2 + 1, width - a - r / 2 - 1), rng.uniform(a + 1, height - a - 1)
    start, diagonal = rng.uniform(0, math.tau), math.sqrt(0.5)

    def polygon(turns: list[float]) -> Outline:
        return [
            (x + a * math.cos(start + math.tau * turn), y + a * math.sin(start + math.tau * turn)) for turn in turns
        ]

    shapes: dict[tuple[str, ...], Outline] = {
        ("chamfer", "triangular_blind_step"): [(0, 0), (a, 0), (0, b)],
        ("round",): [(0, 0), (r, 0), (r - r * diagonal, r - r * diagonal, 0), (0, r)],
        ("through_hole", "blind_hole", "Oring"): _circle(x, y, r),
        ("triangular_passage", "triangular_pocket"): polygon([0, rng.uniform(0.27, 0.4), rng.uniform(0.6, 0.73)]),
        ("6sides_passage", "6sides_pocket"): polygon([side / 6 for side in range(6)]),
        ("rectangular_passage", "rectangular_pocket"): [(x - a, y - r), (x + a, y - r), (x + a, y + r), (x - a, y + r)],
        ("triangular_through_slot",): [(x - a, 0), (x + a, 0), (x, b)],
        ("rectangular_through_slot", "rectangular_blind_slot"): [(x - r, 0), (x + r, 0), (x + r, b), (x - r, b)],
        ("circular_through_slot",): [(x - r, 0), (x + r, 0), (x, r, 0)],
        ("rectangular_through_step", "rectangular_blind_step"): [(0, 0), (a, 0), (a, b), (0, b)],
        ("2sides_through_step",): [(0, 0), (width, 0), (width, r), (width / 2, r + b), (0, r)],
        ("slanted_through_step",): [(0, 0), (width, 0), (width, r), (0, r + b)],
        ("circular_end_pocket",): [
            (x - a / 2, y - r / 2),
            (x + a / 2, y - r / 2),
            (x + (a + r) / 2, y, 0),
            (x + a / 2, y + r / 2),
            (x - a / 2, y + r / 2),
            (x - (a + r) / 2, y, 0),
        ],
        ("v_circular_end_blind_slot",): [(x - r, 0), (x + r, 0), (x + r, b), (x, b + r, 0), (x - r, b)],
        ("h_circular_end_blind_slot",): [
            (x - a, 0),
            (x + a, 0),
            (x + a - r + r * diagonal, r * diagonal, 0),
            (x + a - r, r),
            (x - a + r, r),
            (x - a + r - r * diagonal, r * diagonal, 0),
        ],
        ("circular_blind_step",): [(0, 0), (a, 0), (a * diagonal, a * diagonal, 0), (0, a)],
    }
    return next(outline for names, outline in shapes.items() if name in names)


def _tool(name: str, sizes: list[float], rng: random.Random) -> TopoDS_Shape:
    axes, flips = rng.sample(range(3), 3), [rng.random() < 0.5 for _ in range(3)]
    width, height, length = (sizes[axis] for axis in axes)
    depth = length if name.endswith(THROUGH) else length * rng.uniform(0.15, 0.6)

    def point(*local: float) -> gp_Pnt:
        own = {
            axis: sizes[axis] - value if flip else value for axis, flip, value in zip(axes, flips, local, strict=True)
        }
        return gp_Pnt(own[0], own[1], own[2])

    def prism(outline: Outline) -> TopoDS_Shape:
        wire = BRepBuilderAPI_MakeWire()
        for place, corner in enumerate(outline):
            here, ahead, beyond = (outline[(place + step) % len(outline)] for step in range(3))
            points = [point(*each[:2], 0) for each in (here, ahead, beyond)]
            if len(corner) == 2:
                edge = BRepBuilderAPI_MakeEdge(
                    *([GC_MakeArcOfCircle(*points).Value()] if len(ahead) == 3 else points[:2])
                )
                wire.Add(edge.Edge())
        return BRepPrimAPI_MakePrism(
            BRepBuilderAPI_MakeFace(wire.Wire()).Face(), gp_Vec(point(0, 0, 0), point(0, 0, depth))
        ).Shape()

    outline = _outline(name, width, height, rng)
    if name != "Oring":
        return prism(outline)
    (right, y), (left, _) = outline[0], outline[2]
    return BRepAlgoAPI_Cut(prism(outline), prism(_circle((left + right) / 2, y, 0.3 * (right - left)))).Shape()


def fresh_part(seed: int, path: Path, names: list[str] | None = None) -> list[str]:
    """Write a block with these cuts, or with three to seven at random, and return its faces' classes."""
    rng = random.Random(seed)
    sizes = [rng.uniform(25, 70) for _ in range(3)]
    shape = BRepPrimAPI_MakeBox(*sizes).Shape()
    labelled = [(face, "stock") for face in subshapes(shape, TopAbs_FACE)]
    for name in names or rng.choices(CLASSES, k=rng.randint(3, 7)):
        tool = _tool(name, sizes, rng)
        cut = BRepAlgoAPI_Cut(shape, tool)
        if len(subshapes(cut.Shape(), TopAbs_SOLID)) == 1:
            sources = labelled + [(face, name) for face in subshapes(tool, TopAbs_FACE)]
            made = [(each, label) for face, label in sources for each in (face, *cut.Modified(face))]
            shape = cut.Shape()
            labelled = [
                (face, next(label for each, label in made if each.IsSame(face)))
                for face in subshapes(shape, TopAbs_FACE)
            ]
    turn = gp_Trsf()
    turn.SetRotation(
        gp_Ax1(gp_Pnt(*(rng.uniform(-200, 200) for _ in range(3))), gp_Dir(*(rng.gauss() for _ in range(3)))),
        rng.uniform(0, 6),
    )
    writer = STEPControl_Writer()
    writer.Transfer(BRepBuilderAPI_Transform(shape, turn, True).Shape(), STEPControl_AsIs)
    writer.Write(str(path))
    return [label for _, label in labelled]
