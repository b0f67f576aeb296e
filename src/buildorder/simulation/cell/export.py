"""A simulated run as timed joint values. There are two forms: a document and a table."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from buildorder.formats.documents.trajectories import (
    ArmAtStart,
    ArmEntry,
    GroupEntry,
    KitSolid,
    MotionEntry,
    TrajectoriesDocument,
)
from buildorder.formats.quoting import csv_bytes
from buildorder.messages import say
from buildorder.simulation.cell.colliders import Collider
from buildorder.simulation.cell.records import CellMotion, PartGroup, Run
from buildorder.simulation.cell.site import Site

Entry = TypeVar("Entry")


class _Table(Generic[Entry]):
    """Gives equal entries one number."""

    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self._numbers: dict[str, int] = {}

    def number(self, entry: Entry) -> int:
        number = self._numbers.setdefault(repr(entry), len(self.entries))
        if number == len(self.entries):
            self.entries.append(entry)
        return number


def trajectories(run: Run, site: Site) -> TrajectoriesDocument:
    groups, kits = _Table[GroupEntry](), _Table[list[KitSolid]]()

    def group(each: PartGroup) -> int | None:
        return groups.number(GroupEntry(parts=each.parts, pose=rounded(each.pose))) if each.parts else None

    def kit(colliders: Iterable[Collider]) -> int:
        return kits.number([describe(collider) for collider in colliders])

    def entry(motion: CellMotion, step: int, start: float) -> MotionEntry:
        state = motion.state
        hands = [
            ArmAtStart(
                joints=rounded(hand.joints), tool=hand.tool, kit=kit(hand.colliders), carries=group(hand.carries)
            )
            for hand in state.hands
        ]
        return MotionEntry(
            kind=motion.kind,
            step=step,
            start=round(start, 7),
            seconds=round(motion.seconds, 7),
            arm=motion.arm,
            arms=hands,
            work=group(state.work),
            waiting=group(state.waiting),
            bed=kit(state.bed),
            times=None if motion.times is None else rounded(motion.times),
            joints=None if motion.joints is None else rounded(motion.joints),
        )

    motions, clock = [], 0.0
    for outcome in run.outcomes:
        for motion in outcome.motions:
            motions.append(entry(motion, outcome.step, clock))
            clock += motion.seconds
            if motion.kind == "check":
                starts = np.cumsum([0.0, *(each.seconds for each in outcome.retry)]).tolist()
                retry = [entry(each, outcome.step, at) for each, at in zip(outcome.retry, starts, strict=False)]
                motions[-1] = replace(motions[-1], retry=retry)
    arms = [
        ArmEntry(
            name=robot.key,
            urdf=str(robot.path),
            flange=robot.arm.flange,
            base=rounded(robot.base),
            joints=robot.names,
            speeds=rounded(robot.speeds),
            accelerations=rounded(robot.accelerations),
        )
        for robot in site.robots
    ]
    furniture = kit(site.furniture)
    return TrajectoriesDocument(
        seconds=round(clock, 7),
        arms=arms,
        furniture=furniture,
        kits=kits.entries,
        groups=groups.entries,
        motions=motions,
    )


def trajectories_csv(run: Run, site: Site) -> bytes:
    """One row for each sample, with the joints of all arms. Retries are left out."""
    joints = [f"{robot.key}.{name}" for robot in site.robots for name in robot.names]
    rows: list[list[Any]] = [["seconds", "step", "motion", *joints]]
    clock = 0.0
    for outcome in run.outcomes:
        for motion in outcome.motions:
            values = [hand.joints for hand in motion.state.hands]
            times = np.array([0.0, motion.seconds]) if motion.times is None else motion.times
            # A motion begins where the last one ended, so that time only rises.
            for row in range(1 if clock else 0, len(times)) if motion.seconds else ():
                if motion.joints is not None:
                    values[motion.arm] = motion.joints[row]
                moment = round(clock + float(times[row]), 7)
                rows.append([moment, outcome.step + 1, motion.kind, *rounded(np.concatenate(values))])
            clock += motion.seconds
    return csv_bytes(rows)


def describe(collider: Collider) -> KitSolid:
    form = collider.form
    if form.kind == "sphere" or form.kind == "mesh":  # only parts and robots' links have these
        raise ValueError(f"a kit cannot hold a {form.kind}")
    return KitSolid(name=say(collider.label), shape=form.kind, size=rounded(form.size), pose=rounded(collider.pose))


def rounded(values: ArrayLike, digits: int = 7) -> list[Any]:
    return list((np.round(np.asarray(values, dtype=float), digits) + 0.0).tolist())
