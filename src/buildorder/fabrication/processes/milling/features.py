"""From which side each milled feature is cut, and what it asks for."""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.measures import has_hard_corners, slope_area
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan
from buildorder.fabrication.processes.holes import Drilling
from buildorder.fabrication.processes.milling.recesses import placed, recess_work
from buildorder.fabrication.processes.milling.room import Room
from buildorder.fabrication.processes.setups import Clampings
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import Clamping, ProfileWork, Work, flags
from buildorder.geometry.vectors import PARALLEL
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.model.product import Floats

SMALL_CHAMFER_MM = 8.0  # across its face; a wider one is beyond a chamfer mill
EASY_DEPTH_MM = 30.0  # a cutter reaches this far without trouble
RUN_IN_MM = 12.0  # before a disc cutter is at full depth
ENCLOSED = ("pocket", "passage", "engraving", "groove", "chamfer")  # these remove no more than their own boxes


class Milling:
    """Plans the features that are cut while the work stands still, holes included."""

    def __init__(self, part: RecognisedPart, asked: Requirements, context: Context) -> None:
        self.part, self.body, self.asked, self.context = part, part.body, asked, context
        self.drilling = Drilling(part, asked, context)
        self._room = cache(lambda up: Room(self.body, np.array(up)))

    def choices(self, feature: Feature) -> list[list[Floats]]:
        """Sets of directions, of each of which one is needed."""
        if feature.kind == "hole":
            return self.drilling.choices(feature)
        ways = [np.array(way) for way in feature.directions]
        if feature.together:
            return [[way] for way in ways]
        if "T" in feature.traits:
            return [[np.array(feature.axis)]]
        return [[way for way in ways if self._as_good(feature, way, ways[0])]] if ways else []

    def _as_good(self, feature: Feature, way: Floats, best: Floats) -> bool:
        """Whether a direction brings no trouble that the best one does not."""
        body, faces = self.body, feature.faces
        if body.aligned(best) and not body.aligned(way):
            return False
        if feature.kind == "thread" or self._is_bevel(feature, way):
            return True
        depth, least = (float(np.ptp(body.span(faces, each))) for each in (way, best))
        corners, fewest = (has_hard_corners(body, faces, each) for each in (way, best))
        slopes, flattest = (slope_area(body, faces, each) for each in (way, best))
        easy = max(EASY_DEPTH_MM, 1.5 * least, 0.15 * body.size)
        return corners <= fewest and slopes <= flattest + 0.1 * body.area(faces) and depth <= easy

    def _is_bevel(self, feature: Feature, way: Floats) -> bool:
        leans = self.body.normals[list(feature.faces)] @ way
        return (
            feature.kind == "chamfer"
            and feature.sizes["width"] <= SMALL_CHAMFER_MM
            and bool(np.abs(leans - 0.707).max() < 0.02)
        )

    def add(self, feature: Feature, clampings: Clampings, plan: ProcessPlan) -> None:
        if feature.kind == "hole":
            self.drilling.add(feature, clampings.seated, plan)
            return
        choices = self.choices(feature)
        if not choices:
            plan.cannot_make(feature, message("unmade-undercut"), "hidden")
        for ways in choices:
            clamping = (
                clampings.first(ways)
                if feature.kind in ("face", "fillet", "contour", "passage", "teeth")
                else clampings.best(ways)
            )
            if feature.kind == "thread":
                self.drilling.add_thread(feature, clamping, plan)
            else:
                for work in self._works(feature, clamping, 1 / len(choices)):
                    plan.add(work)

    def _works(self, feature: Feature, clamping: Clamping, share: float) -> list[Work]:
        """`share` is how much of the feature is made in this clamping."""
        body, up, faces, sizes = self.body, np.array(clamping.up), feature.faces, feature.sizes
        depth = float(np.ptp(body.span(faces, up)))
        common: dict[str, Any] = placed(body, feature, clamping, faces) | {
            "wanted": self.asked.of(faces, max(sizes.get("length", 0.0), depth, 1.0)),
            "bulk": "enclosed" if feature.kind in ENCLOSED else "open",
        }
        if (engraved := feature.kind == "engraving") or self._is_bevel(feature, up):
            area = body.area(face for face in faces if abs(body.normals[face, 0] @ up) < PARALLEL)
            common |= {"length": area / max(depth if engraved else sizes["width"], 0.01), "wall_area": area}
            return [ProfileWork(need="engraving" if engraved else "chamfer", depth=depth, **common)]
        if feature.kind == "teeth":
            count, depth = round(sizes["count"]), sizes["depth"]
            what = message("work-teeth", count=count, diameter_mm=mm(sizes["diameter"]), depth_mm=mm(depth))
            length = count * (sizes["length"] + RUN_IN_MM)
            if "module" in sizes:
                what = message(
                    "work-gear", count=count, module_mm=mm(sizes["module"]), diameter_mm=mm(sizes["diameter"])
                )
            common["flags"] = flags(gear="module" in sizes)
            return [ProfileWork(need="teeth", what=what, count=count, depth=depth, length=length, **common)]
        if "T" in feature.traits:
            area = body.area(faces)
            return [ProfileWork(need="T-slot", depth=depth, length=sizes["length"], wall_area=area, **common)]

        return recess_work(self._room(clamping.up), feature, common, share, self.asked, self.context)
