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
        other_machines=("waterjet", "press_brake", "rolls", "press", "drill_press"),
        tools=HOLE_TOOLS,
        stock_forms=("sheet", "plate"),
        wall_is_stock=True,
    )  # fmt: skip

    def applies(self, shape: Shape, context: Context) -> Form | None:
        """Thin sheet can be routed, where no beam cuts it. Plate that none cuts is simply milled."""
        if shape.sheet is None or not context.is_solid_stock:
            return None
        group, thickness = context.material.group, shape.sheet.thickness
        methods = [each for each in context.rules.processes.values() if group in (each.materials or [group])]
        kinds = {kind for each in methods if each.motion in ("beam", "jet") for kind in each.machines}
        is_cut = any(
            each.kind in kinds
            and group in (each.materials or [group])
            and thickness <= (each.thickest(group) or thickness) + 1e-3
            for each in context.shop.machines.values()
        )
        return "sheet" if is_cut or not shape.sheet.is_plate else None

    def plan(self, part: RecognisedPart, tolerances: Requirements, context: Context) -> ProcessPlan:
        from buildorder.fabrication.processes.sheet_metal.process import plan_sheet

        return plan_sheet(part, tolerances, context)
