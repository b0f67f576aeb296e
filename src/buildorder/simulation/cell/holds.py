"""Where each kind of gripper could take hold of a piece, found by casting rays at its faces."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from buildorder.geometry.poses import frame
from buildorder.geometry.vectors import unit
from buildorder.model.cell import Gripper
from buildorder.model.product import Floats
from buildorder.simulation.cell import tools
from buildorder.simulation.cell.product import CellProduct, Piece
from buildorder.simulation.cell.tools import PAD, STROKE, Grasp, grasp_at

SAFETY = 2.0
"""A grip must bear so many times the piece's weight."""
PINCHES = np.cos(np.radians(8))
"""Fingers need faces that are this square to them."""
SEALS = np.cos(np.radians(15))
"""A cup needs a face that is this square to it."""
BELLOWS = 0.3
"""How uneven the face under a cup may be, as a share of its radius."""
LEAST_BITE = 0.1
"""mm by which a fingertip reaches past the point that it presses on."""
POINTS = 80
"""Tried on each part, for one direction."""
RING = np.array([(np.cos(angle), np.sin(angle)) for angle in np.arange(8) * np.pi / 4])
CUP_RAYS = np.vstack([(0, 0), RING, 0.5 * RING[::2]])
"""(13, 2) in radii: the middle, the lip, and four spots between."""


@dataclass
class Rejections:
    """Why candidates were turned down."""

    blockers: Counter[str] = field(default_factory=Counter)
    too_heavy: bool = False


class Holds:
    """For one piece among other parts, in the product's frame. Each method gives its best candidates first."""

    def __init__(self, work: CellProduct, piece: Piece, among: list[int], rejections: Rejections) -> None:
        self.work, self.scene, self.piece, self.among, self.rejections = work, work.scene, piece, among, rejections
        self._far = 2 * self.scene.diameter + 10
        self._pinches: dict[bytes, Floats] = {}

    def jaws(self, name: str, gripper: Gripper, turn: Floats, up: Floats) -> Iterator[Grasp]:
        """`turn` is the flange's (3, 3) rotation."""
        closing, across, approach = turn.T
        thickness, breadth = gripper.finger_mm
        found = self._opposed(closing)
        narrowest = np.where(found[:, 4] > 0, 2 * (thickness + PAD + STROKE), 0)
        found = found[(found[:, 3] + 2 * (PAD + STROKE) <= gripper.opening_mm) & (found[:, 3] > narrowest)]
        if not len(found):
            return
        grip = gripper.friction * gripper.force_n
        lever = self._lever(found[:, :3], up, approach)
        borne = SAFETY * self.piece.newtons * np.hypot(1, 2 * lever / breadth) <= 2 * grip
        self.rejections.too_heavy |= not borne.any()
        if not borne.any():
            return
        middles, widths, inside, lever = found[borne, :3], found[borne, 3], found[borne, 4] > 0, lever[borne]
        offsets = widths / 2 + np.where(inside, -1, 1) * (PAD + thickness / 2)
        outer = offsets + np.where(inside, -1, 1) * (STROKE + thickness / 2)
        spots = [side * outer[:, None] * closing + edge * breadth / 2 * across for side in (-1, 1) for edge in (-1, 1)]
        spots += [side * offsets[:, None] * closing for side in (-1, 1)]
        room = self._room(middles[:, None] + np.stack(spots, axis=1), approach, LEAST_BITE + PAD)
        buried = self._far - self.work.cast(self.piece.indices, middles - self._far * approach, approach, self._far)[0]
        floor = (self.piece.vertices @ approach).max() - middles @ approach
        bites = np.minimum.reduce([room - PAD, floor, gripper.reach_mm - 1 - buried, np.full(len(room), breadth / 2)])
        for row in np.argsort(lever + breadth * inside - 2 * bites, kind="stable"):
            if bites[row] >= LEAST_BITE:
                tool = tools.jaws(name, gripper, float(widths[row]), inside=bool(inside[row]))
                yield grasp_at(tool, middles[row] + bites[row] * approach, turn)

    def suction(self, name: str, gripper: Gripper, diameter: float, turn: Floats, up: Floats) -> Iterator[Grasp]:
        approach, radius = turn[:, 2], diameter / 2
        force = gripper.vacuum_kpa / 1000 * np.pi * radius**2
        spots = np.vstack(
            [self.piece.mass_centre, *(self._facing(part, -approach, SEALS, 3) for part in self.piece.gripped)]
        )
        rays = spots[:, None] + radius * CUP_RAYS @ turn[:, :2].T - self._far * approach
        depths, met = self.work.cast(self.piece.indices, rays.reshape(-1, 3), approach, 2 * self._far)
        depths = np.minimum(depths, 3 * self._far).reshape(len(spots), -1)
        firm = np.isin(met, self.piece.gripped).reshape(len(spots), -1).all(axis=1)
        sealed = firm & (np.ptp(depths, axis=1) <= BELLOWS * radius)
        spots = (spots + (depths.min(axis=1) - self._far - PAD)[:, None] * approach)[sealed]
        lever = self._lever(spots, up, approach)
        shear = float(np.linalg.norm(np.cross(up, approach))) / gripper.friction
        borne = SAFETY * self.piece.newtons * (1 + shear + lever / radius) <= force
        self.rejections.too_heavy |= bool(len(spots)) and not borne.any()
        spots, lever = spots[borne], lever[borne]
        room = self._room(spots[:, None] + radius * CUP_RAYS[:9] @ turn[:, :2].T, approach, 0.0)
        tool = tools.cup(name, gripper, diameter)
        for row in np.argsort(lever, kind="stable"):
            if room[row] > 0:
                yield grasp_at(tool, spots[row], turn)

    def driver(self, name: str, gripper: Gripper, out: Floats, roll: Floats) -> Iterator[Grasp]:
        """On the fastener's axis, if it is of the gripper's kind and goes in along that axis."""
        fastener = self.piece.fastener
        if fastener is None or abs(out @ fastener.axis) < 0.9:
            return
        outer = fastener.kind == "nut" or fastener.drive in ("hex", "square")
        if outer != (gripper.kind == "socket"):
            return
        axis = unit(fastener.axis) * np.sign(out @ fastener.axis)
        offsets = self.piece.vertices - fastener.origin
        heights, radii = offsets @ axis, np.linalg.norm(np.cross(offsets, axis), axis=1)
        top, turn = fastener.origin + heights.max() * axis, frame(-axis, roll)
        if not outer:
            bit = fastener.drive_mm or (0.5 if fastener.kind == "set_screw" else 0.8) * fastener.diameter_mm
            yield grasp_at(tools.driver(name, gripper, round(bit, 2)), top + PAD * axis, turn)
            return
        head = np.ptp(heights) - (0 if fastener.kind == "nut" else fastener.length_mm)
        for share in (0.5, 0.25):
            bite = share * max(head, 0.5 * fastener.diameter_mm if fastener.kind != "nut" else 0)
            corners = 2 * float(radii[heights >= heights.max() - 1.9 * bite].max())
            corners = max(corners, 2 * float(radii.max())) if share == 0.5 else corners
            flats = fastener.drive_mm or round(0.87 * corners, 1)
            yield grasp_at(tools.socket(name, gripper, flats, corners), top - bite * axis, turn)

    def is_hidden(self, approach: Floats) -> bool:
        """Do other parts cover all of the piece, seen along a direction?"""
        points = np.vstack(
            [self.scene.placed(part, self.scene.surfaces[part].samples[0][:POINTS]) for part in self.piece.gripped]
        )
        return bool(np.isfinite(self.work.cast(self.among, points - PAD * approach, -approach, self._far)[0]).all())

    def _lever(self, points: Floats, up: Floats, approach: Floats) -> Floats:
        """The arm of the piece's weight about each point: at its place, or with the tool pointing down."""
        offsets = points - self.piece.mass_centre
        along = np.minimum((offsets @ up) ** 2, (offsets @ approach) ** 2)
        return np.sqrt(np.maximum((offsets**2).sum(axis=1) - along, 0))

    def _room(self, spots: Floats, approach: Floats, needed: float) -> Floats:
        """For (n, k, 3) spots: how far past each row of them a tool can go. What stops it too soon is tallied."""
        starts = spots.reshape(-1, 3) - self._far * approach
        distances, met = self.work.cast([*self.among, *self.piece.indices], starts, approach, 2 * self._far)
        distances, met = distances.reshape(spots.shape[:2]) - self._far, met.reshape(spots.shape[:2])
        for row in (distances.min(axis=1) < needed).nonzero()[0]:
            parts = set(met[row, distances[row] < needed].tolist())
            if parts.isdisjoint(self.piece.indices):
                self.rejections.blockers.update(self.work.parts[part].id for part in sorted(parts))
        return distances.min(axis=1)

    def _facing(self, part: int, way: Floats, cosine: float, times: int = 1) -> Floats:
        """Points of a part's faces that look one way."""
        points, normals = self.scene.surfaces[part].samples
        return self.scene.placed(part, points[self.scene.turned(part, normals) @ way > cosine][: times * POINTS])

    def _opposed(self, closing: Floats) -> Floats:
        """(n, 5) pairs of faces that are square to `closing`: their middle, their distance, 1 if air is between."""
        key = closing.round(6).tobytes()
        if key not in self._pinches:
            rows = [row for part in self.piece.gripped for row in self._opposed_on(part, closing)]
            self._pinches[key] = np.vstack(rows)
        return self._pinches[key]

    def _opposed_on(self, part: int, closing: Floats) -> Iterator[Floats]:
        """From each point: through the wall, across the whole part, and across a hollow."""
        points = self._facing(part, closing, PINCHES)
        outside = self.piece.mass_centre + self._far * closing
        if np.isfinite(entry := self.scene.cast(part, outside[None], -closing[None])[0, 0]):
            points = np.vstack([outside - entry * closing, points])
        # Two rays beside each show whether the far face is square too.
        beside = 0.05 * np.vstack([np.zeros(3), frame(closing, closing)[:, :2].T])
        for way, columns in ((-closing, (0, 2)), (closing, (0,))):
            starts = (points[:, None] + beside + 0.02 * way).reshape(-1, 3)
            crossings = self.scene.cast(part, starts, np.tile(way, (len(starts), 1))).reshape(-1, 3, 3)
            for column in columns:
                ends = np.minimum(crossings[:, :, column], self._far)
                square = (np.ptp(ends, axis=1) < 0.05 * 0.25) & (ends[:, 0] > 0) & (ends[:, 0] < self._far)
                if column:
                    square &= ends[:, 0] > crossings[:, 0, 0] + 0.01
                widths = ends[square, :1] + 0.02
                hollow = np.full_like(widths, float(way @ closing > 0))
                yield np.hstack([points[square] + widths / 2 * way, widths, hollow])
