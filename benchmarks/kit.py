"""Meshes of plain parts and standard fasteners, for tests and generated products. Lengths are millimetres.

A fastener's axis is Z. A screw's head stands on Z = 0 and its shank points down.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np
from manifold3d import Manifold
from scipy.spatial.transform import Rotation

from buildorder.model.part_ids import with_ids
from buildorder.model.product import Node, Part, Product, Shape

SEGMENTS = 48
SOCKET = {2: 1.5, 3: 2.5, 4: 3, 5: 4, 6: 5, 8: 6}
HEAD = {2: 3.8, 3: 5.5, 4: 7, 5: 8.5, 6: 10, 8: 13}
FLATS = {2: 4, 3: 5.5, 4: 7, 5: 8, 6: 10, 8: 13}


def box(x: tuple[float, float], y: tuple[float, float], z: tuple[float, float]) -> Manifold:
    """From its extents."""
    return Manifold.cube((x[1] - x[0], y[1] - y[0], z[1] - z[0])).translate((x[0], y[0], z[0]))


def rod(diameter: float, z: tuple[float, float], x: float = 0, y: float = 0) -> Manifold:
    return Manifold.cylinder(z[1] - z[0], diameter / 2, -1, SEGMENTS).translate((x, y, z[0]))


def tube(bore: float, diameter: float, z: tuple[float, float]) -> Manifold:
    return rod(diameter, z) - rod(bore, (z[0] - 1, z[1] + 1))


def hexagon(flats: float, z: tuple[float, float], x: float = 0, y: float = 0) -> Manifold:
    return Manifold.cylinder(z[1] - z[0], flats / 3**0.5, -1, 6).translate((x, y, z[0]))


def ball(diameter: float) -> Manifold:
    return Manifold.sphere(diameter / 2, SEGMENTS)


def screw(size: int, length: float) -> Manifold:
    """With a socket head."""
    return rod(size, (-length, 0)) + rod(HEAD[size], (0, size)) - hexagon(SOCKET[size], (0.4 * size, size + 1))


def bolt(size: int, length: float) -> Manifold:
    """With a hex head."""
    return rod(size, (-length, 0)) + hexagon(FLATS[size], (0, 0.65 * size))


def nut(size: int) -> Manifold:
    """It hangs below Z = 0."""
    return hexagon(FLATS[size], (-0.8 * size, 0)) - rod(size, (-size, 1))


def washer(size: int) -> Manifold:
    """It lies on Z = 0, and is a fifth of its size thick."""
    return tube(1.07 * size, 2.2 * size, (0, size / 5))


def at(x: float = 0, y: float = 0, z: float = 0, turn: tuple[float, float, float] = (0, 0, 0)) -> np.ndarray:
    """(4, 4): a turn, as a rotation vector in degrees, and then a shift."""
    pose = np.eye(4)
    pose[:3, :3], pose[:3, 3] = Rotation.from_rotvec(turn, degrees=True).as_matrix(), (x, y, z)
    return pose


@dataclass(frozen=True, eq=False)
class Placed:
    """A named solid, perhaps within named subassemblies. Those that hold one object are instances of one shape."""

    name: str
    solid: Manifold
    pose: np.ndarray = field(default_factory=at)
    within: tuple[str, ...] = ()


def clipped_axle(clip_mm: float = 4, opening_mm: float = 3.2) -> list[Placed]:
    """A roller on a headed axle, behind an open ring that is made for a groove of `clip_mm`. The groove is 4 mm."""
    axle = rod(11, (-3, 0)) + rod(6, (0, 16)) - tube(4, 7, (12, 12.8))
    ring = tube(clip_mm, 9.3, (12.05, 12.75)) - box((0, 9), (-opening_mm / 2, opening_mm / 2), (11, 14))
    return [Placed("roller", tube(6.1, 30, (0, 11.9))), Placed("axle", axle), Placed("keeper", ring)]


def product(placed: Iterable[Placed], name: str = "product") -> Product:
    """As a reader would give it."""
    shapes: dict[int, Shape] = {}
    nodes: dict[tuple[str, ...], Node] = {}
    parts, placed = [], list(placed)
    for number, each in enumerate(placed):
        if id(each.solid) not in shapes:
            mesh = each.solid.to_mesh64()
            shapes[id(each.solid)] = Shape(np.array(mesh.vert_properties[:, :3]), mesh.tri_verts.astype(np.int32))
        above = [each.within[: depth + 1] for depth in range(len(each.within))]
        path = [nodes.setdefault(names, Node(-1 - len(nodes), names[-1])) for names in above]
        parts.append(Part("", each.name, shapes[id(each.solid)], each.pose, (*path, Node(number, each.name))))
    return Product(name, with_ids(parts), f"{name}.glb")


def moved(original: Product, pose: np.ndarray) -> Product:
    """The whole product in another pose."""
    return replace(original, parts=tuple(replace(part, pose=pose @ part.pose) for part in original.parts))
