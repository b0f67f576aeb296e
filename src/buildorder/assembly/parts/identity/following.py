"""Giving the parts of a new revision the ids that they had, so that all the user's files stay with them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from buildorder.assembly.parts.identity.matching import match, matrix_of
from buildorder.assembly.settings import Settings
from buildorder.geometry.surface import Surface
from buildorder.model.known_parts import KnownPart, KnownParts, Triple
from buildorder.model.message import message
from buildorder.model.product import Floats, Part, Product
from buildorder.runtime.cache import Memo

RELATED_SHARE = 0.3
"""Of the smaller of two designs. If fewer of its parts are found in the other, they are different products."""
DECIMALS = 6


def follow(product: Product, settings: Settings, memo: Memo | None = None) -> tuple[Product, Settings]:
    """With the settings for the next revision. Parts keep their order, and a new one gets an id that none has had."""
    if (known := settings.known) is None:
        return product, settings
    now = _described(product.parts, settings.seed, memo)
    if known in ((), now):
        return product, replace(settings, known=now)
    was, motion = match(known, now)
    if len(was) < RELATED_SHARE * min(len(now), sum(not part.gone for part in known)):
        warnings = (*product.warning_messages, message("plan-other-design"))
        return replace(product, warning_messages=warnings), replace(settings, known=now)
    ids = _ids(known, now, was)
    # A name that has passed to another part must not lead to the one that gave it up.
    taken = {part.name for row, part in enumerate(now) if row not in was or known[was[row]].name != part.name}
    taken -= {known[old].name for row, old in was.items() if known[old].name == now[row].name}
    kept = [
        replace(part, id=ids[row], former_names=_former(known[was[row]], part, taken) if row in was else ())
        for row, part in enumerate(now)
    ]
    lost = (known[old] for old in sorted({*range(len(known))} - {*was.values()}))
    gone = [replace(part, gone=True, pose=_pose(motion @ matrix_of(part))) for part in lost]
    parts = (
        replace(part, id=own.id, former_names=own.former_names) for part, own in zip(product.parts, kept, strict=True)
    )
    return replace(product, parts=tuple(parts)), replace(settings, known=(*kept, *gone))


def _ids(known: KnownParts, now: KnownParts, was: Mapping[int, int]) -> list[str]:
    """The new parts whose usual ids are free take those first."""
    used = {part.id for part in known}
    ids = {row: known[old].id for row, old in was.items()}
    ids |= {row: part.id for row, part in enumerate(now) if row not in ids and part.id not in used}
    used.update(ids.values())
    for row, part in enumerate(now):
        if row not in ids:
            stem = part.id.partition(".")[0]
            ids[row] = next(each for number in count(1 + (stem in used)) if (each := f"{stem}.{number}") not in used)
            used.add(ids[row])
    return [ids[row] for row in range(len(now))]


def _former(old: KnownPart, new: KnownPart, taken: set[str]) -> tuple[str, ...]:
    names = dict.fromkeys((*old.former_names, old.name, *old.path))
    return tuple(name for name in names if name and name not in taken and name not in (new.name, *new.path))


def _described(parts: Sequence[Part], seed: int, memo: Memo | None) -> KnownParts:
    shapes = {}
    for shape in dict.fromkeys(part.shape for part in parts):
        surface = Surface(shape.vertices, shape.triangles, seed, memo)
        sizes = (round(each, DECIMALS) for each in (surface.volume, surface.area))
        points = surface.moments[0], surface.centre, shape.vertices.min(axis=0), shape.vertices.max(axis=0)
        shapes[shape] = KnownPart("", "", (), next(sizes), next(sizes), *_triples(points), _pose(np.eye(4)))
    return tuple(
        replace(
            shapes[part.shape],
            id=part.id,
            name=part.name,
            path=tuple(node.name for node in part.path if node.name),
            pose=_pose(part.pose),
        )
        for part in parts
    )


def _pose(matrix: Floats) -> tuple[Triple, Triple, Triple, Triple]:
    return _triples(matrix[:3].T)


def _triples(rows: ArrayLike) -> tuple[Triple, Triple, Triple, Triple]:
    first, second, third, fourth = map(tuple, (np.round(np.asarray(rows), DECIMALS) + 0.0).tolist())
    return first, second, third, fourth
