"""Shapes for the collision library (Coal), and the search for the first two that come too near."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from typing import Any, Literal

import numpy as np

from buildorder.model.message import Message, Parts, Wording
from buildorder.model.product import Floats, Shape
from buildorder.runtime.extras import need

coal = need("coal", "robot")
SEGMENTS = 32
"""Of a round form's mesh, whose chords then stray by 0.5% of its radius."""


@dataclass(frozen=True, eq=False)
class Form:
    """A shape in its own frame. All but meshes are centred on the origin, with their axis along Z."""

    kind: Literal["box", "cylinder", "tube", "sphere", "mesh"]
    size: tuple[float, ...] = ()
    """A box's sides; a cylinder's diameter and length; a tube's bore, diameter and length; a sphere's diameter."""
    given: Shape | None = None

    @cached_property
    def mesh(self) -> Shape:
        from trimesh import creation

        if self.given:
            return self.given
        if self.kind == "box":
            made = creation.box(self.size)
        elif self.kind == "cylinder":
            made = creation.cylinder(self.size[0] / 2, self.size[1], sections=SEGMENTS)
        elif self.kind == "tube":
            made = creation.annulus(self.size[0] / 2, self.size[1] / 2, self.size[2], sections=SEGMENTS)
        else:
            made = creation.icosphere(3, self.size[0] / 2)
        return Shape(np.array(made.vertices), np.array(made.faces, dtype=np.int32))

    @cached_property
    def geometry(self) -> Any:
        if self.kind == "box":
            return coal.Box(*self.size)
        if self.kind == "cylinder":
            return coal.Cylinder(self.size[0] / 2, self.size[1])
        if self.kind == "sphere":
            return coal.Sphere(self.size[0] / 2)
        tree = coal.BVHModelOBBRSS()
        tree.beginModel(len(self.mesh.triangles), len(self.mesh.vertices))
        tree.addVertices(np.array(self.mesh.vertices, dtype=float))
        tree.addTriangles(self.mesh.triangles.astype(np.int64))
        tree.endModel()
        return tree

    @cached_property
    def box(self) -> Floats:
        """(2, 3) its middle and its half sides."""
        if self.given:
            low, high = self.given.vertices.min(axis=0), self.given.vertices.max(axis=0)
            return np.array([low + high, high - low]) / 2
        width = self.size[1 if self.kind == "tube" else 0]
        return np.array([(0, 0, 0), self.size if self.kind == "box" else (width, width, self.size[-1])]) / 2


@lru_cache(maxsize=1024)
def form(kind: Literal["box", "cylinder", "tube", "sphere"], *size: float) -> Form:
    """Equal sizes share one object."""
    return Form(kind, tuple(map(float, size)))


@dataclass(frozen=True, eq=False)
class Collider:
    """A form in its place."""

    name: Message | Parts
    """What to call it in a sentence: one of the product's parts, or something of the cell's."""
    form: Form
    pose: Floats

    @property
    def parts(self) -> tuple[str, ...]:
        """The part that it is, if it is one."""
        return self.name.parts if isinstance(self.name, Parts) else ()

    @property
    def label(self) -> Wording:
        return self.name.parts[0] if isinstance(self.name, Parts) else self.name

    def moved(self, pose: Floats) -> Collider:
        return Collider(self.name, self.form, pose @ self.pose)


class Obstacles:
    """Colliders that lie still."""

    def __init__(self, colliders: Sequence[Collider]) -> None:
        self.colliders = list(colliders)
        poses = np.array([collider.pose for collider in colliders]).reshape(1, -1, 4, 4)
        self._low, self._high = (corner[0] for corner in _boxes(colliders, poses))
        self._places = [_transform(collider.pose) for collider in colliders]

    def hit(self, movers: Sequence[Collider], poses: Floats, margin: float) -> tuple[Collider, Collider] | None:
        """A mover and an obstacle that come within `margin`, given (n, movers, 4, 4) poses; None if none do."""
        if not movers or not self.colliders:
            return None
        low, high = _boxes(movers, poses, margin)
        near = ((low.min(axis=0)[:, None] <= self._high) & (high.max(axis=0)[:, None] >= self._low)).all(axis=2)
        ones, others = near.nonzero()
        meets = ((low[:, ones] <= self._high[others]) & (high[:, ones] >= self._low[others])).all(axis=2)
        for moment, pair in _scattered(meets):
            mover, other = movers[ones[pair]], self.colliders[others[pair]]
            if _collide(mover, _transform(poses[moment, ones[pair]]), other, self._places[others[pair]], margin):
                return mover, other
        return None

    def hit_by(self, colliders: Sequence[Collider], frames: Floats, margin: float) -> tuple[Collider, Collider] | None:
        """The same for colliders that move as one, through (n, 4, 4) frames."""
        return self.hit(colliders, frames[:, None] @ np.array([collider.pose for collider in colliders]), margin)


def hit_among(
    movers: Sequence[Collider], poses: Floats, pairs: np.ndarray, margin: float
) -> tuple[Collider, Collider] | None:
    """The first of (k, 2) pairs of movers that comes within `margin`."""
    low, high = _boxes(movers, poses, margin / 2)
    ones, others = pairs.T
    meets = ((low[:, ones] <= high[:, others]) & (high[:, ones] >= low[:, others])).all(axis=2)
    for moment, pair in _scattered(meets):
        one, other = pairs[pair]
        places = _transform(poses[moment, one]), _transform(poses[moment, other])
        if _collide(movers[one], places[0], movers[other], places[1], margin):
            return movers[one], movers[other]
    return None


def _boxes(colliders: Sequence[Collider], poses: Floats, margin: float = 0.0) -> tuple[Floats, Floats]:
    """(n, colliders, 3) low and high corners."""
    own = np.array([collider.form.box for collider in colliders]).reshape(-1, 2, 3, 1)
    middles = (poses[..., :3, :3] @ own[:, 0])[..., 0] + poses[..., :3, 3]
    halves = (np.abs(poses[..., :3, :3]) @ own[:, 1])[..., 0] + margin
    return middles - halves, middles + halves


def _scattered(meets: Any) -> list[list[int]]:
    """The places where (moments, pairs) is true. Moments far apart come first, which finds a collision soonest."""
    places = np.argwhere(meets)
    return list(places[np.argsort(places[:, 0] * 0.618034 % 1, kind="stable")].tolist())


def _transform(pose: Floats) -> Any:
    return coal.Transform3s(pose[:3, :3], pose[:3, 3])


def _collide(one: Collider, one_place: Any, other: Collider, other_place: Any, margin: float) -> bool:
    result = coal.CollisionResult()
    return bool(coal.collide(one.form.geometry, one_place, other.form.geometry, other_place, _request(margin), result))


@cache
def _request(margin: float) -> Any:
    request = coal.CollisionRequest()
    request.security_margin, request.enable_contact = margin, False
    return request
