"""Finds the bodies in a heap of triangles, and turns them outward. Lengths are millimetres."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from buildorder.cad import weld
from buildorder.model.links import Indices, components
from buildorder.model.product import Floats, Shape

MESH_GAP_SHARE = 0.3  # a mesh whose holes are at most this share of its area was meant as a solid; a lidless cube: 0.2
SURFACE_GAP_SHARE = 1e-3  # CAD surfaces are often open on purpose, so they may have only cracks
THINNEST_MM = 1e-4  # volume over area; a closed shell thinner than this is a two-sided sheet
COINCIDENT_RADIANS = 1e-3  # faces this near in angle about an edge lie on each other
VOID_SAMPLES = 12


@dataclass(frozen=True)
class Piece:
    """One body found."""

    shape: Shape
    source: int
    """A row of the given triangles' first column: a vertex that belongs to this body."""
    gaps: bool
    """A solid whose mesh was not closed."""


@dataclass
class _Shell:
    triangles: Indices
    volume: float
    """Signed as the file wound it; the triangles are outward."""
    trusted: bool
    """The file wound it consistently, so the sign means something."""
    gaps: bool


def find_bodies(vertices: Floats, triangles: Indices, gap_share: float = MESH_GAP_SHARE) -> list[Piece]:
    """Split (n, 3) vertices and (m, 3) triangles into solids, each with its voids, and at most one sheet."""
    triangles = weld.without_collapsed(triangles)
    if len(triangles) and (np.bincount(weld.half_edges(triangles)[2]) != 2).any():
        # A mesh that is closed as given is split first and welded after, lest bodies that touch be joined.
        triangles = _without_doubles(weld.weld(vertices, triangles))
    if not len(triangles):
        return []
    solids, sheets = [], []
    for faces, trusted in _shells(vertices, triangles):
        area = float(np.linalg.norm(weld.normals(vertices, faces), axis=1).sum() / 2)
        holes = _holes(faces)
        gap = sum(_spanned_area(vertices, hole) for hole in holes)
        closed = np.concatenate([faces, *map(_patch, holes)])
        volume = weld.volume(vertices, closed)
        if gap <= gap_share * area and abs(volume) > THINNEST_MM * area:
            solids.append(_Shell(closed if volume > 0 else closed[:, ::-1], volume, trusted, bool(holes)))
        else:
            sheets.append(faces)
    groups = [(faces, True, gaps) for faces, gaps in _with_voids(vertices, solids)]
    groups += [(np.concatenate(sheets), False, False)] if sheets else []
    pieces = []
    for faces, solid, gaps in groups:
        used, local = np.unique(faces, return_inverse=True)
        welded = weld.without_collapsed(weld.first_equal(vertices[used])[local.reshape(-1, 3)])
        if shape := weld.as_shape(vertices[used], welded, solid):
            pieces.append(Piece(shape, int(faces[0, 0]), gaps))
    return pieces


def _without_doubles(triangles: Indices) -> Indices:
    """Drop repeated triangles, and the back faces of a mesh that is two-sided throughout."""
    rows = np.arange(len(triangles))
    turned = triangles[rows[:, None], (triangles.argmin(axis=1)[:, None] + np.arange(3)) % 3]
    triangles = triangles[weld.first_equal(turned) == rows]
    first = weld.first_equal(np.sort(triangles, axis=1)) == np.arange(len(triangles))
    return triangles[first] if 2 * first.sum() == len(triangles) else triangles


def _groups(labels: Indices) -> list[Indices]:
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(labels) else []


def _shells(vertices: Floats, triangles: Indices) -> list[tuple[Indices, bool]]:
    """Connected sets of triangles, each wound one way, and whether they came so."""
    count = len(triangles)
    tail, head, edge = weld.half_edges(triangles)
    first, second = _neighbours(vertices, triangles, tail, head, edge)
    # Each triangle has a front (t) and a back (t + count). Neighbours wound alike join front to front.
    clash = np.where(tail[first] == tail[second], count, 0)
    a, b = first // 3, second // 3
    sides = components(2 * count, np.append(a, a + count), np.append(b + clash, b + count - clash))
    patch, flip = np.minimum(sides[:count], sides[count:]), sides[:count] > sides[count:]
    flip ^= 2 * np.bincount(patch, flip)[patch] > np.bincount(patch)[patch]
    wound = np.where(flip[:, None], triangles[:, ::-1], triangles)
    # Open patches that meet at corners, as they do across T-junctions, are one shell.
    unpaired = np.flatnonzero(np.bincount(np.append(first, second), minlength=3 * count) == 0)
    shell = components(count + len(vertices), patch[unpaired // 3], count + tail[unpaired])[patch]
    return [(wound[rows], not flip[rows].any()) for rows in _groups(shell)]


def _neighbours(
    vertices: Floats, triangles: Indices, tail: Indices, head: Indices, edge: Indices
) -> tuple[Indices, Indices]:
    """Pairs of half-edges of one body. Where bodies meet at an edge, the faces that bound one wedge of material."""
    sharing = np.bincount(edge)[edge]
    plain = np.flatnonzero(sharing == 2)
    pairs = [plain[np.argsort(edge[plain], kind="stable")].reshape(-1, 2)]
    crowded = np.flatnonzero(sharing > 2)
    inside_out = len(crowded) > 0 and weld.volume(vertices, triangles) < 0
    for rows in _groups(edge[crowded]):
        fan = crowded[rows]
        start = vertices[tail[fan[0]]]
        axis = vertices[head[fan[0]]] - start
        axis /= np.linalg.norm(axis)
        wings = vertices[triangles[fan // 3, (fan + 2) % 3]] - start
        wings -= np.outer(wings @ axis, axis)
        opens = (tail[fan] != tail[fan[0]]) != inside_out  # its material lies at greater angles
        angles = np.arctan2(wings @ np.cross(axis, wings[0]), wings @ wings[0]) + COINCIDENT_RADIANS * opens
        waiting: list[int] = []
        paired: set[int] = set()
        for i in 2 * np.argsort(angles % (2 * np.pi)).tolist():
            if i in paired or i in waiting:
                continue
            if opens[i]:
                waiting.append(i)
            elif waiting:
                paired |= {i, waiting[-1]}
                pairs.append(fan[[[waiting.pop(), i]]])
    both = np.concatenate([pair.reshape(-1, 2) for pair in pairs])
    return both[:, 0], both[:, 1]


def _holes(triangles: Indices) -> list[Indices]:
    """The open edges, as one (k, 2) array for each connected rim."""
    rim = weld.open_edges(triangles)
    used, local = np.unique(rim, return_inverse=True)
    tail, head = local.reshape(-1, 2).T
    return [rim[rows] for rows in _groups(components(len(used), tail, head)[tail])]


def _spanned_area(vertices: Floats, hole: Indices) -> float:
    tail, head = vertices[hole.T] - vertices[hole[0, 0]]
    return float(np.linalg.norm(np.cross(tail, head).sum(axis=0)) / 2)


def _patch(hole: Indices) -> Indices:
    """The one or two triangles that a hole lacks. A larger hole stays, as a lid might close a real bore."""
    if len(hole) > 4:
        return np.empty((0, 3), dtype=np.int64)
    apex = hole[0, 0]
    return weld.without_collapsed(np.column_stack([hole[:, 1], hole[:, 0], np.full(len(hole), apex)]))


def _with_voids(vertices: Floats, shells: list[_Shell]) -> list[tuple[Indices, bool]]:
    """Triangles of each body with its voids turned inward, and whether it had gaps."""
    shells = sorted(shells, key=lambda shell: -abs(shell.volume))
    low = np.array([vertices[shell.triangles].min(axis=(0, 1)) for shell in shells])
    high = np.array([vertices[shell.triangles].max(axis=(0, 1)) for shell in shells])
    bodies: dict[int, list[Indices]] = {}
    for i, shell in enumerate(shells):
        boxes = np.flatnonzero(((low[:i] < low[i]) & (high[:i] > high[i])).all(axis=1))[::-1].tolist()
        host = next((j for j in boxes if _encloses(vertices, shells[j].triangles, shell.triangles)), None)
        if host in bodies:
            outer = shells[host]
            if not (outer.trusted and shell.trusted) or outer.volume * shell.volume < 0:
                bodies[host].append(shell.triangles[:, ::-1])
                continue
        bodies[i] = [shell.triangles]
    return [(np.concatenate(faces), shells[i].gaps) for i, faces in bodies.items()]


def _encloses(vertices: Floats, outer: Indices, inner: Indices) -> bool:
    """Whether the outer shell winds round the inner one's extreme points and a sample of its others."""
    points = vertices[np.unique(inner)]
    picks = [*points.argmin(axis=0), *points.argmax(axis=0), *range(0, len(points), len(points) // VOID_SAMPLES + 1)]
    corners = vertices[outer.T]
    for point in points[picks]:
        a, b, c = rays = corners - point
        la, lb, lc = np.linalg.norm(rays, axis=2)
        below = la * lb * lc + (a * b).sum(axis=1) * lc + (b * c).sum(axis=1) * la + (c * a).sum(axis=1) * lb
        if np.arctan2((a * np.cross(b, c)).sum(axis=1), below).sum() / (2 * np.pi) < 0.75:
            return False
    return True
