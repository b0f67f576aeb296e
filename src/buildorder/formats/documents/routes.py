"""route.json and make.json."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from buildorder.formats.documents.keys import INLINE, OPTIONAL, constant
from buildorder.formats.documents.plan import PlanDocument
from buildorder.formats.json_documents import FORMATS
from buildorder.model.route import BendLine, FlatPattern, Making, Point, Route


@dataclass(frozen=True, kw_only=True)
class FlatPatternEntry:
    """A sheet part before it is bent. Its box starts at the origin, and its edges are in the DXF file."""

    thickness_mm: float
    k_factor: float
    size_mm: Point
    bends: tuple[BendLine, ...]
    """In the order in which to make them."""


@dataclass(frozen=True, kw_only=True)
class RouteDocument:
    """How to make one part."""

    format: int = constant(FORMATS["route"])
    estimated: bool = constant(True)
    route: Route = field(metadata=INLINE)
    flat_pattern: FlatPatternEntry | None = None


@dataclass(frozen=True, kw_only=True)
class RouteFile:
    """A route that stands alone."""

    route: RouteDocument = field(metadata=INLINE)
    source: Mapping[str, str | None] | None = field(default=None, metadata=OPTIONAL)
    """The model's `path`, and the `unit`, `shop`, `rules` and `spec` that it was planned with, from its folder."""
    shop_copy: Mapping[str, Any] | None = field(default=None, metadata=OPTIONAL)
    """All of the shop, unless it is built in. It is used where the shop's file is not found."""


@dataclass(frozen=True, kw_only=True)
class MadePartEntry:
    """A line of the bill of materials that the shop makes."""

    item: int
    quantity: int
    """In one product."""
    route: RouteDocument


@dataclass(frozen=True, kw_only=True)
class MakingDocument:
    """A whole product, from raw stock."""

    format: int = constant(FORMATS["make"])
    estimated: bool = constant(True)
    making: Making = field(metadata=INLINE)
    made: tuple[MadePartEntry, ...]


@dataclass(frozen=True, kw_only=True)
class PlanWithMaking:
    """What `plan --make` prints."""

    plan: PlanDocument = field(metadata=INLINE)
    making: MakingDocument


def route_record(route: Route) -> RouteDocument:
    return RouteDocument(route=route, flat_pattern=_flat_pattern(route.flat_pattern) if route.flat_pattern else None)


def making_record(making: Making) -> MakingDocument:
    made = (
        MadePartEntry(item=each.item, quantity=each.quantity, route=route_record(each.route)) for each in making.made
    )
    return MakingDocument(making=making, made=tuple(made))


def _flat_pattern(flat: FlatPattern) -> FlatPatternEntry:
    return FlatPatternEntry(
        thickness_mm=flat.thickness_mm, k_factor=flat.k_factor, size_mm=flat.size_mm, bends=flat.bends
    )
