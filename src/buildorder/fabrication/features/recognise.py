"""From a solid to its form and features."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import get_args

import numpy as np

from buildorder.fabrication.features.dataset_classes import dataset_class
from buildorder.fabrication.features.holes import find_holes, find_rings
from buildorder.fabrication.features.measures import measured
from buildorder.fabrication.features.milled import find_cuts
from buildorder.fabrication.features.patterns import find_patterns
from buildorder.fabrication.features.profile import SOLID_BARS, Profile, find_profile, find_stock_features
from buildorder.fabrication.features.sheet import SLENDERNESS, Sheet, find_sheet
from buildorder.fabrication.features.sheet_features import find_sheet_features, is_of_outline
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.features.teeth import find_knurls, find_teeth, gather_teeth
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
        bored = {face for hole in self._holes for face in hole.faces}
        is_bent = bool(self.sheet and 0 < len(self.sheet.bends) < len(self.sheet.flanges))
        self.profile = find_profile(body, bored, is_bent=is_bent)
        self.forms = self._forms()
        """The likeliest first. Any shape can also be read as `printed`."""
        self.read_as = cache(self._read_as)

    def _forms(self) -> tuple[Form, ...]:
        if not self.profile:
            return self._from_solid()
        return (
            (*self._from_solid(), "profile") if self.profile.section in SOLID_BARS else ("profile", *self._from_solid())
        )

    def _from_solid(self) -> tuple[Form, ...]:
        """Anything can be milled. A thin disc with a shaped rim or face is more likely turned than cut from sheet."""
        if self.sheet and (self.sheet.is_plate or self.body.size < SLENDERNESS * self.sheet.thickness):
            return ("turned", "milled", "sheet") if self.spindle else ("milled", "sheet")
        if not self.spindle:
            return ("sheet", "milled") if self.sheet else ("milled",)
        if not self.sheet:
            return "turned", "milled"
        plain = all(self.body.faces[face].surface in ("plane", "cylinder") for face in self._free)
        if self.sheet.bends or plain or self.spindle.diameter > DISC_MM:
            return "sheet", "turned", "milled"
        return "turned", "sheet", "milled"

    def _read_as(self, form: Form) -> RecognisedPart:
        """The features of one of `forms`. Every face ends in one feature, or in `unrecognised`."""
        body, free, features = self.body, set(self._free), list(self._threads)
        sheet, spindle = self.sheet if form == "sheet" else None, self.spindle if form == "turned" else None
        profile = self.profile if form == "profile" else None
        for hole in self._holes:
            if (sheet and is_of_outline(body, hole, sheet)) or (profile and {*hole.faces} & {*profile.stock_faces}):
                free |= set(hole.faces)
            else:
                features.append(hole)
        for ring in self._rings:
            is_turned = spindle and all(body.turns_about(face, spindle.origin, spindle.axis) for face in ring.faces)
            if is_turned or (sheet and any(ring.faces[0] in faces for faces in sheet.embosses)):
                free |= set(ring.faces)
            else:
                features.append(measured(body, ring))
        why = message("form-printed" if form == "printed" else "form-milled")
        if sheet:
            why = message("form-sheet", thickness_mm=significant(sheet.thickness))
            features += find_sheet_features(body, free, sheet)
        elif spindle:
            why = message("form-turned", percent=round(100 * spindle.share))
            features += [*find_knurls(body, free, spindle), *find_profile_features(body, free, spindle)]
            features += find_teeth(body, free, spindle)
        elif profile:
            why = message("form-profile")
            features += find_stock_features(body, free, profile)
        elif form == "milled" and (self.sheet or self.spindle or self.profile):
            why = message("form-any")
        holes = [each for each in features if each.kind == "hole"]
        if form == "printed":
            features += [Feature("surface", tuple(sorted(free)), ("printed",))] if free else []
        else:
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
        return RecognisedPart(self, found, spindle, sheet, profile)


@dataclass(frozen=True)
class RecognisedPart:
    """A recognition, with the geometry that planning goes on from. Only its own form's is given."""

    shape: Shape
    recognition: Recognition
    spindle: Spindle | None
    sheet: Sheet | None
    profile: Profile | None

    @property
    def body(self) -> Body:
        return self.shape.body

    @property
    def features(self) -> tuple[Feature, ...]:
        return self.recognition.features


@lru_cache(maxsize=256)
def shape_of(solid: Solid) -> Shape:
    """For a product's solids, which are asked about again and again."""
    return Shape(solid)


def recognise(solid: Solid) -> RecognisedPart:
    """As its likeliest form, whatever the shop."""
    shape = Shape(solid)
    return shape.read_as(shape.forms[0])


def _is_unknown(body: Body, feature: Feature) -> bool:
    """Free-form faces that no direction reaches."""
    unreached = feature.kind == "surface" and not feature.directions and "printed" not in feature.traits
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
