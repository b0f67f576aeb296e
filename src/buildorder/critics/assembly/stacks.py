"""What lies along a screw, down to and beyond its tip. Depths are from where its length is measured."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from buildorder.assembly.parts.fasteners.fastener import SHAFTED, RecognisedFastener
from buildorder.critics.assembly.margins import ENGAGEMENT_MM, MESH_MM
from buildorder.critics.assembly.stock import thread_of
from buildorder.geometry.scene import Scene
from buildorder.geometry.vectors import across
from buildorder.model.design_limits import DesignLimits
from buildorder.model.product import Floats

RAYS = 12
STEPS = 12
"""Heights to a diameter. A layer's ends are then moved to the nearest corner of its mesh."""
MOST_HEIGHTS = 160
REACH = 0.8
"""Material within this many diameters of the axis, on opposite sides, lies round the shank."""
GRIP = 1.02
"""A hole up to this many diameters wide may be a thread, since many models draw one at its nominal size."""
TAPPED = 0.94
"""One that is narrower than this can only be a thread."""
AIR = 2.0
"""Beyond the tip, the joint ends at a gap of so many diameters."""
LOCK_NUT_HEIGHTS = (0.9, 1.7)
"""In diameters. A plain nut is lower, and a coupling nut taller."""
ROUND = 1.03
"""An outline whose radii are within this ratio is a circle."""
MOUTH = 0.25
"""A countersink of up to so many diameters at a thread's mouth is no reason to call the screw short."""
Row = tuple[float, float, float, float, float, float]


@dataclass(frozen=True)
class Layer:
    """A stretch of one part that has a hole round the screw's axis."""

    part: int
    top: float
    bottom: float
    bore: float
    """Its narrow width, leaving out countersinks."""
    offset: float
    """Of a round hole's axis from the screw's; 0 for a slot."""
    grip: float
    """The depth at which the hole becomes narrow enough to be a thread; infinite if it never does."""
    shank: float
    """The screw's diameter here, as it is modelled."""


@dataclass(frozen=True)
class Stop:
    """Solid material across the screw's axis."""

    part: int
    depth: float
    """How long the screw could be before it touched."""


class Stack:
    """`layers` and `stops` run from the head down."""

    def __init__(self, scene: Scene, screw: RecognisedFastener, fasteners: dict[int, RecognisedFastener]) -> None:
        self.scene, self.screw, self.fasteners = scene, screw, fasteners
        self.diameter, self.length = screw.diameter, screw.length
        self.thread = thread_of(screw.nominal)
        self.down = -screw.axis
        tip = float(((scene.vertices[screw.part] - screw.origin) @ self.down).max())
        self.start = screw.origin + (tip - self.length) * self.down
        self.sides = scene.turned(screw.part, across(self.down @ scene.poses[screw.part, :3, :3]))
        self.far = self.length + max(self.length, 10 * self.diameter)
        layers, stops = [], []
        for part in self._near():
            key = ("stack", scene.pair_key(screw.part, part), screw.diameter, screw.length)
            rows, stop = scene.memo(key, partial(self._measure, part))
            if part not in fasteners or fasteners[part].kind not in SHAFTED:
                layers += [Layer(part, *row) for row in rows]
            stops += [] if stop is None else [Stop(part, stop)]
        self.stops = sorted(stops, key=lambda stop: stop.depth)
        self.layers = self._joined(sorted(layers, key=lambda layer: (layer.top + layer.bottom, layer.part)))

    def at(self, depth: float) -> Floats:
        return self.start + depth * self.down

    def kind(self, layer: Layer) -> str | None:
        return self.fasteners[layer.part].kind if layer.part in self.fasteners else None

    @cached_property
    def reached(self) -> list[Layer]:
        return [layer for layer in self.layers if layer.top < self.length - MESH_MM]

    @cached_property
    def anchor(self) -> Layer | None:
        """What the screw is meant to thread into, whether or not it gets there."""
        nuts = [layer for layer in self.layers if self.kind(layer) in ("nut", "insert")]
        bodies = [layer for layer in self.layers if self.kind(layer) is None]
        held = [layer for layer in nuts if layer in self.reached]
        if held and any(layer.top < held[-1].top for layer in bodies):
            return held[-1]
        gripping = [layer for layer in bodies[1:] if layer.grip < np.inf]
        tapped = [layer for layer in gripping if layer.bore < TAPPED * self.diameter]
        if entered := [layer for layer in tapped if layer in self.reached]:
            return max(entered, key=lambda layer: (self.engagement(layer) >= self.diameter, layer.top))
        if ahead := [layer for layer in self.layers if layer not in self.reached and layer in nuts + tapped]:
            return ahead[0]
        if entered := [layer for layer in gripping if layer in self.reached]:
            return entered[-1]
        return gripping[0] if gripping else held[-1] if held else None

    def thread_top(self, layer: Layer) -> float:
        return layer.top if self.kind(layer) or layer.grip == np.inf else layer.grip

    def engagement(self, layer: Layer, length: float | None = None) -> float:
        """Negative where the screw stops short."""
        return min(self.length if length is None else length, layer.bottom) - self.thread_top(layer)

    def takes(self, length: float, limits: DesignLimits) -> bool:
        """Would a screw of this length engage enough, and clear what lies beyond?"""
        if self.anchor is None:
            return False
        top = self.thread_top(self.anchor)
        wanted = self.anchor.bottom - top
        if self.kind(self.anchor) != "nut":
            wanted = min(wanted, limits.engagement_diameters * self.diameter)
        clear = all(stop.depth >= length + limits.tip_clearance_mm for stop in self.stops if stop.depth > top)
        return clear and self.engagement(self.anchor, length) >= wanted - ENGAGEMENT_MM

    def has_collar(self, layer: Layer) -> bool:
        """Is a hexagon nut tall, and round at its far end, as one with a locking ring is?"""
        height = layer.bottom - layer.top
        if not LOCK_NUT_HEIGHTS[0] <= height / self.diameter <= LOCK_NUT_HEIGHTS[1]:
            return False
        near, far = (self._outline(layer.part, layer.top + share * height) for share in (0.3, 0.83))
        return bool(near.max() > 1.05 * near.min() and 0 < far.max() < ROUND * min(far.min(), near.min()))

    def _outline(self, part: int, depth: float) -> Floats:
        """A part's outer radii at one depth."""
        return self._radial(part, np.array([depth]), 24)[2, 0]

    def _near(self) -> list[int]:
        ends = np.array([self.at(0), self.at(self.far)]) @ self.scene.frame.T
        reach = REACH * self.diameter + 0.2
        near = self.scene.within(ends.min(axis=0) - reach, ends.max(axis=0) + reach)
        return [part for part in near if part != self.screw.part]

    def _joined(self, layers: list[Layer]) -> list[Layer]:
        """Without what lies beyond the end of the joint: after a stop, across a gap, or on another screw."""
        end = min((stop.depth for stop in self.stops if stop.depth > self.length - MESH_MM), default=np.inf)
        kept, depth = [], self.length
        for layer in layers:
            ring = self.fasteners.get(layer.part)
            if layer.top >= self.length - MESH_MM:
                taken = ring is not None and ring.on not in (None, self.screw.part)
                if taken or layer.top >= end or layer.top > depth + AIR * self.diameter:
                    break
            if ring is None or abs(ring.axis @ self.down) > 0.9:
                kept.append(layer)
                depth = max(depth, layer.bottom)
        return kept

    def _measure(self, part: int) -> tuple[list[Row], float | None]:
        offsets = self.scene.vertices[part] - self.start
        depths = offsets @ self.down
        low, high = max(float(depths.min()), 0.0), min(float(depths.max()), self.far)
        if high - low < 0.02:
            return [], None
        count = int(np.clip((high - low) * STEPS / self.diameter, 3, MOST_HEIGHTS))
        step = (high - low) / count
        heights = low + (np.arange(count) + 0.5) * step
        first, sense, _ = self._radial(part, heights, RAYS)
        near = first <= REACH * self.diameter + 0.2
        solid = (sense > 0).mean(axis=1) > 0.5
        holed = (near & np.roll(near, RAYS // 2, axis=1)).any(axis=1) & ~solid
        edges = np.flatnonzero(np.diff(holed, prepend=False, append=False))
        rows = []
        if len(edges):
            corners = depths[np.linalg.norm(offsets @ self.sides.T, axis=1) < 1.1 * self.diameter]
            rows = [
                self._layer(heights[begin:end], first[begin:end], step, corners)
                for begin, end in zip(edges[::2], edges[1::2], strict=True)
            ]
        return rows, self._stop(part)

    def _layer(self, heights: Floats, radii: Floats, step: float, corners: Floats) -> Row:
        def snapped(depth: float) -> float:
            nearest = float(corners[np.abs(corners - depth).argmin()]) if len(corners) else np.inf
            return nearest if abs(nearest - depth) <= 0.55 * step else float(depth)

        angles = _angles(RAYS)
        radii = np.minimum(radii, 3 * self.diameter)
        shifts = 2 * radii @ angles / RAYS
        offsets = np.linalg.norm(shifts, axis=1)
        # In a round hole, the crossings are all equally far from its own axis.
        spans = np.linalg.norm(radii[..., None] * angles - shifts[:, None], axis=2)
        round_ = np.ptp(spans, axis=1) < 0.12 * spans.mean(axis=1)
        widths = np.where(round_, 2 * spans.mean(axis=1), (radii + np.roll(radii, RAYS // 2, axis=1)).min(axis=1))
        entered = heights < self.length
        judged = widths[entered] if entered.sum() > 2 else widths
        bore = float(np.median(judged[judged <= 1.08 * np.percentile(judged, 35)]))
        offset = float(np.linalg.norm(shifts[round_].mean(axis=0))) if round_.mean() > 0.5 else 0.0
        offset = min(offset, float(np.median(offsets)))
        narrow = heights[widths <= GRIP * self.diameter]
        top = snapped(heights[0] - step / 2)
        grip = snapped(narrow[0] - step / 2) if len(narrow) and bore <= GRIP * self.diameter else np.inf
        within = heights[entered][:: max(1, entered.sum() // 4)] if entered.any() else np.array([0.8 * self.length])
        shank = 2 * float(np.median(self._radial(self.screw.part, within, 4)[2].max(axis=1)))
        grip = top if grip - top < MOUTH * self.diameter else grip
        return top, snapped(heights[-1] + step / 2), bore, offset, grip, shank

    def _radial(self, part: int, depths: Floats, rays: int) -> Floats:
        """(3, depths, rays), as `Scene.cast` gives them."""
        starts = np.repeat(self.start + depths[:, None] * self.down, rays, axis=0)
        headings = np.tile(_angles(rays) @ self.sides, (len(depths), 1))
        return self.scene.cast(part, starts, headings).T.reshape(3, len(depths), rays)

    @cached_property
    def _probes(self) -> tuple[Floats, Floats]:
        """Starts on and round the axis, and by how much the screw's own point falls short of its length at each."""
        starts = self.start + np.vstack([[0.003, 0.002], 0.27 * self.diameter * _angles(4)]) @ self.sides
        ends = self.scene.cast(self.screw.part, starts, np.tile(self.down, (len(starts), 1)))[:, 2]
        return starts, np.where(ends > 0, self.length - ends, 0.0)

    def _stop(self, part: int) -> float | None:
        starts, shortfalls = self._probes
        first, sense, _ = self.scene.cast(part, starts, np.tile(self.down, (len(starts), 1))).T
        depths = np.where(sense > 0, 0.0, first + shortfalls)
        if not np.isfinite(depths[0]):
            return None
        # The rays round the axis meet the drill's cone, but also the rim of a hole that is narrow or out of line.
        depth = float(depths.min() if depths.max() - depths.min() < 0.3 * self.diameter else depths[0])
        return depth if depth < self.far else None


def _angles(count: int) -> Floats:
    """(count, 2) unit vectors."""
    angles = (np.arange(count) + 0.37) * 2 * np.pi / count
    return np.column_stack([np.cos(angles), np.sin(angles)])
