"""Running all the critics of a machined part."""

from __future__ import annotations

from functools import partial

from buildorder.critics.faults import Fault, grouped, overruled
from buildorder.critics.own_rules import own_faults
from buildorder.critics.part import sizes, tooling, walls
from buildorder.critics.part.workpiece import Workpiece
from buildorder.critics.subjects import subjects_in
from buildorder.formats.review_file import ReviewFile
from buildorder.model.errors import InputError
from buildorder.model.findings import Critique


def machining_faults(work: Workpiece, review: ReviewFile, *, stress: bool) -> list[Fault]:
    """With `stress`, finite elements estimate how far the part gives."""
    faults = [
        *tooling.unmade(work),
        *tooling.costly(work),
        *tooling.deep_holes(work),
        *walls.thin_places(work),
        *walls.hard_to_hold(work),
        *sizes.off_size_holes(work),
        *sizes.off_size_stock(work),
        *own_faults(review, partial(subjects_in, work)),
    ]
    if work.route.kind == "sheet":
        return faults
    if not stress:
        work.not_checked.append("How far the vice and the cutter bend a part: add --stress.")
        return faults
    try:
        return [*faults, *walls.deflection(work)]
    except InputError as error:
        work.not_checked.append(f"How far {work.route.name} bends: {error.cause}. {error.remedy}.")
        return faults


def judge_part(work: Workpiece, review: ReviewFile, *, stress: bool = False) -> Critique:
    found = grouped(machining_faults(work, review, stress=stress))
    findings, stale = overruled(found, review, () if stress else ("part-deflects",))
    route = work.route
    return Critique(
        route.name, "part", route.shop, route.currency, findings, None, tuple(work.not_checked), tuple(stale)
    )
