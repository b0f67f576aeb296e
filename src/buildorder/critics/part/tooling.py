"""What the shop's tools do for a part only at a price, or badly."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from buildorder.critics.faults import Fault, at_most, few
from buildorder.critics.part.unmade import widening
from buildorder.critics.part.workpiece import SLACK_MM, Workpiece, narrowest_bore
from buildorder.critics.registry import critic
from buildorder.fabrication.features.naming import name_of
from buildorder.messages.quantities import length, significant
from buildorder.model.message import Message, message

MILL_REACH = 5.0
"""An end mill cuts a corner that is at most this many of its diameters deep."""


@critic("corner-sharp", "feature-too-small", "tolerance-costly", needs="route")
def costly(work: Workpiece) -> Iterator[Fault]:
    """Features that send the part to a slotter, a spark eroder or a grinder; or that would, if made as drawn."""
    for ask in (each for each in work.route.questions if each.about == "corners"):
        faces, features = work.faces(ask.faces), few(map(name_of, ask.features))
        words = message("dfm-corners-left", features=features), _rounding(work, ask.features)
        yield work.fault(
            "corner-sharp", "warning", [work.key_of(faces)], words, work.place(faces), money=ask.extra_cost or 0.0
        )
    for line in work.route.operations:
        if line.process not in ("shape", "spark erode", "grind"):
            continue
        faces, features = work.faces(line.faces), few(map(name_of, line.features))
        key, place = [work.key_of(faces)], work.place(faces)
        if line.process == "grind":
            words = message("dfm-ground", features=features), message("dfm-ground-remedy")
            yield work.fault("tolerance-costly", "note", key, words, place, [line])
        elif "corners" in line.needs:
            found = message("dfm-sharp-corners", features=features, eroded=line.process == "spark erode")
            yield work.fault("corner-sharp", "warning", key, (found, _rounding(work, line.features)), place, [line])
        elif line.process == "spark erode":
            remedy, measured = widening(work, faces)
            words = message("dfm-eroded", features=features), remedy
            yield work.fault("feature-too-small", "warning", key, words, work.place(faces, None, measured), [line])


def _rounding(work: Workpiece, ids: Collection[str]) -> Message:
    depth = max((each.sizes.get("depth", 0.0) for each in work.study.features if each.id in ids), default=0)
    if cutter := next((size for size in work.tool_sizes("end_mill") if size >= depth / MILL_REACH), None):
        return message("dfm-sharp-corners-radius", radius_mm=cutter / 2, diameter_mm=cutter)
    return message("dfm-sharp-corners-remedy")


@critic("hole-too-deep", needs="route")
def deep_holes(work: Workpiece) -> Iterator[Fault]:
    if "drill" not in work.traits.tools:
        return
    limit = work.limits.deepest_hole_diameters
    for hole in work.holes:
        if (bore := narrowest_bore(hole)) and (depth := bore.end - bore.start) > limit * bore.diameter + SLACK_MM:
            diameter = significant(bore.diameter, 4)
            found = message("dfm-deep-hole", hole=name_of(hole.id), depth=length(depth), diameter_mm=diameter)
            remedy = message("dfm-deep-hole-remedy", diameter_mm=depth / limit, depth=length(limit * bore.diameter))
            measured = at_most(message("dfm-measure-depth"), depth / bore.diameter, limit, "diameters")
            place = work.place(bore.faces, None, measured)
            yield work.fault("hole-too-deep", "warning", [work.key_of(bore.faces)], (found, remedy), place)
