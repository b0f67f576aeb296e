"""From a solid to its form and features."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from buildorder.fabrication.features.holes import find_holes, find_rings
from buildorder.fabrication.features.measures import measured
from buildorder.fabrication.features.milled import find_cuts
from buildorder.fabrication.features.patterns import find_patterns
from buildorder.fabrication.features.sheet import Sheet, find_sheet, find_sheet_features
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.features.teeth import gather_teeth
from buildorder.fabrication.features.threads import find_threads
from buildorder.fabrication.features.turned import Spindle, find_profile_features, find_spindle
from buildorder.geometry.vectors import PARALLEL, square
from buildorder.model.features import Feature, Form, Kind, Recognition, vector
from buildorder.model.solid import Solid

DISC_MM = 100.0  # a flat ring or disc that is larger is cut from sheet, not parted from bar


@dataclass(frozen=True)
class RecognisedPart:
    """A recognition, with the geometry that planning goes on from."""

    body: Body
    recognition: Recognition
    spindle: Spindle | None
    sheet: Sheet | None

    @property
    def features(self) -> tuple[Feature, ...]:
        return self.recognition.features


def recognise(solid: Solid, *, as_sheet: bool = True, as_turned: bool = True) -> RecognisedPart:
    """Every face ends in one feature, or in `unrecognised`. The flags rule out a form that a shop cannot use."""
    body = Body(solid)
    free = set(body.meshed)
    features = find_threads(body, free)
    rings = find_rings(body, free)
    features += find_holes(body, free)
    sheet = find_sheet(body) if as_sheet else None
    spindle = (
        find_spindle(body, [each for each in features if each.kind == "hole"])
        if as_turned and not (sheet and sheet.bends)
        else None
    )
    if spindle and sheet:
        plain = all(body.faces[face].surface in ("plane", "cylinder") for face in free)
        sheet, spindle = (sheet, None) if plain or spindle.diameter > DISC_MM else (None, spindle)
    form: Form = "milled"
    why = "It is neither of one thickness nor mostly of revolution."
    for ring in rings:
        if spindle and all(body.turns_about(face, spindle.origin, spindle.axis) for face in ring.faces):
            free |= set(ring.faces)
        else:
            features.append(measured(body, ring))
    if sheet:
        form, why = "sheet", f"It is {sheet.thickness:.3g} mm thick throughout."
        features += find_sheet_features(body, free, sheet)
    elif spindle:
        form, why = (
            "turned",
            f"Its outline is round, and {spindle.share:.0%} of its outside is of revolution about one axis.",
        )
        features += find_profile_features(body, free, spindle)
    holes = [each for each in features if each.kind == "hole"]
    cuts = [
        _as_t_slot(body, _as_keyway(body, cut, holes)) for cut in find_cuts(body, free, from_block=form == "milled")
    ]
    cuts = gather_teeth(body, cuts)
    features += [_on_round_stock(body, cut, spindle) for cut in cuts] if spindle else cuts
    unknown = [each for each in features if each.kind == "surface" and not each.directions and _free_form(body, each)]
    features = _numbered([each for each in features if each not in unknown])
    unrecognised = set(range(len(body.faces))) - {face for feature in features for face in feature.faces}
    found = Recognition(
        form, why, vector(body.extents), tuple(features), tuple(find_patterns(features)), tuple(sorted(unrecognised))
    )
    return RecognisedPart(body, found, spindle, sheet)


def _free_form(body: Body, feature: Feature) -> bool:
    return all(body.faces[face].surface == "other" for face in feature.faces)


def _as_keyway(body: Body, cut: Feature, holes: list[Feature]) -> Feature:
    """Three flat sides that run along a bore, and lie evenly about it, are a keyway."""
    if not (cut.dataset_class or "").startswith("rectangular") or len(body.surfaces(cut.faces)) != 3:
        return cut
    beside = {other for face in cut.faces for other, _ in body.edges[face]}
    for hole in (hole for hole in holes if beside.intersection(hole.faces)):
        planes = [body.faces[group[0]] for group in body.surfaces(cut.faces)]
        gaps = [float((np.array(hole.origin) - plane.origin) @ plane.axis) for plane in planes]
        near, middle, _ = sorted(gaps)
        if all(square(plane.axis, np.array(hole.axis)) for plane in planes) and middle - near < body.slack:
            return replace(cut, kind="slot", traits=("keyway",), dataset_class="rectangular_through_slot")
    return cut


def _as_t_slot(body: Body, cut: Feature) -> Feature:
    """A floor, two walls and a ceiling with a neck through it. Its axis is the way out by the neck."""
    planes = body.surfaces(cut.faces)
    if len(planes) != 4 or not cut.directions or any(body.faces[face].surface != "plane" for face in cut.faces):
        return cut
    for floor in planes:
        up = body.faces[floor[0]].axis
        ceiling = [face for face in cut.faces if body.faces[face].axis @ up < -PARALLEL]
        if len(ceiling) == 2 and 0.15 < body.seen(up)[floor].mean() < 0.9 and len(body.connected(ceiling)) == 2:
            run, side = np.array(cut.directions[0]), np.cross(up, cut.directions[0])
            sizes = {
                name: float(np.ptp(body.span(cut.faces, way)))
                for name, way in (("length", run), ("width", side), ("depth", up))
            }
            # The neck runs the whole length, and so each ceiling does; a cut across a passage would not.
            if all(np.ptp(body.span([face], run)) > 0.99 * sizes["length"] for face in ceiling):
                return replace(cut, kind="slot", traits=("T",), sizes=sizes, axis=vector(up))
    return cut


def _on_round_stock(body: Body, cut: Feature, spindle: Spindle) -> Feature:
    """On a turned part, a plane that was cut across the round is a flat."""
    largest = max(cut.faces, key=lambda face: body.faces[face].area)
    if body.faces[largest].surface == "plane" and cut.kind in ("face", "step", "contour", "chamfer", "slot"):
        if (
            all(
                body.faces[face].surface == "plane" and square(body.faces[face].axis, spindle.axis)
                for face in cut.faces
            )
            and cut.kind != "slot"
        ):
            return measured(body, Feature("flat", cut.faces, axis=vector(body.faces[largest].axis)))
        rounded = any(body.faces[other].surface in ("cylinder", "cone") for other, _ in body.edges[largest])
        ends = [face for face in cut.faces if not body.same_surface(face, largest)]
        if rounded and body.area(ends) < 0.4 * body.faces[largest].area:
            return measured(body, Feature("flat", cut.faces, axis=vector(body.faces[largest].axis)))
    return cut


def _numbered(features: list[Feature]) -> list[Feature]:
    """Named by kind and counted in the order of their faces, with sizes to a micron."""
    counts = Counter[str]()
    named = []
    for feature in sorted(features, key=lambda feature: (get_args(Kind).index(feature.kind), min(feature.faces))):
        counts[feature.kind] += 1
        sizes = {name: round(float(size), 3) for name, size in feature.sizes.items()}
        named.append(replace(feature, id=f"{feature.kind} {counts[feature.kind]}", sizes=sizes))
    return named
