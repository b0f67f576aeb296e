"""What no cutter makes is a question for the designer, with the price of spark erosion beside it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.naming import named
from buildorder.fabrication.operations.cutting_data import cut
from buildorder.fabrication.operations.steps import Step
from buildorder.fabrication.process_plan import Query
from buildorder.fabrication.records import mm
from buildorder.fabrication.work import Work
from buildorder.messages.quantities import money
from buildorder.model.message import message


@dataclass(frozen=True)
class Beyond:
    """Work that is beyond the shop's cutters."""

    work: Work
    eroded: Step | None
    radius_mm: float | None = None
    """With which corners are left. Other work is not made at all."""


def queries_about(beyond: Sequence[Beyond], context: Context) -> Iterator[Query]:
    """One for all the corners, and one for all that is too narrow."""
    for is_corner in (True, False):
        if own := [each for each in beyond if (each.radius_mm is not None) == is_corner]:
            ids = tuple(dict.fromkeys(name for each in own for name in each.work.features))
            faces = tuple(dict.fromkeys(face for each in own for face in each.work.faces))
            steps = [each.eroded for each in own if each.eroded]
            cost = round(_cost(steps, context), 4) if len(steps) == len(own) else None
            price = message("question-no-erosion")
            if cost is not None:
                price = message("question-erosion", cost=money(cost, context.shop.rates.currency))
            radii = sorted({mm(each.radius_mm or 0.0) for each in own})
            if is_corner:
                left = [message("work-radius", radius_mm=each) for each in radii]
                text = message("question-corners", features=named(ids), radii=left, price=price)
                yield Query("corners", text, ids, faces, cost, radii[-1])
            else:
                yield Query("too small", message("question-narrow", features=named(ids), price=price), ids, faces, cost)


def _cost(steps: Sequence[Step], context: Context) -> float:
    """For one piece."""
    shop, resource = context.shop, steps[0].tooling.resources[0]
    if resource.service or not resource.machine:
        terms = shop.services[resource.service or ""]
        return terms.per_lot / context.lot + terms.per_piece * len(steps)
    machine = shop.machines[resource.machine]
    seconds = machine.setup_seconds / context.lot + sum(cut(each.use, machine, context).seconds for each in steps)
    return seconds / 3600 * (machine.per_hour + shop.rates.labour_per_hour)
