"""Lays a sheet part flat. A bend takes its allowance: angle × (inside radius + K × thickness)."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import scipy  # which loads `spatial` at its first use

from buildorder.fabrication.features.measures import frame_across
from buildorder.fabrication.features.sheet import Bend, Sheet
from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.processes.sheet_metal.outlines import loops_of
from buildorder.geometry.rays import Rays
from buildorder.geometry.vectors import off_axis, unit
from buildorder.geometry.volumes import covered
from buildorder.model.product import Floats
from buildorder.model.route import Point, Stroke


@dataclass(frozen=True, eq=False)
class Hinge:
    """A bend, seen from the flange that is nearer the largest. All in the model's frame."""

    bend: Bend
    parent: int
    child: int
    origin: Floats
    axis: Floats
    """The bend runs about it, anticlockwise, from the parent."""
    start: Floats
    """From the axis toward the parent's tangent line."""
    radius: float
    """Of the skin."""
    allowance: float
    span: tuple[float, float]
    """Along the axis, from `origin`."""

    @property
    def onward(self) -> Floats:
        """In the parent's plane, toward the bend."""
        return np.cross(self.axis, self.start)

    @property
    def opened(self) -> Floats:
        """(4, 4): takes the child to where it lies when this bend is flat."""
        cross = np.cross(np.eye(3), self.axis)
        turn = np.eye(3) - np.sin(self.bend.angle) * cross + (1 - np.cos(self.bend.angle)) * cross @ cross
        matrix = np.eye(4)
        matrix[:3, :3], matrix[:3, 3] = turn, self.origin - turn @ self.origin + self.allowance * self.onward
        return matrix

    def flattened(self, points: Floats) -> Floats:
        """Points of the bend, laid out in the parent's plane."""
        offsets = points - self.origin
        angles = (np.arctan2(offsets @ self.onward, offsets @ self.start) + 0.5) % (2 * np.pi) - 0.5
        along = (offsets @ self.axis)[:, None] * self.axis
        return (
            self.origin
            + along
            + self.radius * self.start
            + (angles / self.bend.angle * self.allowance)[:, None] * self.onward
        )


def moved(matrix: Floats, points: Floats) -> Floats:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


class Unfolding:
    """`hinges` run outward from the largest flange. `closed` are bends that close a ring, and so cannot be opened."""

    def __init__(self, body: Body, sheet: Sheet, k_factor: float) -> None:
        self.body, self.sheet = body, sheet
        self.hinges: list[Hinge] = []
        reached = [0]
        for parent in reached:
            for bend in sheet.bends:
                if parent in bend.flanges and (child := sum(bend.flanges) - parent) not in reached:
                    reached.append(child)
                    self.hinges.append(
                        self._hinge(bend, parent, child, bend.angle * (bend.radius + k_factor * sheet.thickness))
                    )
        self.closed = [bend for bend in sheet.bends if all(hinge.bend is not bend for hinge in self.hinges)]
        self.normal = sheet.normals[0]
        self._flat = self.placings(())
        rim = [pair for face in sheet.flanges[0][:1] for pair in body.edges[face]]
        runs = [edge.points[-1] - edge.points[0] for _, edge in rim if edge.curve == "line"]
        along = (
            self.hinges[0].axis
            if self.hinges
            else unit(max(runs, key=lambda run: run @ run))
            if runs
            else frame_across(body.frame, self.normal)[0]
        )
        self._frame, self._corner = np.array([along, np.cross(self.normal, along)]), np.zeros(2)
        points = np.concatenate([stroke.points for stroke in self.strokes()])
        if not self.hinges:
            points = np.concatenate([points, body.solid.vertices @ self._frame.T])
        self._corner = points.min(axis=0)
        self.size: Point = (float(np.ptp(points[:, 0])), float(np.ptp(points[:, 1])))

    def _hinge(self, bend: Bend, parent: int, child: int, allowance: float) -> Hinge:
        body, shape = self.body, self.body.faces[bend.faces[0]]
        start = self.sheet.normals[parent] * (-1 if bend.toward_skin else 1)
        middle = off_axis(body.samples[list(bend.faces)], shape.origin, shape.axis).mean(axis=(0, 1))
        axis = shape.axis if np.cross(shape.axis, start) @ middle > 0 else -shape.axis
        low, high = body.span(bend.faces, axis)
        height = float(shape.origin @ axis)
        return Hinge(
            bend, parent, child, shape.origin, axis, start, shape.radius, allowance, (low - height, high - height)
        )

    def placings(self, bent: Collection[int]) -> dict[int, Floats]:
        """Each flange's (4, 4) place, when only the hinges of these numbers are bent."""
        places = {0: np.eye(4)}
        for number, hinge in enumerate(self.hinges):
            places[hinge.child] = places[hinge.parent] if number in bent else places[hinge.parent] @ hinge.opened
        return places

    def on_pattern(self, flange: int, points: Floats) -> tuple[Point, ...]:
        flat = moved(self._flat[flange], points) @ self._frame.T - self._corner
        return tuple((round(x, 4) + 0.0, round(y, 4) + 0.0) for x, y in flat.tolist())

    def strokes(self, without: Collection[int] = ()) -> tuple[Stroke, ...]:
        """The edges of the pattern, less the loops that lie wholly against the faces `without`."""
        skin = {face for faces in (*self.sheet.flanges, *(bend.faces for bend in self.sheet.bends)) for face in faces}
        found: list[tuple[int, Stroke]] = []
        for flange in self._flat:
            for other, edge in (pair for face in self.sheet.flanges[flange] for pair in self.body.edges[face]):
                if other not in skin:
                    found.append((other, Stroke(edge.curve, self.on_pattern(flange, edge.points))))
        for hinge in self.hinges:
            for other, edge in (pair for face in hinge.bend.faces for pair in self.body.edges[face]):
                if other not in skin:
                    points = self.on_pattern(hinge.parent, hinge.flattened(edge.points))
                    found.append(
                        (
                            other,
                            Stroke("other", points)
                            if edge.curve == "other"
                            else Stroke("line", (points[0], points[-1])),
                        )
                    )
        kept: list[Stroke] = []
        for loop in loops_of([stroke for _, stroke in found]):
            worked = [found[place][0] in without for place in loop]
            if any(worked) and not all(worked) and not self.hinges:
                return self._as_seen(without)
            kept += [] if all(worked) else [found[place][1] for place in loop]
        return tuple(kept)

    def _as_seen(self, without: Collection[int]) -> tuple[Stroke, ...]:
        """A flat part's shadow, for one whose edge is bevelled or stepped, so that no skin has its whole outline."""
        solid = self.body.solid
        flat = solid.vertices @ self._frame.T - self._corner
        loops = covered(flat[solid.triangles[self.body.triangle_normals @ self.normal > 0.01]]).to_polygons()
        cut = [face for face in self.body.meshed if face not in without and face not in self.sheet.opposite]
        marks = scipy.spatial.KDTree(self.body.points_of(cut) @ self._frame.T - self._corner)
        outer = max(loops, key=lambda loop: np.ptp(loop, axis=0).sum())
        return tuple(
            Stroke("other", tuple((round(x, 4), round(y, 4)) for x, y in (*loop.tolist(), loop[0].tolist())))
            for loop in loops
            if loop is outer or marks.query(loop)[0].min() < self.body.lift
        )

    def bend_line(self, hinge: Hinge) -> tuple[Point, ...]:
        middle = hinge.origin + hinge.radius * hinge.start + hinge.allowance / 2 * hinge.onward
        return self.on_pattern(hinge.parent, middle + np.outer(hinge.span, hinge.axis))

    def overlapping(self) -> bool:
        """Whether two flanges would take the same piece of the sheet. Each is lifted clear of the others."""
        body, corners, starts = self.body, [], []
        for level, (flange, place) in enumerate(self._flat.items()):
            if not (faces := list(self.sheet.flanges[flange])):
                continue
            rows = np.concatenate([body.solid.triangles[body.rows(face)] for face in faces])
            corners.append(moved(place, body.solid.vertices[rows.ravel()]) + level * self.normal)
            inner = np.concatenate([body.samples[faces].reshape(-1, 3), body.solid.vertices[rows].mean(axis=1)])
            starts.append(moved(place, inner) + level * self.normal)
        if len(corners) < 2:
            return False
        rays = Rays(np.concatenate(corners), np.arange(sum(map(len, corners)), dtype=np.int32).reshape(-1, 3))
        return any(
            (rays.triangle(np.concatenate(starts) + 0.5 * way, way) >= 0).any() for way in (self.normal, -self.normal)
        )
