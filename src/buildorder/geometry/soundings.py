"""What lies round a line, stretch by stretch: the parts are cut by planes through it, and the cuts read outwards."""

from __future__ import annotations

import math
from collections.abc import Sequence
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from buildorder.geometry.kernels import STACK
from buildorder.geometry.scene import Scene, rounded, workers
from buildorder.model.product import Floats, Ints
from buildorder.runtime.jit import inner_kernel, kernel

PLANES = 8
"""Each gives two spokes. At 22.5° apart, some come near a hexagon's flats and some near its corners."""
SPOKES = 2 * PLANES
SHORTEST_MM = 0.04
"""Changes that lie closer along the line are taken as one."""
ALIKE, ALIKE_ASIDE = 0.02, 0.15
"""Stretches of one part are one if their widths, and their other measures, differ by less than these shares."""
CONE = 0.3
"""A wall that flares more than this, or 17°, is a chamfer, a countersink or a drill's point. Draft is far less."""
TIE_MM = 1e-6
"""Of two walls that are as near within this, the first counts, whatever the rounding."""
ASIDE_MM = (1.3e-4, 0.7e-4)
"""The line is moved by this much, so that no plane runs exactly through the corners of a regular mesh."""


class Stretch(NamedTuple):
    """A length of the line with the same things round it. All in mm; what is out of reach is infinitely far."""

    start: float
    end: float
    part: int
    """The one that is narrowest across the line; or else the nearest."""
    clear: float
    """Twice the distance to the nearest material: 0 where the line runs through some."""
    width: float
    """The least distance across, from a part to the same part."""
    usual: float
    """Twice the distance within which three quarters of the spokes meet material."""
    widest: float
    """Twice the distance within which they all do."""
    flare: float
    """How fast the wall draws back along the line: 0 in a bore, and 1 or -1 in a countersink of 90°."""

    @property
    def is_cone(self) -> bool:
        return abs(self.flare) > CONE

    def reversed(self) -> Stretch:
        """As seen from the line's other end."""
        start, end, part, clear, width, usual, widest, flare = self
        return Stretch(-end, -start, part, clear, width, usual, widest, -flare)


class Sounding(NamedTuple):
    """A line along the last row of `frame`, from `low` to `high`, and how far from it to look."""

    origin: Floats
    frame: Floats
    low: float
    high: float
    reach: float


def sound(scene: Scene, parts: Sequence[int], lines: Sequence[Sounding]) -> list[list[Stretch]]:
    """What there is of some parts along each line, in order. Lines that lie alike among like parts are cut once."""
    is_there = np.zeros(len(scene), dtype=bool)
    is_there[list(parts)] = True
    nearby, keys = [], []
    for origin, frame, low, high, reach in lines:
        beside = scene.beside(origin + low * frame[2], (high - low) * frame[2], 1.5 * reach)
        nearby.append(near := [part for part in beside if is_there[part]])
        inverse = scene.inverses[near[0]] if near else np.eye(4)
        place = np.r_[inverse[:3, :3] @ origin + inverse[:3, 3], (frame @ inverse[:3, :3].T).ravel(), low, high, reach]
        content = rounded(place) + b"".join(scene.pair_key(near[0], part) for part in near)
        keys.append(("sounding", blake2b(content, digest_size=16).digest()))

    def measure(row: int) -> list[list[float]]:
        near, line, (nodes, links, corners) = nearby[row], lines[row], scene.forest.trees
        roots, numbers = np.ascontiguousarray(scene.spans(near)[:, 2]), np.arange(len(near), dtype=np.int32)
        cuts = _cuts(nodes, links, corners, numbers, roots, np.asarray(scene.inverses[near], np.float64), *line)
        return list(_stretches(cuts, line.low, line.high, line.reach).tolist())

    unknown = {key: row for row, key in reversed(list(enumerate(keys))) if key not in scene.memo}
    for key, found in zip(unknown, workers().map(measure, unknown.values()), strict=True):
        scene.memo[key] = found
    return [
        [Stretch(start, end, near[int(number)], *measures) for start, end, number, *measures in scene.memo[key]]
        for key, near in zip(keys, nearby, strict=True)
    ]


@inner_kernel
def _is_near(nodes: Floats, node: int, turn: Floats, low: float, high: float, reach: float) -> bool:
    """Could a box come within reach of the line? `turn` (3, 4) takes points to the line's frame."""
    for row in range(3):
        middle, half = turn[row, 3], 0.0
        for k in range(3):
            middle += turn[row, k] * (nodes[node, k] + nodes[node, 3 + k]) / 2
            half += abs(turn[row, k]) * (nodes[node, 3 + k] - nodes[node, k]) / 2
        if middle - half > (high if row == 2 else reach) or middle + half < (low if row == 2 else -reach):
            return False
    return True


@inner_kernel
def _is_beyond(points: Floats, k: int, reach: float) -> bool:
    return (
        min(points[0, k], points[1, k], points[2, k]) > reach or max(points[0, k], points[1, k], points[2, k]) < -reach
    )


@inner_kernel
def _cut(points: Floats, cosine: float, sine: float) -> tuple[float, float, float, float]:
    """Radius and height at the two ends of a triangle's cut by one plane, with the material on its right; or NaN."""
    r0 = z0 = r1 = z1 = math.nan
    for one in range(3):
        other = (one + 1) % 3
        here, there = (
            cosine * points[one, 1] - sine * points[one, 0],
            cosine * points[other, 1] - sine * points[other, 0],
        )
        if (here > 0) != (there > 0):
            share = here / (here - there)
            x = points[one, 0] + share * (points[other, 0] - points[one, 0])
            y = points[one, 1] + share * (points[other, 1] - points[one, 1])
            z = points[one, 2] + share * (points[other, 2] - points[one, 2])
            if here > 0:
                r0, z0 = cosine * x + sine * y, z
            else:
                r1, z1 = cosine * x + sine * y, z
    return r0, z0, r1, z1


@kernel
def _cuts(
    nodes: Floats, links: Ints, corners: Floats, parts: Ints, roots: Ints, inverses: Floats,
    origin: Floats, frame: Floats, low: float, high: float, reach: float,
) -> Floats:  # fmt: skip
    """(n, 6) the cuts within reach: part, plane, and what `_cut` gives. Those of one part are together."""
    cuts, found = np.empty((1024, 6)), 0
    stack, turn, points = np.empty(STACK, np.int32), np.empty((3, 4)), np.empty((3, 3))
    angles = np.arange(PLANES) * np.pi / PLANES
    cosines, sines = np.cos(angles), np.sin(angles)
    for number in range(len(parts)):
        inverse = inverses[number]
        for row in range(3):
            turn[row, 3] = ASIDE_MM[row] if row < 2 else 0.0
            for k in range(3):
                turn[row, k] = (
                    inverse[k, 0] * frame[row, 0] + inverse[k, 1] * frame[row, 1] + inverse[k, 2] * frame[row, 2]
                )
                own = inverse[k, 0] * origin[0] + inverse[k, 1] * origin[1] + inverse[k, 2] * origin[2] + inverse[k, 3]
                turn[row, 3] -= turn[row, k] * own
        stack[0], top = roots[number], 1 if _is_near(nodes, roots[number], turn, low, high, reach) else 0
        while top:
            top -= 1
            node = stack[top]
            # Faces that the line crosses before its start count too, as they tell whether it starts in material.
            if not (_is_near(nodes, node, turn, low, high, reach) or _is_near(nodes, node, turn, -np.inf, low, 0.0)):
                continue
            first, count = links[node, 0], links[node, 1]
            if count == 0:
                stack[top], stack[top + 1], top = first, first + 1, top + 2
            if found + PLANES * count > len(cuts):
                cuts = np.concatenate((cuts, np.empty((len(cuts) + PLANES * count, 6))))
            found = _cut_leaf(corners, first, count, turn, cosines, sines, reach, parts[number], points, cuts, found)
    return cuts[:found]


@inner_kernel
def _cut_leaf(
    corners: Floats, first: int, count: int, turn: Floats, cosines: Floats, sines: Floats, reach: float, part: int,
    points: Floats, cuts: Floats, found: int,
) -> int:  # fmt: skip
    """Add the cuts of a run of triangles after the first `found`, and give their new number."""
    for row in range(first, first + count):
        for corner in range(3):
            x, y, z = corners[row, 3 * corner], corners[row, 3 * corner + 1], corners[row, 3 * corner + 2]
            for k in range(3):
                points[corner, k] = turn[k, 0] * x + turn[k, 1] * y + turn[k, 2] * z + turn[k, 3]
        if _is_beyond(points, 0, reach) or _is_beyond(points, 1, reach):
            continue
        for plane in range(PLANES):
            r0, z0, r1, z1 = _cut(points, cosines[plane], sines[plane])
            if min(r0, r1) < reach and max(r0, r1) > -reach:
                cuts[found, 0], cuts[found, 1], cuts[found, 2], cuts[found, 3] = part, plane, r0, z0
                cuts[found, 4], cuts[found, 5], found = r1, z1, found + 1
    return found


@kernel
def _levels(cuts: Floats, low: float, high: float) -> Floats:
    """The heights at which something changes, rising."""
    marks = np.full(int((high - low) / SHORTEST_MM) + 2, np.nan)
    for row in range(len(cuts)):
        r0, z0, r1, z1 = cuts[row, 2], cuts[row, 3], cuts[row, 4], cuts[row, 5]
        for height in (z0, z1, z0 + (z1 - z0) * r0 / (r0 - r1) if r0 * r1 < 0 else z0):
            if low < height < high:
                marks[int((height - low) / SHORTEST_MM)] = height
    marks[0], marks[-1], count = low, high, 1
    for mark in marks[1:]:
        if mark - marks[count - 1] > SHORTEST_MM:
            marks[count], count = mark, count + 1
    return marks[:count]


@kernel
def _stretches(cuts: Floats, low: float, high: float, reach: float) -> Floats:
    """(n, 8) with the fields of `Stretch`."""
    levels = _levels(cuts, low, high)
    middles = (levels[1:] + levels[:-1]) / 2
    radii, flares = np.full((len(middles), SPOKES), np.inf), np.zeros((len(middles), SPOKES))
    owners, solid = np.full((len(middles), SPOKES), -1.0), np.full(len(middles), -1.0)
    entered = np.zeros(len(middles) + 1)
    for row in range(len(cuts)):
        part, plane, r0, z0, r1, z1 = (
            cuts[row, 0],
            int(cuts[row, 1]),
            cuts[row, 2],
            cuts[row, 3],
            cuts[row, 4],
            cuts[row, 5],
        )
        if plane == 0 and (r0 > 0) != (r1 > 0):
            entered[np.searchsorted(middles, z0 + (z1 - z0) * r0 / (r0 - r1))] += 1 if r0 > 0 else -1
        if abs(z1 - z0) > 1e-6:
            slope, level = (r1 - r0) / (z1 - z0), np.searchsorted(middles, min(z0, z1))
            while level < len(middles) and middles[level] < max(z0, z1):
                radius = r0 + slope * (middles[level] - z0)
                spoke = plane if radius > 0 else plane + PLANES
                if abs(radius) < min(reach, radii[level, spoke] - TIE_MM):
                    radii[level, spoke], owners[level, spoke] = abs(radius), part
                    flares[level, spoke] = slope if radius > 0 else -slope
                level += 1
        if row + 1 == len(cuts) or cuts[row + 1, 0] != part:
            depth = 0.0
            for level in range(len(middles)):
                depth, entered[level] = depth + entered[level], 0
                if depth > 0:
                    solid[level] = part
    out, found, ranked = np.empty((len(middles), 8)), 0, np.empty(SPOKES)
    for level in range(len(middles)):
        if solid[level] >= 0:
            out[found, 2], out[found, 3:] = solid[level], 0.0
        else:
            _measure(radii[level], owners[level], flares[level], ranked, out[found])
        out[found, 0], out[found, 1] = levels[level], levels[level + 1]
        if found and _continues(out[found - 1], out[found]):
            _extend(out[found - 1], out[found])
        elif out[found, 2] >= 0:
            found += 1
    return out[:found]


@inner_kernel
def _measure(radii: Floats, owners: Floats, flares: Floats, ranked: Floats, out: Floats) -> None:
    """Fill in a stretch, but for its ends, from what each spoke meets."""
    nearest, width = 0, np.inf
    for spoke in range(SPOKES):
        nearest, at = spoke if radii[spoke] < radii[nearest] else nearest, spoke
        while at and ranked[at - 1] > radii[spoke]:
            ranked[at], at = ranked[at - 1], at - 1
        ranked[at] = radii[spoke]
    for spoke in range(PLANES):
        if owners[spoke] == owners[spoke + PLANES] and radii[spoke] + radii[spoke + PLANES] < width - TIE_MM:
            nearest, width = spoke, radii[spoke] + radii[spoke + PLANES]
    out[2], out[3], out[4] = owners[nearest], 2 * ranked[0], width
    out[5], out[6] = 2 * ranked[3 * SPOKES // 4 - 1], 2 * ranked[SPOKES - 1]
    out[7] = (flares[nearest] + flares[(nearest + PLANES) % SPOKES]) / 2


@inner_kernel
def _continues(last: Floats, new: Floats) -> bool:
    """Are two stretches of one bore, of one cone, or of one thing that stands aside?"""
    if last[1] != new[0] or last[2] != new[2]:
        return False
    if last[4] == new[4] == np.inf:
        return _is_alike(last[3], new[3], ALIKE_ASIDE)
    steeper = max(abs(last[7]), abs(new[7]))
    if steeper > CONE:
        is_one_cone = last[7] * new[7] > 0 and min(abs(last[7]), abs(new[7])) > CONE
        return is_one_cone and abs(last[4] - new[4]) < 2 * steeper * (new[1] - last[0])
    return _is_alike(last[4], new[4], ALIKE) and _is_alike(last[5], new[5], ALIKE_ASIDE)


@inner_kernel
def _is_alike(one: float, other: float, share: float) -> bool:
    return one == other or abs(one - other) < share * min(one, other)


@inner_kernel
def _extend(last: Floats, new: Floats) -> None:
    """A cone keeps the measures of its narrow end, and anything else those of its longer piece."""
    is_cone = min(abs(last[7]), abs(new[7])) > CONE
    if new[4] < last[4] if is_cone else new[1] - new[0] > last[1] - last[0]:
        for field in range(3, 8):
            last[field] = new[field]
    last[1] = new[1]
