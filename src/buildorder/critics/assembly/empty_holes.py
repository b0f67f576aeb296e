"""Holes that wait for a fastener: in line and empty, or meant to be in line and not."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from buildorder.assembly.parts.fasteners.sizing import Size
from buildorder.assembly.parts.implied.sizes import entering, is_in_inches
from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.holes import Holes, is_like, play
from buildorder.critics.assembly.margins import SAME_LINE_MM
from buildorder.critics.faults import Fault, at_most, few
from buildorder.critics.registry import critic
from buildorder.geometry.cylinders import Round
from buildorder.messages.quantities import length
from buildorder.model.message import Message, message

THREADED = ("nut", "insert")


@critic("fastener-missing", "holes-misaligned", needs="plan")
def empty_holes(case: Case) -> Iterator[Fault]:
    holes = Holes(case)
    lines, askew = holes.meeting()
    reported = [hole for group in (*lines, *askew) for hole in group]
    faults = [_missing(case, line, is_open=holes.is_open(line)) for line in lines]
    faults += [_misaligned(case, *pair) for pair in askew]
    faults += [*_lone_nuts(case, holes, reported), *_odd_ones_out(case, holes, reported)]
    if not any(found.kind == "screw" and not case.is_bought(part) for part, found in case.fasteners.items()):
        faults = _as_one(faults)
    yield from _spares_as_notes(case, faults)


def _missing(case: Case, line: Sequence[Round], *, is_open: bool) -> Fault:
    bodies = [hole for hole in line if not case.kind(hole.part)] or line
    rings = [hole for hole in line if case.kind(hole.part)]
    names = case.named(hole.part for hole in bodies)
    if rings:
        words = message("critic-ring-empty", rings=case.named(hole.part for hole in rings), parts=names)
    else:
        least = {hole.part: hole.diameter for hole in sorted(bodies, key=lambda hole: -hole.diameter)}
        sizes = few(message("name-diameter", diameter_mm=round(diameter, 1)) for diameter in least.values())
        words = message("critic-holes-empty", parts=names, sizes=sizes)
    subject = tuple(sorted({case.key(hole.part) for hole in bodies}))
    place = case.place([hole.part for hole in (*bodies, *rings)], np.mean([hole.centre for hole in line], axis=0))
    if not is_open:
        return Fault("fastener-missing", "note", subject, words, message("remedy-dowel"), place)
    return Fault("fastener-missing", "warning", subject, words, _screw_for(case, line), place)


def _screw_for(case: Case, line: Sequence[Round]) -> Message:
    """The screw of a nut on the line; or else the largest that fits, in inches if most of the product's are."""
    threads = [case.fasteners[hole.part].nominal for hole in line if case.kind(hole.part) in THREADED]
    narrow, wide = min(hole.diameter for hole in line), max(hole.diameter for hole in line)
    in_inches = is_in_inches(case.fasteners.values(), np.array([hole.diameter for hole in line]))
    fitting = [Size(size.thread.diameter_mm, size.thread) for size in entering(narrow, wide, unified=in_inches)]
    return message("remedy-add-screw", size=next(iter(threads + fitting), Size(narrow)).written())


def _misaligned(case: Case, one: Round, two: Round) -> Fault:
    offset = one.offset(two.centre)
    words = message(
        "critic-holes-miss",
        diameter_mm=one.diameter,
        part=case.name(one.part),
        other_diameter_mm=two.diameter,
        other=case.name(two.part),
        offset=length(offset),
    )
    return Fault(
        "holes-misaligned",
        "warning",
        tuple(sorted(map(case.key, (one.part, two.part)))),
        words,
        message("remedy-holes-miss", offset=length(offset)),
        case.place(
            (one.part, two.part),
            (one.centre + two.centre) / 2,
            at_most(message("measure-offset"), offset, play(one, two)),
        ),
    )


def _lone_nuts(case: Case, holes: Holes, reported: Sequence[Round]) -> Iterator[Fault]:
    """Nuts and inserts with no screw, where no second hole gives them away."""
    taken = {(hole.part, hole.centre.tobytes()) for hole in reported}
    for part, own in holes.holes.items():
        if own and case.kind(part) in THREADED and case.fasteners[part].on is None and case.is_alone(part):
            near = sorted(case.contacts[part], key=lambda other: -case.contacts[part][other].area)
            near += [other for each in case.graph.implied_screws if each.threads_into == part for other in each.passes]
            host = next((other for other in near if not case.kind(other)), None)
            if (part, own[0].centre.tobytes()) not in taken and holes.is_unused(own[0]) and host is not None:
                words = message("critic-ring-empty", rings=case.named([part]), parts=case.named([host]))
                remedy = _screw_for(case, own)
                yield Fault("fastener-missing", "warning", (case.key(host),), words, remedy, case.place((part, host)))


def _odd_ones_out(case: Case, holes: Holes, reported: Sequence[Round]) -> Iterator[Fault]:
    """The empty one among like holes that hold screws."""
    for part, screws in holes.under_heads().items():
        for hole in holes.holes[part]:
            like = [screw for screw, own in screws if is_like(hole, own)]
            on_line = any(other.part == part and hole.offset(other.centre) < SAME_LINE_MM for other in reported)
            if like and not on_line and holes.is_unused(hole) and (behind := holes.behind(hole, like[0])) is not None:
                yield Fault(
                    "fastener-missing",
                    "warning",
                    tuple(sorted(map(case.key, (part, behind)))),
                    message("critic-one-hole-empty", diameter_mm=hole.diameter, part=case.name(part)),
                    message("remedy-one-hole-empty", screw=case.name(like[0]), part=case.name(behind)),
                    case.place((part, behind), hole.centre),
                )


def _spares_as_notes(case: Case, faults: list[Fault]) -> Iterator[Fault]:
    """Where screws already join two parts and most holes are empty, these are spare, as on a servo's horn."""
    empty = Counter(fault.place.parts[:2] for fault in faults if fault.rule == "fastener-missing")
    joints = [{case.ids[layer.part] for layer in stack.reached} for stack in case.stacks.values()]
    for fault in faults:
        filled = sum(joint.issuperset(fault.place.parts[:2]) for joint in joints)
        spare = fault.rule == "fastener-missing" and filled >= 2 and empty[fault.place.parts[:2]] > 2 * filled
        yield replace(fault, severity="note") if spare else fault


def _as_one(faults: list[Fault]) -> list[Fault]:
    """A model with no screws at all has left them out, which is one fact and not many."""
    missing = [fault for fault in faults if fault.rule == "fastener-missing"]
    if len({fault.key for fault in missing}) < 2:
        return faults
    words, remedy = message("critic-no-screws", count=len(missing)), message("remedy-no-screws")
    merged = [replace(fault, subject=(), message=words, suggestion=remedy) for fault in missing]
    return merged + [fault for fault in faults if fault not in missing]
