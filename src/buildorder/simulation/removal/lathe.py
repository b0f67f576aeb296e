"""Cuts on spinning work. A turning tool is taken to have a sharp nose, and to come from the end that is out."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from buildorder.geometry.volumes import HAIR, CrossSection, disc, frame_of, grown, merged, rectangle
from buildorder.model.features import Feature
from buildorder.model.message import message
from buildorder.simulation.fixtures.reach import ToolPass
from buildorder.simulation.removal.revolved import HEIGHT, RADIUS, cleared, dragged, spun, traces
from buildorder.simulation.removal.sweep import Engagement, Sweep

OVERRUN_MM = 0.2  # past the end of the largest diameter
SHAPING_STAGE = 20  # of the rules: a later cut only improves the surfaces that it names


class Lathe:
    """Heights run along the spindle, toward the tool."""

    def __init__(self, engagement: Engagement, sweep: Sweep) -> None:
        assert engagement.study.spindle
        self.engagement, self.sweep = engagement, sweep
        self.frame = frame_of(engagement.up, engagement.study.body.frame, engagement.study.spindle.origin)
        room = engagement.room(self.frame)
        self.rim, self.low, self.top = 1.5 * float(np.abs(room[:, :2]).max()), room[0, 2], room[1, 2]
        self.edges = traces(engagement.corners(self.frame))

    def cut(self, features: Sequence[Feature]) -> None:
        cutter, general = self.engagement.cutter, self.engagement.context.general
        heights = self.edges[..., HEIGHT]
        grooves = [each for each in features if each.kind == "groove"]
        rest = [each for each in features if each.kind != "groove"]
        if cutter.kind == "parting_tool":
            far = heights.min() - general.face_mm
            self._take(rectangle((0, self.low), (self.rim, far)), far - (cutter.diameter or general.parting_mm))
        elif cutter.kind == "threading_tool":
            reason = message("removal-skipped-thread")
            self.sweep.skipped += [(each, reason) for each in rest if each.kind == "thread"]
        elif grooves:
            for groove in grooves:
                self._groove(groove)
        elif cutter.method.motion == "plunge" or (rest and all(each.kind == "face" for each in rest)):
            end = min((self._span(each)[1] for each in rest), default=heights.max())
            self._take(rectangle((0, end - HAIR), (self.rim, self.top)), end)
        else:
            self._turn(rest)

    def _span(self, feature: Feature) -> tuple[float, float]:
        heights = self.engagement.corners(self.frame, feature.faces)[..., 2]
        return float(heights.min()), float(heights.max())

    def _turn(self, features: Sequence[Feature]) -> None:
        """Along the features, and along whatever no other turned feature claims, as far as the largest diameter."""
        study, method = self.engagement.study, self.engagement.cutter.method
        radii, heights = self.edges[..., RADIUS], self.edges[..., HEIGHT]
        crest = heights[radii >= radii.max() - study.body.solid.deflection]
        # The tool cannot dip behind a wider piece, so each radius stands from its own height down.
        widest = np.where((radii[:, 0] > radii[:, 1])[:, None], self.edges[:, 0], self.edges[:, 1])
        spokes = np.stack([widest * [0, 1], widest], axis=1)
        kept = dragged(self.edges, RADIUS, 0.0) + dragged(np.unique(spokes, axis=0), HEIGHT, self.low)
        allowance = self.engagement.context.general.finish_mm if method.motion == "turn" else -HAIR
        spans = [self._span(each) for each in features]
        if method.motion == "grind" or method.stage > SHAPING_STAGE:
            stretch = merged(rectangle((0, low), (self.rim, high)) for low, high in spans)
        else:
            far = min([float(crest.min()) - OVERRUN_MM, *(low for low, _ in spans)])
            others = [self._span(each) for each in study.features if "turned" in each.traits and each not in features]
            stretch = rectangle((0, far), (self.rim, self.top)) - merged(
                rectangle((0, low + HAIR), (self.rim, high - HAIR)) for low, high in others if high - low > 3 * HAIR
            )
            # Where the largest diameter is another line's, this one stops short of it.
            if any(low < crest.max() and high > crest.min() for low, high in others if high - low > 3 * HAIR):
                stretch ^= rectangle((0, min([crest.max(), *(low for low, _ in spans)]) - HAIR), (self.rim, self.top))
            stretch ^= rectangle((0, self.low), (self.rim, heights.max() + HAIR))
        region = stretch - grown(kept + rectangle((-1, self.low - 1), (HAIR, heights.max())), allowance)
        if method.motion != "turn":  # a bead's inner flank is reached from the end
            seen = [face for each in features for face in each.faces if study.body.reaches([face], self.engagement.up)]
            region += cleared(self.engagement.corners(self.frame, seen), HEIGHT, self.top)
        if not region.is_empty():
            self._take(region, region.bounds()[1])

    def _groove(self, groove: Feature) -> None:
        low = self._span(groove)[0]
        coordinate, to = {"face": (HEIGHT, self.top), "inner": (RADIUS, 0.0)}.get(groove.traits[0], (RADIUS, self.rim))
        region = cleared(self.engagement.corners(self.frame, groove.faces), coordinate, to)
        if region.is_empty():
            return
        blade, across = self.engagement.cutter.diameter or 0.0, 1 - coordinate
        box = np.reshape(region.bounds(), (2, 2))
        if blade > box[1, across] - box[0, across]:
            box[:, across] = box[:, across].mean() + np.array([-blade, blade]) / 2
            region = rectangle(box[0], box[1])
        self._take(grown(region, HAIR), low if groove.traits[0] == "outer" else max(low, self.edges[..., HEIGHT].max()))

    def _take(self, region: CrossSection, tip: float) -> None:
        """`tip` is as near to the chuck as the tool comes, outside the work."""
        self.sweep.volumes.append(spun(region, self.frame))
        self.sweep.passes.append(ToolPass(self.frame, tip, disc(self.rim), 0.0, max(self.top - tip, 1.0), 0.0))
