"""A route's figures as people read them, on the route sheet, in a terminal and in the studio."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from buildorder.fabrication.features.naming import name_of, named, trait_name
from buildorder.messages import say
from buildorder.messages.quantities import money, significant
from buildorder.model.features import Feature
from buildorder.model.message import Message, message, walk
from buildorder.model.plan import Vector
from buildorder.model.route import Alternative, CarriedEdit, Cut, Difference, RouteOperation

DIGITS = 4
"""Significant digits of a size or a mass on the sheet."""
ALONG_AXIS = 0.999998
"""The cosine of about a tenth of a degree. A direction so near to an axis is called by it."""


def figure(value: float) -> Message:
    return significant(value, DIGITS)


def box(sides_mm: Iterable[float]) -> Message:
    return message("routesheet-box", sides_mm=map(figure, sides_mm))


def kind_name(kind: str) -> Message:
    """Of a route: "milled"."""
    return message("routesheet-kind-name", kind=kind)


def alternative_text(other: Alternative, currency: str) -> Message:
    """As in "milled, 12.50 USD; cheaper from a lot of 40"."""
    kind = kind_name(other.kind)
    if not other.complete:
        return message("routesheet-other-incomplete", kind=kind)
    priced = message("routesheet-other", kind=kind, cost=money(other.cost, currency))
    if other.cheaper_from_lot:
        return message("routesheet-other-from", other=priced, lot=other.cheaper_from_lot)
    return (
        message("routesheet-other-up-to", other=priced, lot=other.cheaper_up_to_lot)
        if other.cheaper_up_to_lot
        else priced
    )


def speed_text(cut: Cut | None) -> str:
    if cut and cut.rpm:
        return say(message("routesheet-rpm", rpm=cut.rpm))
    return (
        say(message("routesheet-surface-speed", speed_m_per_min=cut.speed_m_per_min))
        if cut and cut.speed_m_per_min
        else ""
    )


def feed_text(cut: Cut | None) -> str:
    if not cut or not cut.feed_mm_per_min or (cut.speed_m_per_min and not cut.rpm):
        return ""
    return say(message("routesheet-feed-per-minute", feed_mm_per_min=cut.feed_mm_per_min))


def features_unsaid(line: RouteOperation) -> Message | None:
    """A line's features, unless its description names them."""
    names, said = named(line.features), list(walk(line.description_message) if line.description_message else ())
    return None if names in said or all(name_of(each) in said for each in line.features) else names


def traits_text(feature: Feature) -> str:
    return say(message("routesheet-series", entries=map(trait_name, feature.traits)))


def sizes_text(sizes: Mapping[str, float]) -> str:
    entries = [message("routesheet-size", name=name, value=size) for name, size in sizes.items() if size]
    return say(message("routesheet-series", entries=entries))


def _direction(direction: Vector) -> Message:
    for axis, part in zip("XYZ", direction, strict=True):
        if abs(part) > ALONG_AXIS:
            return message("routesheet-axis", sign="+" if part > 0 else "-", axis=axis)
    return message("routesheet-direction", parts=[round(part, 2) for part in direction])


def directions_text(feature: Feature) -> str:
    if not feature.directions:
        return "" if feature.kind == "bend" else say(message("routesheet-from-nowhere"))
    return say(
        message("routesheet-directions", directions=map(_direction, feature.directions), together=feature.together)
    )


def faces_text(faces: Sequence[int], most: int = 8) -> str:
    return say(message("routesheet-faces", faces=map(str, faces[:most]), more=len(faces[most:])))


def edit_line(edit: CarriedEdit) -> Message:
    return message("routesheet-edit-line", kept=edit.carried, edit=edit_with_note(edit))


def edit_with_note(edit: CarriedEdit) -> Message:
    return message("routesheet-edit", edit=edit.edit, noted=bool(edit.note), note=edit.note)


def difference_line(difference: Difference) -> Message:
    """As a patch marks it: "+ 50 Tap M6", "- (60) Ream Ø8", "~ 70 Drill Ø5 (was Drill Ø4)"."""
    now = f"{difference.number or ''} {difference.now}".lstrip()
    earlier = str(difference.earlier_number)
    return message("routesheet-difference-line", kind=difference.kind, now=now, earlier=earlier, was=difference.was)
