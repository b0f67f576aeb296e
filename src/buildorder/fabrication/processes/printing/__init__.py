"""Printing from filament."""

from __future__ import annotations

from typing import TYPE_CHECKING

from buildorder.fabrication.processes.traits import Traits

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.features.recognise import RecognisedPart, Shape
    from buildorder.fabrication.process_plan import ProcessPlan
    from buildorder.fabrication.tolerances import Requirements
    from buildorder.model.features import Form


class PrintingProcess:
    name = "printed"
    traits = Traits(machine="printer", layered=True)

    def applies(self, shape: Shape, context: Context) -> Form | None:
        return "printed" if context.material.flow_mm3_per_s else None

    def plan(self, part: RecognisedPart, tolerances: Requirements, context: Context) -> ProcessPlan:
        from buildorder.fabrication.processes.printing.process import plan_printed

        return plan_printed(part, tolerances, context)
