"""Whether a part is a length of tube, angle, channel, extrusion or bar; and which faces are the stock's own."""

from __future__ import annotations

import math
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import vector
from buildorder.geometry.volumes import CrossSection, covered, merged, outline_length, rectangle
from buildorder.model.features import Feature
from buildorder.model.product import Floats
from buildorder.standards import sections
from buildorder.standards.sections import is_listed

Section = Literal["tube", "round_tube", "pipe", "angle", "channel", "tee", "beam", "extrusion", "flat", "square", "hex"]
SOLID_BARS = ("flat", "square", "hex")
ALONG = 0.02  # the sine within which a face runs along the axis
STOCK_SHARE = 0.55  # of all the area: the least that is left as the stock comes
KEPT_SHARE = 0.5  # of the sawn length's volume
MISFIT = 0.18  # of a section's area: its fillets and the taper of its flanges
EXACT_MISFIT = 0.004  # for a section that has neither
THICKEST_WALL = 0.26  # of the narrower side
SLOTTED_OUTLINE = 1.8  # an extrusion's outline is so many times its box's, and more with its bores
LEAST_BAR, LEAST_TUBE = 4.0, 2.0  # lengths, in widths. A shorter piece is a block or a bush, made to its own size.
THINNEST_BAR_MM = 2.9  # thinner strip is cut from sheet
STEEPEST_MITRE = 0.45  # the cosine of a little over 60 degrees, as far as a saw swings
Span = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Profile:
    """A section, and the length of it that a part takes."""

    section: Section
    sizes_mm: tuple[float, ...]
    """As a merchant lists it: the outside, the larger first, and then the wall."""
    area_mm2: float
    standard: bool
    drawn_solid: bool = False
    """The model has a tube's round corners and no bore, so the wall is a guess."""
    axis: Floats = field(default_factory=lambda: np.zeros(3))
    length_mm: float = 0.0
    stock_faces: tuple[int, ...] = ()
    ends: tuple[tuple[int, ...], ...] = ()
    """The faces of each saw cut."""


def find_profile(body: Body, bored: Collection[int], *, is_bent: bool) -> Profile | None:
    """`bored` are the faces of holes. An angle or a channel with a sheet's bends comes from a press brake."""
    whole = body.area(body.meshed)
    for number in np.argsort(-body.extents, kind="stable").tolist():
        axis, across = body.frame[number], np.delete(body.frame, number, axis=0)
        along = [face for face in body.meshed if np.abs(body.normals[face] @ axis).max() < ALONG]
        if body.area(along) < STOCK_SHARE * whole:
            continue
        stock = [face for face in along if body.reaches([face], axis) and body.reaches([face], -axis)]
        if body.area(stock) < STOCK_SHARE * whole:
            continue
        corners = body.solid.vertices[body.solid.triangles[body.triangle_normals @ axis > ALONG]]
        outline, length = covered(corners @ across.T), float(body.extents[number])
        found = _round_tube(body, stock, outline.area(), length)
        found = found or _named(outline, np.delete(body.box, number, axis=1), length, _corner_radius(body, stock))
        if found is None or body.solid.volume < KEPT_SHARE * outline.area() * length:
            continue
        ends = _saw_cuts(body, axis)
        is_plain = {*stock, *bored, *(face for end in ends for face in end)}.issuperset(body.meshed)
        if (is_bent and found.section in ("angle", "channel")) or (found.section in SOLID_BARS and not is_plain):
            continue
        return replace(found, axis=axis, length_mm=length, stock_faces=tuple(stock), ends=ends)
    return None


def _corner_radius(body: Body, stock: list[int]) -> float:
    """Of four like rounded corners; else 0."""
    rounds = body.surfaces(face for face in stock if body.faces[face].radius and not body.faces[face].hollow)
    radii = [body.faces[group[0]].radius for group in rounds]
    return radii[0] if len(radii) == 4 and np.ptp(radii) < body.slack else 0.0


def _named(outline: CrossSection, box: Floats, length: float, corner_mm: float) -> Profile | None:
    """`box` is the outline's (2, 2)."""
    narrow, wide = sorted(np.ptp(box, axis=0).tolist())
    area = outline.area()
    if not area:
        return None
    spans = [_spans(outline, box, axis) for axis in (0, 1)]
    is_stocked = is_listed(wide, sections.SIDES_MM) and is_listed(narrow, sections.SIDES_MM)
    if outline_length(outline) >= SLOTTED_OUTLINE * 2 * (wide + narrow) and _has_slots(outline, box):
        return Profile("extrusion", (wide, narrow), area, True) if sections.is_slotted_size(wide, narrow) else None
    if all(len(each) == 1 and np.ptp(each[0]) > 0.99 * side for each, side in zip(spans, np.ptp(box, 0), strict=True)):
        return _solid(wide, narrow, area, length, corner_mm, is_stocked)
    walls = [high - low for each in spans for low, high in each]
    strips = [rectangle((low, box[0, 1]), (high, box[1, 1])) for low, high in spans[0]]
    strips += [rectangle((box[0, 0], low), (box[1, 0], high)) for low, high in spans[1]]
    if not all(spans) or max(walls) > THICKEST_WALL * narrow or _misfit(outline, merged(strips)) > MISFIT:
        return None
    layout = sorted("".join(_place(span, box[:, axis]) for span in spans[axis]) for axis in (0, 1))
    kinds: dict[str, Section] = {"ee ee": "tube", "e e": "angle", "e ee": "channel", "e m": "tee", "ee m": "beam"}
    section, is_even = kinds.get(" ".join(layout)), np.ptp(walls) < sections.SAME_MM
    standard = is_stocked and (is_listed(min(walls), sections.THICKNESSES_MM) or section == "beam")
    if section is None or (not is_even and section in ("tube", "angle")):
        return None
    if not standard and not (section == "tube" and length >= LEAST_BAR * wide):
        return None
    return Profile(section, (wide, narrow, min(walls)), area, standard)


def _round_tube(body: Body, stock: list[int], area: float, length: float) -> Profile | None:
    """The largest round and the largest bore, if the section is the ring between them."""
    rounds = sorted((body.faces[face] for face in stock if body.faces[face].radius), key=lambda face: face.area)
    radii = {face.hollow: face.radius for face in rounds}
    if len(radii) < 2 or abs(area - math.pi * (radii[False] ** 2 - radii[True] ** 2)) > MISFIT / 2 * area:
        return None
    outside, wall = 2 * radii[False], radii[False] - radii[True]
    is_tube = is_listed(outside, sections.SIDES_MM) and is_listed(wall, sections.THICKNESSES_MM)
    is_pipe = not is_tube and is_listed(outside, sections.PIPES_MM)
    if wall > THICKEST_WALL * outside or length < outside * (LEAST_TUBE if is_tube or is_pipe else 2 * LEAST_BAR):
        return None
    return Profile("pipe" if is_pipe else "round_tube", (outside, wall), area, is_tube or is_pipe)


def _solid(wide: float, narrow: float, area: float, length: float, corner_mm: float, stocked: bool) -> Profile | None:
    rounded = wide * narrow - (4 - math.pi) * corner_mm**2
    if stocked and length >= narrow and 1 <= corner_mm <= narrow / 5 and abs(area / rounded - 1) < EXACT_MISFIT:
        wall = min(sections.THICKNESSES_MM, key=lambda each: abs(each - min(corner_mm, narrow / 10)))
        hollow = rounded - (wide - 2 * wall) * (narrow - 2 * wall)
        return Profile("tube", (wide, narrow, wall), hollow, True, drawn_solid=True) if narrow >= 15 else None
    if length < LEAST_BAR * wide:
        return None
    if abs(area / (math.sqrt(3) / 2 * narrow**2) - 1) < EXACT_MISFIT and abs(narrow / wide - math.sqrt(3) / 2) < 0.01:
        return Profile("hex", (narrow,), area, True) if is_listed(narrow, sections.HEXAGONS_MM) else None
    if abs(area / (wide * narrow) - 1) > EXACT_MISFIT or not is_listed(wide, sections.SIDES_MM):
        return None
    if wide - narrow < sections.SAME_MM:
        return Profile("square", (wide, narrow), area, True)
    is_sold = narrow >= THINNEST_BAR_MM and is_listed(narrow, sections.THICKNESSES_MM)
    return Profile("flat", (wide, narrow), area, True) if is_sold else None


def _spans(outline: CrossSection, box: Floats, axis: int, share: float = 0.5) -> list[Span]:
    """The material that a line along one axis meets, this share of the way across the box."""
    low, high = box[0] - 1, box[1] + 1
    low[1 - axis] = box[0, 1 - axis] + share * np.ptp(box[:, 1 - axis])
    high[1 - axis] = low[1 - axis] + 0.01
    met = [piece.bounds() for piece in (outline ^ rectangle(low, high)).decompose()]
    spans = sorted((each[axis], each[axis + 2]) for each in met)
    # A tee's stem, or a beam's web, lies on the middle line.
    if share == 0.5 and len(spans) == 1 and np.ptp(spans[0]) > 0.99 * np.ptp(box[:, axis]):
        return _spans(outline, box, axis, 0.27) if outline.area() < 0.6 * np.ptp(box, axis=0).prod() else spans
    return spans


def _place(span: Span, ends: Floats) -> str:
    """At an edge of the box, in its middle, or elsewhere."""
    if min(abs(span[0] - ends[0]), abs(span[1] - ends[1])) < sections.SAME_MM:
        return "e"
    return "m" if abs(np.mean(span) - ends.mean()) < sections.SAME_MM else "?"


def _has_slots(outline: CrossSection, box: Floats) -> bool:
    """Grooves open its outside, as they do not a tube's; and it has a core, as a channel has not."""
    outside = max(outline.to_polygons(), key=lambda loop: np.ptp(loop, axis=0).prod())
    around = np.linalg.norm(outside - np.roll(outside, 1, axis=0), axis=1).sum()
    fill = outline.area() / np.ptp(box, axis=0).prod()
    return bool(around > 1.3 * 2 * np.ptp(box, axis=0).sum() and 0.25 < fill < 0.75 and len(outside) > 30)


def _misfit(outline: CrossSection, ideal: CrossSection) -> float:
    return float(((outline - ideal).area() + (ideal - outline).area()) / outline.area())


def _saw_cuts(body: Body, axis: Floats) -> tuple[tuple[int, ...], ...]:
    """Planes across the axis, with nothing of the part beyond them."""
    planes = [face for face in body.meshed if body.faces[face].surface == "plane"]
    cuts = []
    for group in body.surfaces(face for face in planes if abs(body.faces[face].axis @ axis) > STEEPEST_MITRE):
        plane = body.faces[group[0]]
        if ((body.solid.vertices - plane.origin) @ plane.axis).max() < 5 * body.slack:
            cuts.append(tuple(group))
    return tuple(sorted(cuts, key=lambda cut: float(body.faces[cut[0]].axis @ axis)))


def find_stock_features(body: Body, free: set[int], profile: Profile) -> list[Feature]:
    """The stock's own faces, and the saw cuts. Takes their faces out of `free`."""
    features = [Feature("stock", profile.stock_faces, (), {"length": profile.length_mm}, axis=vector(profile.axis))]
    for faces in profile.ends:
        normal = body.faces[faces[0]].axis
        angle = round(math.degrees(math.acos(min(abs(float(normal @ profile.axis)), 1.0))), 1)
        traits = ("mitred",) if angle else ()
        features.append(Feature("end", faces, traits, {"angle": angle}, (vector(normal),), axis=vector(normal)))
    free -= {face for each in features for face in each.faces}
    return features
