"""Reads glTF and GLB: nodes, meshes and colours."""

from __future__ import annotations

import re
import struct
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from buildorder.cad.gltf_buffers import DRACO, Container
from buildorder.cad.mesh_bodies import mesh_bodies
from buildorder.cad.names import useful
from buildorder.cad.scene import Body, Definition, Instance, Job
from buildorder.model.links import Indices
from buildorder.model.message import message
from buildorder.model.product import Colour, Floats
from buildorder.runtime.limits import PARTS, TRIANGLES

LIST, STRIP, FAN = 4, 5, 6
METRES_PER_MM = 1e-3
Json = dict[str, Any]


def read_gltf(path: Path, folder: Path, job: Job) -> Definition:
    """The default scene, in the file's own axes. Our own parts.glb comes back in the frame of its CAD file."""
    try:
        return _Scene(Container(path, folder, job), job).read()
    except (LookupError, ValueError, TypeError, AttributeError, OverflowError, struct.error) as error:
        detail = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
        cause = f"the glTF data is damaged or cut short ({detail})"
        raise job.error(cause, "Download or export it again") from None


def _matrix(node: Json) -> Floats:
    """(4, 4) from a node's frame to its parent's, in the file's unit."""
    if "matrix" in node:
        return np.vstack([np.array(node["matrix"], dtype=np.float64).reshape(4, 4).T[:3], (0, 0, 0, 1)])
    quaternion = np.array(node.get("rotation", (0, 0, 0, 1)), dtype=np.float64)
    x, y, z, w = quaternion / (np.linalg.norm(quaternion) or 1)
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    matrix = np.eye(4)
    matrix[:3, :3] = (np.eye(3) + 2 * w * cross + 2 * cross @ cross) * node.get("scale", (1, 1, 1))
    matrix[:3, 3] = node.get("translation", (0, 0, 0))
    return matrix


def _srgb(linear: Floats) -> Colour:
    linear = np.clip(np.nan_to_num(linear), 0, 1)
    red, green, blue = np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055).round(4)
    return float(red), float(green), float(blue)


def _triangles(indices: Indices, mode: int) -> Indices:
    if mode == LIST:
        return indices.reshape(-1, 3)
    triangles = np.column_stack([indices[:-2], indices[1:-1], indices[2:]])
    if mode == FAN:
        triangles[:, 0] = indices[:1]
    else:
        triangles[1::2] = triangles[1::2, ::-1].copy()
    return triangles


class _Scene:
    def __init__(self, container: Container, job: Job) -> None:
        self.container, self.tree, self.job = container, container.tree, job
        self.scale = 1.0
        self.ours = False
        self._seen: set[int] = set()
        self._meshes: dict[tuple[int, float, tuple[float, ...]], list[Body]] = {}
        self._copies = self._triangles = 0  # a small file can use the same data again and again

    def read(self) -> Definition:
        nodes = self.tree.get("nodes", [])
        scene = self.container.entry("scenes", self.tree.get("scene", 0)) if self.tree.get("scenes") else {}
        below = {child for node in nodes for child in node.get("children", ())}
        roots = scene.get("nodes", [i for i in range(len(nodes)) if i not in below])
        for node in nodes:
            if node.get("name") == "product" and "mesh" not in node:
                scales = np.linalg.svd(_matrix(node)[:3, :3], compute_uv=False)
                if np.allclose(scales, METRES_PER_MM, rtol=1e-4) and self._only_child(roots, node):
                    roots, self.ours = node.get("children", []), True
                    break
        self.scale = self.job.settle_unit("mm" if self.ours else "m")
        return Definition(str(scene.get("name", "")), children=[self._instance(root, 1.0) for root in roots])

    def _only_child(self, roots: list[int], node: Json) -> bool:
        """Whether a node is the whole scene, alone or under the one `world` node that some writers add."""
        top = [self.container.entry("nodes", i) for i in roots]
        if len(top) == 1 and top[0] is not node and "mesh" not in top[0]:
            top = [self.container.entry("nodes", i) for i in top[0].get("children", ())]
        return len(top) == 1 and top[0] is node

    def _placement(self, node: Json) -> Floats:
        matrix = _matrix(node)
        matrix[:3, 3] *= self.scale
        return matrix

    def _instance(self, index: int, size: float) -> Instance:
        """`size` is how much the nodes above enlarge this one."""
        if index in self._seen:
            raise ValueError("a node is its own ancestor, or has two parents")
        self._seen.add(index)
        node = self.container.entry("nodes", index)
        matrix = self._placement(node)
        size *= float(np.linalg.norm(matrix[:3, :3]) / np.sqrt(3))
        definition = Definition(self._name(node), children=[self._instance(i, size) for i in node.get("children", ())])
        if "mesh" in node:
            bodies = self._bodies(node, size if np.isfinite(size) and size > 0 else 1.0, definition.name)
            if "skin" in node:
                self.job.warnings.append(message("cad-skinned-meshes"))
            if copies := node.get("extensions", {}).get("EXT_mesh_gpu_instancing"):
                keys = [key for key in ("TRANSLATION", "ROTATION", "SCALE") if key in copies["attributes"]]
                leaf = Definition(definition.name, bodies)
                columns = [self.container.array(copies["attributes"][key]) for key in keys]
                self._copies += max(map(len, columns), default=0)
                self.job.check(PARTS, self._copies, "places")
                for row in zip(*columns, strict=True):
                    placement = self._placement(dict(zip(map(str.lower, keys), row, strict=True)))
                    definition.children.append(Instance(leaf, matrix=placement))
            else:
                definition.bodies = bodies
        elif not definition.children and ("camera" in node or "extensions" in node):
            definition.name = ""  # a camera or a light is not a part that lacks its faces
        return Instance(definition, matrix=matrix)

    def _name(self, node: Json) -> str:
        extras = node.get("extras")
        if self.ours and isinstance(extras, dict) and isinstance(extras.get("name"), str):
            return str(extras["name"])
        own = re.sub(r"\.\d+$" if self.ours else r"\.0\d\d$", "", useful(str(node.get("name", ""))))
        mesh = useful(str(self.container.entry("meshes", node["mesh"]).get("name", ""))) if "mesh" in node else ""
        numbered = mesh and re.fullmatch(re.escape(mesh) + r"[-_ ]\d+", own)
        return mesh if numbered else own or mesh

    def _bodies(self, node: Json, size: float, name: str) -> list[Body]:
        """The bodies of a node's mesh. They are found at their placed size, where tolerances mean what they say."""
        mesh = self.container.entry("meshes", node["mesh"])
        weights = tuple(node.get("weights", mesh.get("weights", ())))
        key = node["mesh"], float(f"{size:.5e}"), weights
        if key not in self._meshes:
            self._triangles += sum(map(self._most_triangles, mesh["primitives"]))
            self.job.check(TRIANGLES, self._triangles)
            vertices, triangles, colours, count = [], [], [], 0
            for primitive in mesh["primitives"]:
                mode = primitive.get("mode", LIST)
                if mode not in (LIST, STRIP, FAN) or "POSITION" not in primitive["attributes"]:
                    continue
                stored, indices = self.container.corners(primitive)
                points, mode = stored.astype(np.float64), LIST if DRACO in primitive.get("extensions", ()) else mode
                for weight, target in zip(weights, primitive.get("targets", ()), strict=False):
                    if weight and "POSITION" in target:
                        points += float(weight) * self.container.array(target["POSITION"])
                if points.shape[1] != 3:
                    raise ValueError("a position is not three numbers")
                if indices.size and indices.max() >= len(points):
                    raise ValueError("a triangle refers to a vertex that is not there")
                vertices.append(points * self.scale * size)
                triangles.append(_triangles(indices.ravel().astype(np.int64), mode) + count)
                colours.append((len(triangles[-1]), self._colour(primitive)))
                count += len(points)
            found = mesh_bodies(np.vstack(vertices), np.vstack(triangles), name, self.job, colours) if vertices else []
            self._meshes[key] = [replace(body, matrix=np.diag([1 / size] * 3 + [1])) for body in found]
        return self._meshes[key]

    def _most_triangles(self, primitive: Json) -> int:
        """From the counts alone, before any memory is spent."""
        used = (primitive.get("indices"), primitive["attributes"].get("POSITION"))
        corners = max(
            (self.container.entry("accessors", each)["count"] for each in used if each is not None), default=0
        )
        return max(int(corners), 0) // (1 if primitive.get("mode") in (STRIP, FAN) else 3)

    def _colour(self, primitive: Json) -> Colour | None:
        material = self.container.entry("materials", primitive["material"]) if "material" in primitive else {}
        factor = material.get("pbrMetallicRoughness", {}).get("baseColorFactor")
        tints = [np.array(factor[:3], dtype=np.float64)] if factor else []
        if "COLOR_0" in primitive["attributes"] and DRACO not in primitive.get("extensions", ()):
            tints.append(np.median(self.container.array(primitive["attributes"]["COLOR_0"])[:, :3], axis=0))
        return _srgb(np.prod(tints, axis=0)) if tints else None
