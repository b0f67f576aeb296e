"""What a milled feature asks for: roughing and finishing, its corners and its slopes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.measures import has_hard_corners, sharp_corners, slope_area
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.process_plan import ProcessPlan
from buildorder.fabrication.processes.holes import Drilling
from buildorder.fabrication.processes.regions import bounded_region
from buildorder.fabrication.processes.setups import Clampings
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import Clamping, CornerWork, PocketWork, ProfileWork, SlopeWork, Work, flags
from buildorder.geometry.vectors import PARALLEL, off_axis, parallel
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.model.product import Floats

SMALL_CHAMFER_MM = 8.0  # across its face; a wider one is beyond a chamfer mill
EASY_DEPTH_MM = 30.0  # a cutter reaches this far without trouble
ROOM_SHARE = 0.9  # of a gap, so that both its walls are finished
RUN_IN_MM = 12.0  # before a disc cutter is at full depth
WALL_LEAN = 0.02
ENCLOSED = ("pocket", "passage", "engraving", "groove", "chamfer")  # these remove no more than their own boxes


class Milling:
    """Plans the features that are cut while the work stands still, holes included."""

    def __init__(self, part: RecognisedPart, asked: Requirements, context: Context) -> None:
        self.part, self.body, self.asked, self.context = part, part.body, asked, context
        self.drilling = Drilling(part, asked, context)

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

    def _placed(self, feature: Feature, clamping: Clamping, faces: Sequence[int]) -> dict[str, Any]:
        """The fields that say where work on some faces of a feature is."""
        region = bounded_region(self.body, [feature.id], faces, clamping.up)
        return {"clamping": clamping, "features": (feature.id,), "faces": tuple(faces), "region": region}

    def _works(self, feature: Feature, clamping: Clamping, share: float) -> list[Work]:
        """`share` is how much of the feature is made in this clamping."""
        body, up, faces, sizes = self.body, np.array(clamping.up), feature.faces, feature.sizes
        depth = float(np.ptp(body.span(faces, up)))
        common: dict[str, Any] = self._placed(feature, clamping, faces) | {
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
            return [ProfileWork(need="teeth", what=what, count=count, depth=depth, length=length, **common)]
        if "T" in feature.traits:
            area = body.area(faces)
            return [ProfileWork(need="T-slot", depth=depth, length=sizes["length"], wall_area=area, **common)]

        leans = {face: np.abs(body.normals[face] @ up) for face in faces}
        walls = [face for face in faces if leans[face].max() <= WALL_LEAN]
        floors = [face for face in faces if leans[face].min() >= PARALLEL]
        slopes = [face for face in faces if face not in walls and face not in floors]
        walled = feature.kind in ("pocket", "passage", "slot", "groove")
        usual = max(min(max(body.size / 5, 10.0), body.size / 2, 50.0), depth / 4)
        room = min(usual, self._room([face for face in faces if leans[face].max() < 0.5]))
        if walls and walled:
            room = min(room, self._widest_circle(walls, up) + body.lift)
        rounded = [face for face in walls if body.faces[face].hollow and body.faces[face].surface == "cylinder"]
        radius = min(
            (body.faces[face].radius for face in rounded if parallel(body.faces[face].axis, up)), default=math.inf
        )
        planar = len(body.surfaces(faces)) == 1 and not slopes and body.faces[faces[0]].surface == "plane"
        pocket = PocketWork(
            need="recess",
            depth=depth,
            # A cutter of half the size or more is taken for all of it, so that the corners need no second one.
            room=min(room, 2 * radius) if 2 * radius >= room / 2 else room,
            floor_area=share * body.area(floors),
            wall_area=share * body.area(walls),
            flags=flags(planar=planar, enclosed=walled),
            **common,
        )
        found = [pocket, *self._corners(feature, pocket, walls, rounded, radius)]
        return [*found, self._slope(feature, pocket, slopes, share)] if slopes else found

    def _slope(self, feature: Feature, pocket: PocketWork, slopes: list[int], share: float) -> SlopeWork:
        body, up = self.body, np.array(pocket.clamping.up)
        hollow = [body.faces[face].radius for face in slopes if body.faces[face].hollow and body.faces[face].radius]
        radius = min(hollow, default=math.inf)
        return SlopeWork(
            need="slope",
            wanted=self.asked.of(slopes, body.size / 2),
            depth=max(float(np.ptp(body.span([face], up))) for face in slopes if body.faces[face].radius <= radius),
            area=share * body.area(slopes),
            radius=radius,
            room=pocket.room,
            after=(pocket.key,),
            **self._placed(feature, pocket.clamping, slopes),
        )

    def _room(self, walls: list[int]) -> float:
        """The largest cutter that passes between these walls and what faces them."""
        body, room = self.body, math.inf
        for face in walls:
            lift = body.slack if body.faces[face].surface == "plane" else body.lift
            struck, distances = body.rays.cast(body.samples[face] + lift * body.normals[face], body.normals[face])
            facing = (body.triangle_normals[struck] * body.normals[face]).sum(axis=1)
            if (opposite := (struck >= 0) & (facing < -0.9)).mean() > 0.2:
                room = min(room, ROOM_SHARE * float(np.median(distances[opposite] + lift)))
        return room

    def _widest_circle(self, walls: list[int], up: Floats) -> float:
        """The diameter of a circle that can touch most of these walls without cutting into the others."""
        step = 1 + len(walls) // 25
        points = off_axis(self.body.samples[walls, ::step].reshape(-1, 3), np.zeros(3), up)
        offsets = points[None] - points[:, None]
        ahead = np.einsum("pqx,px->pq", offsets, self.body.normals[walls, ::step].reshape(-1, 3))
        clear = ahead > self.body.lift
        diameters = np.where(clear, (offsets**2).sum(axis=2) / np.where(clear, ahead, 1.0), np.inf).min(axis=1)
        weights = np.repeat([self.body.faces[face].area for face in walls], len(points) // len(walls))
        return float(np.quantile(diameters, 0.7, weights=weights, method="inverted_cdf"))

    def _corners(
        self, feature: Feature, pocket: PocketWork, walls: list[int], rounded: list[int], radius: float
    ) -> Iterator[CornerWork]:
        """Those of the `rounded` walls that are too tight for the pocket's cutter, and then the sharp corners."""
        body, up = self.body, np.array(pocket.clamping.up)
        through = body.reaches(feature.faces, -up)
        if tight := [face for face in rounded if 2 * body.faces[face].radius < pocket.room - 1e-6]:
            yield CornerWork(
                need="corners",
                count=len(tight),
                depth=max(float(np.ptp(body.span([face], up))) for face in tight),
                radius=radius,
                wall_area=2 * body.area(tight),
                flags=flags(through=through),
                after=(pocket.key,),
                **self._placed(feature, pocket.clamping, tight),
            )
        if lengths := sharp_corners(body, feature.faces, up):
            yield CornerWork(
                need="corners",
                count=len(lengths),
                depth=max(lengths),
                radius=pocket.room / 2,
                room=min(self._room(walls) / ROOM_SHARE, body.size),
                volume=(1 - math.pi / 4) * min(pocket.room / 2, 3.0) ** 2 * sum(lengths) / 4,
                flags=flags(sharp=True, through=through, keyway="keyway" in feature.traits),
                after=(pocket.key,),
                **self._placed(feature, pocket.clamping, feature.faces),
            )
