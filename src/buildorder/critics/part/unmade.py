"""What the shop's tools and machines cannot do for a part. The route has tried them all."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from buildorder.critics.faults import Fault, at_least, at_most
from buildorder.critics.part.workpiece import Workpiece
from buildorder.critics.registry import critic
from buildorder.fabrication.features.solid_queries import Body
from buildorder.messages.quantities import significant
from buildorder.model.findings import Measure
from buildorder.model.message import Message, Wording, message
from buildorder.model.route import Unmade

CUTTING = ("mill", "lathe", "drill_press", "grinder", "laser")
"""The kinds of machine whose accuracy bounds a tolerance."""
LOOKS = 150
"""Directions from which a face is looked for before it is called hidden."""
HIDDEN_SHARE = 0.1
"""Of a feature's surface. Where less is out of all sight, a tilted tool may yet reach the feature."""
FACELESS_KEYS = {
    "unmade-flat-pattern": "flat pattern",
    "work-top": "the top, taking {depth_mm:g}",
    "work-end": "the end",
    "work-to-length": "to a length of {length_mm:g}",
    "work-part-off": "at {length_mm:g} long",
    "work-saw-off": "off {length_mm:g}",
    "work-rip-to-width": "along the grain to {size_mm:g} wide",
    "work-rip-to-thickness": "along the grain to {size_mm:g} thick",
}
"""How work that leaves no face of its own stands in a finding's key, by its code. Users' files hold these."""


@critic(
    "part-too-large", "tolerance-too-tight", "feature-unreachable", "feature-too-small", "feature-unmade", needs="route"
)
def unmade(work: Workpiece) -> Iterator[Fault]:
    if too_large := [each for each in work.route.unmade if each.cause == "too large"]:
        yield _too_large(work, too_large[0])
    for each in work.route.unmade:
        faces = work.faces(each.faces)
        if each.cause == "unrecognised":
            work.not_checked.append(message("dfm-unchecked-faces", count=len(faces), part=work.route.name))
        elif each.cause == "tolerance":
            yield _too_tight(work, each, faces)
        elif each.cause == "hidden":
            yield _unreachable(work, each, faces)
        elif each.cause == "too small":
            remedy, measured = widening(work, faces)
            words = message("dfm-no-cutter", feature=_feature(each), reason=_reason(each)), remedy
            place = work.place(faces, None, measured)
            yield work.fault("feature-too-small", "error", [work.key_of(faces)], words, place)
        elif each.cause == "other":
            words = message("dfm-unmade", feature=_feature(each), reason=_reason(each)), message("dfm-unmade-remedy")
            key = work.key_of(faces) if faces else _faceless_key(each)
            yield work.fault("feature-unmade", "error", [key], words, work.place(faces))


def _faceless_key(refused: Unmade) -> str:
    """A treatment has no message, and goes by its name."""
    work = refused.feature_message
    if work is None:
        return refused.feature
    return FACELESS_KEYS.get(work.code, work.code).format_map(work.arguments)


def _feature(refused: Unmade) -> Wording:
    return refused.feature_message or refused.feature


def _reason(refused: Unmade) -> Wording:
    return refused.reason_message or refused.reason


def _too_large(work: Workpiece, refused: Unmade) -> Fault:
    machines = work.context.shop.machines.values()
    rooms = [each.work_mm for each in machines if each.kind == work.traits.machine and each.work_mm]
    size, room = sorted(work.route.size_mm), sorted(max(rooms, key=math.prod, default=(0.0, 0.0, 0.0)))
    side, limit = max(zip(size, room, strict=True), key=lambda pair: pair[0] - pair[1])
    found = message("dfm-too-large", sides_mm=[significant(each, 4) for each in size[::-1]], reason=_reason(refused))
    remedy, measured = message("dfm-too-large-remedy"), None
    if rooms and side > limit:
        remedy = message("dfm-too-large-room", sides_mm=room[::-1])
        measured = at_most(message("dfm-measure-side"), side, limit)
    return work.fault("part-too-large", "error", [], (found, remedy), work.place([], None, measured))


def _too_tight(work: Workpiece, refused: Unmade, faces: Sequence[int]) -> Fault:
    size = max((2 * work.body.faces[face].radius for face in faces), default=0.0) or work.body.size
    wanted = work.asked.of(faces, size)
    band = min(wanted.place, wanted.upper - wanted.lower if wanted.stated else math.inf)
    machines = work.context.shop.machines.values()
    held = sorted(each.tolerance_mm for each in machines if each.tolerance_mm and each.kind in CUTTING)
    remedy, measured = message("dfm-too-tight-remedy"), None
    if limit := next((each for each in held if each > band), None):
        remedy = message("dfm-too-tight-widen", tolerance_mm=limit)
        measured = at_least(message("dfm-measure-tolerance"), band, limit)
    shortfall = refused.reason_message.arguments["reason"] if refused.reason_message else refused.reason
    words = message("dfm-too-tight", feature=_feature(refused), reason=shortfall), remedy
    return work.fault("tolerance-too-tight", "error", [work.key_of(faces)], words, work.place(faces, None, measured))


def _unreachable(work: Workpiece, refused: Unmade, faces: Sequence[int]) -> Fault:
    """A hole is made along its axis; any other face may yet be seen from some odd direction."""
    key, place, feature = [work.key_of(faces)], work.place(faces), work.feature_at(faces)
    if (feature and feature.kind == "hole") or _hidden_share(work.body, faces) > HIDDEN_SHARE:
        words = message("dfm-hidden", feature=_feature(refused), reason=_reason(refused)), message("dfm-hidden-remedy")
        return work.fault("feature-unreachable", "error", key, words, place)
    words = message("dfm-overhung", feature=_feature(refused)), message("dfm-overhung-remedy")
    return work.fault("feature-unreachable", "warning", key, words, place)


def _hidden_share(body: Body, faces: Sequence[int]) -> float:
    """Of the faces' sample points, those that no line from outside meets."""
    normals = body.normals[list(faces)].reshape(-1, 3)
    starts = body.samples[list(faces)].reshape(-1, 3) + body.lift * normals
    heights, turns = 1 - (2 * np.arange(LOOKS) + 1) / LOOKS, np.arange(LOOKS) * np.pi * (3 - 5**0.5)
    ways = np.column_stack([np.sqrt(1 - heights**2) * np.cos(turns), np.sqrt(1 - heights**2) * np.sin(turns), heights])
    free = body.rays.triangle(np.repeat(starts, LOOKS, axis=0), np.tile(ways, (len(starts), 1))) < 0
    return float(1 - (free.reshape(-1, LOOKS) & (normals @ ways.T > 0)).any(axis=1).mean()) if len(starts) else 1.0


def widening(work: Workpiece, faces: Sequence[int]) -> tuple[Message, Measure | None]:
    """The remedy for a feature that no cutter enters."""
    feature = work.feature_at(faces)
    is_hole = bool(feature and feature.kind == "hole")
    kind = "drill" if is_hole else "end_mill"
    own, sizes = feature.sizes.get("diameter" if is_hole else "width") if feature else None, work.tool_sizes(kind)
    if own and sizes and own < sizes[0]:
        quantity = message("dfm-measure-diameter" if is_hole else "dfm-measure-width")
        return message("dfm-widen-to", size_mm=sizes[0], tool=kind), at_least(quantity, own, sizes[0])
    return message("dfm-widen"), None
