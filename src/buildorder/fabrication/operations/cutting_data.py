"""Speeds, feeds and times. Throughout, n = 1000 v / (π D) and time = length / feed."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.rules import Method
from buildorder.fabrication.work import Work
from buildorder.model.message import message
from buildorder.model.route import Cut
from buildorder.model.shop import Machine

POINT = 0.3  # the height of a 118° drill point, in diameters
PECK_DIAMETERS = 3.0  # a deeper hole is drilled in pecks
OVERHANGS = ((4.0, 1.0), (7.0, 0.6))  # up to so many diameters, this share of the feed
STEP_OVER = 0.7  # of a cutter's diameter
ROUGH_WIDTH = 0.5
AIR_SHARE = 1.25  # a roughing path is this much longer than the volume alone would need
SCALLOP_MM = 0.01
GRIND_MM2_PER_MIN = 2500.0  # of surface, with all its passes
ERODE_MM3_PER_MIN = 30.0
ERODE_SECONDS = 900.0  # to set the electrode and to finish
PIERCE_SECONDS = 0.5
PIERCE_THICKNESSES = 4.0  # to pierce plate takes as long as to cut so far
MOST_BEAM_MM_PER_MIN = 8000.0
BEND_SECONDS = 15.0


@dataclass(frozen=True)
class ToolUse:
    """One step of a script, on one piece of work, with one tool."""

    work: Work
    method: Method
    tool_mm: float
    """The cutter's diameter, or a usual one where the shop file gives none."""
    bore_mm: float
    """The diameter of the hole that is there before this step."""
    target_mm: float
    """The diameter that this step leaves."""
    volume: float = 0.0


def gentleness(use: ToolUse) -> float:
    """The share of the usual feed that a cutter bears at this overhang."""
    return next((share for most, share in OVERHANGS if use.work.sizes.depth <= most * use.tool_mm), 0.4)


def cut(use: ToolUse, machine: Machine, context: Context) -> Cut:
    """The figures for one piece of work on one machine. Its limit is a message only, until the route is written."""
    method, coolant = use.method, context.cutting.coolant
    found: Cut = getattr(_Figures(use, machine, context), method.motion)()
    if method.dry or method.motion in ("beam", "erode"):
        coolant = ""
    elif method.motion in ("tap", "thread", "stroke") and "flood" in coolant:
        coolant = "cutting oil"
    share = 1 / use.work.shared_by
    return replace(
        found, seconds=found.seconds * share, length_mm=found.length_mm and found.length_mm * share, coolant=coolant
    )


class _Figures:
    """One method for each motion of the rules."""

    def __init__(self, use: ToolUse, machine: Machine, context: Context) -> None:
        self.use, self.work, self.sizes, self.method = use, use.work, use.work.sizes, use.method
        self.machine, self.context = machine, context
        self._gentle = gentleness(use)
        self.approach = context.general.approach_mm
        watts = (machine.power_kw or math.inf) * 1000 * context.general.efficiency
        self.most_mm3_per_min = 60 * watts / context.cutting.joules_per_mm3

    def _spin(
        self,
        diameter: float,
        length: float,
        *,
        section: float = 0.0,
        per_rev: float | None = None,
        gentle: float = 1.0,
        depth: float | None = None,
        passes: int | None = None,
    ) -> Cut:
        """A cut at the process's speed and feed. `section` is the area, across the feed, that it removes."""
        method, limit = self.method, None
        diameter = round(max(diameter, 0.1), 2)
        rpm = 1000 * self.context.speed * method.speed / (math.pi * diameter)
        if self.machine.max_rpm and rpm > self.machine.max_rpm:
            rpm, limit = self.machine.max_rpm, message("limit-spindle")
        if rpm > method.most_rpm:
            rpm, limit = method.most_rpm, message("limit-process")
        if per_rev is None:
            per_rev = min(method.feed * diameter, method.most_feed_mm) * self.context.cutting.feed * gentle
            per_rev = max(float(f"{per_rev:.2g}"), 0.001)
            limit = limit or (message("limit-overhang") if gentle < 1 else None)
        if section * per_rev * rpm > self.most_mm3_per_min:
            rpm, limit = self.most_mm3_per_min / (section * per_rev), message("limit-power")
        rpm = max(1.0, float(math.floor(rpm / 10) * 10 if rpm > 200 else math.floor(rpm)))
        feed = per_rev * rpm
        return Cut(
            60 * length / feed,
            length,
            feed,
            diameter,
            math.pi * diameter * rpm / 1000,
            rpm,
            per_rev,
            depth,
            passes,
            limit_message=limit,
        )

    def _thread(self, diameter: float) -> tuple[float, float]:
        """The diameter and pitch; a usual pitch where a user's script threads what has no thread."""
        thread = self.sizes.thread
        return (thread.diameter_mm, thread.pitch_mm) if thread else (diameter, 1.0)

    def drill(self) -> Cut:
        tool, depth = self.use.tool_mm, self.sizes.depth
        breaks_out = "through" in self.work.flags or self.work.need != "counterbore"
        point = (
            POINT * tool if self.method.tool == "drill" and breaks_out and "flat_bottom" not in self.work.flags else 0.0
        )
        pecks = 1 + max(0, math.ceil(depth / tool - PECK_DIAMETERS)) if self.method.tool == "drill" else 1
        section = math.pi / 4 * max(tool**2 - self.use.bore_mm**2, 0)
        return self._spin(tool, (depth + point + self.approach) * self.sizes.count, section=section, passes=pecks)

    def spot(self) -> Cut:
        sizes = self.sizes
        depth = sizes.depth if self.work.need == "countersink" else POINT * min(sizes.diameter, self.use.tool_mm)
        return self._spin(
            sizes.diameter if self.work.need == "countersink" else self.use.tool_mm, depth + self.approach
        )

    def tap(self) -> Cut:
        diameter, pitch = self._thread(self.use.tool_mm)
        return self._spin(diameter, 2 * (min(self.sizes.depth, 3 * diameter) + self.approach), per_rev=pitch)

    def helix(self) -> Cut:
        use, tool = self.use, self.use.tool_mm
        pitch = (
            self.sizes.thread.pitch_mm
            if self.method.tool == "thread_mill" and self.sizes.thread
            else self.method.depth * tool
        )
        outermost = max(self.sizes.diameter - tool, 0.1 * tool)
        innermost = max(use.bore_mm - tool, 0.0) if use.bore_mm < use.target_mm else outermost
        rings = np.arange(outermost, innermost, -2 * STEP_OVER * tool)
        turns = math.ceil(self.sizes.depth / pitch) + 1
        length = math.pi * (float(np.sum(rings)) or outermost) * turns + self.approach
        return self._spin(
            tool, length, section=STEP_OVER * tool * pitch, gentle=self._gentle, depth=pitch, passes=turns
        )

    def bore(self) -> Cut:
        use = self.use
        stock = max(use.target_mm - use.bore_mm, 0) / 2
        deepest = min(self.method.depth, use.target_mm / 12) if self.method.tool == "boring_bar" else self.method.depth
        passes = (
            math.ceil(stock / deepest) + (self.method.tool == "boring_bar" and stock > self.context.general.finish_mm)
            or 1
        )
        mean = (max(use.bore_mm, 1.0) + use.target_mm) / 2
        depth = stock / passes
        return self._spin(
            mean,
            passes * (self.sizes.depth + self.approach),
            section=math.pi * mean * depth,
            depth=depth or None,
            passes=passes,
        )

    def rough(self) -> Cut:
        tool, volume = self.use.tool_mm, self.use.volume
        # A floor with low walls, or none, may still lie under much stock.
        deep = max(
            self.sizes.depth,
            min(volume / (self.sizes.floor_area or math.inf), volume ** (1 / 3)),
            volume ** (1 / 3) / 10,
            0.1,
        )
        passes = math.ceil(deep / (self.method.depth * tool * self._gentle))
        section = ROUGH_WIDTH * tool * deep / passes
        length = AIR_SHARE * volume / section
        if self.sizes.path:  # only as many layers are cut as the volume fills
            layers = max(math.ceil(passes * volume / (self.sizes.floor_area * deep) - 0.01), 1)
            length = layers * self.sizes.path(tool, ROUGH_WIDTH * tool)
        length += self.approach * passes
        return self._spin(
            tool, length, section=section / AIR_SHARE, gentle=self._gentle, depth=deep / passes, passes=passes
        )

    def finish(self) -> Cut:
        sizes, tool = self.sizes, self.use.tool_mm
        passes = max(1, math.ceil(sizes.depth / (self.method.depth * tool)))
        depth = sizes.depth / passes
        length = (
            sizes.wall_area / max(depth, 0.1 * tool)
            + (sizes.path(tool, STEP_OVER * tool) if sizes.path else sizes.floor_area / (STEP_OVER * tool))
            + self.approach * sizes.count
        )
        return self._spin(tool, length, gentle=self._gentle, depth=depth or None, passes=passes)

    def face(self) -> Cut:
        sizes, tool = self.sizes, self.use.tool_mm
        passes = max(1, math.ceil(sizes.depth / (self.method.depth * tool)))
        rows = math.ceil(sizes.floor_area / sizes.length / (STEP_OVER * tool))
        section = sizes.floor_area / sizes.length / rows * sizes.depth / passes
        return self._spin(
            tool, passes * rows * (sizes.length + tool), section=section, depth=sizes.depth / passes, passes=passes
        )

    def scallop(self) -> Cut:
        tool = self.use.tool_mm
        step = 2 * math.sqrt(SCALLOP_MM * tool)
        return self._spin(
            tool, (self.sizes.wall_area + self.sizes.floor_area) / step + self.approach, gentle=self._gentle
        )

    def trace(self) -> Cut:
        sizes, tool = self.sizes, self.use.tool_mm
        passes = max(1, math.ceil(sizes.depth / (self.method.depth * tool)))
        return self._spin(
            tool, passes * sizes.length + self.approach * sizes.count, depth=sizes.depth / passes, passes=passes
        )

    def turn(self) -> Cut:
        """Straight passes, each as long as there is stock at its radius."""
        sizes = self.sizes
        outline = (
            np.atleast_1d(sizes.diameter / 2 if sizes.outline is None else sizes.outline)
            + self.context.general.finish_mm
        )
        stock = sizes.diameter / 2 - float(outline.min())
        if stock <= 0:
            return Cut(0.0)
        passes = math.ceil(
            stock / min(self.method.depth * max(1.0, sizes.diameter / 250), max(sizes.diameter / 12, 0.3))
        )
        depth = stock / passes
        radii = sizes.diameter / 2 - depth * np.arange(passes)
        lengths = (outline[None] < radii[:, None] - 1e-6).mean(axis=1) * sizes.length + self.approach
        mean = float(2 * radii @ lengths / lengths.sum())
        return self._spin(mean, float(lengths.sum()), section=math.pi * mean * depth, depth=depth, passes=passes)

    def skim(self) -> Cut:
        sizes = self.sizes
        if sizes.outline is None:
            return self._spin(sizes.diameter, sizes.length + self.approach, passes=1)
        length = sizes.length + float(np.abs(np.diff(sizes.outline)).sum()) + self.approach
        return self._spin(2 * float(sizes.outline.mean()), length, depth=self.context.general.finish_mm, passes=1)

    def plunge(self) -> Cut:
        """Across the work: `depth` is how far the tool is fed, and `length` how wide a band goes."""
        sizes = self.sizes
        passes = max(1, math.ceil(sizes.length / self.method.depth - 1e-9)) * sizes.count
        width = sizes.length * sizes.count / passes
        return self._spin(
            sizes.diameter,
            passes * (sizes.depth + self.approach),
            section=math.pi * sizes.diameter * width / 2,
            depth=width,
            passes=passes,
        )

    def thread(self) -> Cut:
        diameter, pitch = self._thread(self.sizes.diameter)
        passes = math.ceil(0.61 * pitch / self.method.depth) + 1
        return self._spin(
            diameter,
            passes * (self.sizes.depth + self.approach),
            per_rev=pitch,
            depth=self.method.depth,
            passes=passes,
        )

    def saw(self) -> Cut:
        sizes = self.sizes
        return _travel(
            sizes.length,
            min(self.context.cutting.saw_mm2_per_min * sizes.length / max(sizes.wall_area, 1e-9), 1500.0),
        )

    def stroke(self) -> Cut:
        sizes = self.sizes
        corner = min(sizes.radius, sizes.room / 2, 10.0) if "keyway" not in self.work.flags else sizes.room / 2
        strokes = math.ceil(corner / self.method.most_feed_mm) * (
            1 if self.method.tool == "broach" else 2 * sizes.count
        )
        speed = self.context.speed * self.method.speed
        stroke = sizes.depth + (250.0 if self.method.tool == "broach" else 20.0)
        return replace(_travel(2 * strokes * stroke, 1000 * speed), speed_m_per_min=speed, passes=strokes)

    def grind(self) -> Cut:
        sizes = self.sizes
        area = sizes.floor_area + sizes.wall_area or math.pi * sizes.diameter * max(sizes.depth, sizes.length)
        return Cut(
            60 * area / GRIND_MM2_PER_MIN + 60,
            speed_m_per_min=1800.0,
            depth_mm=0.01,
            passes=round(self.context.general.grind_mm / 0.01),
        )

    def hob(self) -> Cut:
        """The work turns once for so many turns of the hob as it has teeth."""
        teeth = self.sizes.count
        return self._spin(
            self.use.tool_mm, self.sizes.length / teeth, per_rev=round(self.method.most_feed_mm / teeth, 4)
        )

    def beam(self) -> Cut:
        return self._through(self.context.cutting.beam_mm2_per_min)

    def jet(self) -> Cut:
        return self._through(self.context.cutting.jet_mm2_per_min)

    def _through(self, mm2_per_min: float) -> Cut:
        sizes = self.sizes
        travel = _travel(sizes.length, min(mm2_per_min / max(sizes.depth, 0.1), MOST_BEAM_MM_PER_MIN))
        piercing = max(PIERCE_SECONDS, 60 * sizes.depth**2 / mm2_per_min * PIERCE_THICKNESSES)
        return replace(travel, seconds=travel.seconds + piercing * sizes.count)

    def hit(self) -> Cut:
        return Cut(BEND_SECONDS * self.sizes.count)

    def erode(self) -> Cut:
        return Cut(ERODE_SECONDS + 60 * self.use.volume / ERODE_MM3_PER_MIN)


def _travel(length: float, feed: float) -> Cut:
    feed = float(f"{feed:.2g}")
    return Cut(60 * length / feed, length, feed)
