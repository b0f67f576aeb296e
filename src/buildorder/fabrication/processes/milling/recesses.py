"""The cutters that a recess needs: the largest that does most of it, and finer ones for gaps, corners and slopes."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.measures import sharp_corners
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.processes.milling.room import Floor, Room
from buildorder.fabrication.processes.regions import bounded_region
from buildorder.fabrication.records import mm
from buildorder.fabrication.tolerances import Requirements
from buildorder.fabrication.work import Clamping, CornerWork, PocketWork, SlopeWork, Work, flags
from buildorder.geometry.vectors import PARALLEL, parallel
from buildorder.model.features import Feature
from buildorder.model.message import message

WALL_LEAN = 0.02
ROOM_SHARE = 0.9  # of a gap, so that both its walls are finished
MAIN_SHARE = 0.6  # of the walls and of the floor: the least that the main cutter reaches
CORNER_AREA = 0.06  # of a diameter squared: what a cutter leaves in a square corner
REST_AREA = 0.25  # the same: more that is left on a floor is worth a finer cutter
REST_CLEARED = 0.9  # the share of that, which the finer cutter must reach
SAME_BALL = 1.08  # a radius that is measured on the mesh comes out small by up to so much
WALLED = ("pocket", "passage", "slot", "groove")


def placed(body: Body, feature: Feature, clamping: Clamping, faces: Sequence[int]) -> dict[str, Any]:
    """The fields that say where work on some faces of a feature is."""
    region = bounded_region(body, [feature.id], faces, clamping.up)
    return {"clamping": clamping, "features": (feature.id,), "faces": tuple(faces), "region": region}


def recess_work(
    room: Room, feature: Feature, common: dict[str, Any], share: float, asked: Requirements, context: Context
) -> list[Work]:
    """`common` has the fields of work on the whole feature. `share` is how much of it is made from this side."""
    return list(_Recess(room, feature, common, share, asked, context).works())


class _Recess:
    def __init__(
        self, room: Room, feature: Feature, common: dict[str, Any], share: float, asked: Requirements, context: Context
    ) -> None:
        self.room, self.feature, self.common, self.share, self.asked = room, feature, common, share, asked
        self.body, self.up = body, up = room.body, room.up
        self.depth = float(np.ptp(body.span(feature.faces, up)))
        leans = {face: np.abs(body.normals[face] @ up) for face in feature.faces}
        self.walls = [face for face in feature.faces if leans[face].max() <= WALL_LEAN]
        self.floors = [face for face in feature.faces if leans[face].min() >= PARALLEL]
        self.slopes = [face for face in feature.faces if face not in self.walls and face not in self.floors]
        self.usual = max(min(max(body.size / 5, 10.0), body.size / 2, 50.0), self.depth / 4)
        mills = {size for tool in context.shop.tools.values() if tool.kind == "end_mill" for size in tool.sizes_mm}
        self.mills = sorted(mills or {self.usual / 2**halved for halved in range(6)}, reverse=True)
        self.sharp = sharp_corners(body, feature.faces, up)
        self.sides = [f for f in (*self.walls, *self.slopes) if leans[f].min() < 0.7 and body.seen(up)[f] > 0.5]
        self.widths, self.is_gap = room.widest(self.sides, 2 * self.usual)

    def works(self) -> Iterator[Work]:
        body, feature = self.body, self.feature
        rounded = {f: body.faces[f].radius for f in self.walls if body.faces[f].hollow and self._is_upright(f)}
        radius, largest = min(rounded.values(), default=math.inf), self._largest()
        # A cutter of half the size or more is taken for all of it, so that the corners need no second one.
        largest = min(largest, 2 * radius) if 2 * radius >= largest / 2 else largest
        floor = self.room.floor([face for face in self.floors if self.room.is_floor(face)])
        largest = self._for_floor(floor, largest)
        rest = self._rest(floor, largest)
        is_plane = body.faces[feature.faces[0]].surface == "plane" and len(body.surfaces(feature.faces)) == 1
        pocket = PocketWork(
            need="recess",
            depth=self.depth,
            room=largest,
            floor_area=self.share * body.area(self.floors),
            wall_area=self.share * body.area(self.walls),
            path=floor.path if floor.area and self.share == 1 else None,
            flags=flags(planar=is_plane and not self.slopes, enclosed=feature.kind in WALLED),
            **self.common,
        )
        yield pocket
        if rest:
            yield replace(rest, after=(pocket.key,))
        finest = rest.room if rest else largest
        if gaps := self._gaps(pocket, finest):
            yield gaps
        yield from self._corners(pocket, rounded, min(finest, gaps.room) if gaps else finest)
        yield from self._slopes(pocket)

    def _is_upright(self, face: int) -> bool:
        return self.body.faces[face].surface == "cylinder" and parallel(self.body.faces[face].axis, self.up)

    def _placed(self, faces: Sequence[int]) -> dict[str, Any]:
        return placed(self.body, self.feature, self.common["clamping"], faces)

    def _largest(self) -> float:
        """The cutter that touches most of the sides. Corners are left to another, unless they are all there is."""
        if not self.sides:
            return self.usual
        weights = np.repeat([self.body.faces[face].area for face in self.sides], self.widths.shape[1])
        widths = np.where(self.is_gap, ROOM_SHARE * self.widths, self.widths)
        across = np.where(self.is_gap, widths, np.inf)
        by_gaps = np.quantile(across.ravel(), 1 - MAIN_SHARE, weights=weights, method="inverted_cdf")
        by_all = np.quantile(widths.ravel(), 0.7, weights=weights, method="inverted_cdf")
        return float(min(self.usual, by_gaps, by_all if self.feature.kind in WALLED else np.inf))

    def _mill(self, largest: float) -> float:
        return next((size for size in self.mills if size <= largest + 1e-3), largest)

    def _for_floor(self, floor: Floor, largest: float) -> float:
        for size in (each for each in self.mills if floor.area and each <= largest + 1e-3):
            if floor.left_by(size).area <= (1 - MAIN_SHARE) * floor.area:
                return largest if size == self._mill(largest) else size
        return largest

    def _rest(self, floor: Floor, largest: float) -> PocketWork | None:
        """The floor between things that stand too close for the main cutter."""
        main = self._mill(largest)
        left = floor.left_by(main)
        if left.area <= (REST_AREA + CORNER_AREA * len(self.sharp)) * main**2:
            return None
        finer = (size for size in self.mills if self.depth / 10 <= size < main)
        size = next((size for size in finer if left.left_by(size).area <= (1 - REST_CLEARED) * left.area), None)
        if size is None:
            return None
        beside = [other for face in self.floors for other, edge in self.body.edges[face] if edge.turn != "convex"]
        heights = [float(np.ptp(self.body.span([face], self.up))) for face in beside] or [self.depth]
        height = float(np.average(heights, weights=[self.body.faces[face].area for face in beside] or None))
        return PocketWork(
            need="recess",
            is_rest=True,
            depth=height,
            room=size,
            floor_area=left.area,
            wall_area=0.0,
            path=left.path,
            volume=left.area * height,
            **self._placed(self.floors),
        )

    def _gaps(self, pocket: PocketWork, finest: float) -> PocketWork | None:
        """Walls that face each other too closely for the cutters so far."""
        is_narrow = self.is_gap & (self.widths < self._mill(finest)) & np.isin(self.sides, self.walls)[:, None]
        is_narrow &= is_narrow.sum(axis=1, keepdims=True) > 1
        if not (faces := [face for face, row in zip(self.sides, is_narrow, strict=True) if row.any()]):
            return None
        area = self.share * float(is_narrow.mean(axis=1) @ [self.body.faces[face].area for face in self.sides])
        width = float(np.quantile(self.widths[is_narrow], 0.1))
        return PocketWork(
            need="recess",
            is_rest=True,
            depth=float(np.ptp(self.body.span(faces, self.up))),
            room=width,
            floor_area=0.0,
            wall_area=area,
            volume=area / 2 * float(self.widths[is_narrow].mean()),
            flags=flags(enclosed=True),
            after=(pocket.key,),
            **self._placed(faces),
        )

    def _corners(self, pocket: PocketWork, rounded: dict[int, float], finest: float) -> Iterator[CornerWork]:
        """The round corners that are too tight for the pocket's cutter, and then the sharp ones."""
        body, through = self.body, self.body.reaches(self.feature.faces, -self.up)
        if tight := [face for face, radius in rounded.items() if 2 * radius < self._mill(pocket.room) - 1e-3]:
            yield CornerWork(
                need="corners",
                count=len(tight),
                depth=max(float(np.ptp(body.span([face], self.up))) for face in tight),
                radius=min(rounded.values()),
                left_by_mm=finest,
                wall_area=2 * body.area(tight),
                flags=flags(through=through),
                after=(pocket.key,),
                **self._placed(tight),
            )
        if self.sharp:
            gaps = self.widths[self.is_gap]
            yield CornerWork(
                need="corners",
                count=len(self.sharp),
                depth=max(self.sharp),
                radius=pocket.room / 2,
                left_by_mm=finest,
                room=min(float(np.median(gaps)) if len(gaps) else math.inf, body.size),
                volume=(1 - math.pi / 4) * min(pocket.room / 2, 3.0) ** 2 * sum(self.sharp) / 4,
                flags=flags(sharp=True, through=through, keyway="keyway" in self.feature.traits),
                after=(pocket.key,),
                **self._placed(self.feature.faces),
            )

    def _slopes(self, pocket: PocketWork) -> Iterator[SlopeWork]:
        """Fillets along a floor, by their radii; and then all else that needs a ball."""
        if not self.slopes:
            return
        body = self.body
        balls = dict(zip(self.slopes, self.room.largest_ball(self.slopes).tolist(), strict=True))
        fillets: dict[float, list[int]] = {}
        for face in self.slopes:
            if radius := self._fillet_radius(face, balls[face]):
                fillets.setdefault(mm(radius), []).append(face)
        others = [face for face in self.slopes if not any(face in faces for faces in fillets.values())]
        hollow = [body.faces[face].radius for face in others if body.faces[face].hollow and body.faces[face].radius]
        weights = [body.faces[face].area for face in others]
        # The few points in a crease are beyond any ball.
        most = np.quantile([balls[f] for f in others], 0.2, weights=weights, method="inverted_cdf") if others else 0.0
        ball = min([*hollow, max(SAME_BALL * float(most), self.depth / 30, 0.25)])
        for radius, faces in [*fillets.items(), *([(ball, others)] if others else [])]:
            is_fillet, rows = faces is not others, np.isin(self.sides, faces)
            beside = float(np.quantile(self.widths[rows], 0.3)) if rows.any() and is_fillet else math.inf
            yield SlopeWork(
                need="slope",
                what=message("work-fillets", radius_mm=radius) if is_fillet else None,
                wanted=self.asked.of(faces, body.size / 2),
                depth=float(np.ptp(body.span([min(faces, key=balls.__getitem__)], self.up))),
                area=self.share * body.area(faces),
                radius=radius,
                room=max(min(pocket.room, beside, 12 * radius), 2 * radius) if is_fillet else pocket.room,
                flags=flags(floor_fillet=is_fillet),
                after=(pocket.key,),
                **self._placed(faces),
            )

    def _fillet_radius(self, face: int, ball: float) -> float:
        """Of a hollow quarter round from a floor up to a wall; else 0. A spline has no radius but its height."""
        body, shape = self.body, self.body.faces[face]
        blends = [other for other, edge in body.edges[face] if edge.turn == "smooth"]
        height, leans = float(np.ptp(body.span([face], self.up))), body.normals[face] @ self.up
        if not any(map(self.room.is_floor, blends)) or leans.min() > 0.45 or shape.surface in ("plane", "cone"):
            return 0.0
        if shape.radius:
            return shape.radius if shape.hollow and height > 0.9 * shape.radius else 0.0
        lowest = min(body.span([other], self.up)[0] for other in blends if self.room.is_floor(other))
        return height if ball < 2 * height and body.span([face], self.up)[0] > lowest - body.lift else 0.0
