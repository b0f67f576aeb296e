"""parts.glb: every part in its finished place, as binary glTF 2.0."""

from __future__ import annotations

import json
import struct
from typing import Any

import numpy as np

from buildorder.model.product import Colour, Product
from buildorder.report.meshes import centred_meshes

Z_UP_MM_TO_GLTF = np.array([[0.001, 0, 0, 0], [0, 0, 0.001, 0], [0, -0.001, 0, 0], [0, 0, 0, 1]])
PLAIN: Colour = (0.75, 0.76, 0.78)
FLOAT, UNSIGNED_INT = 5126, 5125
VERTEX_BUFFER, INDEX_BUFFER = 34962, 34963


def parts_glb(product: Product) -> bytes:
    """A node `product` that turns Z-up millimetres into glTF's frame, and under it a node named by each part's id."""
    meshes, placements = centred_meshes(product)
    binary = bytearray()
    views: list[dict[str, Any]] = []
    accessors: list[dict[str, Any]] = []
    for mesh in meshes:
        box = {"min": mesh.vertices.min(axis=0).tolist(), "max": mesh.vertices.max(axis=0).tolist()}
        points = {"componentType": FLOAT, "type": "VEC3", "count": len(mesh.vertices), **box}
        corners = {"componentType": UNSIGNED_INT, "type": "SCALAR", "count": mesh.triangles.size}
        for array, target, accessor in (mesh.vertices, VERTEX_BUFFER, points), (mesh.triangles, INDEX_BUFFER, corners):
            accessors.append({"bufferView": len(views), **accessor})
            views.append({"buffer": 0, "byteOffset": len(binary), "byteLength": array.nbytes, "target": target})
            binary += array.tobytes()

    # glTF ties a material to a mesh, so one shape in two colours is two meshes over the same bytes.
    materials: dict[Colour, int] = {}
    painted: dict[tuple[int, int], int] = {}
    children = list(range(1, len(placements) + 1))
    nodes = [{"name": "product", "matrix": Z_UP_MM_TO_GLTF.T.ravel().tolist(), "children": children}]
    for part, placement in zip(product.parts, placements, strict=True):
        material = materials.setdefault(part.colour or PLAIN, len(materials))
        node: dict[str, Any] = {"name": part.id, "extras": {"name": part.name}}
        node["mesh"] = painted.setdefault((placement.mesh, material), len(painted))
        if not np.array_equal(placement.pose, np.eye(4)):
            node["matrix"] = placement.pose.T.ravel().tolist()
        nodes.append(node)

    document = {
        "asset": {"version": "2.0", "generator": "buildorder"},
        "scene": 0,
        "scenes": [{"name": product.name, "nodes": [0]}],
        "nodes": nodes,
        "meshes": [
            {"primitives": [{"attributes": {"POSITION": 2 * mesh}, "indices": 2 * mesh + 1, "material": material}]}
            for mesh, material in painted
        ],
        "materials": [_material(colour) for colour in materials],
        "accessors": accessors,
        "bufferViews": views,
        "buffers": [{"byteLength": len(binary)}],
    }
    text = json.dumps(document, separators=(",", ":"), allow_nan=False).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(binary), b"BIN\0") + binary
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def _material(colour: Colour) -> dict[str, Any]:
    srgb = np.clip(colour, 0, 1)
    linear = np.where(srgb <= 0.04045, srgb / 12.92, ((srgb + 0.055) / 1.055) ** 2.4)
    surface = {"baseColorFactor": [*linear.round(5).tolist(), 1], "metallicFactor": 0, "roughnessFactor": 0.6}
    return {"pbrMetallicRoughness": surface, "doubleSided": True}
