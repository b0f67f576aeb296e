"""Which parts a revision added, removed, reshaped, moved or renamed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.spatial import KDTree

from buildorder.assembly.parts.names import COPY_NUMBER
from buildorder.critics.names import lasting_name, part_words
from buildorder.critics.revisions.records import change
from buildorder.geometry.surface import Surface
from buildorder.messages.quantities import length
from buildorder.model.changes import Change
from buildorder.model.message import message
from buildorder.model.product import Floats, Product

SAME_MM = 0.02
SAME_SHARE = 2e-4
"""Of a volume or an area. One shape that is saved again meshes alike."""
EXACT = 2e-7
"""The same share, where every face is flat."""
MESHING = 0.002
"""mm³ and mm² that meshing may add or take for each mm of smooth bending."""
MOST_TRIED = 12
"""The largest parts, whose motions are tried as that of the whole product."""


@dataclass(frozen=True, eq=False)
class _Body:
    id: str
    name: str
    volume: float
    area: float
    size: Floats
    spread: Floats
    """Along its principal axes, which a moved hole changes."""
    curved: float
    """`Surface.roundness`."""
    centre: Floats
    box: Floats
    """(2, 3) in the product's frame."""

    def has_shape_of(self, other: _Body) -> bool:
        """Curved faces may be meshed a little differently, but flat ones are exact, so a small notch counts."""
        slack = MESHING * max(self.curved, other.curved)
        if np.abs(self.box - other.box).max() > SAME_MM:  # a mesh that is saved in another place is rounded anew
            slack = np.inf
        return (
            abs(self.volume - other.volume) <= min(SAME_SHARE * abs(self.volume), EXACT * abs(self.volume) + slack)
            and abs(self.area - other.area) <= min(SAME_SHARE * self.area, EXACT * self.area + slack)
            and bool(np.allclose(self.spread, other.spread, rtol=SAME_SHARE if slack else EXACT, atol=1e-6))
        )


def common_motion(old: Product, new: Product) -> Floats:
    """(4, 4): how the product as a whole was moved, as it is when it is exported from another origin."""
    if old.parts is new.parts:
        return np.eye(4)
    before, after = _bodies(old), _bodies(new)
    poses = [{part.id: part.pose for part in product.parts} for product in (old, new)]
    pairs = sorted(_paired(before, after, _shape), key=lambda pair: -pair[0].area)[:MOST_TRIED]
    motions = [np.eye(4), *(poses[1][other.id] @ np.linalg.inv(poses[0][one.id]) for one, other in pairs)]
    centres, places = np.array([body.centre for body in before]), KDTree([body.centre for body in after])
    agreed = [(places.query(centres @ each[:3, :3].T + each[:3, 3])[0] < SAME_MM).sum() for each in motions]
    best = int(np.argmax(agreed))
    return motions[best if agreed[best] > max(len(before) / 2, 1) else 0]


def _shape(body: _Body) -> str:
    return f"{body.volume:.3g} {body.area:.3g}"


def part_changes(old: Product, new: Product, motion: Floats) -> tuple[list[Change], dict[str, str]]:
    """What differs; and for each old part that is still there, its new id. Ids shift when a namesake goes."""
    if old.parts is new.parts:  # only the rules were edited
        return [], {part.id: part.id for part in new.parts}
    before = _bodies(replace(old, parts=tuple(replace(part, pose=motion @ part.pose) for part in old.parts)))
    after = _bodies(new)
    pairs: list[tuple[_Body, _Body]] = []
    groupings: list[Callable[[_Body], Hashable]] = [
        lambda body: body.name.casefold(),
        lambda body: COPY_NUMBER.sub("", body.name).casefold(),
        _shape,
    ]
    for kind in groupings:
        found = _paired(before, after, kind)
        taken = {body for pair in found for body in pair}
        before, after = ([body for body in bodies if body not in taken] for bodies in (before, after))
        pairs += found
    named = [(body.name, change("removed", part_words(body.name), body.id, None)) for body in before]
    named += [(body.name, change("added", part_words(body.name), None, body.id)) for body in after]
    if not np.allclose(motion, np.eye(4)):
        named.append(("", change("moved", message("change-whole-product"), None, None, message("change-whole-moved"))))
    named += [(other.name, each) for one, other in pairs if (each := _part_change(one, other))]
    named.sort(key=lambda each: (each[1].kind, each[0]))
    return [each for _, each in named], {one.id: other.id for one, other in pairs}


def _bodies(product: Product) -> list[_Body]:
    shapes = dict.fromkeys(part.shape for part in product.parts)
    surfaces = {shape: Surface(shape.vertices, shape.triangles) for shape in shapes}
    bodies = []
    for part in product.parts:
        surface = surfaces[part.shape]
        centre = part.pose[:3, :3] @ surface.centre + part.pose[:3, 3]
        box = np.array([part.vertices.min(axis=0), part.vertices.max(axis=0)])
        name = lasting_name(part.name, product.name, product.source)
        measures = surface.volume, surface.area, surface.size, surface.moments[0], surface.roundness
        bodies.append(_Body(part.id, name, *measures, centre, box))
    return bodies


def _paired(old: Sequence[_Body], new: Sequence[_Body], kind: Callable[[_Body], Hashable]) -> list[tuple[_Body, _Body]]:
    """Within each kind, the pairing that moves the parts least. Those that stay in place find each other first."""
    groups: dict[Hashable, tuple[list[_Body], list[_Body]]] = defaultdict(lambda: ([], []))
    for side, bodies in enumerate((old, new)):
        for body in bodies:
            groups[kind(body)][side].append(body)
    pairs = []
    for before, after in groups.values():
        if before and after:
            here, there = (np.array([[*body.centre, *body.size] for body in side]) for side in (before, after))
            rows, columns = linear_sum_assignment(np.sqrt(np.linalg.norm(here[:, None] - there, axis=2)))
            pairs += [(before[row], after[column]) for row, column in zip(rows, columns, strict=True)]
    return pairs


def _part_change(old: _Body, new: _Body) -> Change | None:
    name, shift = part_words(new.name), float(np.linalg.norm(new.centre - old.centre))
    if not old.has_shape_of(new):
        was, now = ([round(float(side), 2) for side in body.size] for body in (old, new))
        found = [message("change-size", was_mm=was, now_mm=now)] if was != now else []
        if old.volume > 0 and abs(new.volume / old.volume - 1) > EXACT:
            gain = new.volume - old.volume
            found.append(message("change-volume", grew=gain > 0, volume_mm3=abs(gain)))
        detail = message("change-several", entries=found) if found else message("change-reshaped")
        return change("changed", name, old.id, new.id, detail)
    if shift > SAME_MM:
        return change("moved", name, old.id, new.id, message("change-moved", distance=length(shift)))
    if np.abs(new.box - old.box).max() > 5 * SAME_MM:
        return change("moved", name, old.id, new.id, message("change-turned"))
    if old.name != new.name:
        return change("renamed", name, old.id, new.id, message("change-renamed", was=part_words(old.name)))
    return None
