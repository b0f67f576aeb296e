"""What is done to sheet once it is cut: embosses, bends, hems, jogs and rolled shapes; and then pressed-in nuts."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from buildorder.fabrication.features.naming import name_of, named
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan, Shortfall
from buildorder.fabrication.processes.sheet_metal.bending import Bending, die_opening, is_hem, is_rolled
from buildorder.fabrication.processes.sheet_metal.unfolding import Hinge, Unfolding
from buildorder.fabrication.processes.threading import Threading
from buildorder.fabrication.records import mm
from buildorder.fabrication.work import BendWork, Clamping, Work
from buildorder.geometry.vectors import parallel, vector
from buildorder.model.features import Feature
from buildorder.model.message import Message, message
from buildorder.model.route import BendLine
from buildorder.standards.thread_sizes import CLINCH_HOLES_MM

SHORTEST_FLANGE = 0.6  # of the die's opening
ACUTE_DEGREES = 150  # a hem is bent so far before it is flattened
CLOSED_HEM_MM = 0.1  # a smaller gap is none
ROLLED_DEGREES = 15.0  # that one pass through the rolls, or one light stroke, adds
CLINCH_MM = 0.08  # how far a hole may be from its nut's size


def add_forming(features: Sequence[Feature], flat: Unfolding, outline: Work, plan: ProcessPlan) -> tuple[BendLine, ...]:
    """Returns the bends in the order in which they are made."""
    owners = {face: each for each in features if each.kind == "bend" for face in each.faces}
    for bend in flat.closed:
        plan.cannot_make(owners[bend.faces[0]], message("unmade-closed-ring"), "other", bend.faces)
    if flat.overlapping():
        plan.shortfalls.append(Shortfall(message("unmade-flat-pattern"), message("unmade-flanges-overlap")))
    jogged = {number for number, hinge in enumerate(flat.hinges) if _jog_with(flat, hinge, flat.hinges)}
    order = Bending(flat, jogged).order()
    if order is None:
        faces = tuple(face for hinge in flat.hinges for face in hinge.bend.faces)
        plan.shortfalls.append(Shortfall(message("unmade-bends"), message("unmade-no-bend-order"), faces))
    gauge, size = message("setup-back-gauge"), plan.stock.size_mm
    brake = Clamping(message("setup-bending"), vector(flat.normal), 3, size_mm=size, locate_on=gauge)
    last = outline

    def add(own: Sequence[Feature], **fields: Any) -> None:
        nonlocal last
        ids, faces = tuple(each.id for each in own), tuple(face for each in own for face in each.faces)
        work = BendWork(clamping=brake, features=ids, faces=faces, thickness=size[2], after=(last.key,), **fields)
        last = plan.add(work)

    for emboss in (each for each in features if each.kind == "emboss"):
        length, width, depth = (mm(emboss.sizes[name]) for name in ("length", "width", "depth"))
        what = message("work-emboss", feature=name_of(emboss.id), length_mm=length, width_mm=width, height_mm=depth)
        add([emboss], need="emboss", what=what)
    hinges = [flat.hinges[number] for number, _ in order] if order else flat.hinges[::-1]
    done: list[Hinge] = []
    for hinge, (_, punch) in zip(hinges, order or (), strict=False):
        feature = owners[hinge.bend.faces[0]]
        if hinge in done:
            continue
        if partner := _jog_with(flat, hinge, [each for each in hinges if each not in done]):
            own = [feature, owners[partner.bend.faces[0]]]
            add(
                own,
                need="bend",
                what=message("work-jog", bends=named(e.id for e in own), offset_mm=_offset(flat, hinge, partner)),
            )
            done.append(partner)
        else:
            for fields in _strokes(hinge, feature, punch, flat.sheet.thickness):
                add([feature], **fields)
            plan.warnings += _short_flange(flat, hinge, feature)
        done.append(hinge)
    return tuple(_bend_line(flat, hinge, owners[hinge.bend.faces[0]]) for hinge in hinges)


def _bend_line(flat: Unfolding, hinge: Hinge, feature: Feature) -> BendLine:
    (start, end), bend = flat.bend_line(hinge), hinge.bend
    degrees = round(math.degrees(bend.angle), 2)
    return BendLine(feature.id, start, end, degrees, round(bend.radius, 3), round(hinge.allowance, 4), bend.toward_skin)


def _strokes(hinge: Hinge, feature: Feature, punch: str, thickness: float) -> Iterator[dict[str, Any]]:
    bend, degrees = hinge.bend, round(math.degrees(hinge.bend.angle), 2)
    words: dict[str, Any] = {"up": bend.toward_skin, "radius_mm": mm(bend.radius)}
    words |= {"length_mm": round(feature.sizes["length"]), "die_mm": round(die_opening(thickness, bend.radius))}
    if is_rolled(bend, thickness):
        what = message("work-rolled", degrees=degrees, **words)
        yield {"need": "rolled bend", "what": what, "count": math.ceil(degrees / ROLLED_DEGREES)}
    elif is_hem(bend, thickness):
        yield {"need": "bend", "what": message("work-bend", degrees=ACUTE_DEGREES, punch="acute", **words)}
        gap = mm(2 * bend.radius) if 2 * bend.radius > CLOSED_HEM_MM else 0
        yield {"need": "hem", "what": message("work-hem", gap_mm=gap)}
    else:
        yield {"need": "bend", "what": message("work-bend", degrees=degrees, punch=punch, **words)}


def _flange_width(flat: Unfolding, hinge: Hinge, flange: int) -> float:
    """How far a flange beside a bend reaches from it."""
    faces = flat.sheet.flanges[flange]
    return float(np.ptp(flat.body.span(faces, np.cross(hinge.axis, flat.sheet.normals[flange])))) if faces else 0.0


def _is_short(flat: Unfolding, hinge: Hinge, flange: int) -> bool:
    thickness, radius = flat.sheet.thickness, hinge.bend.radius
    return _flange_width(flat, hinge, flange) + radius + thickness < SHORTEST_FLANGE * die_opening(thickness, radius)


def _short_flange(flat: Unfolding, hinge: Hinge, feature: Feature) -> list[Message]:
    is_short = _is_short(flat, hinge, hinge.child) and not is_rolled(hinge.bend, flat.sheet.thickness)
    return [message("route-short-flange", bend=name_of(feature.id))] if is_short else []


def _jog_with(flat: Unfolding, hinge: Hinge, others: Sequence[Hinge]) -> Hinge | None:
    """The bend that undoes this one, too near it for a die to lie between them."""
    for other in others:
        between = set(hinge.bend.flanges) & set(other.bend.flanges)
        is_back = other.bend.toward_skin != hinge.bend.toward_skin and abs(other.bend.angle - hinge.bend.angle) < 0.01
        if len(between) == 1 and is_back and parallel(hinge.axis, other.axis) and _is_short(flat, hinge, min(between)):
            return other
    return None


def _offset(flat: Unfolding, hinge: Hinge, other: Hinge) -> float:
    first, second = (flat.sheet.flanges[each] for each in set(hinge.bend.flanges) ^ set(other.bend.flanges))
    one, two = flat.body.faces[first[0]], flat.body.faces[second[0]]
    return mm(abs(float((two.origin - one.origin) @ one.axis)))


def add_pressed_nuts(
    part: RecognisedPart, threading: Threading, flat: Unfolding, after: Work, plan: ProcessPlan
) -> None:
    holes = defaultdict(list)
    for hole in (each for each in part.features if each.kind == "hole"):
        if thread := threading.pressed_nut(hole):
            holes[thread.name].append(hole)
    press = Clamping(message("setup-pressing"), vector(flat.normal), 4, size_mm=plan.stock.size_mm)
    for name, own in holes.items():
        ids, faces = tuple(each.id for each in own), tuple(face for each in own for face in each.faces)
        what = message("work-pressed-nuts", count=len(own), thread=name)
        plan.add(
            BendWork(
                need="pressed nut",
                what=what,
                clamping=press,
                features=ids,
                faces=faces,
                thickness=0.0,
                count=len(own),
                after=(after.key,),
            )
        )
        wanted = CLINCH_HOLES_MM.get(name)
        if wanted and any(abs(each.sizes["diameter"] - wanted) > CLINCH_MM for each in own):
            plan.warnings.append(message("route-clinch-hole", features=named(ids), thread=name, diameter_mm=wanted))
        if any(each.faces[0] not in threading.asked.inserts for each in own):
            plan.assumptions.append(message("route-guessed-nuts", features=named(ids), thread=name))
