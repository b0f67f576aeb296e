"""What keeps each part in place: parts that float, that cannot get in, or that nothing holds."""

from __future__ import annotations

from collections.abc import Iterator

from buildorder.assembly.feasibility.gravity import BONDS
from buildorder.assembly.liaisons.islands import Island
from buildorder.assembly.settings import TOLERANCES
from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.fits import find_fits
from buildorder.critics.assembly.margins import OVERLAP_MM
from buildorder.critics.faults import Fault, at_most
from buildorder.critics.registry import critic
from buildorder.messages.quantities import length
from buildorder.model.bitsets import bit_set, flood, members
from buildorder.model.message import message

TOUCHING_MM = 0.5
"""A part that is further than this from all others rests on none."""
SNUG_MM = 0.03
"""A round fit with no more clearance than this is taken to be pressed."""
WAYS_TRIED = 4
"""The likeliest directions in which a group could be pulled off."""
EXPLAIN_LOOSENESS = ("fastener-missing", "part-floating", "screw-no-thread", "screw-short")
"""A part with a finding of one of these rules is not also called unheld."""


@critic("part-floating", "part-apart", needs="plan")
def floating(case: Case) -> Iterator[Fault]:
    for island in (*case.graph.floating, *_hovering(case)):
        parts = list(members(island.parts))
        if all(case.is_solid(part) for part in parts):
            main = case.scene.largest(parts)
            nearest, gap = case.name(island.nearest), length(island.gap)
            words = message("critic-floats", part=case.name(main), more=len(parts) - 1, gap=gap, nearest=nearest)
            measured = at_most(message("measure-gap"), island.gap, TOUCHING_MM)
            place = case.place([main, *parts, island.nearest], None, measured)
            yield Fault("part-floating", "warning", (case.key(main),), words, message("remedy-floats"), place)
    for island in case.graph.loose:
        parts = list(members(island.parts))
        words = message("critic-apart", parts=case.named(parts), gap=length(island.gap))
        subject = (case.key(case.scene.largest(parts)),)
        yield Fault("part-apart", "note", subject, words, message("remedy-apart"), case.place(parts))


def _hovering(case: Case) -> Iterator[Island]:
    """Single parts that are near enough for the planner to place them, yet rest on nothing and have no fastener."""
    graph = case.graph
    tied = {part for joint in graph.joints.values() for part in members(joint.clamped)}
    for part in members(graph.placed & ~graph.fastener_parts):
        gap, nearest = min(
            ((contact.gap, other) for other, contact in case.contacts[part].items()), default=(0.0, part)
        )
        if case.is_alone(part) and part not in tied and TOUCHING_MM + 0.02 < gap <= TOLERANCES.touch_mm:
            yield Island(1 << part, gap, part, nearest)


@critic("part-trapped", needs="plan")
def trapped(case: Case) -> Iterator[Fault]:
    for unit in case.plan.locked:
        parts = case.indices(unit.parts)
        name, evidence = unit.name_message or unit.name, unit.evidence_message or unit.evidence
        words, remedy = message("critic-trapped", unit=name, evidence=evidence), message("remedy-trapped")
        blockers = case.indices(unit.blockers)
        place = case.place(sorted(parts, key=blockers.__contains__))
        yield Fault("part-trapped", "warning", (case.key(case.scene.largest(parts)),), words, remedy, place)


@critic("part-unheld", needs="plan", after=EXPLAIN_LOOSENESS)
def unheld(case: Case) -> Iterator[Fault]:
    """Groups that can be pulled straight off the finished product."""
    excused = {part for fault in case.faults if fault.rule in EXPLAIN_LOOSENESS for part in fault.place.parts}
    graph, checks = case.graph, case.checks
    groups = _fixed_groups(case)
    screwed = any(found.kind == "screw" for found in graph.fasteners.values())
    loose = []
    frames = {next(group for group in groups if group & product) for product in graph.products}
    for group in (each for each in groups if each not in frames):
        bodies = [part for part in members(group & ~graph.fastener_parts) if case.is_solid(part)]
        rest = sum(product for product in graph.products if product & group) & ~group
        if bodies and not any(case.ids[part] in excused for part in members(group)):
            ways = checks.directions.candidates(group, rest)[:WAYS_TRIED]
            if any(checks.blocking.is_free(group, way.id, rest) for way in ways):
                loose.append(bodies)
    for bodies in loose:
        main = case.scene.largest(bodies)
        if screwed or not loose[1:]:
            laden = len(set(map(case.piece, bodies))) > 1
            subject, words = [case.key(main)], message("critic-unheld", part=case.name(main), laden=laden)
        else:
            subject, words = [], message("critic-none-held", parts=case.named(each[0] for each in loose))
        yield Fault("part-unheld", "note", tuple(subject), words, message("remedy-unheld"), case.place([main, *bodies]))


def _fixed_groups(case: Case) -> list[int]:
    """Sets of parts that fasteners, press fits and glue tie together, the largest first."""
    graph = case.graph
    ties = [*graph.piece_of, *(joint.hardware | joint.clamped for joint in graph.joints.values())]
    ties += [bit_set((part, *found.threads_into)) for part, found in case.fasteners.items()]
    ties += [bit_set((fit.peg.part, fit.hole.part)) for fit in case.once(find_fits) if fit.clearance <= SNUG_MM]
    ties += [
        bit_set((a, b)) for a, near in enumerate(case.contacts) for b, each in near.items() if each.overlap > OVERLAP_MM
    ]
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

    groups, left = [], graph.placed
    while left:
        groups.append(flood(left & -left, near, left))
        left &= ~groups[-1]
    return sorted(groups, key=lambda group: -graph.bulk(group))
