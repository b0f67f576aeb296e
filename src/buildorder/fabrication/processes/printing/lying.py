"""A part as it lies on a printer's bed: what hangs in the air, and the way up that needs least support."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from buildorder.fabrication.features.solid_queries import Body
from buildorder.geometry.vectors import distinct, unit
from buildorder.geometry.volumes import frame_of
from buildorder.model.product import Floats, Ints
from buildorder.model.shop import Printing

SPOTS = 5000  # points on the surface, each of which stands for an equal area
MOST_FLATS = 8  # the largest flat faces, on which the part is tried beside its six sides
ON_BED_MM = 0.15
LEAST_DROP_MM = 0.6  # a smaller gap, as under a letter or a chamfer, takes no support
BRIDGE_SLOPE = 0.15  # the sine within which a roof is flat
ARCH_MM = 12.0  # a round or pointed roof closes over so wide an opening
LEDGE_MM = 1.0  # so narrow a ledge holds by itself
LEAST_FOOT_MM2, LEAST_FOOT_SHARE = 40.0, 0.02  # of the whole surface: a part on less may come off the bed
# What each costs, in mm³ of support: a mm² that is scarred by it, a mm of height, and a mm² on the bed.
SCAR, HEIGHT, FOOT = 6.0, 15.0, -1.5
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Spots:
    """Points that are spread evenly over a part's surface, in the model's frame."""

    points: Floats
    normals: Floats
    faces: Ints
    each_mm2: float

    @classmethod
    def of(cls, body: Body) -> Spots:
        areas = np.cumsum(body.triangle_areas)
        rows = np.searchsorted(areas, (np.arange(SPOTS) + 0.5) / SPOTS * areas[-1])
        shares = np.random.default_rng(0).dirichlet((1, 1, 1), SPOTS)
        points = np.einsum("sc,scx->sx", shares, body.solid.vertices[body.solid.triangles[rows]])
        return cls(points, body.triangle_normals[rows], body.solid.triangle_faces[rows], float(areas[-1]) / SPOTS)


class Lying:
    """One way up. Masks and heights are by spot."""

    def __init__(self, body: Body, spots: Spots, up: Floats, settings: Printing) -> None:
        self.body, self.spots, self.up, self.settings = body, spots, up, settings
        self.axes = frame_of(up, body.frame)[:, :3].T
        local = body.solid.vertices @ self.axes.T
        self.low, self.size = local.min(axis=0), np.ptp(local, axis=0)
        self.heights, self.leans = spots.points @ up - self.low[2], spots.normals @ up
        on_bed = local[body.solid.triangles][..., 2].max(axis=1) - self.low[2] < ON_BED_MM
        self.foot_mm2 = float(body.triangle_areas[on_bed & (body.triangle_normals @ up < 0)].sum())
        self.is_flat: Mask = self.leans < BRIDGE_SLOPE**2 / 2 - 1
        self.steep: Mask = (self.leans < -math.sin(math.radians(settings.overhang_degrees))) & (
            self.heights > LEAST_DROP_MM
        )

    @cached_property
    def spans(self) -> Floats:
        """For each steep spot, the shortest way across from wall to wall, just under it; infinite if there is none."""
        spans, rows = np.full(len(self.steep), np.inf), np.flatnonzero(self.steep)
        starts = self.spots.points[rows] - self.settings.layer_mm * self.up
        for angle in np.arange(4) * math.pi / 4 if len(rows) else ():
            way = math.cos(angle) * self.axes[0] + math.sin(angle) * self.axes[1]
            one, other = (self.body.rays.cast(starts, sign * way)[1] for sign in (1, -1))
            is_ledge = (np.minimum(one, other) < LEDGE_MM) & self.is_flat[rows]
            spans[rows] = np.minimum(spans[rows], np.where(is_ledge, 0.0, one + other))
        return spans

    @cached_property
    def drops(self) -> Floats:
        """For each spot, the height of the support under it; 0 where it needs none."""
        return self.drops_under(self.steep & (self.spans > np.where(self.is_flat, self.settings.bridge_mm, ARCH_MM)))

    def drops_under(self, chosen: Mask) -> Floats:
        rows = np.flatnonzero(chosen)
        drops = np.zeros(len(self.steep))
        if len(rows):
            below = self.body.rays.cast(self.spots.points[rows] - self.body.slack * self.up, -self.up)[1]
            drops[rows] = np.minimum(below, self.heights[rows])
        return np.where(drops > LEAST_DROP_MM, drops, 0.0)

    @property
    def supported_mm2(self) -> float:
        """As it is seen from below."""
        return float(-self.leans[self.drops > 0].sum() * self.spots.each_mm2)

    @property
    def supported_mm3(self) -> float:
        """The space that the supports stand in."""
        return float(-self.leans @ self.drops * self.spots.each_mm2)

    @property
    def needs_brim(self) -> bool:
        return self.foot_mm2 < min(LEAST_FOOT_MM2, LEAST_FOOT_SHARE * SPOTS * self.spots.each_mm2)

    def fits(self, room: Sequence[float]) -> bool:
        """In a printer whose last size is its height."""
        return bool(self.size[2] <= room[2] and (np.sort(self.size[:2]) <= np.sort(room[:2])).all())

    def trouble(self) -> float:
        bridged = float(self.steep.sum()) * self.spots.each_mm2
        cost = self.supported_mm3 + SCAR * self.supported_mm2 + bridged + HEIGHT * self.size[2]
        return cost + FOOT * self.foot_mm2


def best_lying(body: Body, settings: Printing, rooms: Sequence[Sequence[float]]) -> Lying:
    """Of the ways up that fit one of the printers and stand on a face, that with least support."""
    spots = Spots.of(body)
    _, first, kinds = np.unique(body.triangle_normals.round(3) + 0.0, axis=0, return_index=True, return_inverse=True)
    largest = np.argsort(-np.bincount(kinds.ravel(), body.triangle_areas), kind="stable")[:MOST_FLATS]
    ups = distinct([*-unit(body.triangle_normals[first[largest]]), *body.sides], cosine=0.9999)
    ways = [Lying(body, spots, up, settings) for up in ups if up.any()]
    return min(ways, key=lambda way: (bool(rooms) and not any(map(way.fits, rooms)), way.needs_brim, way.trouble()))
