"""Shares out the material between stock and part among the milled features, from a sample of points."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.process_plan import ProcessPlan
from buildorder.fabrication.work import Work
from buildorder.geometry.vectors import distinct, off_axis
from buildorder.model.features import Feature
from buildorder.model.product import Floats

POINTS = 40_000
LEAST_POINTS = 30  # with fewer, a feature's own box is the better guide
LEAST_MM3 = 1e-3  # bulk work always removes something, however the formulas of the rest round
_STEPS = 1.2207440846057595 ** -np.arange(1.0, 4)  # these fill a box more evenly than random points do


def spread(low: Floats, high: Floats, frame: Floats) -> tuple[Floats, float]:
    """Points all through a box in a frame, and the volume that each stands for."""
    shares = (0.5 + np.arange(POINTS)[:, None] * _STEPS) % 1
    return (low + shares * (high - low)) @ frame, float(np.prod(high - low)) / POINTS


def outside_holes(points: Floats, features: Sequence[Feature]) -> Floats:
    for hole in features:
        if hole.sections and hole.origin and hole.axis:
            origin, axis = np.array(hole.origin), np.array(hole.axis)
            depths, across = (origin - points) @ axis, 2 * np.linalg.norm(off_axis(points, origin, axis), axis=1)
            inside = [(depths > each.start) & (depths < each.end) & (across < each.diameter) for each in hole.sections]
            points = points[~np.any(inside, axis=0)]
    return points


def share_out(body: Body, points: Floats, each_mm3: float, bulk: Sequence[Work], plan: ProcessPlan) -> None:
    """Give the `bulk` work, which is in the order of its setups, all that the rest of the plan leaves to remove.

    A point belongs to the first feature that it lies over, in plain sight of the tool; or else to the nearest.
    """
    if not bulk:
        return
    total = max(plan.stock.volume_mm3 - body.solid.volume - plan.volume, LEAST_MM3)
    points = points[~body.inside(points)]
    owner = np.full(len(points), -1)
    for up in distinct(np.array(work.clamping.up) for work in bulk):
        of_face = np.full(len(body.faces) + 1, -1)
        for place, work in enumerate(bulk):
            if np.dot(work.clamping.up, up) > 0.9999:
                of_face[list(work.faces)] = place
        waiting = np.flatnonzero(owner < 0)
        waiting = waiting[body.rays.triangle(points[waiting], up) < 0]
        struck = body.rays.triangle(points[waiting], -up)
        owner[waiting] = of_face[np.where(struck < 0, -1, body.solid.triangle_faces[struck])]
    if (owner < 0).any():
        from scipy.spatial import KDTree

        marks = [
            np.concatenate([body.samples[list(each.faces)].reshape(-1, 3), body.points_of(each.faces)]) for each in bulk
        ]
        nearest = KDTree(np.concatenate(marks)).query(points[owner < 0])[1]
        owner[owner < 0] = np.repeat(np.arange(len(bulk)), [len(each) for each in marks])[nearest]
    counts = np.bincount(owner, minlength=len(bulk))
    volumes = counts * each_mm3
    enclosed = np.array([work.bulk == "enclosed" for work in bulk])
    for place, work in enumerate(bulk):
        most = float(np.prod(np.ptp(body.points_of(work.faces) @ body.frame.T, axis=0)))
        if counts[place] < LEAST_POINTS and most > 0:
            volumes[place] = min(0.7 * most, LEAST_POINTS * each_mm3)
        volumes[place] = max(min(volumes[place], most) if enclosed[place] else volumes[place], 1e-6)
    # What the sample missed, and the stock over enclosed features, goes to the open ones.
    if not enclosed.all() and total > volumes[enclosed].sum():
        volumes[~enclosed] *= (total - volumes[enclosed].sum()) / volumes[~enclosed].sum()
    for work, volume in zip(bulk, volumes, strict=True):
        plan.amend(work, volume=float(volume / volumes.sum() * total))


def balance(plan: ProcessPlan, total: float) -> None:
    """Make the volumes add up. Formulas count twice what crossing cuts share, and profiles are stepped."""
    counted = plan.volume
    for work in plan.works if counted > 0 else ():
        plan.amend(work, volume=work.volume * (max(total, 0.0) / counted))
