"""A wooden part that is sawn from a board, and then drilled and milled."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import permutations

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.process_plan import ProcessPlan, RawStock
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.milling.setups import from_finished_faces
from buildorder.fabrication.processes.regions import (
    bounded_region,
)
from buildorder.fabrication.processes.setups import (
    on_table,
)
from buildorder.fabrication.processes.volumes import outside_holes, share_out, spread
from buildorder.fabrication.processes.wood.edges import easing, is_eased
from buildorder.fabrication.records import block, mm
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import (
    Clamping,
    SawWork,
)
from buildorder.geometry.vectors import PARALLEL, parallel
from buildorder.model.features import Feature
from buildorder.model.message import Message, message
from buildorder.model.product import Floats
from buildorder.standards.units import INCH_MM

SAME_MM = 0.5  # wood moves more than this with the weather


@dataclass(frozen=True)
class _Cut:
    what: Message
    features: list[Feature]
    ways: list[Floats]
    """How the work can lie: the directions of the blade."""


def plan_board(part: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    body, milling = part.body, Milling(part, asked, context)
    bought = ("", tuple(np.argsort(-body.extents).tolist()), np.sort(body.extents)[::-1], False)
    name, axes, sizes, planed = _pick_board(body.extents, context) or bought
    plan = ProcessPlan(_stock(name, sizes, context.material_name))
    if planed:
        plan.assumptions.append(message("route-planed", stock=name, width_mm=mm(sizes[1]), thickness_mm=mm(sizes[2])))
    along, broad, thick = body.frame[list(axes)]
    outside = [each for each in part.features if each.kind == "face" and body.on_box(each.faces[0])]
    ends = [each for each in outside if name and parallel(np.array(each.axis), along)]
    inside = [each for each in part.features if each not in outside]
    sawn = {each.id: way for each in inside if (way := _blade(body, each)) is not None}
    eased = [each for each in inside if each.id not in sawn and is_eased(each)]
    rest = [each for each in inside if each.id not in sawn and each not in eased]
    cuts = _saw_cuts(body, inside, sawn, ends, [thick, broad])
    for way, lengthwise, axis in ((thick, broad, 1), (broad, thick, 2)):
        if sizes[axis] > (size := body.extents[axes[axis]]) + SAME_MM:
            face = [each for each in outside if np.dot(each.axis or (), lengthwise) > PARALLEL]
            what = message("work-rip-to-width" if axis == 1 else "work-rip-to-thickness", size_mm=mm(size))
            cuts.insert(0, _Cut(what, face, [way, -way]))
    choices = [*(ways for each in rest for ways in milling.choices(each)), *(cut.ways for cut in cuts)]
    held = from_finished_faces(part, asked, choices)
    for cut in cuts:
        plan.add(_sawing(body, cut, held.first(cut.ways), sawn.keys(), float(np.prod(sizes[1:]))))
    for feature in rest:
        milling.add(feature, held, plan)
    for edge in eased:
        plan.add(easing(body, edge, held.all[0] if held.all else on_table(part, asked, thick, 0)))
    high = body.box[0].copy()
    high[list(axes)] += sizes
    points, each_mm3 = spread(body.box[0], high, body.frame)
    share_out(body, outside_holes(points, rest), each_mm3, plan.bulk, plan)
    return plan


def _stock(name: str, sizes: Floats, material: str) -> RawStock:
    described = message("stock-board" if name else "stock-sized-block", sides=block(*sizes), stock=name)
    why = message("stock-least-waste" if name else "stock-no-board", material=material)
    size = tuple(sizes.round(3).tolist())
    return RawStock("board" if name else "block", described, size, float(np.prod(sizes)), name or None, why)


def _sawing(body: Body, cut: _Cut, clamping: Clamping, shaped: Iterable[str], section_mm2: float) -> SawWork:
    """A cut through any of the `shaped` features follows a line. One that leaves no face is of the board's section."""
    ids, faces = tuple(each.id for each in cut.features), tuple(face for each in cut.features for face in each.faces)
    area = body.area(faces) or section_mm2
    return SawWork(
        need="saw cut" if set(ids).isdisjoint(shaped) else "sawn profile",
        what=cut.what,
        clamping=clamping,
        features=ids,
        faces=faces,
        region=bounded_region(body, ids, faces, clamping.up) if faces else None,
        bulk="open" if faces else None,
        length=area / float(np.ptp(body.span(body.meshed, cut.ways[0]))),
        area=area,
    )


def _planed(size: float) -> list[float]:
    """A board's stated size; and, if that is whole inches, what such a board measures as it is sold, planed."""
    inches = size / INCH_MM
    if abs(inches - round(inches)) > 1e-3 or inches < 1:
        return [size]
    return [size, size - INCH_MM * (0.25 if inches < 2 else 0.5 if inches < 8 else 0.75)]


def _pick_board(extents: Floats, context: Context) -> tuple[str, tuple[int, ...], Floats, bool] | None:
    """The stock that wastes least: its name, the part's axes along its length, width and thickness, and its sizes."""
    options = []
    for name, stock, stated in context.stock("board", "square"):
        wide = stated if stock.form == "square" else stock.width_mm
        for planed in (0, -1):
            thickness = _planed(stated)[planed]
            for axes in permutations(range(3)):
                along, broad, thick = extents[list(axes)]
                width = _planed(wide)[planed] if wide else broad
                if thick <= thickness + SAME_MM and broad <= width + SAME_MM and along <= (stock.length_mm or math.inf):
                    sizes = np.array(
                        [
                            along,
                            *(
                                own if abs(own - has) <= SAME_MM else has
                                for own, has in ((broad, width), (thick, thickness))
                            ),
                        ]
                    )
                    across_grain = 1.0 if along >= extents.max() - 1e-6 else 1.5
                    options.append((float(np.prod(sizes)) * across_grain, name, axes, sizes, thickness != stated))
    return min(options, key=lambda option: option[0])[1:] if options else None


def _blade(body: Body, feature: Feature) -> Floats | None:
    """The direction of a band saw's blade that makes a feature from the outside, if there is one."""
    if feature.kind in ("hole", "passage", "pocket", "thread") or "obround" in feature.traits:
        return None
    for axis in body.frame:
        upright = np.abs(body.normals[list(feature.faces)] @ axis).max() < 0.02
        if upright and body.reaches(feature.faces, axis) and body.reaches(feature.faces, -axis):
            return np.array(axis)
    return None


def _saw_cuts(
    body: Body, features: list[Feature], sawn: dict[str, Floats], ends: list[Feature], square: list[Floats]
) -> list[_Cut]:
    """Faces that run on from each other are one cut. `square` are the directions across the grain."""
    cuts, plain = [], list(ends)
    for axis in body.frame:
        own = [each for each in features if each.id in sawn and parallel(sawn[each.id], axis)]
        joined = own + [each for each in plain if own and any(parallel(axis, way) for way in square)]
        for chain in body.connected(face for each in joined for face in each.faces):
            line = [each for each in joined if each.faces[0] in chain]
            if any(each in own for each in line):
                plain = [each for each in plain if each not in line]
                what = message("work-saw-to-line", features=[name_of(each.id) for each in line])
                cuts.append(_Cut(what, line, [axis, -axis]))
    ways = [sign * way for way in square for sign in (1, -1)]
    return cuts + [_Cut(message("work-crosscut", face=name_of(each.id)), [each], ways) for each in plain]
