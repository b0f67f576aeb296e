"""The parts of a planned product, one at a time: how each is made, or why it is bought."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path

from buildorder.api.assembly.planning import PlanResult
from buildorder.api.fabrication.routing import RouteResult, settle, side_file_of
from buildorder.assembly.liaisons.user_rules import matching
from buildorder.cad.read import read_solids, solids_of
from buildorder.fabrication.choice import choose_route
from buildorder.fabrication.context import Context
from buildorder.fabrication.export import with_notes
from buildorder.fabrication.features.recognise import Shape
from buildorder.fabrication.materials import with_drawn_material
from buildorder.fabrication.planner import RouteRequest
from buildorder.fabrication.side_file import SideFile, combined
from buildorder.fabrication.whole_product import ROUTE_SECONDS, Workshop, items_made
from buildorder.formats.review_file import ReviewFile, read_review
from buildorder.messages import say
from buildorder.model.errors import InputError, MeshOnlyError
from buildorder.model.plan import Item
from buildorder.model.product import Part
from buildorder.model.solid import Solid
from buildorder.runtime.budget import TimeLimit

Place = str | PathLike[str]


@dataclass(frozen=True)
class Parts:
    """Whichever part of an item is named, its first piece answers for all."""

    path: Path
    planned: PlanResult
    unit: str | None = None
    review: Path | None = None
    spec: Path | None = None
    solids: dict[str, Solid | None] = field(default_factory=dict)
    """Read at the first need, all the made or all the bought ones at once. They hold for any plan of the file."""

    def bought(self) -> dict[int, str]:
        """Why each item that the shop does not make is bought, by its number."""
        return {item.number: say(item.bought_message) for item in self.planned.plan.items if item.bought_message}

    def item(self, part: str) -> Item:
        """The line of the bill of materials that holds a part."""
        for item in self.planned.plan.items:
            if any(part in piece for piece in item.pieces):
                return item
        raise InputError(part, "the design has no such part now", "Select it again")

    def first(self, part: str) -> Part:
        wanted = self.item(part).pieces[0][0]
        return next(each for each in self.planned.product.parts if each.id == wanted)

    def solid(self, part: str) -> Solid:
        """Raises InputError for a mesh, or a piece of several bodies."""
        if (solid := self._body(part)) is None or solid.is_mesh:
            raise InputError(self.item(part).label, "it is not one exact solid", "Join its bodies in the CAD program")
        return solid

    def _body(self, part: str) -> Solid | None:
        item, first = self.item(part), self.first(part)
        if first.id not in self.solids and len(self.planned.product.parts) == 1:
            with suppress(MeshOnlyError):
                self.solids[first.id] = read_solids(self.path, unit=self.unit).solids[0]
        if first.id not in self.solids:
            bought = self.bought()
            wanted = [each for each in self.planned.plan.items if (each.number in bought) == (item.number in bought)]
            unread = [each.pieces[0][0] for each in wanted if each.pieces[0][0] not in self.solids]
            read = solids_of(self.path, self.unit, [self.first(each) for each in unread])
            self.solids.update(zip(unread, read, strict=True))
        return self.solids[first.id] if len(item.pieces[0]) == 1 else None

    def side_file(self, part: str) -> SideFile:
        """Its [[part]] tables in the review file; or for a model of one part, the side file."""
        item, parts = self.item(part), self.planned.product.parts
        if len(parts) == 1:
            return side_file_of(self.path, self.spec)
        read, ids = self._review_file or ReviewFile(), {piece[0] for piece in item.pieces}
        own = sum(1 << index for index, each in enumerate(parts) if each.id in ids)
        return combined(
            [
                SideFile(entry, read.part_file(number))
                for number, entry in enumerate(read.entries.part)
                if matching(entry.name, parts) & own or entry.name.casefold() == item.label.casefold()
            ]
        )

    @cached_property
    def _review_file(self) -> ReviewFile | None:
        return None if self.review is None else read_review(self.review)

    def workshop(
        self, context: Context, seed: int, also: Sequence[Item] = (), limit: TimeLimit | None = None
    ) -> Workshop:
        """Of the items that are made, and `also` of these."""
        firsts = {item.number: item.pieces[0][0] for item in (*items_made(self.planned.plan), *also)}
        with (limit := limit or TimeLimit()).paused():
            solids = {number: self._body(part) for number, part in firsts.items()}
        sides = {number: self.side_file(part) for number, part in firsts.items()}
        return Workshop(self.planned.plan, solids, sides, context, seed, limit)

    def route(self, part: str, *, shop: Place | None = None, lot: int = 1, seed: int = 0) -> RouteResult:
        """How the shop makes the item's pieces for `lot` products, as `plan --make` has it. Raises InputError."""
        item, side = self.item(part), self.side_file(part)
        context = settle(shop, side.spec.material, lot, None)[0]
        if len(self.planned.product.parts) == 1 and (solid := self._body(part)):
            request = RouteRequest(item.label, side, ROUTE_SECONDS, seed)
            routed = choose_route(Shape(solid), with_drawn_material(side.drawing, context), request)
            route = with_notes(routed.route, routed.context.assumed)
        else:
            workshop = self.workshop(settle(shop, None, lot, None)[0], seed, [item])
            if why := workshop.bought.get(item.number):
                raise InputError(item.label, f"it is not routed: {say(why)}", "Give it a material to have it made")
            if item.number not in workshop.contexts:
                raise InputError(item.label, "it is not one exact solid", "Join its bodies in the CAD program")
            routed = workshop.route(item, lot)
            route = with_notes(routed.route, context.shop_notes)
        return RouteResult(routed.part.body.solid, routed.part.recognition, route, None, routed.context.shop)
