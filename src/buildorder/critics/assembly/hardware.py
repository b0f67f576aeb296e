"""Fasteners as things to buy and fit: doubled, misnamed, out of reach, of too many kinds, or not stocked."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from buildorder.assembly.parts.duplicates import are_in_one_place
from buildorder.assembly.parts.fasteners.fastener import TURNED, RecognisedFastener
from buildorder.assembly.parts.fasteners.named_threads import named_thread
from buildorder.assembly.parts.fasteners.sizing import Size, round_length
from buildorder.critics.assembly import stock
from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.margins import SAME_AXIS
from buildorder.critics.faults import Fault, at_most, equal_to, few, rounded
from buildorder.critics.registry import critic
from buildorder.messages.quantities import length
from buildorder.model.bitsets import bit_set, members
from buildorder.model.message import Message, message
from buildorder.model.shop import StockedFastener

SCREWS = ("screw", "set_screw")
SAME_LENGTH_MM = 0.55
"""Lengths are sold by the millimetre, so one that is nearer than this to another is the same."""
COUNTERSUNK_HEAD = 0.7
"""In diameters, the most height that such a head has."""
BURIED_HEAD = 0.2
"""In diameters. A head that is deeper in a part than this is an interference, which is a finding of its own."""


@critic("screw-doubled", "part-doubled", needs="plan")
def doubled(case: Case) -> Iterator[Fault]:
    """Two screws on one line with their shanks in each other; and any two like parts in one place."""
    for part in case.judged:
        for other in case.contacts[part]:
            if other < part or case.piece(part) == case.piece(other) or not case.is_solid(other):
                continue
            screws = case.kind(part) in SCREWS and case.kind(other) in SCREWS
            twins = are_in_one_place(case.survey, part, other)
            if twins or (screws and _share_a_hole(case, case.fasteners[part], case.fasteners[other])):
                case.explained.add(frozenset((part, other)))
                yield Fault(
                    "screw-doubled" if screws else "part-doubled",
                    "error",
                    tuple(sorted({case.key(part), case.key(other)})),
                    message("critic-doubled", parts=case.named(sorted((part, other), key=case.key)), screws=screws),
                    message("remedy-doubled"),
                    case.place((part, other)),
                )


def _share_a_hole(case: Case, one: RecognisedFastener, other: RecognisedFastener) -> bool:
    aside = np.linalg.norm(np.cross(other.origin - one.origin, one.axis))
    spans = [case.scene.vertices[each.part] @ one.axis for each in (one, other)]
    shared = min(span.max() for span in spans) - max(span.min() for span in spans)
    shorter = min(one.length, other.length)
    return bool(abs(one.axis @ other.axis) > SAME_AXIS and aside < 0.4 * one.diameter and shared > 0.5 * shorter)


@critic("screw-misnamed", needs="plan")
def misnamed(case: Case) -> Iterator[Fault]:
    for part, found in case.fasteners.items():
        name = case.survey.parts[part].name
        stated = named_thread(name) if found.kind in SCREWS and not case.is_bought(part) else None
        if stated is None or not stated.is_marked:
            continue
        size = Size(stated.thread.diameter_mm, stated.thread).without_pitch()
        overall = float(np.ptp(case.scene.vertices[part] @ found.axis))
        # Shanks are often drawn at the thread's root, but a socket head has told the size already.
        by_head = found.head == "socket" and found.nominal.thread
        least = size.diameter if by_head else stock.thread_of(size).root_diameter_mm
        if not least - 0.1 <= found.diameter <= 1.1 * size.diameter:
            measured = equal_to(message("measure-diameter"), rounded(found.diameter), size.diameter)
        elif stated.length_mm and not _is_as_long(found, overall, stated.length_mm):
            measured = equal_to(message("measure-length"), round_length(found.length), stated.length_mm)
        else:
            continue
        said = size.written(stated.length_mm)
        words = message("critic-misnamed", name=name, named=said, measured=found.size)
        remedy = message("remedy-misnamed", named=said)
        yield Fault("screw-misnamed", "warning", (said,), words, remedy, case.place([part], None, measured))


def _is_as_long(found: RecognisedFastener, overall: float, named: float) -> bool:
    """Some makers count a countersunk screw from under its head."""
    slack = max(SAME_LENGTH_MM, 0.03 * named)
    least = found.length - (COUNTERSUNK_HEAD * found.diameter if found.head == "countersunk" else 0)
    return least - slack <= named <= found.length + slack or (found.head == "round" and abs(overall - named) < slack)


@critic("screw-unreachable", "nut-unreachable", needs="plan")
def unreachable(case: Case) -> Iterator[Fault]:
    """The planner has looked for an order that leaves room, so what is left is in the way in every order it found."""
    access = case.checks.tools
    for step in case.plan.steps:
        piece = bit_set(case.indices(step.moving))
        failed = step.facts.kind in TURNED and ("access", "failed") in step.checks
        if not failed or piece not in case.graph.fasteners:
            continue
        present, found = bit_set(case.indices(step.onto)), case.graph.fasteners[piece]
        blockers = [other for other in members(present) if access.tool(piece, 1 << other) is None]
        overlaps = [contact.overlap for other, contact in case.contacts[found.part].items() if other in blockers]
        buried = max(overlaps, default=0.0) > BURIED_HEAD * found.diameter
        if buried or access.tool(piece, present) is not None:
            continue
        host = [part for part in (*blockers, *found.holds) if not case.kind(part)]
        yield Fault(
            "nut-unreachable" if found.kind == "nut" else "screw-unreachable",
            "warning",
            tuple(map(case.key, [found.part, *host[:1]])),
            message("critic-no-room", fastener=case.name(found.part), parts=case.named(blockers), count=len(blockers)),
            message("remedy-nut-unreachable" if found.kind == "nut" else "remedy-screw-unreachable"),
            case.place([found.part, *blockers]),
        )


def _fitted(case: Case) -> list[RecognisedFastener]:
    """The fasteners that the shop has to buy."""
    return [found for part, found in case.fasteners.items() if case.is_solid(part) and not case.is_bought(part)]


@critic("fastener-variety", needs="plan")
def variety(case: Case) -> Iterator[Fault]:
    by_kind: dict[tuple[str, str | None], list[RecognisedFastener]] = defaultdict(list)
    for found in _fitted(case):
        if found.kind == "screw":
            by_kind[found.size, found.head].append(found)
    limit = case.limits.most_screw_kinds
    if len(by_kind) <= limit:
        return
    kinds = sorted(by_kind.values(), key=lambda alike: (len(alike), alike[0].size))
    swaps = [
        message("remedy-swap", size=alike[0].size, other=_with_head(other))
        for rank, alike in enumerate(kinds)
        if (other := _stand_in(case, alike, [each[0] for each in kinds[rank + 1 :]]))
    ]
    drivers = {
        tool for step in case.plan.steps if step.facts.kind == "screw" for tool in (step.tool, *step.other_tools)
    }
    remedy = message("remedy-swaps", swaps=few(swaps)) if swaps else message("remedy-rarest", size=kinds[0][0].size)
    if len(drivers) > 1:
        changes = sum(each.kind == "tool_change" and each.tool in drivers for each in case.plan.operations)
        remedy = message("remedy-and-drivers", remedy=remedy, count=changes)
    counts = [message("name-so-many", count=len(alike), name=_with_head(alike[0])) for alike in reversed(kinds)]
    parts = [found.part for alike in kinds[: -limit or None] for found in alike]
    place = case.place(parts, None, at_most(message("measure-screw-kinds"), len(kinds), limit, ""))
    yield Fault("fastener-variety", "note", (), message("critic-variety", kinds=counts), remedy, place)


def _with_head(screw: RecognisedFastener) -> Message:
    return message("name-with-head", size=screw.size, head=message("name-head", head=screw.head or "plain"))


def _stand_in(
    case: Case, screws: list[RecognisedFastener], commoner: list[RecognisedFastener]
) -> RecognisedFastener | None:
    """A commoner screw of the same thread that would do in all these joints."""
    own, stacks = screws[0], [case.stacks[each.part] for each in screws if each.part in case.stacks]
    for other in reversed(commoner):
        same_seat = (other.head == "countersunk") == (own.head == "countersunk")
        alike = same_seat and stock.thread_of(other.nominal) == stock.thread_of(own.nominal)
        near = abs(other.length - own.length) <= 2 * other.diameter
        if alike and near and stacks and all(stack.takes(other.length, case.limits) for stack in stacks):
            return other
    return None


@critic("screw-unstocked", "fastener-unstocked", needs="plan")
def unstocked(case: Case) -> Iterator[Fault]:
    """Only kinds of which the shop lists some are judged."""
    unlisted = set()
    for found in _fitted(case):
        if not stock.ranges(case.shop, found.kind):
            unlisted.add(found.kind)
            continue
        kept = stock.ranges(case.shop, found.kind, found.diameter)
        headed = [each for each in kept if found.head in (each.head, None, "round") or each.head is None]
        lengths = [each for own in headed for each in own.lengths_mm or [found.length]]
        if any(abs(each - found.length) <= SAME_LENGTH_MM for each in lengths):
            continue
        name, head = case.name(found.part), message("name-head", head=found.head or "plain")
        yield Fault(
            "screw-unstocked" if found.kind in SCREWS else "fastener-unstocked",
            "note",
            (case.key(found.part), found.head or "plain"),
            message("critic-unstocked", fastener=name, head=head, by_head=bool(kept and found.head)),
            _from_stock(case, found, headed or kept),
            case.place([found.part]),
        )
    if unlisted:
        kinds = few(message("name-fasteners", kind=kind) for kind in sorted(unlisted))
        case.not_checked.append(message("unchecked-stock", kinds=kinds))


def _from_stock(case: Case, found: RecognisedFastener, kept: list[StockedFastener]) -> Message:
    """`kept` are the ranges of its diameter."""
    if not kept:
        sizes = {size for each in stock.ranges(case.shop, found.kind) for size in each.diameters_mm}
        nearest = min(sizes, key=lambda size: abs(size - found.diameter))
        return message("remedy-nearest-diameter", diameter=length(nearest))
    stack = case.stacks.get(found.part)
    heads = {each: own.head for own in reversed(kept) for each in own.lengths_mm}
    fitting = [
        each for each in stock.lengths(case.shop, found) if each in heads and stack and stack.takes(each, case.limits)
    ]
    if not fitting:
        return message("remedy-add-to-stock")
    best = min(fitting, key=lambda each: abs(each - found.length))
    head = message("name-head", head=heads[best] or "plain")
    return message("remedy-stocked-screw", size=found.nominal.written(best), head=head, has_head=bool(heads[best]))
