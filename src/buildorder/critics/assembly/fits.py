"""Round parts in round holes: will they go together at every size that they may have, and is there a lead-in?"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from buildorder.critics.assembly.case import Case, approach
from buildorder.critics.faults import Fault, at_least, rounded
from buildorder.geometry.cylinders import PARALLEL, Round, in_line
from buildorder.geometry.vectors import across
from buildorder.model.part_spec import Callout
from buildorder.standards.fits import limit_deviations

WIDEST_MM = 0.6
"""Diameters that differ by more do not mate."""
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
                    if abs(hole.diameter - peg.diameter) <= min(WIDEST_MM, 0.1 * peg.diameter)
                    and peg.shared(hole) > 0.3
                ]
    return fits


def overlapping_tolerances(case: Case, fits: Sequence[Fit]) -> Iterator[Fault]:
    """A fit that is loose at some permitted sizes and tight at others."""
    stated = _stated(case, fits)
    unstated = []
    for fit in fits:
        (hole_low, hole_high), (peg_low, peg_high) = (_range(case, each, stated) for each in (fit.hole, fit.peg))
        least, most = hole_low - peg_high, hole_high - peg_low
        if not least < -1e-4 < 1e-4 < most:
            continue
        place = case.place((fit.peg.part, fit.hole.part), fit.hole.centre, at_least("least clearance", least, 0))
        if fit.hole not in stated and fit.peg not in stated:
            unstated.append((fit, place))
            continue
        peg, hole = case.name(fit.peg.part), case.name(fit.hole.part)
        message = (
            f"The tolerances of {peg} (Ø{peg_low:.3f} to {peg_high:.3f}) and its hole in {hole} "
            f"(Ø{hole_low:.3f} to {hole_high:.3f}) overlap: some will be loose, and some will not go in by hand."
        )
        remedy = f"To slide, take {rounded(-least):g} mm off {peg} (H7/g6). To hold, add {rounded(most):g} mm (H7/p6)."
        yield Fault("fit-overlap", "warning", (peg, hole), message, remedy, place)
    tolerance = case.limits.fit_tolerance_mm
    for _, place in unstated:
        message = (
            f"Made to ±{tolerance:g} mm, as no tolerance is stated, these round fits may be loose "
            f"or tight: {case.named(fit.peg.part for fit, _ in unstated)}."
        )
        remedy = f"State each fit under [[part]] in the review file, or draw {2 * tolerance:g} mm of clearance."
        yield Fault("fit-overlap", "note", (), message, remedy, place)


def _stated(case: Case, fits: Sequence[Fit]) -> dict[Round, tuple[float, float]]:
    """The least and greatest size of each diameter that the review file gives a tolerance."""
    found = {}
    for number, entry in enumerate(case.review.entries.part):
        (parts,) = case.chosen([entry.name], "part", number)
        for callout in entry.callouts:
            size = callout.diameter_mm
            rounds = [each for fit in fits for each in (fit.peg, fit.hole) if each.part in parts]
            for each in rounds if size and (callout.fit or callout.limits_mm or callout.plus_minus_mm) else ():
                if (
                    size
                    and abs(each.diameter - size) <= 0.05
                    and (not callout.fit or callout.fit[0].isupper() == each.hollow)
                ):
                    if limits := _deviations(callout, size):
                        found[each] = (size + limits[0], size + limits[1])
                    else:
                        case.not_checked.append(f"The class {callout.fit} of {entry.name}: give its limits_mm instead.")
    return found


def _deviations(callout: Callout, size: float) -> tuple[float, float] | None:
    if not callout.fit:
        return callout.limits_mm or (-(callout.plus_minus_mm or 0), callout.plus_minus_mm or 0)
    return limit_deviations(callout.fit, size)


def _range(case: Case, face: Round, stated: dict[Round, tuple[float, float]]) -> tuple[float, float]:
    tolerance = BOUGHT_MM if case.is_bought(face.part) or case.kind(face.part) else case.limits.fit_tolerance_mm
    return stated.get(face, (round(face.diameter, 3) - tolerance, round(face.diameter, 3) + tolerance))


def missing_lead_ins(case: Case, fits: Sequence[Fit]) -> Iterator[Fault]:
    """Bought bearings and pins have rounded ends, however they are drawn."""
    limit = case.limits.lead_in_clearance_mm
    for fit in fits:
        peg, hole = fit.peg, fit.hole
        if fit.clearance >= limit or case.kind(peg.part) or case.is_bought(peg.part) or case.is_bought(hole.part):
            continue
        step = case.joining(peg.part, hole.part)
        if step is None or abs(approach(step) @ peg.axis) < PARALLEL:
            continue
        travel = -approach(step) if case.ids[peg.part] in step.moving else approach(step)
        ahead, mouth = float(np.sign(travel @ peg.axis)), -float(np.sign(travel @ hole.axis))
        if not _has_lead_in(case, peg, ahead) and not _has_lead_in(case, hole, mouth):
            name, host = case.name(peg.part), case.name(hole.part)
            message = f"{name} goes into a close Ø{hole.diameter:.4g} hole in {host}, and neither has a chamfer."
            size = max(0.3, round(min(0.05 * hole.diameter, 2), 1))
            remedy = f"Chamfer the end or the mouth by {size:g} mm: they then start when that far out of line."
            place = case.place((hole.part, peg.part), hole.end(mouth), at_least("clearance", fit.clearance, limit))
            yield Fault("insertion-unchamfered", "note", (host,), message, remedy, place)


def _has_lead_in(case: Case, face: Round, sign: float) -> bool:
    """Just beyond the cylinder's end, the part's surface is still near its radius."""
    beyond, radius = 0.08, face.diameter / 2
    sides = np.vstack([across(face.axis), -across(face.axis)])
    starts = face.end(sign) + sign * beyond * face.axis + (radius - 2 * STEEPEST * beyond) * sides
    first = case.scene.cast(face.part, starts, sides)[:, 0]
    return bool((np.abs(first - 2 * STEEPEST * beyond) <= STEEPEST * beyond + 0.03 * radius).sum() >= 3)
