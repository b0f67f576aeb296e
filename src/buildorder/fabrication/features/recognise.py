"""From a solid to its form and features."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from buildorder.fabrication.features.dataset_classes import dataset_class
from buildorder.fabrication.features.holes import find_holes, find_rings
from buildorder.fabrication.features.measures import measured
from buildorder.fabrication.features.milled import find_cuts
from buildorder.fabrication.features.patterns import find_patterns
from buildorder.fabrication.features.sheet import Sheet, find_sheet, find_sheet_features
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.features.teeth import gather_teeth
from buildorder.fabrication.features.threads import find_threads
from buildorder.fabrication.features.turned import Spindle, find_profile_features, find_spindle
from buildorder.geometry.vectors import PARALLEL, square, vector
from buildorder.messages import say
from buildorder.messages.quantities import significant
from buildorder.model.features import Feature, Form, Kind, Recognition
from buildorder.model.message import message
from buildorder.model.solid import Solid

DISC_MM = 100.0  # a flat ring or disc that is larger is cut from sheet, not parted from bar


class Shape:
    """What is found in a solid whatever its form, and every form that it fits."""

    def __init__(self, solid: Solid) -> None:
        self.body = body = Body(solid)
        self._free = set(body.meshed)
        self._threads = find_threads(body, self._free)
        self._rings = find_rings(body, self._free)
        self._holes = find_holes(body, self._free)
        self.sheet = find_sheet(body)
        self.spindle = find_spindle(body, self._holes)
        self.forms = self._forms()
        """The likeliest first."""

    def _forms(self) -> tuple[Form, ...]:
        """Anything can be milled. A thin disc with a shaped rim or face is more likely turned than cut from sheet."""
        if not self.spindle:
            return ("sheet", "milled") if self.sheet else ("milled",)
        if not self.sheet:
            return "turned", "milled"
        plain = all(self.body.faces[face].surface in ("plane", "cylinder") for face in self._free)
        if self.sheet.bends or plain or self.spindle.diameter > DISC_MM:
            return "sheet", "turned", "milled"
        return "turned", "sheet", "milled"

    def read_as(self, form: Form) -> RecognisedPart:
        """The features of one of `forms`. Every face ends in one feature, or in `unrecognised`."""
        body, free, features = self.body, set(self._free), [*self._threads, *self._holes]
        sheet, spindle = self.sheet if form == "sheet" else None, self.spindle if form == "turned" else None
        for ring in self._rings:
            if spindle and all(body.turns_about(face, spindle.origin, spindle.axis) for face in ring.faces):
                free |= set(ring.faces)
            else:
                features.append(measured(body, ring))
        why = message("form-milled")
        if sheet:
            why = message("form-sheet", thickness_mm=significant(sheet.thickness))
            features += find_sheet_features(body, free, sheet)
        elif spindle:
            why = message("form-turned", percent=round(100 * spindle.share))
            features += find_profile_features(body, free, spindle)
        holes = [each for each in features if each.kind == "hole"]
        cuts = find_cuts(body, free, from_block=form == "milled")
        cuts = gather_teeth(body, [_as_t_slot(body, _as_keyway(body, cut, holes)) for cut in cuts])
        features += [_on_round_stock(body, cut, spindle) for cut in cuts] if spindle else cuts
        features = _numbered([each for each in features if not _is_unknown(body, each)])
        features = [replace(each, dataset_class=dataset_class(each, body.on_box(each.faces[0]))) for each in features]
        unrecognised = set(range(len(body.faces))) - {face for feature in features for face in feature.faces}
        found = Recognition(
            form=form,
            why=say(why),
            why_message=why,
            size_mm=vector(body.extents),
            features=tuple(features),
            patterns=tuple(find_patterns(features)),
            unrecognised=tuple(sorted(unrecognised)),
            forms=self.forms,
        )
        return RecognisedPart(self, found, spindle, sheet)


@dataclass(frozen=True)
class RecognisedPart:
    """A recognition, with the geometry that planning goes on from. Only its own form's is given."""

    shape: Shape
    recognition: Recognition
    spindle: Spindle | None
    sheet: Sheet | None

    @property
    def body(self) -> Body:
        return self.shape.body

    @property
    def features(self) -> tuple[Feature, ...]:
        return self.recognition.features


def recognise(solid: Solid) -> RecognisedPart:
    """As its likeliest form, whatever the shop."""
    shape = Shape(solid)
    return shape.read_as(shape.forms[0])


def _is_unknown(body: Body, feature: Feature) -> bool:
    """Free-form faces that no direction reaches."""
    unreached = feature.kind == "surface" and not feature.directions
    return unreached and all(body.faces[face].surface == "other" for face in feature.faces)


def _as_keyway(body: Body, cut: Feature, holes: list[Feature]) -> Feature:
    """Three flat sides that run along a bore, and lie evenly about it, are a keyway."""
    if "rectangular" not in cut.traits or len(body.surfaces(cut.faces)) != 3:
        return cut
    beside = {other for face in cut.faces for other, _ in body.edges[face]}
    for hole in (hole for hole in holes if beside.intersection(hole.faces)):
        planes = [body.faces[group[0]] for group in body.surfaces(cut.faces)]
        gaps = [float((np.array(hole.origin) - plane.origin) @ plane.axis) for plane in planes]
        near, middle, _ = sorted(gaps)
        if all(square(plane.axis, np.array(hole.axis)) for plane in planes) and middle - near < body.slack:
            return replace(cut, kind="slot", traits=("keyway",))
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
