"""The chance that an insertion jams, from the clearances and chamfers that the meshes show.

A piece misses if it lands further off than the clearance plus the chamfers. It wedges if it is tilted by more than
clearance over diameter, divided by the friction (Whitney, "Quasi-Static Assembly of Compliantly Supported Rigid
Parts", 1982). Errors of position, size and tilt are independent and normal.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.geometry.poses import frame
from buildorder.model.cell import Cell
from buildorder.model.product import Floats
from buildorder.simulation.cell.product import CellProduct, Piece
from buildorder.simulation.cell.records import Jamming

WALL = 0.1
"""A face is a wall if its normal is this square to the way in."""
WIDEST = 3.0
"""mm of clearance beyond which nothing can jam."""
LEAST = 0.01
"""mm on each side that a fit is taken to have if it is drawn with none, or with an overlap."""
THREAD = 0.08
"""A thread's end leads in by this share of its diameter, though the model may not show it."""
PROBES = np.array([0.03, 0.06, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.7, 1.0, 1.4, 2.0, 3.0])
"""Distances from a wall, in mm, at which the end face is measured for a chamfer."""
SLOPE = np.tan(np.radians(25))
"""A chamfer that is flatter does not guide."""
MOST_POINTS = 400
"""Measured on the walls of each part."""
HEADINGS = np.arange(36) * np.pi / 18
"""The directions, across the way in, in which the play is measured."""


def estimate(work: CellProduct, piece: Piece, onto: Sequence[str], out: Floats, cell: Cell) -> Jamming | None:
    """None if nothing confines the piece from both sides as it goes in."""
    points, normals, owners = _walls(work, piece, out)
    gaps, hosts = _gaps(work, points, normals, [work.index[part] for part in onto])
    near = gaps < WIDEST
    points, normals, owners, gaps, hosts = points[near], normals[near], owners[near], gaps[near], hosts[near]
    if not len(points):
        return None
    leads = _chamfers(work, owners, points, -normals, -out)
    leads += _chamfers(work, hosts, points + gaps[:, None] * normals, normals, out)
    gaps = np.maximum(gaps, LEAST)
    threaded = piece.fastener and piece.fastener.kind in ("screw", "set_screw", "nut")
    if threaded and piece.fastener:
        leads = np.maximum(leads, THREAD * piece.fastener.diameter_mm)
    plane = frame(out, out)[:, :2]
    ways = np.column_stack([np.cos(HEADINGS), np.sin(HEADINGS)]) @ plane.T
    clearance, capture = _play(gaps, normals, ways), _play(gaps + leads, normals, ways)
    if capture.min() > 2 * WIDEST + 2 * PROBES[-1]:
        return None
    variation = cell.variation
    limits = [cell.arm.repeatability_mm, cell.carrier.repeatability_mm, variation.grip_mm]
    limits += 2 * [variation.position_mm, variation.size_mm / 2]
    chance = beyond(capture, float(np.linalg.norm(limits)) / 3)
    tightest = int(clearance.argmin())
    if not threaded:
        mating = points[gaps <= 2 * clearance[tightest]]
        widths = np.maximum(np.ptp(mating @ ways.T, axis=0), 1.0) if len(mating) else 1.0
        wedging = beyond(2 * clearance / widths / variation.friction, np.radians(variation.tilt_degrees) / 3)
        chance = 1 - (1 - chance) * (1 - wedging)
    lead = float(capture.min() - clearance[tightest])
    return Jamming(chance, float(clearance[tightest]), lead, chance > variation.risky_above)


def beyond(bounds: Floats, deviation: float) -> float:
    """The chance that a normal error in a plane leaves a region, given its bound in evenly spread directions."""
    return float(np.exp(-(np.minimum(bounds / max(deviation, 1e-9), 30) ** 2) / 2).mean())


def _play(gaps: Floats, normals: Floats, ways: Floats) -> Floats:
    """How far the piece can shift each way, once it is aimed at the middle of its play."""
    closing = ways @ normals.T
    free = np.where(closing > 0.2, gaps / np.maximum(closing, 0.2), np.inf).min(axis=1)
    return (free + np.roll(free, len(ways) // 2)) / 2


def _walls(work: CellProduct, piece: Piece, out: Floats) -> tuple[Floats, Floats, np.ndarray]:
    """Points of the faces that slide in, with their normals and their parts."""
    scene, rows = work.scene, []
    for part in piece.indices:
        points, normals = scene.surfaces[part].samples
        points, normals = scene.placed(part, points), scene.turned(part, normals)
        chosen = ((np.abs(normals @ out) < WALL) & normals.any(axis=1)).nonzero()[0][:MOST_POINTS]
        rows.append((points[chosen], normals[chosen], np.full(len(chosen), part)))
    points, normals, owners = (np.concatenate(column) for column in zip(*rows, strict=True))
    return points, normals, owners


def _gaps(work: CellProduct, points: Floats, normals: Floats, others: list[int]) -> tuple[Floats, np.ndarray]:
    """From each point along its normal to the nearest other part, and that part. Negative where it is inside one."""
    scene, gaps, hosts = work.scene, np.full(len(points), np.inf), np.full(len(points), -1)
    if len(points):
        box = points @ scene.frame.T
        for part in sorted(set(others).intersection(scene.within(box.min(axis=0) - WIDEST, box.max(axis=0) + WIDEST))):
            distance, sense, _ = scene.cast(part, points - 0.001 * normals, normals).T
            gap = distance - 0.001
            if (sunk := sense > 0).any():
                back = scene.cast(part, points[sunk], -normals[sunk])[:, 0]
                gap[sunk] = -np.minimum(back, WIDEST)
            hosts[gap < gaps], gaps = part, np.minimum(gaps, gap)
    return gaps, hosts


def _chamfers(work: CellProduct, owners: np.ndarray, points: Floats, inwards: Floats, ahead: Floats) -> Floats:
    """For points on walls: the width of the slope with which each one's wall ends, on the side `ahead`."""
    widths = np.zeros(len(points))
    for part in np.unique(owners).tolist():
        own = owners == part
        starts = (points[own, None] + PROBES[:, None] * inwards[own, None]).reshape(-1, 3)
        distance, sense, _ = work.scene.cast(part, starts, np.tile(ahead, (len(starts), 1))).T
        ends = np.where(sense > 0, distance, np.nan).reshape(-1, len(PROBES))
        rises = np.diff(ends, axis=1)
        steep = np.logical_and.accumulate(rises > SLOPE * np.diff(PROBES), axis=1)
        # The slope may end between two probes; what it rose by then tells where.
        reached = np.column_stack([steep[:, 0], steep[:, :-1]])
        slope = np.clip(rises[:, :1] / (PROBES[1] - PROBES[0]), SLOPE, 2.0)
        spans = np.clip(np.nan_to_num(rises / slope), 0, np.diff(PROBES))
        widths[own] = PROBES[0] * steep[:, 0] + (spans * reached).sum(axis=1)
    return widths
