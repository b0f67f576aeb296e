"""Running all the critics of a made part."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from buildorder.critics.faults import Fault, critique_of
from buildorder.critics.own_rules import own_faults
from buildorder.critics.part.subjects import subjects_in
from buildorder.critics.part.workpiece import Workpiece
from buildorder.critics.registry import Need, critics
from buildorder.formats.review_file import ReviewFile
from buildorder.model.errors import InputError
from buildorder.model.findings import Critique
from buildorder.model.message import Wording, message


def machining_faults(work: Workpiece, review: ReviewFile, *, stress: bool) -> list[Fault]:
    """With `stress`, finite elements estimate how far the part gives."""
    faults = [fault for each in critics("route") for fault in each(work)]
    faults += own_faults(review, partial(subjects_in, work))
    if not work.traits.cut_from_solid:
        return faults
    if not stress:
        work.not_checked.append(message("dfm-unchecked-stress"))
        return faults
    try:
        faults += [fault for each in critics("stress") for fault in each(work)]
    except InputError as error:
        unchecked = message("dfm-unchecked-bending", part=work.route.name, cause=error.cause, remedy=error.remedy)
        work.not_checked.append(unchecked)
    return faults


def judge_part(
    work: Workpiece, review: ReviewFile, *, stress: bool = False, warnings: Iterable[Wording] = ()
) -> Critique:
    faults, name, shop = machining_faults(work, review, stress=stress), work.route.name, work.context.shop
    not_run: tuple[Need, ...] = () if stress else ("stress",)
    return critique_of(
        name, "part", shop, faults, review, not_run=not_run, not_checked=work.not_checked, warnings=warnings
    )
