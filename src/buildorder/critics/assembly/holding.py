"""What keeps each part in place, which parts could be one, and how near the design is to the fewest pieces."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from buildorder.assembly.liaisons.graph import TOUCH, Bridge
from buildorder.assembly.parts.purchased import GOODS, MADE
from buildorder.assembly.study import BONDS
from buildorder.critics.assembly.case import Case, approach
from buildorder.critics.assembly.fits import Fit
from buildorder.critics.faults import Fault, at_most, mm
from buildorder.model.bitsets import bit_set, flood, members
from buildorder.model.findings import Efficiency

TOUCHING_MM = 0.5
"""A part that is further than this from all others rests on none."""
SNUG_MM = 0.03
"""A round fit with no more clearance than this is taken to be pressed."""
WAYS_TRIED = 4
IDEAL_SECONDS = 3.0
"""Boothroyd and Dewhurst's time for a part that is easy to handle and to insert."""
METHOD = (
    "Boothroyd and Dewhurst's index: 3 s for each piece that must be separate, over the plan's estimated time. Every "
    "piece counts as needed but the fasteners and those that could be merged, so this is an upper estimate."
)


def floating(case: Case) -> Iterator[Fault]:
    for island in (*case.structure.floating, *_hovering(case)):
        parts = list(members(island.parts))
        if all(case.is_solid(part) for part in parts):
            main = case.scene.largest(parts)
            name = case.name(main) + f", with {len(parts) - 1} more on it," * bool(parts[1:])
            message = f"{name} floats: the main body is {mm(island.gap)} off, at {case.name(island.nearest)}."
            remedy = "Seat it, or add the part that carries it."
            place = case.place([main, *parts, island.nearest], None, at_most("gap", island.gap, TOUCHING_MM))
            yield Fault("part-floating", "warning", (case.name(main),), message, remedy, place)
    for island in case.structure.loose:
        parts = list(members(island.parts))
        message = f"{case.named(parts)} lies {mm(island.gap)} apart from the product, so no step places it."
        remedy = "Put it in its place; or, if it is a jig or a spare, name it under leave_out in the constraints."
        yield Fault("part-apart", "note", (case.name(case.scene.largest(parts)),), message, remedy, case.place(parts))


def _hovering(case: Case) -> Iterator[Bridge]:
    """Single parts that are near enough for the planner to place them, yet rest on nothing and have no fastener."""
    structure = case.structure
    tied = {part for grip in structure.grips.values() for part in members(grip)}
    for part in members(structure.placed & ~structure.fastener_parts):
        near = [(contact.gap, other) for other, contact in case.contacts[part].items()]
        if near and case.is_alone(part) and part not in tied and TOUCHING_MM + 0.02 < min(near)[0] <= TOUCH:
            yield Bridge(1 << part, min(near)[1], min(near)[0])


def trapped(case: Case) -> Iterator[Fault]:
    doubled = {whole.parts for whole in case.study.wholes if whole.reason == "locked"}
    for unit in case.plan.locked:
        parts = case.indices(unit.parts)
        if bit_set(parts) not in doubled:
            message = f"{unit.name} cannot be put together as drawn: {unit.evidence}."
            remedy = (
                "Open a way in, or split what encloses it. If it arrives whole, name it as a unit in the constraints."
            )
            blockers = case.indices(unit.blockers)
            place = case.place(sorted(parts, key=blockers.__contains__))
            yield Fault("part-trapped", "warning", (case.name(case.scene.largest(parts)),), message, remedy, place)


def unheld(case: Case, fits: Sequence[Fit], excused: Collection[str]) -> Iterator[Fault]:
    """Groups that can be pulled straight off the finished product. `excused` parts have a finding that says why."""
    structure, workshop = case.structure, case.study.workshop
    groups = _fixed_groups(case, fits)
    screwed = any(found.kind == "screw" for found in structure.fasteners.values())
    loose = []
    for group in groups[1:]:
        bodies = [part for part in members(group & ~structure.fastener_parts) if case.is_solid(part)]
        rest = structure.placed & ~group
        if bodies and not any(case.ids[part] in excused for part in members(group)):
            ways = workshop.directions.ways(group, rest)[:WAYS_TRIED]
            if any(structure.blocking.is_free(group, way.direction, rest) for way in ways):
                loose.append(bodies)
    for bodies in loose:
        main = case.scene.largest(bodies)
        if screwed or not loose[1:]:
            name = case.name(main) + ", with what is fixed to it," * (len(set(map(case.piece, bodies))) > 1)
            subject, message = (
                [case.name(main)],
                f"Nothing holds {name} in the finished product: it pulls straight off.",
            )
        else:
            subject, message = [], f"No screw, pin or press fit holds {case.named(each[0] for each in loose)}."
        remedy = "Add a fastener, a snap or a press fit. If it is glued, add that operation to the constraints."
        yield Fault("part-unheld", "note", tuple(subject), message, remedy, case.place([main, *bodies]))


def _fixed_groups(case: Case, fits: Sequence[Fit]) -> list[int]:
    """Sets of parts that fasteners, press fits and glue tie together, the largest first."""
    structure = case.structure
    ties = [*structure.piece_of, *(lead | gripped for lead, gripped in structure.grips.items())]
    ties += [lead | rings for lead, rings in structure.rings.items()]
    ties += [bit_set((part, *found.threads_into)) for part, found in case.fasteners.items()]
    ties += [bit_set((fit.peg.part, fit.hole.part)) for fit in fits if fit.clearance <= SNUG_MM]
    ties += [bit_set((a, b)) for a, near in enumerate(case.contacts) for b, each in near.items() if each.overlap > 0.1]
    ties += [bit_set(case.indices(unit.parts)) for unit in case.plan.locked]
    for step in case.plan.steps:
        ties += [bit_set(case.indices(pair)) for pair in step.deforms]
        if any(extra.name in BONDS for extra in step.extras):
            ties.append(bit_set(case.indices((*step.moving, *step.touches))))
    tied = [0] * len(case.ids)
    for tie in ties:
        for part in members(tie):
            tied[part] |= tie

    def near(group: int) -> int:
        return bit_set(other for part in members(group) for other in members(tied[part]))

    groups, left = [], structure.placed
    while left:
        groups.append(flood(left & -left, near, left))
        left &= ~groups[-1]
    return sorted(groups, key=lambda group: -structure.bulk(group))


@dataclass(frozen=True)
class Merge:
    """A made part that could be one with another, and the fasteners that would go."""

    part: int
    into: int
    fasteners: tuple[int, ...]


def find_merges(case: Case) -> list[Merge]:
    """Boothroyd's questions, as far as geometry answers them: two screws stop any motion, and nothing goes between."""
    structure, soft = case.structure, case.study.workshop.yielding.flexible
    joints: dict[int, list[int]] = defaultdict(list)
    for lead, gripped in structure.grips.items():
        if gripped.bit_count() == 2 and structure.fasteners[lead].kind in ("screw", "rivet"):
            joints[gripped].append(lead)
    merges: dict[int, Merge] = {}
    for pair, leads in joints.items():
        one, other = members(pair)
        step = case.joining(one, other)
        made = all(case.is_alone(part) and part not in soft and not _is_goods(case, part) for part in (one, other))
        if step and made and leads[1:] and len(step.moving) == 1:
            part = case.index[step.moving[0]]
            hardware = bit_set(each for lead in leads for each in members(lead | structure.rings.get(lead, 0)))
            if part not in merges and _nothing_between(case, pair, hardware):
                merges[part] = Merge(part, one + other - part, tuple(members(hardware)))
    return list(merges.values())


def _is_goods(case: Case, part: int) -> bool:
    words = " ".join(re.findall(r"[^\W_]+", case.survey.parts[part].name)).casefold()
    return bool(GOODS.search(words)) and not MADE.search(words)


def _nothing_between(case: Case, pair: int, hardware: int) -> bool:
    """Would every step until the two meet still be free, if each of them brought the other along?"""
    blocking = case.structure.blocking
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


def mergeable(case: Case, merges: Sequence[Merge]) -> Iterator[Fault]:
    for merge in merges:
        name, into = case.name(merge.part), case.name(merge.into)
        message = f"{name} is screwed rigidly to {into}, and no part needs them apart in order to go in."
        remedy = (
            f"If they can be of one material and are not parted for service, make them one: "
            f"{len(merge.fasteners) + 1} pieces fewer. Weigh that against the cost of making it."
        )
        place = case.place((merge.part, merge.into, *merge.fasteners))
        saving = case.cost(case.fitting((merge.part, *merge.fasteners)))
        yield Fault("parts-could-merge", "note", tuple(sorted((name, into))), message, remedy, place, *saving)


def efficiency(case: Case, merges: Sequence[Merge]) -> Efficiency | None:
    structure, seconds = case.structure, case.plan.seconds
    if not seconds or not case.plan.steps:
        return None
    if case.plan.locked:
        case.not_checked.append("The design efficiency: with parts locked together, the plan's time is too short.")
        return None
    least = max(1, structure.count(structure.placed & ~structure.fastener_parts) - len(merges))
    percent = round(100 * IDEAL_SECONDS * least / seconds, 1)
    return Efficiency(percent, least, structure.count(structure.placed), seconds, METHOD)
