"""Deciding what is one part. Readers give one part for each solid; a few of those belong together."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from buildorder.assembly.parts.fasteners.proportions import NUT
from buildorder.assembly.parts.fasteners.shapes import Ring, measure_form
from buildorder.geometry.profile import measure_profile
from buildorder.geometry.scene import Scene
from buildorder.geometry.surface import Surface
from buildorder.model.message import message
from buildorder.model.part_ids import with_ids
from buildorder.model.product import Node, Part, Product, Shape

MOST_NUT_BODIES = 4
"""A lock nut is drawn as its body, its nylon ring and perhaps a cap."""
NUT_GROWTH = 1.15
"""Together, they are at most so many times the size of the largest."""
LARGEST_NUT_MM = 120
"""The diagonal of its box: about an M64."""
MARKING_MM = 0.05
"""A drawn thread may stand out of its solid's box by this much."""
THINNEST_MM = 0.02
"""No shim is thinner. Vendors draw their lettering as such bodies."""
SPECK_SHARE = 0.05
"""Of the largest part's size: the most that lettering has. A film or a label is larger, and is a part."""


def merge_bodies(product: Product) -> Product:
    """Join the bodies of each many-bodied nut, and drop what only marks a solid, such as a drawn thread or a logo."""
    parts, warnings = list(product.parts), list(product.warning_messages)
    if markings := _markings(parts) | _lettering(parts):
        parts = [part for part in parts if part not in markings]
        names = [message("quoted", text=name) for name in sorted({part.name for part in markings})]
        warnings.append(message("plan-markings-dropped", count=len(markings), names=names))
    leaves: dict[tuple[Node, ...], list[Part]] = defaultdict(list)
    for part in parts:
        leaves[part.path].append(part)
    joined: dict[tuple[Shape, ...], Shape | None] = {}
    for path, bodies in leaves.items():
        if path and 1 < len(bodies) <= MOST_NUT_BODIES:
            key = tuple(body.shape for body in bodies)
            if key not in joined:
                joined[key] = _as_nut(bodies)
            if shape := joined[key]:
                name = path[-1].name or bodies[0].name
                parts = [part for part in parts if part not in bodies] + [replace(bodies[0], shape=shape, name=name)]
    if len(parts) == len(product.parts):
        return product
    return replace(product, parts=with_ids(parts), warning_messages=tuple(warnings))


def _markings(parts: list[Part]) -> set[Part]:
    """Sheets that share a leaf, or a wrapper round it, with just one solid, and lie within that solid's box."""
    found = set()
    for sheet in (part for part in parts if not part.shape.solid):
        for path in (sheet.path, sheet.path[:-1]):
            solids = [part for part in parts if path and part.shape.solid and part.path[: len(path)] == path]
            if len(solids) == 1:
                host = solids[0]
                inside = (sheet.vertices - host.pose[:3, 3]) @ host.pose[:3, :3]
                low, high = host.shape.vertices.min(axis=0), host.shape.vertices.max(axis=0)
                if (inside >= low - MARKING_MM).all() and (inside <= high + MARKING_MM).all():
                    found.add(sheet)
    return found


def _lettering(parts: list[Part]) -> set[Part]:
    """Small bodies that are too thin to be handled."""
    sides = {shape: np.ptp(shape.vertices, axis=0) for shape in {part.shape for part in parts}}
    largest = max(float(np.linalg.norm(each)) for each in sides.values())
    specks = {shape for shape, each in sides.items() if each.min() < THINNEST_MM and each.max() < SPECK_SHARE * largest}
    is_life_size = largest > THINNEST_MM / SPECK_SHARE**2  # a file in the wrong unit is all specks
    return {part for part in parts if is_life_size and part.shape in specks}


def _as_nut(bodies: list[Part]) -> Shape | None:
    """The bodies as one shape in the first one's frame, if they make a nut: one of them is, and the rest are in it."""
    pose = bodies[0].pose
    pieces = [(body.vertices - pose[:3, 3]) @ pose[:3, :3] for body in bodies]
    sizes = [float(np.linalg.norm(np.ptp(piece, axis=0))) for piece in pieces]
    vertices = np.vstack(pieces)
    if np.linalg.norm(np.ptp(vertices, axis=0)) > NUT_GROWTH * max(sizes) or max(sizes) > LARGEST_NUT_MM:
        return None
    offsets = np.cumsum([0, *(len(piece) for piece in pieces)])
    triangles = np.vstack([body.shape.triangles + offset for body, offset in zip(bodies, offsets, strict=False)])
    surface = Surface(vertices, triangles)
    profile = measure_profile(Scene([surface], np.eye(4)[None]), 0)
    form = profile and measure_form(profile, surface)
    if (
        isinstance(form, Ring)
        and form.outline == "hex"
        and form.width <= NUT.width.most * form.bore
        and form.reach >= form.profile.length
    ):
        return Shape(vertices, triangles.astype(np.int32))
    return None
