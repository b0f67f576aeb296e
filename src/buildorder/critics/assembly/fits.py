"""Round parts in round holes: will they go together at every size that they may have, and is there a lead-in?"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from buildorder.critics.assembly.case import Case, approach
from buildorder.critics.faults import Fault, at_least, rounded
from buildorder.critics.registry import critic
from buildorder.geometry.cylinders import PARALLEL, Round, in_line
from buildorder.geometry.vectors import across
from buildorder.messages.quantities import significant
from buildorder.model.message import message
from buildorder.model.part_spec import Callout
from buildorder.standards.fits import limit_deviations

WIDEST_MM = 0.6
"""Diameters that differ by more do not mate."""
WIDEST_SHARE = 0.1
"""Nor do small ones that differ by more than this share."""
SHORTEST_MM = 0.3
"""A peg that is in its hole for less than this only meets a chamfer."""
SAME_MM = 0.05
"""A callout is for the diameters that are this near to its own."""
BOUGHT_MM = 0.005
"""A bearing or a pin is made to plus or minus this."""
STEEPEST = 3.0
"""A lead-in widens by no more than this for each mm of its length."""


@dataclass(frozen=True)
class Fit:
    peg: Round
    hole: Round

    @property
    def clearance(self) -> float:
        """On the diameter, as drawn."""
        return round(self.hole.diameter - self.peg.diameter, 3)


def find_fits(case: Case) -> list[Fit]:
    """Of parts and pins. Threads and washers are not fits."""
    fits = []
    mating = [part for part in case.judged if case.kind(part) in (None, "pin")]
    for part in mating:
        for other, contact in case.contacts[part].items():
            if contact.gap < WIDEST_MM and case.kind(other) is None and case.piece(part) != case.piece(other):
                pairs = in_line(case.rounds(part, hollow=False), case.rounds(other, hollow=True), 0.03, 0)
                fits += [
                    Fit(peg, hole)
                    for peg, hole in pairs
                    if abs(hole.diameter - peg.diameter) <= min(WIDEST_MM, WIDEST_SHARE * peg.diameter)
                    and peg.shared(hole) > SHORTEST_MM
                ]
    return fits


@critic("fit-overlap", needs="plan")
def overlapping_tolerances(case: Case) -> Iterator[Fault]:
    """A fit that is loose at some permitted sizes and tight at others."""
    fits = case.once(find_fits)
    stated = _stated(case, fits)
    unstated = []
    for fit in fits:
        (hole_low, hole_high), (peg_low, peg_high) = (_range(case, each, stated) for each in (fit.hole, fit.peg))
        least, most = hole_low - peg_high, hole_high - peg_low
        if not least < -1e-4 < 1e-4 < most:
            continue
        measured = at_least(message("measure-least-clearance"), least, 0)
        place = case.place((fit.peg.part, fit.hole.part), fit.hole.centre, measured)
        if fit.hole not in stated and fit.peg not in stated:
            unstated.append((fit, place))
            continue
        peg = case.name(fit.peg.part)
        words = message(
            "critic-tolerances-overlap",
            peg=peg,
            peg_least_mm=peg_low,
            peg_most_mm=peg_high,
            host=case.name(fit.hole.part),
            hole_least_mm=hole_low,
            hole_most_mm=hole_high,
        )
        remedy = message("remedy-tolerances-overlap", peg=peg, less_mm=rounded(-least), more_mm=rounded(most))
        yield Fault("fit-overlap", "warning", (case.key(fit.peg.part), case.key(fit.hole.part)), words, remedy, place)
    tolerance = case.limits.fit_tolerance_mm
    words = message(
        "critic-fits-unstated", tolerance_mm=tolerance, pegs=case.named(fit.peg.part for fit, _ in unstated)
    )
    remedy = message("remedy-fits-unstated", clearance_mm=2 * tolerance)
    for _, place in unstated:
        yield Fault("fit-overlap", "note", (), words, remedy, place)


def _stated(case: Case, fits: Sequence[Fit]) -> dict[Round, tuple[float, float]]:
    """The least and greatest size of each diameter that the review file gives a tolerance."""
    found = {}
    for number, entry in enumerate(case.review.entries.part):
        (parts,) = case.chosen([entry.name], "part", number)
        for callout in entry.callouts:
            size = callout.diameter_mm
            if not size or not (callout.fit or callout.limits_mm or callout.plus_minus_mm):
                continue
            for face in (each for fit in fits for each in (fit.peg, fit.hole) if each.part in parts):
                if abs(face.diameter - size) > SAME_MM or (callout.fit and callout.fit[0].isupper() != face.hollow):
                    continue
                if limits := _deviations(callout, size):
                    found[face] = (size + limits[0], size + limits[1])
                else:
                    fit = callout.fit or ""
                    case.not_checked.append(message("unchecked-class", fit=fit, part=entry.name, diameter_mm=size))
    return found


def _deviations(callout: Callout, size: float) -> tuple[float, float] | None:
    if not callout.fit:
        return callout.limits_mm or (-(callout.plus_minus_mm or 0), callout.plus_minus_mm or 0)
    return limit_deviations(callout.fit, size)


def _range(case: Case, face: Round, stated: dict[Round, tuple[float, float]]) -> tuple[float, float]:
    tolerance = BOUGHT_MM if case.is_bought(face.part) or case.kind(face.part) else case.limits.fit_tolerance_mm
    return stated.get(face, (round(face.diameter, 3) - tolerance, round(face.diameter, 3) + tolerance))


@critic("insertion-unchamfered", needs="plan")
def missing_lead_ins(case: Case) -> Iterator[Fault]:
    """Bought bearings and pins have rounded ends, however they are drawn."""
    limit = case.limits.lead_in_clearance_mm
    for fit in case.once(find_fits):
        peg, hole = fit.peg, fit.hole
        if fit.clearance >= limit or case.kind(peg.part) or case.is_bought(peg.part) or case.is_bought(hole.part):
            continue
        step = case.joining(peg.part, hole.part)
        if step is None or abs(approach(step) @ peg.axis) < PARALLEL:
            continue
        travel = -approach(step) if case.ids[peg.part] in step.moving else approach(step)
        ahead, mouth = float(np.sign(travel @ peg.axis)), -float(np.sign(travel @ hole.axis))
        if not _has_lead_in(case, peg, ahead) and not _has_lead_in(case, hole, mouth):
            name, host, diameter = case.name(peg.part), case.name(hole.part), significant(hole.diameter, 4)
            words = message("critic-no-chamfer", peg=name, host=host, diameter=diameter)
            remedy = message("remedy-chamfer", chamfer_mm=max(0.3, round(min(0.05 * hole.diameter, 2), 1)))
            measured = at_least(message("measure-clearance"), fit.clearance, limit)
            place = case.place((hole.part, peg.part), hole.end(mouth), measured)
            yield Fault("insertion-unchamfered", "note", (case.key(hole.part),), words, remedy, place)


def _has_lead_in(case: Case, face: Round, sign: float) -> bool:
    """Just beyond the cylinder's end, the part's surface is still near its radius."""
    beyond, radius = 0.08, face.diameter / 2
    sides = np.vstack([across(face.axis), -across(face.axis)])
    starts = face.end(sign) + sign * beyond * face.axis + (radius - 2 * STEEPEST * beyond) * sides
    first = case.scene.cast(face.part, starts, sides)[:, 0]
    return bool((np.abs(first - 2 * STEEPEST * beyond) <= STEEPEST * beyond + 0.03 * radius).sum() >= 3)
