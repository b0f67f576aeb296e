"""Fasteners as things to buy and fit: doubled, misnamed, out of reach, of too many kinds, or not stocked."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator

import numpy as np

from buildorder.assembly.feasibility.tool_access import TURNED
from buildorder.assembly.parts.fasteners.fastener import RecognisedFastener
from buildorder.assembly.parts.fasteners.sizing import round_length
from buildorder.critics.assembly import stock
from buildorder.critics.assembly.case import Case
from buildorder.critics.faults import Fault, at_most, listed, mm, rounded
from buildorder.model.bitsets import bit_set, members
from buildorder.model.findings import Measure
from buildorder.standards.threads import PITCHES_MM

SCREWS = ("screw", "set_screw")
NUMBER = r"(\d+(?:[.,]\d+)?)"
SIZE = re.compile(
    rf"(?<![a-z0-9])m ?{NUMBER}(?:[ _-]*[x×*][ _]*{NUMBER}(?:[ _-]*[x×*][ _]*{NUMBER})?|[ _-]+{NUMBER} ?mm)?"
)
"""M3, M3x12, M3x0.5x12, M3 12mm."""


def doubled(case: Case) -> Iterator[Fault]:
    """Two screws on one line with their shanks in each other; and any two like parts in one place."""
    for part in case.judged:
        for other, contact in case.contacts[part].items():
            if other < part or case.piece(part) == case.piece(other) or not case.is_solid(other):
                continue
            screws = case.kind(part) in SCREWS and case.kind(other) in SCREWS
            buried = min(contact.buried, case.contacts[other][part].buried) > 0.97
            twins = buried and contact.overlap < 0.1 and case.scene.surfaces[part].size[2] > 0.3
            if twins or (screws and _share_a_hole(case, case.fasteners[part], case.fasteners[other])):
                case.explained.add(frozenset((part, other)))
                names = sorted({case.name(part), case.name(other)})
                message = f"{listed(names)} {'are' if names[1:] else 'is'} modelled "
                message += (
                    "in one hole." if names[1:] and screws else "in one place." if names[1:] else "twice in one place."
                )
                remedy = "Delete one: the bill of materials counts both."
                rule = "screw-doubled" if screws else "part-doubled"
                yield Fault(rule, "error", tuple(names), message, remedy, case.place((part, other)))


def _share_a_hole(case: Case, one: RecognisedFastener, other: RecognisedFastener) -> bool:
    aside = np.linalg.norm(np.cross(other.origin - one.origin, one.axis))
    spans = [case.scene.vertices[each.part] @ one.axis for each in (one, other)]
    shared = min(span.max() for span in spans) - max(span.min() for span in spans)
    shorter = min(one.length, other.length)
    return bool(abs(one.axis @ other.axis) > 0.99 and aside < 0.4 * one.diameter and shared > 0.5 * shorter)


def misnamed(case: Case) -> Iterator[Fault]:
    for part, found in case.fasteners.items():
        name = case.survey.parts[part].name
        if found.kind not in SCREWS or case.is_bought(part) or not (stated := named_size(name)):
            continue
        diameter, length = stated
        overall = float(np.ptp(case.scene.vertices[part] @ found.axis))
        # Shanks are often drawn at the thread's root, and some makers count a countersunk screw from under its head.
        by_head = found.head == "socket" and found.size.startswith("M")  # a socket head has told the size already
        if not (diameter if by_head else stock.root_diameter(diameter)) - 0.1 <= found.diameter <= 1.1 * diameter:
            measured = Measure("diameter", rounded(found.diameter), diameter, "mm", "equal to")
        elif length and not _is_as_long(found, overall, length):
            measured = Measure("length", round_length(found.length), length, "mm", "equal to")
        else:
            continue
        said = f"M{diameter:g}" + (f"x{length:g}" if length else "")
        message = f'"{name}" is named {said}, but measures {found.size}.'
        remedy = (
            f"Rename it, or put in a real {said}: whoever orders by the name gets another screw than the model has."
        )
        yield Fault("screw-misnamed", "warning", (said,), message, remedy, case.place([part], None, measured))


def _is_as_long(found: RecognisedFastener, overall: float, length: float) -> bool:
    slack = max(0.55, 0.03 * length)
    least = found.length - 0.7 * found.diameter * (found.head == "countersunk")
    return least - slack <= length <= found.length + slack or (found.head == "round" and abs(overall - length) < slack)


def named_size(name: str) -> tuple[float, float | None] | None:
    """The metric diameter and the length that a name states. None if it states none, or several."""
    sizes = {match.groups() for match in SIZE.finditer(unicodedata.normalize("NFKC", name).casefold())}
    if len(sizes) != 1:
        return None
    diameter, *rest = (float(text.replace(",", ".")) for text in sizes.pop() if text)
    if diameter not in PITCHES_MM or re.search(rf"m{diameter:g}_\d(?![\d]|mm)", name.casefold()):
        return None  # M2_5 is an M2.5
    return diameter, rest[-1] if rest and rest[-1] > 0.4 * diameter else None


def unreachable(case: Case) -> Iterator[Fault]:
    """The planner has looked for an order that leaves room, so what is left is in the way in every order it found."""
    access = case.study.workshop.access
    for step in case.plan.steps:
        parts = case.indices(step.moving)
        piece = bit_set(parts)
        if (
            step.facts.kind not in TURNED
            or ("access", "failed") not in step.checks
            or piece not in case.structure.fasteners
        ):
            continue
        present, found = bit_set(case.indices(step.onto)), case.structure.fasteners[piece]
        blockers = [other for other in members(present) if access.tool(piece, 1 << other) is None]
        overlaps = [contact.overlap for other, contact in case.contacts[found.part].items() if other in blockers]
        buried = max(overlaps, default=0.0) > 0.2 * found.diameter  # which is a finding of its own
        if buried or access.tool(piece, present) is not None:
            continue
        where = f": {case.named(blockers)} {'are' if blockers[1:] else 'is'} in the way" if blockers else ""
        host = [part for part in (*blockers, *found.holds) if not case.kind(part)]
        yield Fault(
            "nut-unreachable" if found.kind == "nut" else "screw-unreachable",
            "warning",
            tuple(map(case.name, [found.part, *host[:1]])),
            f"No order was found that leaves room to turn the {case.name(found.part)}{where}.",
            "Trap the nut in a pocket, or use an insert."
            if found.kind == "nut"
            else "Cut a hole for the driver on the screw's axis, or put the screw in from the other side.",
            case.place([found.part, *blockers]),
        )


def _fitted(case: Case) -> list[RecognisedFastener]:
    """The fasteners that the shop has to buy."""
    return [found for part, found in case.fasteners.items() if case.is_solid(part) and not case.is_bought(part)]


def variety(case: Case) -> Iterator[Fault]:
    kinds: dict[tuple[str, str | None], list[RecognisedFastener]] = defaultdict(list)
    for found in _fitted(case):
        if found.kind == "screw":
            kinds[found.size, found.head].append(found)
    limit = case.limits.most_screw_kinds
    if len(kinds) <= limit:
        return
    rare = sorted(kinds, key=lambda kind: (len(kinds[kind]), kind[0]))
    swaps = [
        f"the {kind[0]} can be {other}"
        for kind in rare
        if (other := _stand_in(case, kinds[kind], [kinds[each][0] for each in rare[rare.index(kind) + 1 :]]))
    ]
    tools = {step.tool for step in case.plan.steps if step.facts.kind == "screw"}
    changes = Counter(each.tool for each in case.plan.operations if each.kind == "tool_change" and each.tool in tools)
    counts = ", ".join(f"{len(kinds[kind])} × {kind[0]} {kind[1]}" for kind in reversed(rare))
    remedy = f"By its joints, {listed(swaps)}." if swaps else f"Redraw the joints of the rarest, the {rare[0][0]}."
    remedy += f" The plan takes up a driver {changes.total()} times." * (len(tools) > 1)
    parts = [found.part for kind in rare[: len(kinds) - limit] for found in kinds[kind]]
    place = case.place(parts, None, at_most("kinds of screw", len(kinds), limit, ""))
    yield Fault("fastener-variety", "note", (), f"There are {len(kinds)} kinds of screw: {counts}.", remedy, place)


def _stand_in(case: Case, screws: list[RecognisedFastener], commoner: list[RecognisedFastener]) -> str | None:
    """A commoner screw of the same thread that would do in all these joints."""
    for other in reversed(commoner):
        alike = other.diameter == screws[0].diameter and (other.head == "countersunk") == (
            screws[0].head == "countersunk"
        )
        if alike and abs(other.length - screws[0].length) <= 2 * other.diameter:
            stacks = [case.stacks[each.part] for each in screws if each.part in case.stacks]
            if stacks and all(stack.takes(other.length, case.limits) for stack in stacks):
                return f"{other.size} {other.head}"
    return None


def unstocked(case: Case) -> Iterator[Fault]:
    """Only kinds of which the shop lists some are judged."""
    unlisted = set()
    for found in _fitted(case):
        if not stock.ranges(case.shop, found.kind):
            unlisted.add(found.kind.replace("_", " ") + "s")
            continue
        name, lengths = case.name(found.part), stock.lengths(case.shop, found)
        kept = stock.ranges(case.shop, found.kind, found.diameter)
        heads = [each for each in kept if found.head in (each.head, None, "round") or each.head is None]
        if any(abs(length - found.length) <= 0.55 for each in heads for length in each.lengths_mm or [found.length]):
            continue
        stack = case.stacks.get(found.part)
        fitting = [each for each in lengths if stack and stack.takes(each, case.limits)]
        if not kept:
            sizes = {size for each in stock.ranges(case.shop, found.kind) for size in each.diameters_mm}
            remedy = f"The nearest stocked diameter is {mm(min(sizes, key=lambda size: abs(size - found.diameter)))}."
        elif fitting:
            best = min(fitting, key=lambda each: abs(each - found.length))
            head = next(each.head for each in heads or kept if best in each.lengths_mm)
            remedy = (
                f"{stock.thread_of(found)}x{best:g}{f' {head} head' if head else ''} is stocked and suits the joint."
            )
        else:
            remedy = "Add it to the shop's stock, or redraw the joint for one that is there."
        message = f"The shop does not stock the {name}" + (
            f" with a {found.head} head." if kept and found.head else "."
        )
        rule = "screw-unstocked" if found.kind in SCREWS else "fastener-unstocked"
        yield Fault(rule, "note", (name, found.head or "plain"), message, remedy, case.place([found.part]))
    if unlisted:
        case.not_checked.append(f"Whether the {listed(sorted(unlisted))} are stocked: the shop file lists none.")
