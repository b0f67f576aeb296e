"""Shares out the material between stock and part among the milled features, from a sample of points."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.fabrication.features.solid_queries import Body
from buildorder.fabrication.work import Demand
from buildorder.geometry.vectors import distinct, off_axis
from buildorder.model.features import Feature
from buildorder.model.product import Floats

POINTS = 40_000
LEAST_POINTS = 30  # with fewer, a feature's own box is the better guide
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


def share_out(body: Body, points: Floats, each_mm3: float, demands: Sequence[Demand], total: float) -> None:
    """Give the demands, which are in the order of their setups, `total` between them.

    A point belongs to the first feature that it lies over, in plain sight of the tool; or else to the nearest.
    """
    if not demands:
        return
    points = points[~body.inside(points)]
    owner = np.full(len(points), -1)
    for up in distinct(np.array(demand.clamping.up) for demand in demands):
        of_face = np.full(len(body.faces) + 1, -1)
        for place, demand in enumerate(demands):
            if np.dot(demand.clamping.up, up) > 0.9999:
                of_face[list(demand.faces)] = place
        waiting = np.flatnonzero(owner < 0)
        waiting = waiting[body.rays.triangle(points[waiting], up) < 0]
        struck = body.rays.triangle(points[waiting], -up)
        owner[waiting] = of_face[np.where(struck < 0, -1, body.solid.triangle_faces[struck])]
    if (owner < 0).any():
        from scipy.spatial import KDTree

        marks = [
            np.concatenate([body.samples[list(each.faces)].reshape(-1, 3), body.points_of(each.faces)])
            for each in demands
        ]
        nearest = KDTree(np.concatenate(marks)).query(points[owner < 0])[1]
        owner[owner < 0] = np.repeat(np.arange(len(demands)), [len(each) for each in marks])[nearest]
    counts = np.bincount(owner, minlength=len(demands))
    volumes = counts * each_mm3
    enclosed = np.array([demand.enclosed for demand in demands])
    for place, demand in enumerate(demands):
        most = float(np.prod(np.ptp(body.points_of(demand.faces) @ body.frame.T, axis=0)))
        if counts[place] < LEAST_POINTS and most > 0:
            volumes[place] = min(0.7 * most, LEAST_POINTS * each_mm3)
        volumes[place] = max(min(volumes[place], most) if demand.enclosed else volumes[place], 1e-6)
    # What the sample missed, and the stock over enclosed features, goes to the open ones.
    if not enclosed.all() and total > volumes[enclosed].sum():
        volumes[~enclosed] *= (total - volumes[enclosed].sum()) / volumes[~enclosed].sum()
    for demand, volume in zip(demands, volumes, strict=True):
        demand.volume = float(volume / volumes.sum() * max(total, 0.0))


def balance(demands: Sequence[Demand], total: float) -> None:
    """Make the demands' volumes add up. Formulas count twice what crossing cuts share, and profiles are stepped."""
    counted = sum(demand.volume for demand in demands)
    for demand in demands if counted > 0 else ():
        demand.volume *= max(total, 0.0) / counted
