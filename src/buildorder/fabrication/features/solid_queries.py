"""A solid made ready for questions: samples on its faces, its own frame, and what a tool can see."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from buildorder.geometry.rays import Rays
from buildorder.geometry.vectors import PARALLEL, off_axis, parallel, square, unit
from buildorder.model.product import Floats
from buildorder.model.solid import Edge, Solid

Mask = NDArray[np.bool_]
SAMPLES = 24  # on each face
SEEN_SHARE = 0.9  # of a face's samples; the rest may be lost to the mesh's chords
UNDERCUT = 0.02  # how far a normal may point away from the tool


class Body:
    """Faces are named by their places in `solid.faces`; all coordinates are the file's."""

    def __init__(self, solid: Solid) -> None:
        self.solid, self.faces = solid, solid.faces
        self.rays = Rays(solid.vertices, solid.triangles)
        corners = solid.vertices[solid.triangles]
        crossed = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        self.triangle_normals, self.triangle_areas = unit(crossed), np.linalg.norm(crossed, axis=1) / 2
        self._starts = np.searchsorted(solid.triangle_faces, np.arange(len(self.faces) + 1))
        self.points = [solid.vertices[np.unique(solid.triangles[self.rows(face)])] for face in range(len(self.faces))]
        """Each face's (n, 3) mesh vertices."""
        self.meshed = [face for face, points in enumerate(self.points) if len(points)]
        self.size = float(np.linalg.norm(np.ptp(solid.vertices, axis=0)))
        self.slack = max(2e-5 * self.size, 1e-4)
        """Lengths that differ by less are equal."""
        self.lift = 2.5 * solid.deflection
        """A point this far off a face is clear of its mesh."""
        self.edges: list[list[tuple[int, Edge]]] = [[] for _ in self.faces]
        """For each face: its neighbours, each with the edge between."""
        for edge in solid.edges:
            first, second = edge.faces
            if len(self.points[first]) and len(self.points[second]):
                self.edges[first].append((second, edge))
                self.edges[second].append((first, edge))
        self.samples, self.normals = np.zeros((2, len(self.faces), SAMPLES, 3))
        """(faces, SAMPLES, 3): points spread evenly over each face, and its outward normals there."""
        shares = np.random.default_rng(0).dirichlet((4, 4, 4), SAMPLES)
        for face in self.meshed:
            areas = np.cumsum(self.triangle_areas[self.rows(face)])
            rows = self._starts[face] + np.searchsorted(areas, (np.arange(SAMPLES) + 0.5) / SAMPLES * areas[-1])
            self.samples[face] = np.einsum("sc,scx->sx", shares, corners[rows])
            self.normals[face] = self._normals(face, self.triangle_normals[rows])
        self._seen: dict[bytes, Mask] = {}

    def rows(self, face: int) -> slice:
        """A face's triangles."""
        return slice(self._starts[face], self._starts[face + 1])

    def _normals(self, number: int, of_mesh: Floats) -> Floats:
        face = self.faces[number]
        if face.surface == "plane":
            return face.axis
        if face.surface not in ("cylinder", "cone"):
            return of_mesh
        radial = unit(off_axis(self.samples[number], face.origin, face.axis))
        return (radial * np.cos(face.half_angle) - face.axis * np.sin(face.half_angle)) * (-1 if face.hollow else 1)

    def points_of(self, faces: Iterable[int]) -> Floats:
        return np.concatenate([self.points[face] for face in faces])

    def area(self, faces: Iterable[int]) -> float:
        return sum(self.faces[face].area for face in faces)

    def span(self, faces: Iterable[int], direction: Floats) -> tuple[float, float]:
        heights = self.points_of(faces) @ direction
        return float(heights.min()), float(heights.max())

    @cached_property
    def frame(self) -> Floats:
        """(3, 3): rows are the part's own axes, those along which most of its area is square."""
        groups: list[Floats] = []
        weights: list[float] = []
        for face in sorted(self.faces, key=lambda face: -face.area):
            if face.surface in ("plane", "cylinder"):
                known = np.flatnonzero(np.abs(np.reshape(groups, (-1, 3)) @ face.axis) > PARALLEL)
                if not len(known):
                    groups.append(face.axis)
                    weights.append(0.0)
                weights[known[0] if len(known) else -1] += face.area * (1 if face.surface == "plane" else 0.3)
        if not groups:
            return np.eye(3)
        axes, weight = np.array(groups), np.array(weights)
        leading = axes[np.argsort(-weight)[:12]]
        pairs = [(a, b) for at, a in enumerate(leading) for b in leading[at + 1 :] if square(a, b)]
        pairs.append((leading[0], np.eye(3)[np.argmin(np.abs(leading[0]))]))
        frames = [np.array([a, side := unit(b - a * (a @ b)), np.cross(a, side)]) for a, b in pairs]
        best = max(frames, key=lambda frame: round(weight @ (np.abs(axes @ frame.T).max(axis=1) > PARALLEL), 6))
        ordered = []  # as near to X, Y and Z as may be, so that setups get familiar names
        for world in np.eye(3)[:2]:
            nearest = int(np.argmax(np.abs(best @ world)))
            ordered.append(best[nearest] * (1 if best[nearest] @ world >= 0 else -1))
            best = np.delete(best, nearest, axis=0)
        return np.array([*ordered, np.cross(*ordered)])

    @cached_property
    def sides(self) -> list[Floats]:
        """The six directions of the frame."""
        return [axis * sign for axis in self.frame[::-1] for sign in (1, -1)]

    @cached_property
    def box(self) -> Floats:
        """(2, 3): the lowest and highest coordinates along the frame's axes."""
        local = np.concatenate([self.solid.vertices, *(edge.points for edge in self.solid.edges)]) @ self.frame.T
        return np.array([local.min(axis=0), local.max(axis=0)])

    @property
    def extents(self) -> Floats:
        return self.box[1] - self.box[0]

    def top(self, direction: Floats) -> float:
        """How far the part's box reaches in a direction."""
        local = self.frame @ direction
        return float(np.maximum(self.box[0] * local, self.box[1] * local).sum())

    def aligned(self, direction: Floats) -> bool:
        return bool(np.abs(self.frame @ direction).max() > PARALLEL)

    def on_box(self, number: int) -> bool:
        """Whether a face lies in a side of the part's box."""
        face = self.faces[number]
        flat = face.surface == "plane" and self.aligned(face.axis)
        return flat and self.top(face.axis) - float(face.origin @ face.axis) < self.slack

    def seen(self, direction: Floats) -> Floats:
        """(faces,): the share of each face that a thin tool reaches from a direction, with its end or its side."""
        return self.seen_samples(direction).sum(axis=1) / SAMPLES

    def seen_samples(self, direction: Floats) -> Mask:
        """(faces, SAMPLES)."""
        key = (np.round(direction, 5) + 0.0).tobytes()
        if key not in self._seen:
            normals = self.normals.reshape(-1, 3)
            limits = np.repeat(
                [UNDERCUT if f.surface in ("plane", "cylinder", "cone") else 0.2 for f in self.faces], SAMPLES
            )
            facing = normals @ direction > -limits
            starts = self.samples.reshape(-1, 3)[facing] + self.lift * normals[facing]
            struck = self.rays.triangle(starts, direction)
            # A start that is lifted into a neighbouring face meets the inside of the solid, which shades nothing.
            facing[facing] = (struck < 0) | (self.triangle_normals[struck] @ direction > 0)
            self._seen[key] = facing.reshape(-1, SAMPLES)
        return self._seen[key]

    def reaches(self, faces: Iterable[int], direction: Floats) -> bool:
        return bool((self.seen(direction)[list(faces)] >= SEEN_SHARE).all())

    def inside(self, points: Floats) -> Mask:
        heading = unit(np.array([0.43, 0.57, 0.7]))
        struck = self.rays.triangle(points, heading)
        return (struck >= 0) & (self.triangle_normals[struck] @ heading > 0)

    def same_surface(self, one: int, other: int) -> bool:
        """Whether two faces are pieces of one plane, cylinder or cone."""
        a, b = self.faces[one], self.faces[other]
        if a.surface != b.surface or a.hollow != b.hollow or a.surface == "other":
            return False
        if abs(a.radius - b.radius) >= self.slack:
            return False
        if a.surface == "plane":
            return bool(a.axis @ b.axis > PARALLEL and abs((self.samples[other, 0] - a.origin) @ a.axis) < self.slack)
        if abs(a.half_angle - b.half_angle) > 1e-3 or not parallel(a.axis, b.axis):
            return False
        apart = off_axis(b.origin, a.origin, a.axis) if a.surface == "cylinder" else b.origin - a.origin
        return bool(apart @ apart < (5 * self.slack) ** 2)

    def surfaces(self, faces: Iterable[int]) -> list[list[int]]:
        """The faces, grouped by the surface that they lie in."""
        groups: list[list[int]] = []
        for face in faces:
            group = next((group for group in groups if self.same_surface(group[0], face)), None)
            if group is None:
                groups.append([face])
            else:
                group.append(face)
        return groups

    def turns_about(self, number: int, origin: Floats, axis: Floats) -> bool:
        """Whether a face is part of a surface of revolution about a line."""
        face = self.faces[number]
        if face.surface == "plane":
            return parallel(face.axis, axis)
        if face.surface == "other":  # every normal of such a surface passes through the axis
            around = unit(np.cross(axis, off_axis(self.samples[number], origin, axis)))
            return bool(np.abs((around * self.normals[number]).sum(axis=1)).max() < 0.15)
        centred = bool(np.linalg.norm(off_axis(face.origin, origin, axis)) < 5 * self.slack)
        return centred and (face.surface == "sphere" or parallel(face.axis, axis))

    def arc(self, faces: Iterable[int], origin: Floats, axis: Floats) -> float:
        """The degrees that faces cover about a line."""
        across = unit(np.cross(axis, np.eye(3)[np.argmin(np.abs(axis))]))
        rows = np.concatenate([self.solid.triangles[self.rows(face)] for face in faces])
        offsets = self.solid.vertices[rows] - origin
        angles = np.arctan2(offsets @ np.cross(axis, across), offsets @ across)
        turned = (angles - angles[:, :1] + np.pi) % (2 * np.pi) - np.pi + angles[:, :1]
        steps = np.radians(np.arange(0.5, 360, 2.0))
        return 2.0 * float(
            ((steps - turned.min(axis=1)[:, None]) % (2 * np.pi) <= np.ptp(turned, axis=1)[:, None]).any(axis=0).sum()
        )

    def connected(
        self, faces: Iterable[int], turns: tuple[str, ...] = ("convex", "concave", "smooth")
    ) -> list[list[int]]:
        """The faces in groups that hang together by edges of these kinds."""
        left, groups = set(faces), []
        for face in sorted(left):
            if face in left:
                left.remove(face)
                group = [face]
                for member in group:
                    joined = {other for other, edge in self.edges[member] if other in left and edge.turn in turns}
                    left -= joined
                    group += sorted(joined)
                groups.append(group)
        return groups
