"""The user's own bill of materials."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from buildorder.model.message import Message


@dataclass(frozen=True)
class ListedPart:
    """One row. What it does not give is empty."""

    line: int
    name: str = ""
    """As in the model."""
    number: str = ""
    description: str = ""
    label: str = ""
    """What the builder is to read."""
    quantity: float | None = None
    """In the whole product."""
    material: str = ""
    source: Literal["make", "buy"] | None = None
    supplier: str = ""
    price: float | None = None
    """Of one piece."""


@dataclass(frozen=True)
class PartsList:
    file: str
    """Its name, without its folder."""
    rows: tuple[ListedPart, ...]
    warnings: tuple[Message, ...] = ()
