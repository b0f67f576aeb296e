"""The geometry that `plan` wrote beside a plan."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from buildorder.model.errors import InputError
from buildorder.model.plan import Plan
from buildorder.model.product import Colour, Node, Part, Product, Shape

REMEDY = "Keep the parts.glb that `buildorder plan` wrote beside plan.json"


def read_parts(path: Path, plan: Plan) -> Product:
    """parts.glb as a product, with the plan's parts in the plan's order."""
    import trimesh

    if not path.is_file():
        raise InputError(path, "is missing", REMEDY)
    try:
        scene = trimesh.load_scene(path, file_type="glb", process=False)
    except Exception as error:  # the library raises whatever a damaged file leads to
        raise InputError(path, f"cannot be read ({error})", REMEDY) from error
    shapes: dict[str, Shape] = {}
    parts: list[Part] = []
    for part in plan.parts:
        if part.id not in scene.graph.nodes_geometry or "product" not in scene.graph.nodes:
            raise InputError(path, f"lacks the part {part.id!r}", REMEDY)
        pose, name = scene.graph.get(part.id, frame_from="product")
        if name not in shapes:
            mesh = scene.geometry[name]
            vertices, rows = np.unique(np.asarray(mesh.vertices, dtype=float), axis=0, return_inverse=True)
            shapes[name] = Shape(vertices, rows.ravel()[np.asarray(mesh.faces)].astype(np.int32))
        tree = (*(Node(-1, each) for each in part.path), Node(len(parts), part.name))
        parts.append(Part(part.id, part.name, shapes[name], np.array(pose), tree, _colour(scene.geometry[name])))
    return Product(plan.name, tuple(parts), plan.source)


def _colour(mesh: Any) -> Colour | None:
    """glTF's colours are linear."""
    factor = getattr(getattr(mesh.visual, "material", None), "baseColorFactor", None)
    if factor is None:
        return None
    linear = np.asarray(factor[:3]) / 255
    red, green, blue = np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055).tolist()
    return red, green, blue
