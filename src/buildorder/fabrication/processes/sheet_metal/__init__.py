"""Cutting and bending sheet."""

from __future__ import annotations

from typing import TYPE_CHECKING

from buildorder.fabrication.processes.traits import HOLE_TOOLS, Traits

if TYPE_CHECKING:
    from buildorder.fabrication.context import Context
    from buildorder.fabrication.features.recognise import RecognisedPart, Shape
    from buildorder.fabrication.process_plan import ProcessPlan
    from buildorder.fabrication.tolerances import Requirements
    from buildorder.model.features import Form


class SheetMetalProcess:
    name = "sheet"
    traits = Traits(
        machine="laser",
        other_machines=("press_brake", "drill_press"),
        tools=HOLE_TOOLS,
        stock_forms=("sheet", "plate"),
        wall_is_stock=True,
    )  # fmt: skip

    def applies(self, shape: Shape, context: Context) -> Form | None:
        return "sheet" if "sheet" in shape.forms and not context.is_wood else None

    def plan(self, part: RecognisedPart, tolerances: Requirements, context: Context) -> ProcessPlan:
        from buildorder.fabrication.processes.sheet_metal.process import plan_sheet

        return plan_sheet(part, tolerances, context)
