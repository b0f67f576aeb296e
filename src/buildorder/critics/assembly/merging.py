"""Which parts could be one, and how near the design is to the fewest pieces (Boothroyd and Dewhurst)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from buildorder.assembly.liaisons.fastened_joints import FastenedJoint
from buildorder.critics.assembly.case import Case, approach
from buildorder.critics.faults import Fault
from buildorder.critics.registry import critic
from buildorder.messages import say
from buildorder.model.bitsets import members
from buildorder.model.findings import IDEAL_SECONDS, Efficiency
from buildorder.model.message import message


@dataclass(frozen=True)
class Merge:
    """A made part that could be one with another, and the fasteners that would go."""

    part: int
    into: int
    fasteners: tuple[int, ...]


def find_merges(case: Case) -> list[Merge]:
    """Boothroyd's questions, as far as geometry answers them: two screws stop any motion, and nothing goes between."""
    joints: dict[int, list[FastenedJoint]] = defaultdict(list)
    for joint in case.graph.joints.values():
        if joint.clamped.bit_count() == 2 and joint.recognised.kind in ("screw", "rivet"):
            joints[joint.clamped].append(joint)
    merges: dict[int, Merge] = {}
    for pair, shared in joints.items():
        one, other = members(pair)
        step = case.joining(one, other)
        made = _is_made(case, one) and _is_made(case, other)
        if step and made and shared[1:] and len(step.moving) == 1:
            part = case.index[step.moving[0]]
            hardware = sum(joint.hardware for joint in shared)
            if part not in merges and _nothing_between(case, pair, hardware):
                merges[part] = Merge(part, one + other - part, tuple(members(hardware)))
    return list(merges.values())


def _is_made(case: Case, part: int) -> bool:
    return case.is_alone(part) and case.graph.roles.why_bought(part) is None


def _nothing_between(case: Case, pair: int, hardware: int) -> bool:
    """Would every step until the two meet still be free, if each of them brought the other along?"""
    blocking = case.checks.blocking
    for step, (moving, onto) in zip(case.plan.steps, case.sides, strict=True):
        absent = pair & ~(moving | onto)
        if not absent:
            break
        if absent != pair and moving & ~hardware:
            if len(step.path) > 2:
                return False
            mover, obstacle = (absent, onto) if moving & pair else (moving, absent)
            if not blocking.is_free(mover, blocking.direction(approach(step)), obstacle):
                return False
    return True


@critic("parts-could-merge", needs="plan")
def mergeable(case: Case) -> Iterator[Fault]:
    for merge in case.once(find_merges):
        words = message("critic-could-merge", part=case.name(merge.part), other=case.name(merge.into))
        remedy = message("remedy-merge", count=len(merge.fasteners) + 1)
        subject = tuple(sorted(map(case.key, (merge.part, merge.into))))
        place = case.place((merge.part, merge.into, *merge.fasteners))
        saving = case.cost(case.fitting((merge.part, *merge.fasteners)))
        yield Fault("parts-could-merge", "note", subject, words, remedy, place, *saving)


def efficiency(case: Case) -> Efficiency | None:
    graph, seconds = case.graph, case.plan.seconds
    if not seconds or not case.plan.steps:
        return None
    if case.plan.locked:
        case.not_checked.append(message("unchecked-efficiency"))
        return None
    least = max(1, graph.count(graph.placed & ~graph.fastener_parts) - len(case.once(find_merges)))
    percent = round(100 * IDEAL_SECONDS * least / seconds, 1)
    method = message("findings-efficiency-method", ideal_seconds=IDEAL_SECONDS)
    return Efficiency(percent, least, graph.count(graph.placed), seconds, say(method), method)
