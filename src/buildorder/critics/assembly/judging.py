"""Running all the critics of an assembly."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from buildorder.critics.assembly import clashes, duty, fits, handling, hardware, holding, holes, screws
from buildorder.critics.assembly.case import Case
from buildorder.critics.faults import Fault, grouped, overruled
from buildorder.critics.own_rules import own_faults
from buildorder.critics.registry import MACHINING_RULES
from buildorder.critics.subjects import subjects_of
from buildorder.model.findings import Critique

EXPLAIN_LOOSENESS = ("fastener-missing", "part-floating", "screw-no-thread", "screw-short")


def judge_assembly(case: Case, machining: Sequence[Fault] | None = None) -> Critique:
    """`machining` is what the machining critics found in its made parts, if they were run."""
    mating, merges = fits.find_fits(case), holding.find_merges(case)
    faults = [
        *(machining or ()),
        *hardware.doubled(case),
        *screws.screw_fits(case),
        *clashes.interferences(case),
        *holes.empty_holes(case),
        *hardware.misnamed(case),
        *hardware.unreachable(case),
        *hardware.variety(case),
        *hardware.unstocked(case),
        *duty.overloaded(case),
        *duty.rivets(case),
        *fits.overlapping_tolerances(case, mating),
        *fits.missing_lead_ins(case, mating),
        *handling.poor_base(case),
        *handling.turn_overs(case),
        *handling.directions(case),
        *handling.sizes(case),
        *holding.floating(case),
        *holding.trapped(case),
        *holding.mergeable(case, merges),
        *own_faults(case.review, partial(subjects_of, case)),
    ]
    excused = {part for fault in faults if fault.rule in EXPLAIN_LOOSENESS for part in fault.place.parts}
    faults += holding.unheld(case, mating, excused)
    efficiency = holding.efficiency(case, merges)
    if case.stacks and not case.review.entries.load:
        case.not_checked.append("The strength of the screws: state each joint's [[load]] in the review file.")
    if machining is None:
        case.not_checked.append("How the parts are machined: add --machining, or criticise one part's file.")
    if sheets := [part for part in case.judged if not case.is_solid(part)]:
        case.not_checked.append(f"Surfaces that enclose no solid: {case.named(sheets)}.")
    findings, stale = overruled(grouped(faults), case.review, MACHINING_RULES if machining is None else ())
    return Critique(
        case.plan.name,
        "assembly",
        case.shop.name,
        case.shop.rates.currency,
        findings,
        efficiency,
        tuple(dict.fromkeys(case.not_checked)),
        tuple(dict.fromkeys((*case.warnings, *stale))),
    )
