"""Compiled queries on bounding-box trees of triangles.

The trees of all shapes lie in three flat arrays, and a shape is known by the row of its root:

- `nodes` (n, 13): the box's low and high corner, then the centre, summed area vector and squared reach of the
  triangles below, from which far-away winding numbers are estimated (Barill and others, 2018);
- `links` (n, 2): the first of two adjacent children and 0, or a leaf's first triangle and their number;
- `corners` (m, 9): each triangle's three corners, in the order of the leaves.
"""

from __future__ import annotations

import math

import numpy as np

from buildorder.model.product import Floats, Ints
from buildorder.runtime.jit import inner_kernel, kernel

STACK = 128
DEEPEST = STACK - 40
"""A tree that only halves its nodes below this depth is sure to fit the stack."""
MOST_HITS = 512
INSIDE = 0.55
"""The winding number above which a point is in a part. An open sheet stays below 0.5."""
PROBES = (0.5, 0.15, 0.85, 0.33, 0.67, 0.05, 0.95)
"""Where depth is measured along a stretch of a ray that runs through material."""
GRAZING, FACETS_MM, COPLANAR_MM = 0.02, 0.03, 1e-3
"""A path lies along a face within this sine. It is then as deep as the meshes err, or in the very plane."""
ROUND = 8
"""Directions round a path, in which a way past a wall is looked for."""


@inner_kernel
def _normal(corners: Floats, row: int) -> tuple[float, float, float]:
    """Outward, and as long as twice the area."""
    ux, uy, uz = corners[row, 3] - corners[row, 0], corners[row, 4] - corners[row, 1], corners[row, 5] - corners[row, 2]
    vx, vy, vz = corners[row, 6] - corners[row, 0], corners[row, 7] - corners[row, 1], corners[row, 8] - corners[row, 2]
    return uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx


@inner_kernel
def _to_edge(px: float, py: float, pz: float, ex: float, ey: float, ez: float) -> float:
    """Squared distance from p to the segment from the origin to e."""
    share = min(1.0, max(0.0, (px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez + 1e-30)))
    return (px - share * ex) ** 2 + (py - share * ey) ** 2 + (pz - share * ez) ** 2


@inner_kernel
def _to_triangle(corners: Floats, row: int, x: float, y: float, z: float) -> float:
    """Squared distance."""
    px, py, pz = x - corners[row, 0], y - corners[row, 1], z - corners[row, 2]
    ux, uy, uz = corners[row, 3] - corners[row, 0], corners[row, 4] - corners[row, 1], corners[row, 5] - corners[row, 2]
    vx, vy, vz = corners[row, 6] - corners[row, 0], corners[row, 7] - corners[row, 1], corners[row, 8] - corners[row, 2]
    uu, uv, vv = ux * ux + uy * uy + uz * uz, ux * vx + uy * vy + uz * vz, vx * vx + vy * vy + vz * vz
    pu, pv = px * ux + py * uy + pz * uz, px * vx + py * vy + pz * vz
    scale, s, t = uu * vv - uv * uv, vv * pu - uv * pv, uu * pv - uv * pu
    if scale > 1e-12 * uu * vv and s >= 0 and t >= 0 and s + t <= scale:
        s, t = s / scale, t / scale
        return (px - s * ux - t * vx) ** 2 + (py - s * uy - t * vy) ** 2 + (pz - s * uz - t * vz) ** 2
    return min(
        _to_edge(px, py, pz, ux, uy, uz),
        _to_edge(px, py, pz, vx, vy, vz),
        _to_edge(px - ux, py - uy, pz - uz, vx - ux, vy - uy, vz - uz),
    )


@inner_kernel
def _to_box(nodes: Floats, node: int, x: float, y: float, z: float) -> float:
    """Squared distance."""
    dx = max(nodes[node, 0] - x, x - nodes[node, 3], 0.0)
    dy = max(nodes[node, 1] - y, y - nodes[node, 4], 0.0)
    dz = max(nodes[node, 2] - z, z - nodes[node, 5], 0.0)
    return dx * dx + dy * dy + dz * dz


@inner_kernel
def _nearest(
    nodes: Floats, links: Ints, corners: Floats, root: int,
    x: float, y: float, z: float, reach: float, enough: float, stack: Ints,
) -> tuple[float, int]:  # fmt: skip
    """The distance to the surface and the nearest triangle; (`reach`, -1) if there is none within `reach`.

    The search ends at the first triangle that is nearer than `enough`.
    """
    best, found = reach * reach, -1
    stack[0], top = root, 1
    while top:
        top -= 1
        node = stack[top]
        if _to_box(nodes, node, x, y, z) >= best:
            continue
        first, count = links[node, 0], links[node, 1]
        for row in range(first, first + count):
            distance = _to_triangle(corners, row, x, y, z)
            if distance < best:
                best, found = distance, row
                if best < enough * enough:
                    return math.sqrt(best), found
        if count == 0:
            near = 1 if _to_box(nodes, first + 1, x, y, z) < _to_box(nodes, first, x, y, z) else 0
            stack[top], stack[top + 1] = first + 1 - near, first + near
            top += 2
    return math.sqrt(best), found


@inner_kernel
def _inside(nodes: Floats, links: Ints, corners: Floats, root: int, x: float, y: float, z: float, stack: Ints) -> bool:
    """Judge by the winding number, which bears gaps in the mesh and bodies that overlap."""
    if _to_box(nodes, root, x, y, z) > 0:
        return False
    angle = 0.0
    stack[0], top = root, 1
    while top:
        top -= 1
        node = stack[top]
        dx, dy, dz = nodes[node, 6] - x, nodes[node, 7] - y, nodes[node, 8] - z
        squared = dx * dx + dy * dy + dz * dz
        if squared > 5 * nodes[node, 12]:
            angle += (dx * nodes[node, 9] + dy * nodes[node, 10] + dz * nodes[node, 11]) / (
                squared * math.sqrt(squared)
            )
            continue
        first, count = links[node, 0], links[node, 1]
        for row in range(first, first + count):
            ax, ay, az = corners[row, 0] - x, corners[row, 1] - y, corners[row, 2] - z
            bx, by, bz = corners[row, 3] - x, corners[row, 4] - y, corners[row, 5] - z
            cx, cy, cz = corners[row, 6] - x, corners[row, 7] - y, corners[row, 8] - z
            a = math.sqrt(ax * ax + ay * ay + az * az)
            b = math.sqrt(bx * bx + by * by + bz * bz)
            c = math.sqrt(cx * cx + cy * cy + cz * cz)
            volume = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx)
            spread = (ax * bx + ay * by + az * bz) * c + (bx * cx + by * cy + bz * cz) * a
            angle += 2 * math.atan2(volume, a * b * c + spread + (cx * ax + cy * ay + cz * az) * b)
        if count == 0:
            stack[top], stack[top + 1] = first, first + 1
            top += 2
    return abs(angle) > INSIDE * 4 * math.pi


@inner_kernel
def _crossings(
    nodes: Floats, links: Ints, corners: Floats, root: int,
    x: float, y: float, z: float, dx: float, dy: float, dz: float, stack: Ints, hits: Floats,
) -> int:  # fmt: skip
    """Fill `hits` with each crossing of the surface by a ray, nearest first: its distance, and +1 out or -1 in."""
    ix = 1 / dx if abs(dx) > 1e-30 else 1e30
    iy = 1 / dy if abs(dy) > 1e-30 else 1e30
    iz = 1 / dz if abs(dz) > 1e-30 else 1e30
    found = 0
    stack[0], top = root, 1
    while top:
        top -= 1
        node = stack[top]
        x0, x1 = (nodes[node, 0] - x) * ix, (nodes[node, 3] - x) * ix
        y0, y1 = (nodes[node, 1] - y) * iy, (nodes[node, 4] - y) * iy
        z0, z1 = (nodes[node, 2] - z) * iz, (nodes[node, 5] - z) * iz
        if max(min(x0, x1), min(y0, y1), min(z0, z1), 0.0) > min(max(x0, x1), max(y0, y1), max(z0, z1)):
            continue
        first, count = links[node, 0], links[node, 1]
        if count == 0:
            stack[top], stack[top + 1] = first, first + 1
            top += 2
        for row in range(first, first + count):
            ox, oy, oz = corners[row, 0], corners[row, 1], corners[row, 2]
            ux, uy, uz = corners[row, 3] - ox, corners[row, 4] - oy, corners[row, 5] - oz
            vx, vy, vz = corners[row, 6] - ox, corners[row, 7] - oy, corners[row, 8] - oz
            hx, hy, hz = dy * vz - dz * vy, dz * vx - dx * vz, dx * vy - dy * vx
            facing = ux * hx + uy * hy + uz * hz
            if abs(facing) < 1e-12:
                continue
            px, py, pz = x - ox, y - oy, z - oz
            s = (px * hx + py * hy + pz * hz) / facing
            if s < -1e-9 or s > 1 + 1e-9:
                continue
            qx, qy, qz = py * uz - pz * uy, pz * ux - px * uz, px * uy - py * ux
            t = (dx * qx + dy * qy + dz * qz) / facing
            distance = (vx * qx + vy * qy + vz * qz) / facing
            if t < -1e-9 or s + t > 1 + 1e-9 or distance <= 0 or found == len(hits):
                continue
            at = found
            while at and hits[at - 1, 0] > distance:
                hits[at, 0], hits[at, 1] = hits[at - 1, 0], hits[at - 1, 1]
                at -= 1
            hits[at, 0], hits[at, 1] = distance, -1.0 if facing > 0 else 1.0
            found += 1
    return found


@kernel
def cast(nodes: Floats, links: Ints, corners: Floats, root: int, starts: Floats, headings: Floats, out: Floats) -> None:
    """For each ray, fill `out` (n, 3): the first crossing's distance and sense (+1 out, -1 in), the last's distance.

    A ray that meets nothing gets (inf, 0, 0).
    """
    stack, hits = np.empty(STACK, np.int32), np.empty((MOST_HITS, 2))
    for ray in range(len(starts)):
        x, y, z = starts[ray, 0], starts[ray, 1], starts[ray, 2]
        dx, dy, dz = headings[ray, 0], headings[ray, 1], headings[ray, 2]
        found = _crossings(nodes, links, corners, root, x, y, z, dx, dy, dz, stack, hits)
        if found:
            out[ray, 0], out[ray, 1], out[ray, 2] = hits[0, 0], hits[0, 1], hits[found - 1, 0]
        else:
            out[ray, 0], out[ray, 1], out[ray, 2] = np.inf, 0.0, 0.0


@inner_kernel
def _moved(pose: Floats, points: Floats, row: int) -> tuple[float, float, float]:
    return _placed(pose, points[row, 0], points[row, 1], points[row, 2])


@inner_kernel
def _placed(pose: Floats, x: float, y: float, z: float) -> tuple[float, float, float]:
    return (
        pose[0, 0] * x + pose[0, 1] * y + pose[0, 2] * z + pose[0, 3],
        pose[1, 0] * x + pose[1, 1] * y + pose[1, 2] * z + pose[1, 3],
        pose[2, 0] * x + pose[2, 1] * y + pose[2, 2] * z + pose[2, 3],
    )


@kernel
def gaps(
    nodes: Floats, links: Ints, corners: Floats, root: int, points: Floats, pose: Floats, reach: float, band: float,
    out: Floats,
) -> None:  # fmt: skip
    """For each point, put by `pose` in the tree's frame, fill `out` (n, 4): the gap and the nearest face's normal.

    The gap is negative inside the shape, and inf for a point outside that is further off than `reach`. It may be
    inf too for one that is further off than the nearest by more than `band`.
    """
    stack, hits = np.empty(STACK, np.int32), np.empty((MOST_HITS, 2))
    faces = np.full(len(points), -2, np.int32)
    near, sunk, clearly, widest = False, False, 0.1 * reach, reach
    for row in range(len(points)):
        out[row, 0] = np.inf
        x, y, z = _moved(pose, points, row)
        if _to_box(nodes, root, x, y, z) <= reach * reach:
            distance, faces[row] = _nearest(nodes, links, corners, root, x, y, z, reach, 0.0, stack)
            if faces[row] >= 0:
                nx, ny, nz = _normal(corners, faces[row])
                size = math.sqrt(nx * nx + ny * ny + nz * nz) + 1e-30
                face = corners[faces[row]]
                over = ((x - face[0]) * nx + (y - face[1]) * ny + (z - face[2]) * nz) / size
                if (
                    distance > 1e-3
                    and over < 0.9 * distance
                    and _is_within(nodes, links, corners, root, x, y, z, stack, hits)
                ):
                    distance = -distance
                out[row, 0], out[row, 1], out[row, 2], out[row, 3] = distance, nx / size, ny / size, nz / size
                near, sunk = near or distance > clearly, sunk or distance < -clearly
                reach = min(reach, max(distance, 0.0) + band)
    # A surface cannot lie deep inside without passing near by, unless all of it does; so a few points settle that.
    tries = 16 if near else 64
    for row in range(len(points)):
        if faces[row] == -1 and (sunk or tries > 0):
            tries -= 1
            x, y, z = _moved(pose, points, row)
            if _is_within(nodes, links, corners, root, x, y, z, stack, hits):
                depth, nearest = _nearest(nodes, links, corners, root, x, y, z, np.inf, 0.0, stack)
                out[row, 0], sunk = -depth, True
                if depth <= widest:
                    nx, ny, nz = _normal(corners, nearest)
                    size = math.sqrt(nx * nx + ny * ny + nz * nz) + 1e-30
                    out[row, 1], out[row, 2], out[row, 3] = nx / size, ny / size, nz / size


@inner_kernel
def _is_within(
    nodes: Floats, links: Ints, corners: Floats, root: int, x: float, y: float, z: float, stack: Ints, hits: Floats
) -> bool:
    """A ray is far cheaper than a winding number, and from inside it must leave through the surface."""
    if _to_box(nodes, root, x, y, z) > 0:
        return False
    crossed = _crossings(nodes, links, corners, root, x, y, z, 0.9993, 0.0301, 0.0222, stack, hits)
    leaves = crossed > 0 and (hits[0, 1] > 0 or hits[:crossed, 1].sum() > 0)
    return bool(leaves) and _inside(nodes, links, corners, root, x, y, z, stack)


@inner_kernel
def _is_near(
    nodes: Floats, links: Ints, corners: Floats, root: int, x: float, y: float, z: float, reach: float, stack: Ints
) -> bool:
    """Is a point within `reach` of a shape, or in it?"""
    if _nearest(nodes, links, corners, root, x, y, z, reach, reach, stack)[1] >= 0:
        return True
    return _inside(nodes, links, corners, root, x, y, z, stack)


@inner_kernel
def _is_own_near(
    nodes: Floats, links: Ints, corners: Floats, own: int, back: Floats, x: float, y: float, z: float,
    reach: float, stack: Ints,
) -> bool:  # fmt: skip
    """The same for the moving shape, whose frame the pose `back` leads to."""
    x, y, z = _placed(back, x, y, z)
    return _is_near(nodes, links, corners, own, x, y, z, reach, stack)


@inner_kernel
def _is_clear(
    nodes: Floats, links: Ints, corners: Floats, root: int, x: float, y: float, z: float,
    dx: float, dy: float, dz: float, length: float, out_by: float, stack: Ints, hits: Floats,
) -> bool:  # fmt: skip
    """Does a ray enter no material within `length`? If it starts in some, it must be out of that by `out_by`."""
    for hit in range(_crossings(nodes, links, corners, root, x, y, z, dx, dy, dz, stack, hits)):
        if hits[hit, 1] < 0:
            return hits[hit, 0] > length
        if hits[hit, 0] > out_by:
            return False
    return True


@inner_kernel
def _pierces(
    nodes: Floats, links: Ints, corners: Floats, root: int, own: int, back: Floats, x: float, y: float, z: float,
    dx: float, dy: float, dz: float, low: float, high: float, length: float, give: float, stack: Ints, hits: Floats,
) -> bool:  # fmt: skip
    """Does a point go through a wall between `low` and `high` along its path, rather than past an edge?

    Depth cannot tell, as no point of a thin wall is deep. An edge is passed if a detour that lies aside by at most
    `give` is clear. A wire or a strip has one on both sides, and is gone through if the mover is on both too.
    """
    middle = (low + high) / 2
    cx, cy, cz = x + middle * dx, y + middle * dy, z + middle * dz
    depth, face = _nearest(nodes, links, corners, root, cx, cy, cz, 2 * give, COPLANAR_MM, stack)
    if face < 0 or depth < COPLANAR_MM:
        return False
    ux, uy, uz = _normal(corners, face)
    size = math.sqrt(ux * ux + uy * uy + uz * uz) + 1e-30
    sine = (ux * dx + uy * dy + uz * dz) / size
    if abs(sine) < GRAZING and depth <= FACETS_MM:
        return False
    ux, uy, uz = ux / size - sine * dx, uy / size - sine * dy, uz / size - sine * dz
    if ux * ux + uy * uy + uz * uz < 1e-6:
        ux, uy, uz = (0.0, dz, -dy) if abs(dx) < 0.6 else (dy, -dx, 0.0)
    size = math.sqrt(ux * ux + uy * uy + uz * uz)
    ux, uy, uz = ux / size, uy / size, uz / size
    vx, vy, vz = dy * uz - dz * uy, dz * ux - dx * uz, dx * uy - dy * ux
    aside, clear = min(give, max(1.5 * depth, 2 * FACETS_MM)), 0
    while True:
        reach = (high - low) / 2 + aside
        before, beyond = min(reach, middle + COPLANAR_MM), max(0.0, min(reach, length - middle - give))
        for way in range(ROUND):
            spoke = way // 2 + way % 2 * (ROUND // 2)  # each is followed by its opposite
            a, b = math.cos(spoke * 2 * math.pi / ROUND), math.sin(spoke * 2 * math.pi / ROUND)
            sx, sy, sz = a * ux + b * vx, a * uy + b * vy, a * uz + b * vz
            px, py, pz = cx + aside * sx - before * dx, cy + aside * sy - before * dy, cz + aside * sz - before * dz
            is_clear = _is_clear(
                nodes, links, corners, root, px, py, pz, dx, dy, dz, before + beyond, before, stack, hits
            )
            for along in (-before, beyond):
                px, py, pz = cx + along * dx, cy + along * dy, cz + along * dz
                is_clear = is_clear and _is_clear(
                    nodes, links, corners, root, px, py, pz, sx, sy, sz, aside, np.inf, stack, hits
                )
            clear |= is_clear << spoke
            if way == 1 and clear == 1:
                return False  # the usual case: it grazes a face
        if clear or aside == give:
            break
        aside = min(2 * aside, give)
    is_through = clear == 0
    for spoke in range(ROUND // 2):
        ends, across = 1 << spoke | 1 << spoke + ROUND // 2, 1 << spoke + ROUND // 4 | 1 << (spoke + 6) % ROUND
        if clear & ends == ends and not clear & across and not is_through:
            a, b = aside * math.cos(spoke * 2 * math.pi / ROUND), aside * math.sin(spoke * 2 * math.pi / ROUND)
            sx, sy, sz = a * ux + b * vx, a * uy + b * vy, a * uz + b * vz
            sides = 0
            for station in range(6):  # it may cross at a slant
                side, along = 1 - 2 * (station % 2), aside * (station // 2 - 1)
                px, py, pz = x + side * sx + along * dx, y + side * sy + along * dy, z + side * sz + along * dz
                sides |= _is_own_near(nodes, links, corners, own, back, px, py, pz, aside / 2, stack) << station % 2
            is_through = sides == 3
    if not is_through or not _inside(nodes, links, corners, root, cx, cy, cz, stack):
        return False
    # Where the mover already stands in the wall, the model lacks a hole.
    return not _is_own_near(nodes, links, corners, own, back, cx, cy, cz, min(depth / 2, FACETS_MM), stack)


@inner_kernel
def _sinks(
    nodes: Floats, links: Ints, corners: Floats, root: int, x: float, y: float, z: float,
    dx: float, dy: float, dz: float, length: float, allowed: float, slack: float, found: int, stack: Ints, hits: Floats,
) -> bool:  # fmt: skip
    """Does a point that travels `length` go deeper than `allowed`, and deeper than it starts by more than `slack`?

    `hits` has the `found` crossings of its ray.
    """
    layers, start_known = 0.0, False
    for span in range(found - 1, -1, -1):
        layers += hits[span, 1]
        low, high = (hits[span - 1, 0] if span else 0.0), min(hits[span, 0], length)
        # Crossings at an edge or a gap miscount, so any sign of material counts; the winding number has the last word.
        if high - low <= slack or not (layers > 0 or hits[span, 1] > 0 or (span > 0 and hits[span - 1, 1] < 0)):
            continue
        for probe in range(len(PROBES) + (1 if high == length else 0)):
            at = low + PROBES[probe] * (high - low) if probe < len(PROBES) else high
            if (span and at - low <= allowed) or hits[span, 0] - at <= allowed:
                continue
            px, py, pz = x + at * dx, y + at * dy, z + at * dz
            if _nearest(nodes, links, corners, root, px, py, pz, allowed, allowed, stack)[1] >= 0:
                continue
            if not _inside(nodes, links, corners, root, px, py, pz, stack):
                continue
            if start_known or not _inside(nodes, links, corners, root, x, y, z, stack):
                return True
            start_known = True
            allowed = max(allowed, slack + _nearest(nodes, links, corners, root, x, y, z, np.inf, 0.0, stack)[0])
            if _nearest(nodes, links, corners, root, px, py, pz, allowed, allowed, stack)[1] < 0:
                return True
    return False


@inner_kernel
def _collides(
    nodes: Floats, links: Ints, corners: Floats, root: int, own: int, poses: Floats, points: Floats, row: int,
    limits: Floats, has_moved: bool, stack: Ints, hits: Floats, spare: Floats,
) -> bool:  # fmt: skip
    """Does one point sink in too far, or go through a wall? `poses` are as `_relative` leaves them."""
    x, y, z = _moved(poses[0], points, row)
    dx, dy, dz = _moved(poses[1], points, row)
    dx, dy, dz = dx - x, dy - y, dz - z
    for axis, (start, step) in enumerate(((x, dx), (y, dy), (z, dz))):
        if max(start, start + step) < nodes[root, axis] or min(start, start + step) > nodes[root, 3 + axis]:
            return False
    length = math.sqrt(dx * dx + dy * dy + dz * dz)
    if length < 1e-9:
        return False
    dx, dy, dz = dx / length, dy / length, dz / length
    sunk, slack, give = limits[0], limits[1], limits[2]
    found = _crossings(nodes, links, corners, root, x, y, z, dx, dy, dz, stack, hits)
    if _sinks(nodes, links, corners, root, x, y, z, dx, dy, dz, length, sunk + slack, slack, found, stack, hits):
        return True
    for span in range(found if give < np.inf else 0):
        if hits[span, 1] < 0 or (hits[span - 1, 1] > 0 if span else not has_moved):
            continue
        if span:
            low = hits[span - 1, 0]
        elif _crossings(nodes, links, corners, root, x, y, z, -dx, -dy, -dz, stack, spare):
            low = -spare[0, 0]  # an earlier leg has ended in the wall
        else:
            continue
        high = hits[span, 0]
        if 0 < low + high <= 2 * length and _pierces(
            nodes, links, corners, root, own, poses[2], x, y, z, dx, dy, dz, low, high, length, give, stack, spare
        ):
            return True
    return False


@inner_kernel
def _between(left: Floats, right: Floats, out: Floats) -> None:
    """Fill `out` with the inverse of one rigid pose, times another."""
    for row in range(3):
        for column in range(4):
            out[row, column] = 0.0
            for k in range(3):
                out[row, column] += left[k, row] * (right[k, column] - (left[k, 3] if column == 3 else 0.0))


@inner_kernel
def _relative(mover: Floats, obstacle: Floats, start: Floats, end: Floats, out: Floats) -> None:
    """Fill `out` (2, 4, 4, 4). For the mover and then the obstacle: from its frame to the other's at the start, the
    same at the end, and back at the start. The fourth is scratch."""
    for leg, pose in enumerate((start, end)):
        moved = out[0, 3]
        for row in range(3):
            for column in range(4):
                moved[row, column] = pose[row, 3] if column == 3 else 0.0
                for k in range(3):
                    moved[row, column] += pose[row, k] * mover[k, column]
        _between(obstacle, moved, out[0, leg])
        _between(moved, obstacle, out[1, leg])
        if leg == 0:
            _between(moved, obstacle, out[0, 2])
            _between(obstacle, moved, out[1, 2])


@inner_kernel
def _stay_apart(nodes: Floats, own: int, root: int, poses: Floats) -> bool:
    """Does one shape's box, from its first pose to its second, keep to one side of another's?"""
    for axis in range(3):
        low, high = np.inf, -np.inf
        for leg in range(2):
            middle, half = poses[leg, axis, 3], 0.0
            for k in range(3):
                middle += poses[leg, axis, k] * (nodes[own, k] + nodes[own, 3 + k]) / 2
                half += abs(poses[leg, axis, k]) * (nodes[own, 3 + k] - nodes[own, k]) / 2
            low, high = min(low, middle - half), max(high, middle + half)
        if high < nodes[root, axis] or low > nodes[root, 3 + axis]:
            return True
    return False


@kernel
def sweep(
    nodes: Floats, links: Ints, corners: Floats, points: Floats, places: Floats, pairs: np.ndarray, spans: Ints,
    limits: Floats, start: Floats, end: Floats, most: int, lane: int, lanes: int, stop: Ints, verdicts: Ints,
) -> None:  # fmt: skip
    """Test pairs of parts for collision, as the first of each goes from the pose `start` to `end`.

    Job j has two sides: the mover's points against the obstacle's tree, and the reverse. `spans[j, s]` has a part's
    first point, last point and root, and `limits[j]` is as `Encounters` has it.
    Each of `lanes` threads takes every `lanes`-th of the first `most` points, few first and from both sides, since most
    collisions show at once. `verdicts[j, lane]` becomes 1 for a collision and 0 for none. If `stop[0]` is 1 on entry,
    the first collision sets it to 2 and all threads end, leaving the other verdicts untouched.
    """
    stack, hits, spare = np.empty(STACK, np.int32), np.empty((MOST_HITS, 2)), np.empty((MOST_HITS, 2))
    poses = np.empty((2, 4, 4, 4))
    has_moved = (
        abs(start[0, 3]) + abs(start[1, 3]) + abs(start[2, 3]) + 3 - start[0, 0] - start[1, 1] - start[2, 2] > 1e-9
    )
    for job in range(len(spans)):
        _relative(places[pairs[job, 0]], places[pairs[job, 1]], start, end, poses)
        count = min(most, max(spans[job, 0, 1] - spans[job, 0, 0], spans[job, 1, 1] - spans[job, 1, 0]))
        for side in range(2):
            if _stay_apart(nodes, spans[job, side, 2], spans[job, 1 - side, 2], poses[side]):
                count = 0
        low, high, collides, limit = 0, 32 * lanes, False, limits[job]
        while low < count and not collides:
            if stop[0] == 2:
                return
            if verdicts[job, (lane + 1) % lanes] == 1:
                collides = True
            for side in range(2):
                first, last, own = spans[job, side, 0], spans[job, side, 1], spans[job, side, 2]
                root, legs = spans[job, 1 - side, 2], poses[side]
                for row in range(first + low + lane, min(first + min(high, count), last), lanes):
                    if collides:
                        break
                    collides = _collides(
                        nodes, links, corners, root, own, legs, points, row, limit, has_moved, stack, hits, spare
                    )
            low, high = high, high + min(high, 512 * lanes)
        verdicts[job, lane] = 1 if collides else 0
        if collides and stop[0]:
            stop[0] = 2
            return


@kernel
def overlaps(
    nodes: Floats, links: Ints, corners: Floats, points: Floats, places: Floats, pairs: np.ndarray, spans: Ints,
    limits: Floats, pose: Floats, most: int, verdicts: np.ndarray,
) -> None:  # fmt: skip
    """For each pair of parts, given as for `sweep`: does a point of one lie deeper in the other than allowed?"""
    stack, hits, poses = np.empty(STACK, np.int32), np.empty((MOST_HITS, 2)), np.empty((2, 4, 4, 4))
    for job in range(len(spans)):
        _relative(places[pairs[job, 0]], places[pairs[job, 1]], pose, pose, poses)
        depth = limits[job, 0] + limits[job, 1]
        for side in range(2):
            first, root = spans[job, side, 0], spans[job, 1 - side, 2]
            if _stay_apart(nodes, spans[job, side, 2], root, poses[side]):
                break
            for row in range(first, min(first + most, spans[job, side, 1])):
                if verdicts[job]:
                    break
                x, y, z = _moved(poses[side, 0], points, row)
                if _to_box(nodes, root, x, y, z) > 0:
                    continue
                if _nearest(nodes, links, corners, root, x, y, z, depth, depth, stack)[1] < 0:
                    verdicts[job] = _is_within(nodes, links, corners, root, x, y, z, stack, hits)
