"""Tools that go down a hole's axis. The depth is the feature's, and the diameter and the point are the tool's."""

from __future__ import annotations

import math

import numpy as np

from buildorder.fabrication.features.naming import name_of
from buildorder.fabrication.operations.cutting_data import POINT
from buildorder.geometry.vectors import PARALLEL
from buildorder.geometry.volumes import HAIR, disc, frame_of, grown, rectangle
from buildorder.model.features import Feature, Section
from buildorder.model.message import message
from buildorder.model.product import Floats
from buildorder.simulation.fixtures.reach import ToolPass
from buildorder.simulation.removal.revolved import HEIGHT, RADIUS, cleared, outline, spun
from buildorder.simulation.removal.slopes import follow_slopes
from buildorder.simulation.removal.sweep import Engagement, Sweep
from buildorder.standards.drills import tap_drill

BREAK_OUT_MM = 0.3  # beyond the end of a through hole
SPOT_SHARE = 0.6  # of the hole's diameter
PLUNGING = ("drill", "reamer", "counterbore", "end_mill")  # these give the hole their own diameter


def cut_hole(engagement: Engagement, hole: Feature, sweep: Sweep) -> None:
    axis = np.array(hole.axis)
    if abs(axis @ engagement.up) < PARALLEL:
        sweep.complaints.append(message("removal-hole-askew", feature=name_of(hole.id)))
        return
    if hole.kind == "thread":
        _modelled_thread(engagement, hole, sweep)
        return
    entry = _Entry(engagement, hole, sweep)
    for section in entry.meant():
        entry.cut(section)


class _Entry:
    """A hole as the tool meets it, in a frame whose origin is the hole's own."""

    def __init__(self, engagement: Engagement, hole: Feature, sweep: Sweep) -> None:
        self.engagement, self.hole, self.sweep, self.cutter = engagement, hole, sweep, engagement.cutter
        self.frame = frame_of(engagement.up, engagement.study.body.frame, np.array(hole.origin))
        self.top = float(engagement.room(self.frame)[1, 2])
        self.sign = -1.0 if np.dot(hole.axis or (), engagement.up) > 0 else 1.0
        self.sections = sorted(hole.sections, key=lambda each: -self.span(each)[1])
        straight = [each for each in self.sections if each.straight]
        self.bore = min(straight or self.sections, key=lambda each: each.diameter)

    def span(self, section: Section) -> tuple[float, float]:
        low, high = sorted((self.sign * section.start, self.sign * section.end))
        return low, high

    def meant(self) -> list[Section]:
        """The stretches that the line is about: those whose faces it names, or else those that suit its tool."""
        named = [each for each in self.sections if self.engagement.faces.intersection(each.faces)]
        if self.bore in named:
            bores = [each for each in named if each.straight and each.diameter > self.bore.diameter + 0.01]
            return [self.bore, *bores]
        if named:
            return named
        nearer = self.sections[: self.sections.index(self.bore)]
        if self.cutter.kind in ("countersink", "chamfer_mill", "ball_mill"):
            return [each for each in nearer if not each.straight]
        return [each for each in nearer if each.straight][-1:] if self.cutter.kind == "counterbore" else [self.bore]

    def cut(self, section: Section) -> None:
        kind, diameter = self.cutter.kind, self.cutter.diameter or section.diameter
        low, high = self.span(section)
        if kind == "spot_drill":
            radius = SPOT_SHARE * min(diameter, section.diameter) / 2
            mouth = self.span(self.sections[0])[1]
            self._plunge(radius, max(mouth - radius, self._floor(section)), radius)
        elif kind in ("tap", "thread_mill", "threading_tool"):
            self._tap(section)
        elif kind == "drill":
            self._drill(section, diameter)
        elif not section.straight and not (kind in PLUNGING and self.cutter.method.motion != "helix"):
            self._form(section)
        elif kind in ("back_spotfacer", "grooving_tool"):
            self.sweep.volumes.append(spun(rectangle((0, low), (section.diameter / 2, high)), self.frame))
        elif kind in PLUNGING and self.cutter.method.motion != "helix":
            self._plunge(diameter / 2, low - self._overrun(section))
        else:  # the tool circles, and the path gives the diameter unless the tool itself is wider
            own = self.cutter.diameter or 0.8 * section.diameter
            self._plunge(max(section.diameter, own) / 2, low - self._overrun(section), tool_radius=own / 2)

    def _below(self, section: Section) -> list[Section]:
        return self.sections[self.sections.index(section) + 1 :]

    def _overrun(self, section: Section) -> float:
        """How far the tool's full diameter passes the section's end."""
        return BREAK_OUT_MM if section is self.bore and "through" in self.hole.traits else HAIR

    def _floor(self, section: Section) -> float:
        """How low a point may go."""
        if "through" in self.hole.traits:
            return -math.inf
        return min(self.span(each)[0] for each in (section, *self._below(section)))

    def _drill(self, section: Section, diameter: float) -> None:
        low = self.span(section)[0]
        slope = 0.0 if self.engagement.context.material.group == "wood" else POINT  # a spur bit leaves a flat bottom
        below = self._below(section)
        if section is self.bore and "through" in self.hole.traits:
            # It goes on through whatever is wider at the far end, which may not have been cut yet.
            end = min([low, *(self.span(each)[0] for each in below)])
            tip = end - BREAK_OUT_MM - slope * diameter
        elif below and not below[0].straight:
            tip = max(low - slope * section.diameter, self._floor(section))
        else:
            tip = low
        self._plunge(diameter / 2, tip - HAIR, slope * diameter)

    def _tap(self, section: Section) -> None:
        """Models show a thread as a plain hole, of any size from its core to its crests."""
        diameter, low = section.diameter, self.span(section)[0]
        if thread := self.cutter.thread:
            diameter = min(max(diameter, tap_drill(thread).diameter_mm), thread.diameter_mm)
        ring = rectangle((0.4 * diameter, low), (diameter / 2, self.top))  # it cannot make its own hole
        self.sweep.volumes.append(spun(ring, self.frame))
        self._stand(diameter / 2, low, diameter / 2)
        if "flat-bottomed" in self.hole.traits and section is self.bore:
            bottom = rectangle((0, low - 0.1 * diameter), (diameter / 2, low + POINT * diameter))
            self.sweep.excused.append((self.hole, spun(bottom, self.frame)))

    def _form(self, section: Section) -> None:
        """A countersink or another form, by a tool or a path that suits it."""
        body = self.engagement.study.body
        if self.cutter.kind == "ball_mill" or not all(
            body.turns_about(face, self.frame[:, 3], self.engagement.up) for face in section.faces
        ):
            follow_slopes(self.engagement, section.faces, self.sweep)
            return
        corners = self.engagement.corners(self.frame, section.faces)
        region = cleared(corners, RADIUS, 0.0)
        if body.reaches(section.faces, self.engagement.up):
            region += cleared(corners, HEIGHT, self.top)
        self.sweep.volumes.append(spun(grown(region, HAIR), self.frame))
        self._stand(section.diameter / 2, self.span(section)[0], section.diameter / 2)

    def _plunge(self, radius: float, tip: float, point: float = 0.0, tool_radius: float | None = None) -> None:
        top = max(self.top, tip + point + 1)
        profile = outline([(0, tip), (radius + HAIR, tip + point), (radius + HAIR, top), (0, top)])
        self.sweep.volumes.append(spun(profile, self.frame))
        self._stand(radius, tip, tool_radius or radius)

    def _stand(self, radius: float, tip: float, tool_radius: float) -> None:
        self.sweep.passes.append(_axial_pass(self.engagement, self.frame, radius, tip, tool_radius))


def _axial_pass(engagement: Engagement, frame: Floats, radius: float, tip: float, tool_radius: float) -> ToolPass:
    size = engagement.cutter.diameter or 2 * radius
    reach = engagement.cutter.stick_out(size)
    return ToolPass(
        frame, tip, disc(max(radius - tool_radius, HAIR)), tool_radius, reach, engagement.cutter.holder_radius(size)
    )


def _modelled_thread(engagement: Engagement, thread: Feature, sweep: Sweep) -> None:
    sweep.skipped.append((thread, message("removal-skipped-grooves")))
    if "internal" in thread.traits and engagement.cutter.kind in ("drill", "end_mill", "boring_bar"):
        frame = frame_of(engagement.up, engagement.study.body.frame, np.array(thread.origin))
        low = float(engagement.corners(frame, thread.faces)[..., 2].min())
        drilled = engagement.cutter.diameter if engagement.cutter.kind == "drill" else None
        radius = (drilled or thread.sizes["minor_diameter"]) / 2
        sweep.volumes.append(spun(rectangle((0, low), (radius, engagement.room(frame)[1, 2])), frame))
        sweep.passes.append(_axial_pass(engagement, frame, radius, low, radius))
