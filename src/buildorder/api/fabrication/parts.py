"""The parts of a planned product, one at a time: how each is made, or why it is bought."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path

from buildorder.api.assembly.planning import PlanResult
from buildorder.api.fabrication.routing import DEFAULT_SHOP, RouteResult, settle, side_file_of
from buildorder.api.shop import shop as checked_shop
from buildorder.assembly.liaisons.user_rules import matching
from buildorder.cad.read import read_solids, solids_filling
from buildorder.fabrication.export import with_notes
from buildorder.fabrication.planner import RouteRequest, plan_route, study_for
from buildorder.fabrication.tolerances import SideFile
from buildorder.fabrication.whole_product import ROUTE_SECONDS
from buildorder.formats.review_file import ReviewFile, read_review
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import message
from buildorder.model.plan import Item
from buildorder.model.product import Part
from buildorder.model.solid import Solid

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
        item, first = self.item(part), self.first(part)
        if first.id not in self.solids and len(self.planned.product.parts) == 1:
            self.solids[first.id] = read_solids(self.path, unit=self.unit).solids[0]
        elif first.id not in self.solids:
            bought = self.bought()
            wanted = [each for each in self.planned.plan.items if (each.number in bought) == (item.number in bought)]
            unread = [each.pieces[0][0] for each in wanted if each.pieces[0][0] not in self.solids]
            read = solids_filling(self.path, self.unit, (self.first(each).vertices for each in unread))
            self.solids.update(zip(unread, read, strict=True))
        if len(item.pieces[0]) > 1 or (solid := self.solids[first.id]) is None:
            raise InputError(item.label, "it is not one exact solid", "Join its bodies in the CAD program")
        return solid

    def side_file(self, part: str) -> SideFile:
        """Its [[part]] in the review file; or for a model of one part, the side file."""
        item, parts = self.item(part), self.planned.product.parts
        if len(parts) == 1:
            return side_file_of(self.path, self.spec)
        if (read := self._review_file) is not None:
            ids = {piece[0] for piece in item.pieces}
            own = sum(1 << index for index, each in enumerate(parts) if each.id in ids)
            for number, entry in enumerate(read.entries.part):
                if matching(entry.name, parts) & own or entry.name.casefold() == item.label.casefold():
                    return SideFile(entry, read.part_file(number))
        return SideFile()

    @cached_property
    def _review_file(self) -> ReviewFile | None:
        return None if self.review is None else read_review(self.review)

    def route(self, part: str, *, shop: Place | None = None, lot: int = 1, seed: int = 0) -> RouteResult:
        """How the shop makes the item's pieces for `lot` products. Raises InputError."""
        item, side, maker = self.item(part), self.side_file(part), machining_shop(shop)
        context = settle(maker, side.spec.material, lot * len(item.pieces), None)[0]
        study = study_for(solid := self.solid(part), context)
        alone = len(self.planned.product.parts) == 1
        route = plan_route(study, context, RouteRequest(item.label, side, ROUTE_SECONDS, seed, alone=alone))
        assumed = [] if side.spec.material else [message("route-material-unstated", material=route.material)]
        if maker != shop:
            assumed.append(message("route-shop-cannot-machine", shop=str(maker)))
        return RouteResult(solid, study.recognition, with_notes(route, assumed))


def machining_shop(shop: Place | None) -> Place:
    """The shop itself if it can make parts; else the job shop."""
    return shop if shop is not None and checked_shop(shop).materials else DEFAULT_SHOP
