"""Parts that screw together by threads of their own. The searches take a thread for a cylinder; here it must turn."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np

from buildorder.assembly.feasibility.moves import RemovalPath, Screwing
from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.assembly.parts.modelled_threads import ModelledThread
from buildorder.assembly.parts.survey import Survey
from buildorder.geometry.blocking import Blocking
from buildorder.geometry.collisions import EVERY_POINT
from buildorder.geometry.poses import turn_step
from buildorder.geometry.vectors import off_axis
from buildorder.model.bitsets import bit_set, members

ALONG = np.cos(np.radians(1))
SAME_AXIS_MM = 0.2
LATER_POINTS = 600
"""Of each part, after the first turn. What it swings past has mostly been passed by then."""


class ScrewedPaths:
    def __init__(self, survey: Survey, blocking: Blocking) -> None:
        self._scene, self._blocking = survey.scene, blocking
        self._threads: dict[PartIndex, list[ModelledThread]] = defaultdict(list)
        for thread in survey.threads:
            for part in thread.parts:
                self._threads[part].append(thread)
        self._threaded = bit_set(self._threads)
        self._swings: dict[tuple[PartSet, int, float], tuple[PartSet, PartSet]] = {}

    def between(self, moving: PartSet, rest: PartSet) -> list[ModelledThread]:
        """The threads that join two groups."""
        own = (thread for part in members(moving & self._threaded) for thread in self._threads[part])
        return [thread for thread in own if any(rest >> part & 1 for part in thread.parts)]

    def turned(self, moving: PartSet, path: RemovalPath, rest: PartSet) -> RemovalPath | None:
        """A straight way out, with the turns that its threads need. None if there is no such axis, or no room."""
        if path.on_trust or not (threads := self.between(moving, rest)):
            return path
        heading, first = self._blocking.vectors[path.direction], threads[0]
        is_coaxial = all(
            abs(each.axis @ heading) > ALONG
            and np.linalg.norm(off_axis(each.origin, first.origin, first.axis)) < SAME_AXIS_MM
            for each in threads
        )
        if path.poses or not is_coaxial:
            return None
        travel = max(_travel(each, moving, float(each.axis @ heading)) for each in threads)
        path = replace(path, screwing=Screwing(first.origin, heading, first.lead, travel))
        giving = path.flexible | bit_set(other for _, other in (*path.deforms, *path.clashes))
        return None if self.blockers(moving & ~path.flexible or moving, path, rest & ~giving) else path

    def blockers(self, moving: PartSet, path: RemovalPath, among: PartSet) -> PartSet:
        """All of `among` that a group swings into as it is unscrewed."""
        screwing = path.screwing
        assert screwing
        key = moving, path.direction, screwing.travel
        tested, blocked = self._swings.get(key, (0, 0))
        if among & ~tested:
            tested, blocked = tested | among, blocked | self._swung_into(moving, screwing, among & ~tested)
            self._swings[key] = tested, blocked
        return blocked & among

    def _swung_into(self, moving: PartSet, screwing: Screwing, among: PartSet) -> PartSet:
        scene, parts = self._scene, list(members(moving))
        offsets = (off_axis(scene.vertices[part], screwing.origin, screwing.heading) for part in parts)
        poses = screwing.poses(turn_step(max(float(np.linalg.norm(each, axis=1).max()) for each in offsets)))
        near = bit_set({part for leg in pairwise(poses) for part in scene.on_the_way(parts, *leg)}) & among
        pairs = self._blocking.encounters([(part, other) for other in members(near) for part in parts])
        hit = np.zeros(len(pairs), dtype=bool)
        for number, (start, end) in enumerate(pairwise(poses)):
            if hit.all():
                break
            points = EVERY_POINT if number * screwing.travel < len(poses) * abs(screwing.lead) else LATER_POINTS
            hit |= (pairs.between(start, end, first_only=False, points=points) == 1) | pairs.overlapping(end, points)
        return bit_set(pairs.pairs[hit, 1].tolist())


def _travel(thread: ModelledThread, moving: PartSet, sense: float) -> float:
    """Until the two threads are clear of each other. Only one flank of each was measured, so a turn is added."""
    own, theirs = thread.heights if moving >> thread.parts[0] & 1 else thread.heights[::-1]
    return (theirs[1] - own[0] if sense > 0 else own[1] - theirs[0]) + abs(thread.lead)
