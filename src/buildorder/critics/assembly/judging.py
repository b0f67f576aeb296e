"""Running all the critics of an assembly."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from buildorder.critics.assembly.case import Case
from buildorder.critics.assembly.merging import efficiency
from buildorder.critics.assembly.subjects import subjects_of
from buildorder.critics.faults import Fault, critique_of
from buildorder.critics.own_rules import own_faults
from buildorder.critics.registry import Need, critics
from buildorder.model.findings import Critique
from buildorder.model.message import Message, Wording, message
from buildorder.runtime.budget import Wait


def examine(case: Case, wait: Wait) -> None:
    """Run the critics, for as long as the `wait` lasts."""
    late: list[str] = []
    for critic in critics("plan"):
        if wait.is_over():
            late += critic.rules
        else:
            case.faults += critic(case)
    if late:
        case.out_of_time(message("unchecked-rules-out-of-time", rules=sorted(late)))


def judge_assembly(case: Case, machining: Sequence[Fault] | None = None, warnings: Iterable[Wording] = ()) -> Critique:
    """For a case that has been examined. `machining` is what the machining critics found, if they were run."""
    case.faults += machining or ()
    case.faults += own_faults(case.review, partial(subjects_of, case))
    index = efficiency(case)
    not_run: tuple[Need, ...] = ("route", "stress") if machining is None else ()
    found = critique_of(
        case.plan.name,
        "assembly",
        case.shop,
        case.faults,
        case.review,
        not_run=("plan", "route", "stress") if case.cut_short else not_run,
        not_checked=(*case.not_checked, *_left_out(case, machined=machining is not None)),
        warnings=(*warnings, *case.warnings),
        efficiency=index,
    )
    return replace(found, cut_short=case.cut_short or (case.plan.cut_short and bool(case.plan.locked)))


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
