"""The price of a part or a product. Every figure is an estimate, in the shop's currency."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.model.message import Message
from buildorder.model.route import Nest, Stick, Unmade


@dataclass(frozen=True)
class Costs:
    """What one product costs, by where the money goes."""

    programming: float = 0.0
    setups: float = 0.0
    work: float = 0.0
    """Cutting, printing, handling and the bench."""
    material: float = 0.0
    """With its waste."""
    services: float = 0.0
    bought: float = 0.0
    welding: float = 0.0
    assembly: float = 0.0


@dataclass(frozen=True)
class QuantityBreak:
    """The price when so many are ordered together. It leaves out whatever has no price."""

    quantity: int
    cost_each: float
    price_each: float
    price: float
    """Of them all."""
    lead_days: int
    """Working days."""
    costs: Costs


@dataclass(frozen=True)
class QuoteLine:
    """One item, with the numbers of the bill of materials."""

    item: int
    name: str
    count: int
    """In one product."""
    kinds: tuple[str, ...]
    """For each quantity: the `kind` of its route, or `bought`. Empty if it has no route."""
    costs_each: tuple[float, ...]
    """Of one piece, for each quantity. Empty if it has no price."""
    material: str = ""
    detail: str = ""
    """Its stock, its supplier, or why it has no price."""
    detail_message: Message | None = None


@dataclass(frozen=True)
class Quote:
    """From raw stock and bought parts to the finished thing."""

    name: str
    shop: str
    currency: str
    margin_percent: float
    quantities: tuple[QuantityBreak, ...]
    lines: tuple[QuoteLine, ...]
    unpriced: tuple[int, ...]
    """The items whose cost is missing, wholly or in part."""
    unmade: tuple[Unmade, ...] = ()
    nests: tuple[Nest, ...] = ()
    cut_list: tuple[Stick, ...] = ()
    """Both are for the first quantity."""
    warnings: tuple[str, ...] = ()
    warning_messages: tuple[Message, ...] = ()
