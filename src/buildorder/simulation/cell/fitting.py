"""One pick-and-place cycle: finding a pose of the work and a grasp with which the first arm can fit a piece."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from buildorder.geometry.poses import UP, about, frame, tipped
from buildorder.messages.quantities import significant
from buildorder.model.message import Parts, message
from buildorder.model.plan import JoinKind, Step
from buildorder.model.product import Floats
from buildorder.model.shop import Shop
from buildorder.sequencing.timing import SAME_UP
from buildorder.simulation.cell.grasps import GraspNeed, GraspSearch
from buildorder.simulation.cell.moves import Track
from buildorder.simulation.cell.product import Piece
from buildorder.simulation.cell.records import Failure, PartGroup, Stuck
from buildorder.simulation.cell.transfer import Fitted, fit

TRIES = 6
"""Grasps for which the arm's moves are worked out, in one pose of the work."""
MOST_TRIES = 24
"""The same over all poses of the work. After so many the step is given up."""
TURNED = ("screw", "set_screw", "nut")
"""The kinds of piece that must be tightened."""


@dataclass(frozen=True, eq=False)
class Cycle:
    """A step of the plan, or the loading of a base."""

    number: int
    step: Step
    is_base: bool
    piece: Piece
    finished: Floats
    """The vertices of the work that this cycle is part of, when it is done."""
    up: Floats
    """As planned, or as this shop must have it."""
    out: Floats
    path: list[Floats]
    """From the piece's place outwards."""

    @property
    def kind(self) -> JoinKind:
        return "part" if self.is_base else self.step.facts.kind


class Fitter:
    """`failure` tells why `attempt` found nothing."""

    def __init__(self, shop: Shop, track: Track, cycle: Cycle) -> None:
        self.shop, self.track, self.cycle, self.site = shop, track, cycle, track.site
        want = GraspNeed(cycle.piece, track.state.work.parts, cycle.path, cycle.out)
        self.search = GraspSearch(track.work, self.site.cell, self.site.robots[0], want)
        self.in_drivers_way: tuple[str, ...] = ()
        self._failures: list[Failure] = []

    def attempt(self, *, may_turn: bool) -> Fitted | None:
        """A screw or nut is first tried with a driver in every pose, and only then with a gripper."""
        cycle, arm = self.cycle, self.site.cell.arm
        if cycle.piece.kilograms > arm.payload_kg:
            reason = message("cell-over-payload", mass_kg=significant(cycle.piece.kilograms), payload_kg=arm.payload_kg)
            self._failures.append(Failure("no grasp", reason))
            return None
        mounted = self.track.state.hands[0].tool
        for turned in (True, False) if cycle.kind in (*TURNED, "bolt") else (False,):
            tries, barren = 0, list[Floats]()
            for turn in islice(self.turns(), None if may_turn else 1):
                # With a wrist, swivelling the work gives the same grasps again, and only changes the reach.
                if self.site.robots[0].can_tilt and any(turn[2] @ up > SAME_UP for up in barren):
                    continue
                track, before = None, tries
                for grasp in islice(self.search.grasps(turn, mounted, turned=turned), TRIES):
                    if (tries := tries + 1) > MOST_TRIES:
                        break
                    try:
                        track = track or self.turned_to(turn)
                        return fit(track, self.search, grasp, cycle.kind)
                    except Stuck as error:
                        self._failures.append(error.failure)
                if tries == before:
                    barren.append(turn[2])
            if turned:
                self.in_drivers_way = tuple(self.search.rejections.blockers)
        return None

    @property
    def failure(self) -> Failure:
        """That of the tries which got furthest, or else what kept every grasp from being tried."""
        rejections = self.search.rejections
        if self._failures:
            furthest = [each for each in self._failures if each.cause == "no path"] or self._failures
            return Counter(furthest).most_common(1)[0][0]
        if blockers := tuple(part for part, _ in rejections.blockers.most_common(3)):
            return Failure("no room", message("cell-no-room", blockers=Parts(blockers)), blockers)
        if rejections.too_heavy:
            return Failure("no grasp", message("cell-too-heavy", mass_kg=significant(self.cycle.piece.kilograms)))
        return Failure("no grasp", message("cell-no-faces"))

    def turns(self) -> Iterator[Floats]:
        """(3, 3) rotations of the work: as planned, swivelled, and then with the piece coming from above."""
        cycle, robot, scene = self.cycle, self.site.robots[0], self.track.work.scene
        if self.track.state.work.parts:
            now = self.track.state.work.pose[:3, :3]
        else:
            now = frame(cycle.up, scene.frame[np.abs(scene.frame @ cycle.up).round(3).argmin()]).T
        for up in [cycle.up, cycle.out] if cycle.up @ cycle.out < SAME_UP else [cycle.up]:
            # An arm that cannot tilt needs the work exactly level.
            level = now if now[2] @ up > (SAME_UP if robot.can_tilt else 1 - 1e-10) else tipped(now @ up, UP) @ now
            if now[2] @ up < -SAME_UP:  # about the line to the last arm, which can then keep hold
                level = about(self.site.side_of(-1), 180) @ now
                level = tipped(level @ up, UP) @ level
            swivels = [0.0, 90.0, 180.0, 270.0]
            if not robot.can_roll:
                ways = scene.axes(cycle.piece.gripped[0]) @ level.T
                ways = ways[np.abs(ways[:, 2]) < 0.1][:3]
                squaring = np.round(-np.degrees(np.arctan2(ways[:, 1], ways[:, 0])), 3) % 180
                swivels = [0.0, 90.0, *squaring, 45.0, 135.0]
            yield from (about(UP, degrees) @ level for degrees in dict.fromkeys(swivels))

    def turned_to(self, turn: Floats) -> Track:
        """The first arm parks, and the carrier turns. Raises Stuck."""
        track, carrier = self.track.branch(), self.site.cell.carrier
        before = track.state.work
        if before.parts and np.allclose(turn, before.pose[:3, :3], atol=1e-9):
            return track
        if before.parts:
            track.park(0)
            if before.pose[2, :3] @ turn[2] > SAME_UP:
                track.wait("swivel", carrier.swivel_seconds)
            else:
                track.wait("turn over", self.shop.seconds(self.shop.operations.turn_over))
        pose, size = self.site.seat(self.cycle.finished, turn, carrier.at_mm)
        track.state = replace(track.state, work=PartGroup(before.parts, pose), bed=self.site.bed(size))
        return track
