"""Cuts of one cross-section (pockets, passages, slots, steps), also where other cuts have broken them up.

Where two cuts meet they leave a convex edge, so faces that share a concave edge belong to one cut. Such fragments
are joined while they still bound one empty, convex prism. A wall that is gone altogether shows itself by the material
that lies beyond its place.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from itertools import combinations

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import PARALLEL, distinct, off_axis, parallel, square, unit
from buildorder.model.features import Kind
from buildorder.model.product import Floats

MOST_SURFACES = 13  # a hexagonal pocket with rounded corners
BLOCK_SHARE = 0.25  # of the box's surface, the least that is left in a block with cuts
MITRE = 0.5**0.5  # the cosine of 45°
BLUNT_DEGREES = 55.0  # walls that turn by less than this are no corner of a triangle
SLIVER_SHARE = 0.15  # a floor that shuts no more of a prism is a leftover of another cut
MOST_FRAGMENTS = 80  # more are not a few cuts into a block, and are left as they are
BOXES: dict[tuple[int, int], tuple[Kind, tuple[str, ...]]] = {
    (0, 2): ("step", ("rectangular", "through")),
    (0, 3): ("step", ("rectangular", "blind")),
    (1, 0): ("passage", ("rectangular",)),
    (1, 1): ("slot", ("rectangular", "through")),
    (1, 2): ("slot", ("rectangular", "blind")),
    (2, 0): ("passage", ("rectangular",)),
    (2, 1): ("pocket", ("rectangular",)),
}
"""By the number of axes along which a box-shaped cut is shut at both ends, and at one."""
SIDEWAYS_SLOT = ("round-ended", "blind", "sideways")
"""The traits of a slot that opens along its long side, and not at one end."""


@dataclass(frozen=True)
class Prism:
    """What a set of faces is."""

    kind: Kind
    traits: tuple[str, ...]
    axis: Floats
    """Along the walls; out of the floor, if there is one."""
    whole: bool = True
    """False if a wall or the floor is only inferred."""


class Prisms:
    """In a part that is plainly a block with cuts in it, missing walls are inferred. In others they are not."""

    def __init__(self, body: Body) -> None:
        self.body = body
        outside = [face for face in body.meshed if body.on_box(face)]
        covered = body.area(outside) / (2 * (body.extents * np.roll(body.extents, 1)).sum())
        plain = all(face.surface in ("plane", "cylinder", "cone") for face in body.faces)
        self.block = bool(
            plain and covered > BLOCK_SHARE and len(distinct(body.faces[face].axis for face in outside)) >= 5
        )
        self._bevelled: set[int] = set()
        self.classify = cache(self._classify)

    def join(self, fragments: list[list[int]]) -> list[list[int]]:
        """Put together the fragments of each cut, the surest matches first."""
        groups = [frozenset(each) for each in fragments]
        simple = [group for group in groups if self._simple(group)]
        rest = [group for group in groups if group not in simple]
        merit = cache(self._merit)
        while 1 < len(simple) <= MOST_FRAGMENTS:
            best, pair = max(((merit(*pair), pair) for pair in combinations(simple, 2)), key=lambda each: each[0])
            if not best:
                break
            simple = [group for group in simple if group not in pair] + [pair[0] | pair[1]]
        return sorted(sorted(group) for group in simple + rest)

    def bevels(self, faces: list[int]) -> list[list[int]]:
        """The slopes without which a fragment would be a prism: chamfers of its mouth or of its inside edges."""
        body = self.body
        if not self.block or len(faces) > 3 * MOST_SURFACES or self.classify(frozenset(faces)):
            return []
        slopes = [group for group in body.surfaces(faces) if self._slants(group[0])]
        mitres = [group for group in slopes if self._slants(group[0], MITRE)]
        others = (chosen for count in (1, 2) for chosen in combinations(sorted(slopes, key=body.area)[:8], count))
        for chosen in [*([mitres] if mitres else []), *others]:
            rest = frozenset(faces).difference(*chosen)
            beside = {other for group in chosen for face in group for other, _ in body.edges[face]} & rest
            self._bevelled |= beside
            if rest and self._classify(rest):
                return list(chosen)
            self._bevelled -= beside
        return []

    def _slants(self, face: int, cosine: float | None = None) -> bool:
        """Whether a face is a cone, or a plane that is oblique; with `cosine`, at that angle to one of the axes."""
        shape = self.body.faces[face]
        if shape.surface != "plane" or self.body.aligned(shape.axis):
            return shape.surface == "cone"
        return cosine is None or bool((np.abs(np.abs(self.body.frame @ shape.axis) - cosine) < 1e-4).any())

    def _outline(self, faces: frozenset[int]) -> Floats:
        """The faces' points. A chamfer carries the faces beside it past the prism, so only their middles count."""
        body = self.body
        middles = {face: body.samples[face].mean(axis=0, keepdims=True) for face in faces & self._bevelled}
        return np.concatenate([middles.get(face, body.points[face]) for face in faces])

    def _simple(self, faces: frozenset[int]) -> bool:
        kinds = ((self.body.faces[face].surface, self.body.faces[face].hollow) for face in faces)
        return len(faces) <= 3 * MOST_SURFACES and all(kind in (("plane", False), ("cylinder", True)) for kind in kinds)

    def _merit(self, one: frozenset[int], other: frozenset[int]) -> float:
        """Above zero if two fragments can be of one cut; the higher, the surer."""
        body = self.body
        if not self._convex(one, other):
            return 0.0
        shared = sum(any(body.same_surface(group[0], face) for face in other) for group in body.surfaces(one))
        if not shared and not (
            self.block and all(not (p := self.classify(each)) or not p.whole for each in (one, other))
        ):
            return 0.0
        if not (joined := self.classify(one | other)) or not self._clear_between(one, other):
            return 0.0
        level = np.isclose(body.span(one, joined.axis), body.span(other, joined.axis), atol=body.slack, rtol=0).sum()
        gap = np.linalg.norm(body.points_of(one).mean(axis=0) - body.points_of(other).mean(axis=0)) / body.size
        return float(2 + 8 * shared + 3 * joined.whole + level - gap)

    def _convex(self, one: frozenset[int], other: frozenset[int]) -> bool:
        """Whether each lies on the open side of all the other's faces."""
        for faces, points in ((one, self._outline(other)), (other, self._outline(one))):
            for face in faces:
                samples, normals = self.body.samples[face, ::6], self.body.normals[face, ::6]
                if (points @ normals.T - (samples * normals).sum(axis=1)).min() < -self.body.slack:
                    return False
        return True

    def _lifted(self, faces: frozenset[int], step: int = 1) -> Floats:
        chosen = sorted(faces)
        lifts = [self.body.slack * 4 if self.body.faces[f].surface == "plane" else self.body.lift for f in chosen]
        points = self.body.samples[chosen, ::step] + np.reshape(lifts, (-1, 1, 1)) * self.body.normals[chosen, ::step]
        return points.reshape(-1, 3)

    def _clear_between(self, one: frozenset[int], other: frozenset[int]) -> bool:
        starts, ends = self._lifted(one, 4), self._lifted(other, 4)
        chords = (ends[None] - starts[:, None]).reshape(-1, 3)
        distances = self.body.rays.cast(np.repeat(starts, len(ends), axis=0), unit(chords))[1]
        return bool((distances >= np.linalg.norm(chords, axis=1)).all())

    def _shut(self, faces: frozenset[int], direction: Floats) -> bool:
        """Whether material lies that way from the cut, though none of its own faces does."""
        if not self.block:
            return False
        points = self._lifted(faces)
        points = np.concatenate([points, (points + np.roll(points, len(points) // 2 + 1, axis=0)) / 2])
        struck = self.body.rays.triangle(points, direction)
        return bool(((struck >= 0) & (self.body.triangle_normals[struck] @ direction < 0)).any())

    def _classify(self, faces: frozenset[int]) -> Prism | None:
        body = self.body
        if not self._simple(faces) or len(surfaces := body.surfaces(sorted(faces))) > MOST_SURFACES:
            return None
        planes = [group for group in surfaces if body.faces[group[0]].surface == "plane"]
        normals = [body.faces[group[0]].axis for group in planes]
        if len(distinct(normals)) < len(normals):
            return None
        if cylinders := [group for group in surfaces if group not in planes]:
            return self._rounded(faces, planes, cylinders)
        return self._flat_sided(faces, planes)

    def _flat_sided(self, faces: frozenset[int], planes: list[list[int]]) -> Prism | None:
        body = self.body
        normals = [body.faces[group[0]].axis for group in planes]
        slanted = [normal for normal in normals if not body.aligned(normal)]
        boxy = all(parallel(a, b) or square(a, b) for a, b in combinations(normals, 2))
        if not all(self._convex(frozenset(a), frozenset(b)) for a, b in combinations(planes, 2)):
            return None
        if boxy and (not slanted or len(slanted) > 2 or (len(slanted) == 2 and len(normals) > 3)):
            return self._box(faces, normals)
        axes = [*body.frame, *(unit(np.cross(a, b)) for a, b in combinations(normals, 2) if not parallel(a, b))]
        for axis in axes if not self.block or len(normals) > 2 else body.frame:
            floors = [normal for normal in normals if parallel(normal, axis)]
            walls = [group for group, normal in zip(planes, normals, strict=True) if square(normal, axis)]
            if (
                len(floors) <= 1
                and len(floors) + len(walls) == len(normals)
                and all(square(n, axis) for n in slanted[:1])
            ):
                return self._polygon(faces, walls, floors[0] if floors else axis, bool(floors))
        return None

    def _box(self, faces: frozenset[int], normals: list[Floats]) -> Prism | None:
        axes = distinct(normals, signed=False)
        axes = list(self.body.frame) if all(map(self.body.aligned, axes)) else [*axes[:2], np.cross(axes[0], axes[1])]
        real = np.array(
            [[any(normal @ axis * sign > PARALLEL for normal in normals) for sign in (1, -1)] for axis in axes]
        )
        shut = np.array([[self._shut(faces, -sign * axis) for sign in (1, -1)] for axis in axes]) | real
        ends = shut.sum(axis=1)
        box = BOXES.get((int((ends == 2).sum()), int((ends == 1).sum())))
        if box is None:
            return None
        # Of the open sides, the natural way in is the one that faces the largest floor.
        floors = [face for face in faces if ends[np.argmax(np.abs(np.array(axes) @ self.body.faces[face].axis))] == 1]
        axis = axes[int(ends.argmin())]
        if floors and ends.min() > 0:
            axis = self.body.faces[max(floors, key=lambda face: self.body.faces[face].area)].axis
        return Prism(*box, axis, bool((shut == real).all()))

    def _polygon(self, faces: frozenset[int], walls: list[list[int]], axis: Floats, floor: bool) -> Prism | None:
        body = self.body
        normals = np.array([body.faces[group[0]].axis for group in walls])
        offsets = np.array([body.samples[group[0], 0] for group in walls])
        ends = [self._shut(faces, way) for way in ([axis] if floor else [axis, -axis])]
        blind = floor or any(ends)
        whole = not any(ends)
        angles = np.degrees(np.arccos(np.clip([a @ b for a, b in combinations(normals, 2)], -1, 1)))
        sixfold = len(angles) > 0 and bool((np.abs((angles + 30) % 60 - 30) < 0.1).all())
        hexagon = sixfold and bool((np.abs(angles - 120) > 1).any())
        if len(walls) > (6 if hexagon else 3) or (floor and any(ends)):
            return None
        if floor and len(walls) > 2 and self._nearly_open(faces, walls, axis):
            blind = False
        kind: Kind = "pocket" if blind else "passage"
        sides = ("hexagonal" if hexagon else "triangular",)
        if len(walls) == 6 or (len(walls) == 3 and not hexagon and abs(angles.sum() - 360) < 0.1):
            return Prism(kind, sides, axis, whole)
        blunt = len(walls) == 2 and floor and angles[0] < BLUNT_DEGREES
        if len(walls) <= 2 and (not self.block or blunt or self._empty_to_stock(faces, normals, offsets, axis)):
            if len(walls) == 2 and blind and any(map(body.aligned, normals)):  # a step that ends against another's wall
                traits = ("slanted", "through") if angles[0] < 120 else ("triangular", "blind")
                return Prism("step", traits, axis, whole)
            if len(walls) == 2:
                if blind:
                    return Prism("step", ("two-sided", "through"), axis, whole)
                return Prism("slot", ("triangular", "through"), axis, whole)
            if len(walls) == 1 and not blind:
                return Prism("chamfer", (), axis)
            if len(walls) == 1:
                corners = np.array([[x, y, z] for x in body.box[:, 0] for y in body.box[:, 1] for z in body.box[:, 2]])
                cut_off = ((corners @ body.frame - offsets[0]) @ normals[0] > body.slack).sum() // 2
                traits = ("triangular", "blind") if cut_off == 1 else ("slanted", "through")
                return Prism("step", traits, axis, whole)
        if not self.block or (len(walls) == 3 and not hexagon):
            return None
        return Prism(kind, sides, axis, False)

    def _nearly_open(self, faces: frozenset[int], walls: list[list[int]], axis: Floats) -> bool:
        """Whether one can see right through a prism, but for a sliver."""
        points = self._lifted(frozenset(face for wall in walls for face in wall))
        points = (points + np.roll(points, len(points) // 3, axis=0) * 0.7 + points[::-1] * 0.3) / 2
        floor = self.body.area(faces.difference(*walls))
        section = np.prod(np.sort(np.ptp(off_axis(points, np.zeros(3), axis) @ self.body.frame.T, axis=0))[1:])
        return bool(
            floor < SLIVER_SHARE * section and (self.body.rays.triangle(points, -axis) >= 0).mean() < SLIVER_SHARE
        )

    def _empty_to_stock(self, faces: frozenset[int], normals: Floats, offsets: Floats, axis: Floats) -> bool:
        """Whether nothing of the part lies before all these walls, at their height."""
        body = self.body
        low, high = body.span(faces, axis)
        rows = body.solid.triangles
        corners = body.solid.vertices[rows]
        points = np.concatenate([body.solid.vertices, corners.mean(axis=1), body.samples[body.meshed].reshape(-1, 3)])
        before = (points @ normals.T - (offsets * normals).sum(axis=1)).min(axis=1) > 10 * body.slack
        heights = points @ axis
        if (before & (heights > low + 10 * body.slack) & (heights < high - 10 * body.slack)).any():
            return False
        level = points[before] + axis * ((low + high) / 2 - heights[before])[:, None]
        return not len(level) or not body.inside(level).any()

    def _rounded(self, faces: frozenset[int], planes: list[list[int]], cylinders: list[list[int]]) -> Prism | None:
        body = self.body
        first = body.faces[cylinders[0][0]]
        axis = first.axis
        floors = [group for group in planes if parallel(body.faces[group[0]].axis, axis)]
        walls = [group for group in planes if square(body.faces[group[0]].axis, axis)]
        rounds = [body.faces[group[0]] for group in cylinders]
        alike = all(parallel(each.axis, axis) and abs(each.radius - first.radius) < body.slack for each in rounds)
        if not alike or len(floors) > 1 or len(floors) + len(walls) < len(planes):
            return self._with_blends(faces, planes, cylinders)
        if len(cylinders) == 1 and len(walls) == 3 and floors and body.arc(cylinders[0], first.origin, axis) > 170:
            # It ends against another cut's wall.
            return Prism("slot", ("round-ended", "blind"), body.faces[floors[0][0]].axis)
        gaps = [
            (each.origin - body.samples[wall[0], 0]) @ body.faces[wall[0]].axis for each in rounds for wall in walls
        ]
        if len(cylinders) > 2 or any(abs(gap - first.radius) > 5 * body.slack for gap in gaps):
            return self._with_blends(faces, planes, cylinders)
        if len(distinct((body.faces[wall[0]].axis for wall in walls), signed=False)) > 1:
            return self._with_blends(faces, planes, cylinders)
        axis = body.faces[floors[0][0]].axis if floors else axis
        shut = not floors and (self._shut(faces, axis) or self._shut(faces, -axis))
        blind = bool(floors) or shut
        traits: tuple[str, ...]
        outside = sum(
            square(side, axis) and first.origin @ side > body.top(side) - 0.02 * first.radius for side in body.sides
        )
        arc = max(body.arc(group, each.origin, axis) for group, each in zip(cylinders, rounds, strict=True))
        if len(cylinders) == 1 and not walls:
            if blind and arc < 100 and (outside or not self.block or abs(arc - 90) <= 2):
                return Prism("step", ("round", "blind"), axis, not shut and outside != 1)
            if outside or not self.block:
                traits = SIDEWAYS_SLOT if blind else ("round", "through")
                return Prism("slot", traits, axis, not blind)
            traits = ("blind",) if blind else ("through",)
            return Prism("hole", traits, axis, False)
        if len(walls) == 1 and arc < 100 and (outside or (len(cylinders) == 2 and not self.block)):
            return Prism(
                "slot", SIDEWAYS_SLOT if blind else ("rounded", "through"), axis, len(cylinders) == 2 and not shut
            )
        if len(cylinders) == 1:
            along = np.cross(axis, body.faces[walls[0][0]].axis)
            along *= np.sign(off_axis(body.points_of(walls[0]).mean(axis=0), first.origin, axis) @ along)
            if not self._shut(faces, along):
                traits = ("round-ended", "blind") if blind else ("open", "through")
                return Prism("slot", traits, axis, len(walls) == 2 and not shut)
        whole = len(cylinders) == len(walls) == 2 and not shut
        if blind:
            return Prism("pocket", ("round-ended",), axis, whole)
        return Prism("slot", ("obround", "through"), axis, whole)

    def _with_blends(self, faces: frozenset[int], planes: list[list[int]], cylinders: list[list[int]]) -> Prism | None:
        """A flat-sided cut whose corners are rounded."""
        flat = frozenset(face for group in planes for face in group)
        for group in cylinders:
            if (
                len({other for face in group for other, edge in self.body.edges[face] if edge.turn == "smooth"} & flat)
                < 2
            ):
                return None
        return self._flat_sided(flat, planes) if len(planes) > 1 else None
