"""What each made item of a product is made of, and which items only stand in for something bought."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from buildorder.fabrication.context import Context
from buildorder.fabrication.features.recognise import Shape
from buildorder.fabrication.materials import awkward_features, filament_of, fits_printer, may_be_printed
from buildorder.fabrication.side_file import SideFile
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.model.plan import Item, Plan

GROUP_OF_ROLE = {"timber": "wood", "extrusion": "aluminium", "glazing": "plastic", "profile": "steel"}
PRINTED_SHARE, FEWEST_PRINTED = 1 / 3, 2  # of the free-form parts: if so many are not drawn for a cutter, none is
ROD = 6.0  # a round part of so many diameters is a metal rod, in a printed product too
STAND_IN_MM3, STAND_IN_FACES = 2e6, 60  # so large and detailed a solid is a motor or a gearbox, drawn without insides


class ProductMaterials:
    """`shapes` has each made item's, by its number."""

    def __init__(self, plan: Plan, shapes: Mapping[int, Shape], context: Context) -> None:
        self.plan, self.shapes, self.context = plan, shapes, context
        self._is_welded = any(step.facts.attachment == "weld" for step in plan.steps)

    def context_of(self, item: Item, side: SideFile) -> Context:
        """The user's word comes first: on the item, in the parts list, and then for all. Raises InputError."""
        context, unknown = self.context, list[Message]()
        if side.spec.material:
            return context.stating(side.spec.material)
        if item.material:
            try:
                return context.stating(item.material)
            except InputError:
                unknown = [message("making-unknown-material", material=item.material)]
        if not context.material_stated and (likely := self._likely(item)):
            context = context.assuming(likely[0], likely[1])
        return replace(context, shop_notes=(*context.shop_notes, *unknown))

    def stand_in(self, item: Item, side: SideFile) -> Message | None:
        """Why an item is taken to be bought, though nothing names it so."""
        shape, is_said = self.shapes[item.number], side.spec.material or side.spec.process or item.material
        is_large = shape.body.solid.volume >= STAND_IN_MM3 and len(shape.body.faces) >= STAND_IN_FACES
        is_stock = shape.sheet or shape.profile or item.role != "made"
        return message("bought-stand-in") if is_large and not (is_said or is_stock) else None

    def _likely(self, item: Item) -> tuple[str, Message] | None:
        shape, filament = self.shapes[item.number], filament_of(self.context)
        is_rod = shape.spindle and shape.spindle.length >= ROD * shape.spindle.diameter
        is_printable = item.role in ("made", None) and not is_rod and not shape.profile
        if filament and is_printable and self._is_printed and fits_printer(shape, self.context):
            return filament, message("making-printed-product", material=filament)
        group = GROUP_OF_ROLE.get(item.role or "")
        if not self._is_welded and group == "steel" and not (shape.profile and shape.forms[0] == "profile"):
            group = None
        if material := self._usual(group or ("steel" if self._is_welded else None), item):
            return material, message("making-by-role" if group else "making-welded-product", material=material)
        return None

    def _usual(self, group: str | None, item: Item) -> str | None:
        """The shop's first of a group. Glazing is of one that it keeps as sheet."""
        shop = self.context.shop
        sheets = {name for each in shop.stock.values() if each.form == "sheet" for name in each.materials}
        own = (name for name, each in shop.materials.items() if each.group == group)
        return next((name for name in own if item.role != "glazing" or name in sheets), None)

    @cached_property
    def _is_printed(self) -> bool:
        """One designer draws all the parts for one process."""
        made = [
            self.shapes[each.number] for each in self.plan.items if each.number in self.shapes and each.role == "made"
        ]
        if made and all(shape.body.solid.is_mesh for shape in made):
            return True
        free_form = [shape for shape in made if not shape.body.solid.is_mesh and may_be_printed(shape, self.context)]
        awkward = sum(awkward_features(shape) > 0 for shape in free_form)
        return not self._is_welded and awkward >= max(FEWEST_PRINTED, PRINTED_SHARE * len(free_form))
