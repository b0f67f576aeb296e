"""What the user says of parts and their joints, where that overrules what is inferred."""

from __future__ import annotations

from dataclasses import dataclass, field

from buildorder.assembly.indices import PartIndex, PartSet
from buildorder.model.message import Message
from buildorder.model.plan import Bond, Role
from buildorder.model.product import Floats


@dataclass(frozen=True)
class StatedBond:
    """Between two sets of parts, wherever they touch. A `bond` of None says that nothing joins them."""

    one: PartSet
    other: PartSet
    bond: Bond | None


@dataclass(frozen=True)
class ImpliedRule:
    """About the implied screws of one size, or of any, that hold some of `parts`."""

    size: str | None
    parts: PartSet
    refused: bool = False
    use: str | None = None
    """Another size."""
    place: Message | None = None

    def is_about(self, held: PartSet, *sizes: str) -> bool:
        """Of a fastener that holds these parts, and goes by any of these sizes."""
        is_sized = self.size is None or self.size.casefold().replace(" ", "") in map(str.casefold, sizes)
        return is_sized and bool(self.parts & held)


@dataclass
class Stated:
    roles: dict[PartIndex, Role] = field(default_factory=dict)
    bonds: list[StatedBond] = field(default_factory=list)
    implied: list[ImpliedRule] = field(default_factory=list)
    """Of two that fit one screw, the later stands."""
    built: PartSet = 0
    """These are no alternatives or supports."""
    upright: Floats | None = None
