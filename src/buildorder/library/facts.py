"""The attributes of a part that has exact faces, and those of a route. attributes.py says what each means."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.holes import coaxial
from buildorder.fabrication.features.recognise import RecognisedPart, Shape
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.side_file import SideFile
from buildorder.fabrication.tolerances import Requirements
from buildorder.geometry.vectors import distinct, off_axis, parallel, square, unit
from buildorder.library.conditions import Facts
from buildorder.library.outlines import box_facts, depths, outline_of, section_of, turned_facts
from buildorder.model.features import Feature
from buildorder.model.product import Floats
from buildorder.model.route import Route
from buildorder.model.solid import Solid

PRINCIPAL_SHARE = 0.25  # of the part's width: a narrower hole is for a fastener
CLOSE_GRADE = 8
POWER_PITCH = 0.17  # of the diameter, from 10 mm up: coarser than any fastening thread
BOX_FILL, BOX_SPACE = 0.45, 0.3  # a box fills less of its outline's prism, and a deep space takes more of one side
ALLOY_STEEL = re.compile(r"(?i)alloy|tool|\b[3-9]\d{3}\b|\d\s*(cr|ni|mn)|\ben ?(16|19|24|36)|\b[adoh]\d{1,2}\b")


def study_of_shape(solid: Solid) -> RecognisedPart:
    """The features, whatever the shop. A flat part is not taken for sheet, so a washer is turned at any size."""
    shape = Shape(solid)
    is_bent = bool(shape.sheet and shape.sheet.bends)
    return shape.read_as(next(form for form in shape.forms if form != "profile" and (form != "sheet" or is_bent)))


def solid_facts(study: RecognisedPart, side: SideFile) -> Facts:
    body, asked = study.body, Requirements(study, side, "m")
    holes = [each for each in study.features if each.kind == "hole"]
    facts = box_facts(body.extents, body.solid.volume) | {"exact": True, "holes": len(holes)}
    facts |= {"bends": len(_of(study, "bend")), "chamfers": len(_of(study, "chamfer"))}
    facts["teeth"] = int(sum(each.sizes["count"] for each in _of(study, "teeth")))
    if line := _turning_axis(study, holes):
        origin, axis, section = line
        bores = [each for each in holes if coaxial(body, each, origin, axis)]
        facts |= turned_facts(body.solid.vertices, origin, axis, section)
        facts |= _outside(study, asked) | _milling_on_round(study, origin, axis, section, bores)
    else:
        bores = [each for each in holes if each.sizes["diameter"] >= PRINCIPAL_SHARE * np.median(body.extents)]
        facts |= {"rotational": False} | _overall_shape(study) | _milling(study)
    others = [each for each in holes if each not in bores]
    facts |= _bores(study, asked, bores) | _other_holes(study, others, line[1] if line else None)

    def close(features: Sequence[Feature]) -> bool:
        wanted = [asked.of(each.faces, each.sizes.get("diameter") or body.size) for each in features]
        return any(each.close and (each.grade <= CLOSE_GRADE or each.place <= 0.1) for each in wanted)

    main = [each for each in study.features if "turned" in each.traits or each.kind in ("contour", "edge")]
    planes = [each for each in _of(study, "face", "flat", "step", "slot", "pocket", "passage") if each not in main]
    groups = {"outside": main, "bores": bores, "planes": planes, "holes": others + _of(study, "teeth")}
    return facts | {f"close_{name}": close(features) for name, features in groups.items()}


def _of(study: RecognisedPart, *kinds: str) -> list[Feature]:
    return [each for each in study.features if each.kind in kinds]


def _turning_axis(study: RecognisedPart, holes: list[Feature]) -> tuple[Floats, Floats, str] | None:
    """A point, a direction and the section about them. A nut counts, though nothing of its outside is turned."""
    vertices = study.body.solid.vertices
    if spindle := study.spindle:
        return spindle.origin, spindle.axis, section_of(vertices, spindle.origin, spindle.axis)
    for each in sorted([*holes, *_of(study, "thread")], key=lambda each: -each.sizes["diameter"])[:1]:
        origin, axis = np.array(each.origin), np.array(each.axis)
        if (section := section_of(vertices, origin, axis)) in ("round", "hexagon"):
            return origin, axis, section
    return None


def _ends_stepped(sizes: Sequence[float], slack: float) -> int:
    """At how many ends a row of sizes falls short of its greatest."""
    return sum(size < max(sizes) - slack for size in (sizes[0], sizes[-1])) if sizes else 0


def _outside(study: RecognisedPart, asked: Requirements) -> Facts:
    body, spindle = study.body, study.spindle
    threads = [each for each in _of(study, "thread") if "external" in each.traits]
    rounds = [each for each in _of(study, "diameter") if not body.faces[each.faces[0]].hollow]
    steps = 0
    if spindle:
        stations = [(np.mean(spindle.span(body, each.faces)), each.sizes["diameter"]) for each in rounds + threads]
        if all(size < 0.9 * spindle.diameter for _, size in stations):  # a head or teeth that are not turned
            stations.append((spindle.heights[spindle.outer.argmax()], spindle.diameter))
        steps = _ends_stepped([size for _, size in sorted(stations)], 0.01 * spindle.diameter)
    return {
        "outer_steps": steps,
        "outer_diameters": len(rounds),
        "outer_thread": bool(threads) or any(asked.threads.get(each.faces[0]) for each in rounds),
        "outer_groove": any("inner" not in each.traits for each in _of(study, "groove")),
        "outer_cone": any(not body.faces[each.faces[0]].hollow for each in _of(study, "taper")),
    }


def _bore_steps(body: Body, bore: Feature) -> int:
    """Face by face, as like counterbores at the two ends are one section."""
    walls = [(face, section.diameter) for section in bore.sections if section.straight for face in section.faces]
    walls.sort(key=lambda wall: body.span([wall[0]], np.array(bore.axis)))
    return _ends_stepped([-diameter for _, diameter in walls], body.slack)


def _bores(study: RecognisedPart, asked: Requirements, bores: list[Feature]) -> Facts:
    """A thread counts if it is modelled or called out, and not for being of a tap drill's size."""
    threads = _of(study, "thread")
    inner = [each for each in threads if "internal" in each.traits]
    power = [each for each in threads if 10 <= each.sizes["diameter"] <= each.sizes["pitch"] / POWER_PITCH]
    steps = [_bore_steps(study.body, each) for each in bores]
    rotational = bool(study.spindle)
    cones = [section for each in bores for section in each.sections if not section.straight]
    return {
        "bores": len(bores) or int(rotational and bool(inner)),
        "bores_parallel": len(distinct((np.array(each.axis) for each in bores), signed=False)) <= 1,
        "bore_steps": 2 if rotational and len(bores) > 1 else max(steps, default=0),
        "bore_thread": (bool(inner) and (rotational or bool(bores)))
        or any(asked.threads.get(face) for each in bores for face in each.faces),
        "bore_groove": any("grooved" in each.traits for each in bores)
        or any("inner" in each.traits for each in _of(study, "groove")),
        "bore_cone": any(each.end - each.start > 2 * abs(each.end_diameter - each.start_diameter) for each in cones),
        "power_thread": "none" if not power else "inner" if power[0] in inner else "outer",
    }


def _other_holes(study: RecognisedPart, holes: list[Feature], axis: Floats | None) -> Facts:
    ways = distinct((np.array(each.axis) for each in holes), signed=False)
    ids = {each.id for each in holes}
    facts: Facts = {
        "other_holes": len(holes),
        "hole_directions": len(ways),
        "hole_pattern": any(ids.intersection(each.features) for each in study.recognition.patterns),
    }
    if axis is not None:
        lies = {"axial" if parallel(way, axis) else "radial" if square(way, axis) else "mixed" for way in ways}
        facts["holes_lie"] = "mixed" if len(lies) > 1 else next(iter(lies), "none")
    return facts


def _milling_on_round(study: RecognisedPart, origin: Floats, axis: Floats, section: str, bores: list[Feature]) -> Facts:
    """The sides of a hexagon are those of the bar, and the code's class tells of them."""
    body = study.body
    apothem = np.linalg.norm(off_axis(body.solid.vertices, origin, axis), axis=1).max() * 3**0.5 / 2
    planes = [face for face in body.meshed if section == "hexagon" and body.faces[face].surface == "plane"]
    sides = [face for face in planes if (body.faces[face].origin - origin) @ body.faces[face].axis > 0.97 * apothem]
    bored = {face for each in bores for face in each.faces}
    inner, slots, flats = (list[list[int]]() for _ in range(3))
    for cut in _of(study, "flat", "step", "contour", "slot", "pocket", "passage", "face"):
        walls = [face for face in cut.faces if face not in sides and not body.turns_about(face, origin, axis)]
        if not walls:
            continue
        outward = unit(off_axis(body.samples[walls], origin, axis))
        facing = float((outward * body.normals[walls]).sum(axis=2).mean())
        beside = any(other in bored for face in walls for other, _ in body.edges[face])
        if facing < -0.7 or "keyway" in cut.traits or (beside and facing < -0.1):
            inner.append(walls)
        else:
            (slots if cut.kind in ("slot", "pocket", "passage") else flats).append(walls)
    planes = [face for walls in flats for face in walls if body.faces[face].surface == "plane"]
    normals = distinct(body.faces[face].axis for face in planes if square(body.faces[face].axis, axis))
    return {
        "flats": len(flats),
        "flats_indexed": len(normals) > 1 and bool(np.linalg.norm(np.sum(normals, axis=0)) < 0.01),
        "slots": len(slots),
        "inner_slots": len(inner),
        "inner_polygon": any(len(body.surfaces(walls)) > 3 for walls in inner),
    }


def _milling(study: RecognisedPart) -> Facts:
    body = study.body
    steps = _of(study, "step", "boss")
    if body.extents.max() >= 4 * body.extents.min():  # what is cut right through a plate belongs to its outline
        thin = body.frame[body.extents.argmin()]
        steps = [each for each in steps if np.abs(body.normals[list(each.faces)] @ thin).max() > 0.02]
    curved = [face for each in _of(study, "surface") for face in each.faces if body.faces[face].surface != "plane"]
    round_bosses = [each for each in _of(study, "boss") if "round" in each.traits]
    return {
        "slots": len(_of(study, "slot", "pocket")),
        "steps": len(steps),
        "step_directions": len(distinct(np.array(each.directions[0]) for each in steps if each.directions)),
        "curved": body.area(curved) > 0.05 * body.area(body.meshed),
        "rings": len(_of(study, "groove")) + len(round_bosses),
    }


def _overall_shape(study: RecognisedPart) -> Facts:
    """A long part is seen from its end, a flat one from above, and a cubic one from where it is least plain."""
    body = study.body
    thin, middle, long = (int(axis) for axis in np.argsort(body.extents))
    seen = [depths(body.rays, body.frame, body.box, axis) for axis in range(3)]
    holes = {face for each in _of(study, "hole", "passage") for face in each.faces}
    outer = [face for face in body.meshed if face not in holes]
    outlines = []
    for axis, way in enumerate(body.frame):
        rim = [face for face in outer if np.abs(body.normals[face] @ way).max() < 0.02]
        rounded = body.area(face for face in rim if body.faces[face].surface != "plane") > 0.15 * body.area(rim)
        outlines.append(outline_of(np.isinf(seen[axis][0]), rounded))
    outline = max(outlines, key=("rectangle", "notched", "angular", "rounded", "other").index)
    if body.extents[long] > 3 * body.extents[middle]:
        outline = outlines[long]
    elif body.extents[long] >= 4 * body.extents[thin]:
        outline = outlines[thin]
    ends = seen[long][:, np.isfinite(seen[long][0])]
    space = max(
        float((np.isfinite(side) & (side > 0.6 * body.extents[axis])).mean())
        for axis in range(3)
        for side in seen[axis]
    )
    walled = sum(bool(np.isfinite(each[0]).mean() > 0.7) for each in seen) == 3
    return {
        "outline": outline,
        "uniform": bool(ends.size and (ends < 0.02 * body.extents[long]).mean() > 0.97),
        "hollow": bool(walled and space > BOX_SPACE and body.solid.volume < BOX_FILL * np.prod(body.extents)),
    }


def routing_of(route: Route) -> str:
    """The machines that the work visits, in order."""
    machines = (each.machine for each in route.operations if each.machine and each.process not in ("setup", "move"))
    return " > ".join(machine for machine, _ in groupby(machines)) or "bench"


def route_facts(route: Route, context: Context, hand_edits: int, material_assumed: bool) -> Facts:
    group, treatments = context.material.group, context.rules.treatments
    return {
        "material": route.material,
        "material_group": group,
        "material_assumed": material_assumed,
        "alloy_steel": group == "stainless" or (group == "steel" and bool(ALLOY_STEEL.search(route.material))),
        "heat_treated": any(
            each.process in treatments and treatments[each.process].kind == "heat" for each in route.operations
        ),
        "stock": route.stock.form,
        "process": route.kind,
        "shop": route.shop,
        "lot": route.lot,
        "routing": routing_of(route),
        "setups": len(route.setups),
        "hand_edits": hand_edits,
        "complete": not route.unmade,
        "seconds": route.seconds,
        "cost": route.cost,
        "currency": route.currency,
    }
