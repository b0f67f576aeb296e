"""What a mesh alone says of a part's form: its box, whether it is round, and its outline."""

from __future__ import annotations

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from buildorder.geometry.rays import Rays
from buildorder.geometry.vectors import fan, off_axis, unit
from buildorder.library.conditions import Facts
from buildorder.library.signature import crossed_sides, spread_of
from buildorder.model.product import Floats, Ints

GRID = 96  # rays along each side of an outline
ROUND = 0.94  # the least of a round part's widths over its greatest, with room for a coarse mesh and for teeth
TURNED_SHARE = 0.5  # of a mesh's area
SLIGHT_SHARE = 0.015  # of the box: less than this is an eased edge, and no departure from a rectangle
LEAST_FILL = 0.6  # of its box, for an outline that still counts as a rectangle with departures


def box_facts(extents: Floats, volume: float) -> Facts:
    height, width, length = (max(round(float(side), 3), 0.001) for side in np.sort(extents))
    return {
        "length_mm": length,
        "width_mm": width,
        "height_mm": height,
        "length_over_width": round(length / width, 3),
        "length_over_height": round(length / height, 3),
        "volume_mm3": round(volume, 3),
    }


def turned_facts(vertices: Floats, origin: Floats, axis: Floats, section: str) -> Facts:
    diameter = 2 * float(np.linalg.norm(off_axis(vertices, origin, axis), axis=1).max())
    ratio = round(float(np.ptp(vertices @ axis)) / diameter, 3)
    return {"rotational": True, "section": section, "diameter_mm": round(diameter, 2), "length_over_diameter": ratio}


def section_of(vertices: Floats, origin: Floats, axis: Floats) -> str:
    """The outline about an axis: round, hexagon, polygon or other. A flat or a keyway leaves it round."""
    reach = ((_hull(vertices) - origin) @ fan(axis, 360).T).max(axis=0)
    if (reach > ROUND * reach.max()).mean() > 0.75:
        return "round"
    for sides in (6, 4, 3, 5):
        if np.abs(reach - np.roll(reach, 360 // sides)).max() < 0.01 * reach.max():
            return "hexagon" if sides == 6 else "polygon"
    return "other"


def _hull(vertices: Floats) -> Floats:
    try:
        return vertices[ConvexHull(vertices).vertices]
    except QhullError:  # it is flat
        return vertices


def mesh_facts(vertices: Floats, triangles: Ints, *, box_only: bool = False) -> Facts:
    """The box, and whether the part is rotational, for want of exact faces."""
    spread, hull = spread_of(vertices, triangles), _hull(vertices)
    corners = vertices[triangles]
    crossed = crossed_sides(corners)
    areas, normals = np.linalg.norm(crossed, axis=1), unit(crossed)
    ways = np.concatenate([normals[np.argsort(-areas)[:60]], spread.axes])
    ways = ways[~np.triu(np.abs(ways @ ways.T) > 1 - 1e-8, 1).any(axis=0) & (np.linalg.norm(ways, axis=1) > 0.5)]
    pairs = [(a, b) for at, a in enumerate(ways) for b in ways[:at] if abs(a @ b) < 1e-3]
    frames = [spread.axes, *(np.array([a, b, np.cross(a, b)]) for a, b in pairs[:100])]
    frame = min(frames, key=lambda frame: float(np.prod(np.ptp(hull @ frame.T, axis=0) + 1e-6)))
    local = hull @ frame.T
    facts = box_facts(np.ptp(local, axis=0), spread.volume) | {"exact": False, "rotational": False}
    if box_only:
        return facts
    for origin in (spread.centre, (local.min(axis=0) + local.max(axis=0)) / 2 @ frame):
        for axis in (*frame, *spread.axes):
            around = unit(np.cross(axis, corners.mean(axis=1) - origin))
            turned = areas[np.abs((around * normals).sum(axis=1)) < 0.2].sum() / areas.sum()
            if turned > TURNED_SHARE and (section := section_of(hull, origin, axis)) in ("round", "hexagon"):
                return facts | turned_facts(vertices, origin, axis, section)
    return facts


def depths(rays: Rays, frame: Floats, box: Floats, along: int) -> Floats:
    """(2, GRID, GRID): how far into its box the part lies, from each end of one of the frame's axes. Else infinite."""
    first, second = (axis for axis in range(3) if axis != along)
    shares = (np.arange(GRID) + 0.5) / GRID
    local = np.zeros((GRID, GRID, 3))
    local[..., first] = (box[0, first] + shares * (box[1, first] - box[0, first]))[:, None]
    local[..., second] = box[0, second] + shares * (box[1, second] - box[0, second])
    found = []
    for end, sign in ((0, 1), (1, -1)):
        local[..., along] = box[end, along] - sign
        found.append(rays.cast(local.reshape(-1, 3) @ frame, sign * frame[along])[1].reshape(GRID, GRID) - 1)
    return np.array(found)


def outline_of(missed: np.ndarray, rounded: bool) -> str:
    """From the (GRID, GRID) rays that miss the part. Holes do not count. `rounded` says that its rim has curves."""
    from scipy.ndimage import label

    pieces, _ = label(missed)
    outside = np.unique(np.concatenate([pieces[0], pieces[-1], pieces[:, 0], pieces[:, -1]]))
    shares = np.array([(pieces == piece).mean() for piece in outside if piece])
    departures = int((shares > SLIGHT_SHARE).sum())
    if not departures:
        return "rectangle"
    if departures == 1 and not rounded:
        return "notched"
    return "other" if shares.sum() > 1 - LEAST_FILL else "rounded" if rounded else "angular"
