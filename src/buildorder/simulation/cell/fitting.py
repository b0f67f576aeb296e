"""One job of the first arm: finding a pose of the work and a grasp with which a piece can be fitted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from buildorder.geometry.poses import UP, about, frame, tipped
from buildorder.model.plan import JoinKind, Step
from buildorder.model.product import Floats
from buildorder.model.shop import Shop
from buildorder.sequencing.timing import SAME_UP
from buildorder.simulation.cell.grasps import GraspSearch, Want
from buildorder.simulation.cell.moves import Track
from buildorder.simulation.cell.records import Failure, Group, Stuck
from buildorder.simulation.cell.transfer import Fitted, fit
from buildorder.simulation.cell.workpiece import Piece

TRIES = 6
"""Grasps for which the arm's moves are worked out, in one pose of the work."""
MOST_TRIES = 24
TURNED = ("screw", "set_screw", "nut")


@dataclass(frozen=True, eq=False)
class Job:
    """A step of the plan, or the loading of a base."""

    number: int
    step: Step
    is_base: bool
    piece: Piece
    finished: Floats
    """The vertices of the work that this job is part of, when it is done."""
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

    def __init__(self, shop: Shop, track: Track, job: Job) -> None:
        self.shop, self.track, self.job, self.site = shop, track, job, track.site
        want = Want(job.piece, track.state.work.parts, job.path, job.out)
        self.search = GraspSearch(track.work, self.site.cell, self.site.robots[0], want)
        self.in_drivers_way: tuple[str, ...] = ()
        self._failures: list[Failure] = []

    def attempt(self, *, may_turn: bool) -> Fitted | None:
        """A screw or nut is first tried with a driver in every pose, and only then with a gripper."""
        job, arm = self.job, self.site.cell.arm
        if job.piece.kilograms > arm.payload_kg:
            text = f"it weighs {_kilograms(job.piece)}, and the arm carries {arm.payload_kg:g} kg"
            self._failures.append(Failure("no grasp", text))
            return None
        mounted = self.track.state.hands[0].tool
        for turned in (True, False) if job.kind in (*TURNED, "bolt") else (False,):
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
                        return fit(track, self.search, grasp, job.kind)
                    except Stuck as error:
                        self._failures.append(error.failure)
                barren += [turn[2]] * (tries == before)
            if turned:
                self.in_drivers_way = tuple(self.search.tally.blockers)
        return None

    @property
    def failure(self) -> Failure:
        """That of the tries which got furthest, or else what kept every grasp from being tried."""
        tally = self.search.tally
        if self._failures:
            furthest = [each for each in self._failures if each.cause == "no path"] or self._failures
            return Counter(furthest).most_common(1)[0][0]
        if blockers := tuple(part for part, _ in tally.blockers.most_common(3)):
            return Failure("no room", f"no gripper has room beside {', '.join(blockers)}", blockers)
        if tally.too_heavy:
            return Failure("no grasp", f"no gripper that fits it bears its {_kilograms(self.job.piece)}")
        return Failure(
            "no grasp", "it has no two faces for the jaws, and none for a cup, on a side that the arm reaches"
        )

    def turns(self) -> Iterator[Floats]:
        """(3, 3) rotations of the work: as planned, swivelled, and then with the piece coming from above."""
        job, robot, scene = self.job, self.site.robots[0], self.track.work.scene
        if self.track.state.work.parts:
            now = self.track.state.work.pose[:3, :3]
        else:
            now = frame(job.up, scene.frame[np.abs(scene.frame @ job.up).round(3).argmin()]).T
        for up in [job.up, job.out] if job.up @ job.out < SAME_UP else [job.up]:
            # An arm that cannot tilt needs the work exactly level.
            level = now if now[2] @ up > (SAME_UP if robot.can_tilt else 1 - 1e-10) else tipped(now @ up, UP) @ now
            if now[2] @ up < -SAME_UP:  # about the line to the last arm, which can then keep hold
                level = about(self.site.side_of(-1), 180) @ now
                level = tipped(level @ up, UP) @ level
            swivels = [0.0, 90.0, 180.0, 270.0]
            if not robot.can_roll:
                ways = scene.axes(job.piece.gripped[0]) @ level.T
                ways = ways[np.abs(ways[:, 2]) < 0.1][:3]
                swivels = [
                    0.0,
                    90.0,
                    *(np.round(-np.degrees(np.arctan2(ways[:, 1], ways[:, 0])), 3) % 180),
                    45.0,
                    135.0,
                ]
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
        pose, size = self.site.seat(self.job.finished, turn, carrier.at_mm)
        track.state = replace(track.state, work=Group(before.parts, pose), bed=self.site.bed(size))
        return track


def _kilograms(piece: Piece) -> str:
    return f"{float(f'{piece.kilograms:.3g}'):,g} kg"
