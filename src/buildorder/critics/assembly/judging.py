"""Running all the critics of an assembly."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.merging import efficiency
from buildorder.critics.assembly.subjects import subjects_of
from buildorder.critics.faults import Fault, critique_of
from buildorder.critics.own_rules import own_faults
from buildorder.critics.registry import critics
from buildorder.model.findings import Critique
from buildorder.model.message import Message, Wording, message


def judge_assembly(case: Case, machining: Sequence[Fault] | None = None, warnings: Iterable[Wording] = ()) -> Critique:
    """`machining` is what the machining critics found in its made parts, if they were run."""
    case.faults += machining or ()
    for critic in critics("plan"):
        case.faults += critic(case)
    case.faults += own_faults(case.review, partial(subjects_of, case))
    index = efficiency(case)
    return critique_of(
        case.plan.name,
        "assembly",
        case.shop,
        case.faults,
        case.review,
        not_run=("route", "stress") if machining is None else (),
        not_checked=(*case.not_checked, *_left_out(case, machined=machining is not None)),
        warnings=(*warnings, *case.warnings),
        efficiency=index,
    )


def _left_out(case: Case, *, machined: bool) -> Iterator[Message]:
    if case.stacks and not case.review.entries.load:
        yield message("unchecked-strength")
    inch = [each.screw for each in case.stacks.values() if each.thread.is_unified]
    if assumed := [screw.part for screw in inch if not screw.nominal.is_pitch_known]:
        yield message("unchecked-pitch", screws=case.named(assumed))
    if not machined:
        yield message("unchecked-machining")
    if sheets := [part for part in case.judged if not case.is_solid(part)]:
        yield message("unchecked-surfaces", parts=case.named(sheets))
