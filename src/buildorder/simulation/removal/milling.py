"""Cutters that travel over still work, level by level.

A route has no tool paths, so each is made as a programmer would: the cutter goes wherever it fits, at its own
diameter, between the feature's floor and the top of the stock. It is credited only with its own features' material.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.fabrication.features.naming import name_of
from buildorder.geometry.vectors import PARALLEL
from buildorder.geometry.volumes import (
    HAIR,
    CrossSection,
    areas_of,
    block,
    covered,
    frame_of,
    grown,
    hull_of,
    inverse,
    merged,
    normals_of,
    rectangle,
    shadow,
    slab,
)
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.model.product import Floats
from buildorder.simulation.fixtures.reach import ToolPass
from buildorder.simulation.removal.sweep import Engagement, Sweep

ENCLOSED = ("pocket", "passage", "slot", "groove", "engraving")  # a cutter must fit inside these
WALL_LEAN = 0.02  # the sine by which a wall may lean, about a degree
FLOOR_LEAN_MM = 0.02  # heights that lie closer are those of one floor
SLOPE_LEVELS = 3  # roughing leaves so many steps on a slope
MOST_LEVELS = 8  # of the part's other flats, at which one feature is cut too
MOST_SPECKS = 200  # triangles that mark where a feature lies
FAN_STEP = np.pi / 8  # radians: walls whose bearings are nearer share a fan
FAN_RADIANS = 0.85  # to each side: the fans of two walls overlap round a square corner
LEAST_COVER = 0.5  # of an enclosed feature: a cutter that clears less, and fits nowhere inside it, is too large


def face_off(engagement: Engagement, features: Sequence[Feature], sweep: Sweep, up: Floats | None = None) -> None:
    """Take everything above the features' plane; or, with none, above the part."""
    frame = engagement.frame if up is None else frame_of(up, engagement.study.body.frame)
    faces = [face for each in features for face in each.faces]
    level, (low, high) = float(engagement.corners(frame, faces or None)[..., 2].max()), engagement.room(frame)
    sweep.volumes.append(block((*low[:2], level - HAIR), high).transform(frame))
    if size := engagement.cutter.diameter:
        outline = engagement.stock.transform(inverse(frame)).project()
        sweep.passes.append(ToolPass(frame, level, outline, size / 2, engagement.cutter.stick_out(size), size / 2))


class Mill:
    """One operation's cutter, with the part as it stands in its way."""

    def __init__(self, engagement: Engagement, sweep: Sweep) -> None:
        self.engagement, self.sweep, self.frame = engagement, sweep, engagement.frame
        self.room = engagement.room(self.frame)
        corners = engagement.corners(self.frame)
        self.roofs = corners[normals_of(corners)[:, 2] > 1e-4]
        flat = np.ptp(self.roofs[..., 2], axis=1) < HAIR
        self.flats = np.unique(self.roofs[flat, 0, 2].round(4))
        cutter = engagement.cutter
        # A slotting tool, an electrode, a blade and a form cutter are taken to have the shape that is needed.
        self.radius = (cutter.diameter or 0.0) / 2 if cutter.kind in ("end_mill", "ball_mill", "face_mill") else 0.0
        self.allowance = engagement.context.general.finish_mm if cutter.method.motion == "rough" else 0.0
        self.stock = engagement.stock.transform(inverse(self.frame))
        self._spaces: dict[float, tuple[CrossSection, CrossSection, CrossSection]] = {}
        self._claims: dict[float, list[CrossSection]] = {}

    def space(self, level: float) -> tuple[CrossSection, CrossSection, CrossSection]:
        """At a level: what the part leaves open from above, where the cutter's axis can be, and what it then clears."""
        if level not in self._spaces:
            self._spaces[level] = self._space(level, self.allowance)
        return self._spaces[level]

    def _space(self, level: float, allowance: float) -> tuple[CrossSection, CrossSection, CrossSection]:
        margin = 2 * (self.radius + allowance) + 1
        whole = rectangle(self.room[0, :2] - margin, self.room[1, :2] + margin)
        standing = shadow(self.roofs, level + HAIR)
        # A cutter of just a corner's radius must fit, though the mesh's chords narrow the corner.
        slack = min(1.5 * self.engagement.study.body.solid.deflection + 2 * HAIR, self.radius / 4)
        centres = (whole - grown(standing.simplify(slack / 4), self.radius + allowance - slack)).simplify(slack / 4)
        return whole - standing, centres, grown(centres, self.radius + HAIR) - grown(standing, allowance or -HAIR)

    def clear(self, feature: Feature) -> None:
        corners = self.engagement.corners(self.frame, feature.faces)
        normals = normals_of(corners)
        if not (seen := normals[:, 2] > -WALL_LEAN).any():
            self.sweep.complaints.append(message("removal-faces-away", feature=name_of(feature.id)))
            return
        corners, normals = corners[seen], normals[seen]
        hull = grown(hull_of(corners), 5 * HAIR)
        claim = hull if feature.kind in ENCLOSED else hull + self._fans(corners, normals)
        near = self._vicinity(corners, normals)
        levels = self._levels(corners, normals)
        claims = {
            level: merged(each for each in (claim ^ self.space(level)[0]).decompose() if not (each ^ near).is_empty())
            for level in levels
        }
        for level, own in claims.items():
            self._claims.setdefault(level, []).append(own)
        if self.radius and feature.kind in ENCLOSED and self.engagement.cutter.method.size == "fits":
            self._force_in(feature, levels[-1], claims[levels[-1]])

    def finish(self) -> None:
        """Add the sweeps of all the features."""
        size = 2 * self.radius
        for level in sorted(self._claims):
            _, centres, cleared = self.space(level)
            own = grown(merged(self._claims[level]), 2 * HAIR) ^ cleared
            if own.is_empty():
                continue
            self.sweep.volumes.append(slab(own, level + self.allowance - HAIR, self.room[1, 2]).transform(self.frame))
            met = grown(own ^ self.stock.trim_by_plane((0, 0, 1), level + HAIR).project(), -3 * HAIR)
            if not met.is_empty():
                used = centres ^ grown(met.simplify(self.radius / 200), 1.01 * self.radius) if size else met
                holder = self.engagement.cutter.holder_radius(size) if size else 0.0
                reach = self.engagement.cutter.stick_out(size) if size else self.room[1, 2] - level
                self.sweep.passes.append(ToolPass(self.frame, level + self.allowance, used, self.radius, reach, holder))

    def _levels(self, corners: Floats, normals: Floats) -> list[float]:
        """The feature's foot, and each height above it at which the way may open."""
        low, high = corners[..., 2].min(), corners[..., 2].max()
        flats = self.flats[(self.flats > low + HAIR) & (self.flats < high - HAIR)]
        sloping = corners[(normals[:, 2] > WALL_LEAN) & (normals[:, 2] < PARALLEL), :, 2]
        steps = np.linspace(sloping.min(), sloping.max(), SLOPE_LEVELS + 1) if sloping.size else np.zeros(0)
        floors = corners[normals[:, 2] >= PARALLEL, :, 2]
        # A floor may lean by a trace, so of heights that lie close together the highest counts.
        own = np.unique(floors)
        own = own[np.diff(own, append=np.inf) > FLOOR_LEAN_MM]
        others = flats[np.unique(np.linspace(0, len(flats) - 1, min(len(flats), MOST_LEVELS)).astype(int))]
        return np.unique(np.concatenate([[low], own, others, steps]).round(4)).tolist()

    def _fans(self, corners: Floats, normals: Floats) -> CrossSection:
        """What lies before the walls of an open feature, as far as the stock goes, and round their corners."""
        far = float(np.linalg.norm(self.room[1, :2] - self.room[0, :2]))
        bearings = np.round(np.arctan2(normals[:, 1], normals[:, 0]) / FAN_STEP) * FAN_STEP
        fans = []
        for bearing in np.unique(bearings[normals[:, 2] < 0.9]):
            points = corners[(bearings == bearing) & (normals[:, 2] < 0.9), :, :2].reshape(-1, 2)
            turns = bearing + np.array([-FAN_RADIANS, FAN_RADIANS])
            ways = 1.5 * far * np.column_stack([np.cos(turns), np.sin(turns)])
            fans.append(hull_of(np.vstack([points, points + ways[0], points + ways[1]])))
        return merged(fans)

    def _vicinity(self, corners: Floats, normals: Floats) -> CrossSection:
        """Specks on the feature's floors, and just before its walls."""
        rows = np.argsort(-areas_of(corners))[:MOST_SPECKS]
        middles = corners[rows].mean(axis=1)[:, :2] + 4 * HAIR * normals[rows, :2]
        return covered(middles[:, None] + 2 * HAIR * np.array([(-1, -1), (1, -1), (0, 1)]))

    def _force_in(self, feature: Feature, level: float, opening: CrossSection) -> None:
        """A cutter that is too large for a recess has no path but the middle of it."""
        _, centres, cleared = self.space(level)
        if self.allowance and (opening ^ centres).is_empty():  # it may yet fit, with no allowance to leave
            _, centres, cleared = self._space(level, 0.0)
        if not (opening ^ centres).is_empty() or (opening ^ cleared).area() >= LEAST_COVER * opening.area():
            return
        fits, too_large = 0.0, self.radius
        for _ in range(10):
            middle = (fits + too_large) / 2
            fits, too_large = (fits, middle) if grown(opening, -middle).is_empty() else (middle, too_large)
        path = grown(opening, -0.98 * fits)
        tool = self.engagement.cutter.name
        self.sweep.complaints.append(message("removal-too-wide", tool=tool, feature=name_of(feature.id)))
        self.sweep.volumes.append(slab(grown(path, self.radius), level, self.room[1, 2]).transform(self.frame))
