"""Speeds, feeds and times. Throughout, n = 1000 v / (π D) and time = length / feed."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np

from buildorder.fabrication.context import Context
from buildorder.fabrication.rules import Process
from buildorder.fabrication.work import Demand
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
MOST_BEAM_MM_PER_MIN = 8000.0
BEND_SECONDS = 15.0


@dataclass(frozen=True)
class Work:
    """One step of a script, on one demand, with one tool."""

    demand: Demand
    process: Process
    tool_mm: float
    """The cutter's diameter, or a usual one where the shop file gives none."""
    bore_mm: float
    """The diameter of the hole that is there before this step."""
    target_mm: float
    """The diameter that this step leaves."""
    volume: float = 0.0


def gentleness(work: Work) -> float:
    """The share of the usual feed that a cutter bears at this overhang."""
    return next((share for most, share in OVERHANGS if work.demand.depth <= most * work.tool_mm), 0.4)


def cut(work: Work, machine: Machine, context: Context) -> Cut:
    """The figures for one piece of work on one machine."""
    demand, process = work.demand, work.process
    figures = _Figures(work, machine, context)
    found: Cut = getattr(figures, process.motion)()
    coolant = (
        "cutting oil"
        if process.motion in ("tap", "thread", "stroke") and "flood" in context.cutting.coolant
        else context.cutting.coolant
    )
    if process.dry or process.motion in ("beam", "erode"):
        coolant = ""
    share = 1 / demand.shared_by
    return replace(
        found, seconds=found.seconds * share, length_mm=found.length_mm and found.length_mm * share, coolant=coolant
    )


class _Figures:
    """One method for each motion of the rules."""

    def __init__(self, work: Work, machine: Machine, context: Context) -> None:
        self.work, self.demand, self.process, self.machine, self.context = (
            work,
            work.demand,
            work.process,
            machine,
            context,
        )
        self._gentle = gentleness(work)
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
        process, limit = self.process, ""
        diameter = round(max(diameter, 0.1), 2)
        rpm = 1000 * self.context.speed * process.speed / (math.pi * diameter)
        if self.machine.max_rpm and rpm > self.machine.max_rpm:
            rpm, limit = self.machine.max_rpm, "the spindle's top speed"
        if rpm > process.most_rpm:
            rpm, limit = process.most_rpm, "the process's top speed"
        if per_rev is None:
            per_rev = min(process.feed * diameter, process.most_feed_mm) * self.context.cutting.feed * gentle
            per_rev = max(float(f"{per_rev:.2g}"), 0.001)
            limit = limit or ("the tool's overhang" if gentle < 1 else "")
        if section * per_rev * rpm > self.most_mm3_per_min:
            rpm, limit = self.most_mm3_per_min / (section * per_rev), "the machine's power"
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
            limit=limit,
        )

    def drill(self) -> Cut:
        tool, depth = self.work.tool_mm, self.demand.depth
        breaks_out = "through" in self.demand.flags or self.demand.need != "counterbore"
        point = (
            POINT * tool
            if self.process.tool == "drill" and breaks_out and "flat_bottom" not in self.demand.flags
            else 0.0
        )
        pecks = 1 + max(0, math.ceil(depth / tool - PECK_DIAMETERS)) if self.process.tool == "drill" else 1
        section = math.pi / 4 * max(tool**2 - self.work.bore_mm**2, 0)
        return self._spin(tool, (depth + point + self.approach) * self.demand.count, section=section, passes=pecks)

    def spot(self) -> Cut:
        demand = self.demand
        depth = demand.depth if demand.need == "countersink" else POINT * min(demand.diameter, self.work.tool_mm)
        return self._spin(demand.diameter if demand.need == "countersink" else self.work.tool_mm, depth + self.approach)

    def tap(self) -> Cut:
        diameter, pitch = self.demand.thread or (self.work.tool_mm, 1.0)
        return self._spin(diameter, 2 * (min(self.demand.depth, 3 * diameter) + self.approach), per_rev=pitch)

    def helix(self) -> Cut:
        work, tool = self.work, self.work.tool_mm
        pitch = (
            self.demand.thread[1]
            if self.process.tool == "thread_mill" and self.demand.thread
            else self.process.depth * tool
        )
        outermost = max(self.demand.diameter - tool, 0.1 * tool)
        innermost = max(work.bore_mm - tool, 0.0) if work.bore_mm < work.target_mm else outermost
        rings = np.arange(outermost, innermost, -2 * STEP_OVER * tool)
        turns = math.ceil(self.demand.depth / pitch) + 1
        length = math.pi * (float(np.sum(rings)) or outermost) * turns + self.approach
        return self._spin(
            tool, length, section=STEP_OVER * tool * pitch, gentle=self._gentle, depth=pitch, passes=turns
        )

    def bore(self) -> Cut:
        work = self.work
        stock = max(work.target_mm - work.bore_mm, 0) / 2
        deepest = (
            min(self.process.depth, work.target_mm / 12) if self.process.tool == "boring_bar" else self.process.depth
        )
        passes = (
            math.ceil(stock / deepest) + (self.process.tool == "boring_bar" and stock > self.context.general.finish_mm)
            or 1
        )
        mean = (max(work.bore_mm, 1.0) + work.target_mm) / 2
        depth = stock / passes
        return self._spin(
            mean,
            passes * (self.demand.depth + self.approach),
            section=math.pi * mean * depth,
            depth=depth or None,
            passes=passes,
        )

    def rough(self) -> Cut:
        tool, volume = self.work.tool_mm, self.work.volume
        # A floor with low walls, or none, may still lie under much stock.
        deep = max(
            self.demand.depth,
            min(volume / (self.demand.floor_area or math.inf), volume ** (1 / 3)),
            volume ** (1 / 3) / 10,
            0.1,
        )
        passes = math.ceil(deep / (self.process.depth * tool * self._gentle))
        section = ROUGH_WIDTH * tool * deep / passes
        length = AIR_SHARE * volume / section + self.approach * passes
        return self._spin(
            tool, length, section=section / AIR_SHARE, gentle=self._gentle, depth=deep / passes, passes=passes
        )

    def finish(self) -> Cut:
        demand, tool = self.demand, self.work.tool_mm
        passes = max(1, math.ceil(demand.depth / (self.process.depth * tool)))
        depth = demand.depth / passes
        length = (
            demand.wall_area / max(depth, 0.1 * tool)
            + demand.floor_area / (STEP_OVER * tool)
            + self.approach * demand.count
        )
        return self._spin(tool, length, gentle=self._gentle, depth=depth or None, passes=passes)

    def face(self) -> Cut:
        demand, tool = self.demand, self.work.tool_mm
        passes = max(1, math.ceil(demand.depth / (self.process.depth * tool)))
        rows = math.ceil(demand.floor_area / demand.length / (STEP_OVER * tool))
        section = demand.floor_area / demand.length / rows * demand.depth / passes
        return self._spin(
            tool, passes * rows * (demand.length + tool), section=section, depth=demand.depth / passes, passes=passes
        )

    def scallop(self) -> Cut:
        tool = self.work.tool_mm
        step = 2 * math.sqrt(SCALLOP_MM * tool)
        return self._spin(
            tool, (self.demand.wall_area + self.demand.floor_area) / step + self.approach, gentle=self._gentle
        )

    def trace(self) -> Cut:
        demand, tool = self.demand, self.work.tool_mm
        passes = max(1, math.ceil(demand.depth / (self.process.depth * tool)))
        return self._spin(
            tool, passes * demand.length + self.approach * demand.count, depth=demand.depth / passes, passes=passes
        )

    def turn(self) -> Cut:
        """Straight passes, each as long as there is stock at its radius."""
        demand = self.demand
        outline = (
            np.atleast_1d(demand.diameter / 2 if demand.outline is None else demand.outline)
            + self.context.general.finish_mm
        )
        stock = demand.diameter / 2 - float(outline.min())
        if stock <= 0:
            return Cut(0.0)
        passes = math.ceil(
            stock / min(self.process.depth * max(1.0, demand.diameter / 250), max(demand.diameter / 12, 0.3))
        )
        depth = stock / passes
        radii = demand.diameter / 2 - depth * np.arange(passes)
        lengths = (outline[None] < radii[:, None] - 1e-6).mean(axis=1) * demand.length + self.approach
        mean = float(2 * radii @ lengths / lengths.sum())
        return self._spin(mean, float(lengths.sum()), section=math.pi * mean * depth, depth=depth, passes=passes)

    def skim(self) -> Cut:
        demand = self.demand
        if demand.outline is None:
            return self._spin(demand.diameter, demand.length + self.approach, passes=1)
        length = demand.length + float(np.abs(np.diff(demand.outline)).sum()) + self.approach
        return self._spin(2 * float(demand.outline.mean()), length, depth=self.context.general.finish_mm, passes=1)

    def plunge(self) -> Cut:
        """Across the work: `depth` is how far the tool is fed, and `length` how wide a band goes."""
        demand = self.demand
        passes = max(1, math.ceil(demand.length / self.process.depth - 1e-9)) * demand.count
        width = demand.length * demand.count / passes
        return self._spin(
            demand.diameter,
            passes * (demand.depth + self.approach),
            section=math.pi * demand.diameter * width / 2,
            depth=width,
            passes=passes,
        )

    def thread(self) -> Cut:
        diameter, pitch = self.demand.thread or (self.demand.diameter, 1.0)
        passes = math.ceil(0.61 * pitch / self.process.depth) + 1
        return self._spin(
            diameter,
            passes * (self.demand.depth + self.approach),
            per_rev=pitch,
            depth=self.process.depth,
            passes=passes,
        )

    def saw(self) -> Cut:
        demand = self.demand
        return _travel(
            demand.length,
            min(self.context.cutting.saw_mm2_per_min * demand.length / max(demand.wall_area, 1e-9), 1500.0),
        )

    def stroke(self) -> Cut:
        demand = self.demand
        corner = min(demand.radius, demand.width / 2, 10.0) if "keyway" not in demand.flags else demand.width / 2
        strokes = math.ceil(corner / self.process.most_feed_mm) * (
            1 if self.process.tool == "broach" else 2 * demand.count
        )
        speed = self.context.speed * self.process.speed
        stroke = demand.depth + (250.0 if self.process.tool == "broach" else 20.0)
        return replace(_travel(2 * strokes * stroke, 1000 * speed), speed_m_per_min=speed, passes=strokes)

    def grind(self) -> Cut:
        demand = self.demand
        area = demand.floor_area + demand.wall_area or math.pi * demand.diameter * max(demand.depth, demand.length)
        return Cut(
            60 * area / GRIND_MM2_PER_MIN + 60,
            speed_m_per_min=1800.0,
            depth_mm=0.01,
            passes=round(self.context.general.grind_mm / 0.01),
        )

    def beam(self) -> Cut:
        demand = self.demand
        travel = _travel(
            demand.length, min(self.context.cutting.beam_mm2_per_min / max(demand.depth, 0.1), MOST_BEAM_MM_PER_MIN)
        )
        return replace(travel, seconds=travel.seconds + PIERCE_SECONDS * demand.count)

    def hit(self) -> Cut:
        return Cut(BEND_SECONDS * self.demand.count)

    def erode(self) -> Cut:
        return Cut(ERODE_SECONDS + 60 * self.work.volume / ERODE_MM3_PER_MIN)


def _travel(length: float, feed: float) -> Cut:
    feed = float(f"{feed:.2g}")
    return Cut(60 * length / feed, length, feed)
