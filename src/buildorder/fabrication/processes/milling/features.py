"""What a milled feature asks for: roughing and finishing, its corners and its slopes."""

from __future__ import annotations

import math

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.measures import has_hard_corners, sharp_corners, slope_area
from buildorder.fabrication.features.recognise import RecognisedPart
from buildorder.fabrication.processes.holes import Drilling
from buildorder.fabrication.processes.setups import Clampings
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import Clamping, Demand, ProcessPlan, flags, mm
from buildorder.geometry.vectors import PARALLEL, off_axis, parallel
from buildorder.model.features import Feature
from buildorder.model.product import Floats
from buildorder.model.route import Unmade

SMALL_CHAMFER_MM = 8.0  # across its face; a wider one is beyond a chamfer mill
EASY_DEPTH_MM = 30.0  # a cutter reaches this far without trouble
ROOM_SHARE = 0.9  # of a gap, so that both its walls are finished
RUN_IN_MM = 12.0  # before a disc cutter is at full depth
WALL_LEAN = 0.02
UNDERCUT = "no straight tool can reach it from any direction"


class Milling:
    """Plans the features that are cut while the work stands still, holes included."""

    def __init__(self, study: RecognisedPart, asked: Requirements, context: Context) -> None:
        self.study, self.body, self.asked, self.context = study, study.body, asked, context
        self.drilling = Drilling(study, asked, context)
        self.bulk: list[Demand] = []
        """The demands whose volumes no formula gives."""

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

    def add(self, feature: Feature, clampings: Clampings, draft: ProcessPlan) -> None:
        if feature.kind == "hole":
            self.drilling.add(feature, clampings.seated, draft)
            return
        choices = self.choices(feature)
        if not choices:
            draft.unmade.append(Unmade(feature.id, UNDERCUT, feature.faces, "hidden"))
        for ways in choices:
            clamping = (
                clampings.first(ways)
                if feature.kind in ("face", "fillet", "contour", "passage", "teeth")
                else clampings.best(ways)
            )
            if feature.kind == "thread":
                self.drilling.add_thread(feature, clamping, draft)
            else:
                draft.demands += self._demands(feature, clamping, 1 / len(choices))

    def _demands(self, feature: Feature, clamping: Clamping, share: float) -> list[Demand]:
        body, up, faces = self.body, np.array(clamping.up), feature.faces
        low, high = body.span(faces, up)
        wanted = self.asked.of(faces, max(feature.sizes.get("length", 0.0), high - low, 1.0))
        main = Demand("recess", feature.id, clamping, (feature.id,), faces, wanted, depth=high - low)
        main.enclosed = feature.kind in ("pocket", "passage", "engraving", "groove", "chamfer")
        self.bulk.append(main)
        if feature.kind == "engraving" or self._is_bevel(feature, up):
            main.need = "engraving" if feature.kind == "engraving" else "chamfer"
            main.wall_area = body.area(face for face in faces if abs(body.normals[face, 0] @ up) < PARALLEL)
            main.length = main.wall_area / max(
                main.depth if feature.kind == "engraving" else feature.sizes["width"], 0.01
            )
            return [main]
        if feature.kind == "teeth":
            count, sizes = round(feature.sizes["count"]), feature.sizes
            main.need, main.what = "teeth", f"{count} teeth on Ø{mm(sizes['diameter'])}, {mm(sizes['depth'])} deep"
            main.count, main.depth, main.length = count, sizes["depth"], count * (sizes["length"] + RUN_IN_MM)
            return [main]
        if "T" in feature.traits:
            main.need, main.length, main.wall_area = "T-slot", feature.sizes["length"], body.area(faces)
            return [main]
        leans = {face: np.abs(body.normals[face] @ up) for face in faces}
        walls = [face for face in faces if leans[face].max() <= WALL_LEAN]
        floors = [face for face in faces if leans[face].min() >= PARALLEL]
        slopes = [face for face in faces if face not in walls and face not in floors]
        main.wall_area, main.floor_area = share * body.area(walls), share * body.area(floors)
        main.flags = flags(
            planar=len(body.surfaces(faces)) == 1 and not slopes and body.faces[faces[0]].surface == "plane"
        )
        usual = max(min(max(body.size / 5, 10.0), body.size / 2, 50.0), main.depth / 4)
        main.flags |= flags(enclosed=feature.kind in ("pocket", "passage", "slot", "groove"))
        main.width = min(usual, self._room([face for face in faces if leans[face].max() < 0.5]))
        if walls and feature.kind in ("slot", "pocket", "passage", "groove"):
            main.width = min(main.width, self._widest_circle(walls, up) + body.lift)
        found = [main, *self._corners(feature, main, walls)]
        if slopes:
            hollow = [body.faces[face].radius for face in slopes if body.faces[face].hollow and body.faces[face].radius]
            slope = Demand(
                "slope",
                feature.id,
                clamping,
                (feature.id,),
                tuple(slopes),
                self.asked.of(slopes, body.size / 2),
                after=[main],
            )
            slope.wall_area, slope.radius, slope.width = (
                share * body.area(slopes),
                min(hollow, default=math.inf),
                main.width,
            )
            slope.depth = max(
                float(np.ptp(body.span([face], up)))
                for face in slopes
                if body.faces[face].radius <= slope.radius or not hollow
            )
            found.append(slope)
        return found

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

    def _corners(self, feature: Feature, main: Demand, walls: list[int]) -> list[Demand]:
        body, up = self.body, np.array(main.clamping.up)
        rounded = [face for face in walls if body.faces[face].hollow and body.faces[face].surface == "cylinder"]
        radius = min(
            (body.faces[face].radius for face in rounded if parallel(body.faces[face].axis, up)), default=math.inf
        )
        if 2 * radius >= 0.5 * main.width:
            main.width = min(main.width, 2 * radius)
        tight = [face for face in rounded if 2 * body.faces[face].radius < main.width - 1e-6]
        through, found = body.reaches(feature.faces, -up), []
        if tight:
            demand = Demand("corners", feature.id, main.clamping, main.features, tuple(tight), after=[main])
            demand.radius, demand.wall_area, demand.count = radius, 2 * body.area(tight), len(tight)
            demand.depth, demand.flags = (
                max(float(np.ptp(body.span([face], up))) for face in tight),
                flags(through=through),
            )
            found.append(demand)
        if lengths := sharp_corners(body, feature.faces, up):
            demand = Demand("corners", feature.id, main.clamping, main.features, feature.faces, after=[main])
            demand.flags = flags(sharp=True, through=through, keyway="keyway" in feature.traits)
            demand.depth, demand.count, demand.radius = max(lengths), len(lengths), main.width / 2
            demand.width = min(self._room(walls) / ROOM_SHARE, body.size)
            demand.volume = (1 - math.pi / 4) * min(main.width / 2, 3.0) ** 2 * sum(lengths) / 4
            found.append(demand)
        return found
