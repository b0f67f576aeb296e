"""Does each circlip or E-clip suit its groove?"""

from __future__ import annotations

from collections.abc import Iterator

from buildorder.critics.assembly.case import Case
from buildorder.critics.faults import Fault, equal_to, rounded
from buildorder.critics.registry import critic
from buildorder.messages.quantities import length
from buildorder.model.message import message

PRELOAD = 0.12
"""A ring may be drawn free, and is then tighter than its groove by up to this share of the diameter."""
SLACK = 0.05
"""One that is looser by more than this share does not bear on the groove's root."""


@critic("ring-misfit", needs="plan")
def misfitting_rings(case: Case) -> Iterator[Fault]:
    for ring in case.survey.retaining_rings.values():
        tightness = (ring.groove_mm - ring.seat_mm if ring.on_shaft else ring.seat_mm - ring.groove_mm) / ring.groove_mm
        if case.is_solid(ring.part) and case.is_alone(ring.part) and not -SLACK <= tightness <= PRELOAD:
            case.explained.add(frozenset((ring.part, ring.host)))
            seat, groove = length(ring.seat_mm), length(ring.groove_mm)
            words = message(
                "critic-ring-misfit", ring=case.name(ring.part), seat=seat, host=case.name(ring.host), groove=groove
            )
            measured = equal_to(message("measure-diameter"), rounded(ring.seat_mm), rounded(ring.groove_mm))
            place = case.place((ring.part, ring.host), None, measured)
            remedy = message("remedy-ring-misfit", groove=groove)
            yield Fault("ring-misfit", "error", (case.key(ring.part), case.key(ring.host)), words, remedy, place)
