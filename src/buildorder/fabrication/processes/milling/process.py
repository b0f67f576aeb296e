"""A part that is milled and drilled from a block: its stock and its setups."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.processes.milling.features import Milling
from buildorder.fabrication.processes.setups import Clampings, among, fewest, on_table
from buildorder.fabrication.processes.volumes import outside_holes, share_out, spread
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import Clamping, Demand, ProcessPlan, by, flags, mm
from buildorder.geometry.vectors import PARALLEL
from buildorder.model.features import Feature, vector
from buildorder.model.product import Floats
from buildorder.model.route import Blank

OUTLINE_DIAMETERS = 5.0  # an end mill cuts the sides in the first setup, if they are no deeper
THICKEST_EXCESS = 2.0  # stock that is thicker than this many times the need is not used
SPARSE_SHARE, SPARSE_KG = 0.25, 20.0  # so little of so heavy a block suggests another way of making the part


def plan_milled(study: RecognisedPart, asked: Requirements, context: Context) -> ProcessPlan:
    body, general = study.body, context.general
    milling = Milling(study, asked, context)
    can_face = any(machine.kind == "mill" for machine in context.shop.machines.values())
    blank, thin, sizes = _blank(study, context) if can_face else _sized_blank(study, context)
    draft = ProcessPlan(blank)
    outside = [each for each in study.features if each.kind == "face" and body.on_box(each.faces[0])]
    features = [each for each in study.features if each not in outside]
    normal = body.frame[thin]
    broad = [each for each in outside if abs(np.dot(each.axis or (), normal)) > PARALLEL]
    first = max((normal, -normal), key=lambda way: _as_seat(study, asked, broad, way))
    given = [first, -first] if can_face else []
    reach = OUTLINE_DIAMETERS * max(
        (size for tool in context.shop.tools.values() if tool.kind == "end_mill" for size in tool.sizes_mm),
        default=20.0,
    )
    sides = [each for each in outside if each not in broad and can_face]
    faced = [each for each in sides if body.extents[thin] > reach or not body.reaches(each.faces, first)]
    choices = [ways for feature in features for ways in milling.choices(feature)]
    ways = fewest([*choices, *([np.array(each.axis)] for each in faced)], given)
    held = [on_table(study, asked, way, min(place, 2) if can_face else 0) for place, way in enumerate(ways)]
    if can_face:
        held[0] = replace(
            held[0], locate_on="rest on the raw stock", datum_faces=(), note=f"by the lowest {mm(general.grip_mm)} mm"
        )
    clampings = Clampings(held)

    if blank.stocked and can_face:
        draft.demands.append(_sawing(sizes, thin))
    area = float(np.prod(np.delete(sizes, thin)))
    for way, depth in zip(given, (general.face_mm, sizes[thin] - body.extents[thin] - general.face_mm), strict=False):
        own = [each for each in broad if among(way, [np.array(each.axis)])]
        draft.demands.append(_facing(own, asked, clampings.first([way]), depth, np.delete(sizes, thin)))
        draft.demands[-1].volume = area * depth
    for side in sides:
        if side in faced:
            across = np.delete(body.extents, np.argmax(np.abs(body.frame @ np.array(side.axis))))
            milling.bulk.append(_facing([side], asked, clampings.first([np.array(side.axis)]), general.sawn_mm, across))
            draft.demands.append(milling.bulk[-1])
        else:
            milling.add(replace(side, directions=(vector(first),)), clampings, draft)
    for feature in features:
        milling.add(feature, clampings, draft)

    margin = (sizes - body.extents) / 2 * (np.arange(3) != thin)
    points, each_mm3 = spread(body.box[0] - margin, body.box[1] + margin, body.frame)
    exact = sum(demand.volume for demand in draft.demands)
    bulk = sorted(milling.bulk, key=lambda demand: held.index(demand.clamping))
    share_out(body, outside_holes(points, features), each_mm3, bulk, blank.volume_mm3 - body.solid.volume - exact)
    draft.assumptions += milling.drilling.assumptions()
    mass = blank.volume_mm3 * 1e-9 * context.material.density_kg_per_m3
    if body.solid.volume < SPARSE_SHARE * blank.volume_mm3 and mass > SPARSE_KG:
        share = 1 - body.solid.volume / blank.volume_mm3
        draft.warnings.append(
            f"{share:.0%} of a {mass:,.0f} kg block is cut away. A casting or a weldment may be much cheaper."
        )
    return draft


def _as_seat(study: RecognisedPart, asked: Requirements, broad: list[Feature], way: Floats) -> tuple[bool, float]:
    """The first setup makes the face that the second rests on: the first datum, or else the larger face."""
    faces = {face for each in broad if among(way, [np.array(each.axis)]) for face in each.faces}
    primary = asked.datums[min(asked.datums)] if asked.datums else ()
    return bool(faces.intersection(primary)), round(study.body.area(faces), 3)


def _blank(study: RecognisedPart, context: Context) -> tuple[Blank, int, Floats]:
    """The least stock that holds the part, which of the part's axes runs through its thickness, and its three sizes."""
    extents, general = study.body.extents, context.general
    options = []
    for thin in np.argsort(extents, kind="stable")[:2]:
        need = extents[thin] + general.face_mm + general.grip_mm
        for name, stock, thickness in context.stock("plate", "square"):
            sizes = np.ceil(extents + 2 * general.sawn_mm - 1e-6)
            sizes[thin] = thickness
            narrow = min((axis for axis in range(3) if axis != thin), key=lambda axis: extents[axis])
            width = thickness if stock.form == "square" else stock.width_mm or math.inf
            if (
                need - 1e-6 <= thickness <= THICKEST_EXCESS * need + 4
                and sizes[narrow] <= width
                and sizes.max() <= (stock.length_mm or math.inf)
            ):
                sizes[narrow] = thickness if stock.form == "square" else sizes[narrow]
                options.append(
                    (
                        float(np.prod(sizes)) * (1.3 if extents[thin] > extents.min() + 1e-6 else 1),
                        name,
                        int(thin),
                        sizes,
                    )
                )
    if options:
        _, name, axis, sizes = min(options, key=lambda option: option[0])
        why = f"The thinnest stocked that leaves {mm(general.face_mm)} mm to face and {mm(general.grip_mm)} mm to grip."
    else:
        name, axis = "", int(np.argmin(extents))
        sizes = np.ceil(extents + 2 * general.sawn_mm + general.face_mm * (np.arange(3) == axis) - 1e-6)
        why = f"The shop stocks no {context.material_name} of this size, so a sawn block is bought."
    ordered = (*sorted(np.delete(sizes, axis).tolist(), reverse=True), float(sizes[axis]))
    described = f"{by(*ordered)} mm " + (f"from {mm(ordered[2])} mm {name}" if name else "block, bought sawn")
    return (
        Blank("plate" if name else "block", described, ordered, float(np.prod(sizes)), name or None, why=why),
        axis,
        sizes,
    )


def _sized_blank(study: RecognisedPart, context: Context) -> tuple[Blank, int, Floats]:
    extents = study.body.extents
    ordered = tuple(sorted(extents.round(3).tolist(), reverse=True))
    why = f"The shop {context.shop.name} has no mill, so the block is bought at its finished size."
    return (
        Blank("block", f"{by(*ordered)} mm block, bought to size", ordered, float(np.prod(extents)), why=why),
        int(np.argmin(extents)),
        extents,
    )


def _sawing(sizes: Floats, thin: int) -> Demand:
    length, width = sorted(np.delete(sizes, thin), reverse=True)
    clamping = Clamping("stock", (0.0, 0.0, 1.0), -1, grip_mm=float(width))
    demand = Demand("blank", f"the blank, {by(length, width, sizes[thin])}", clamping, count=2)
    demand.length, demand.wall_area = float(length + width), float((length + width) * sizes[thin])
    return demand


def _facing(features: list[Feature], asked: Requirements, clamping: Clamping, depth: float, across: Floats) -> Demand:
    faces = tuple(face for each in features for face in each.faces)
    what = f"{' and '.join(each.id for each in features) or 'the top'}, taking {mm(depth)}"
    demand = Demand(
        "face",
        what,
        clamping,
        tuple(each.id for each in features),
        faces,
        asked.of(faces, float(across.max())),
        flags(planar=True),
    )
    demand.depth, demand.length, demand.floor_area = float(depth), float(across.max()), float(np.prod(across))
    return demand
