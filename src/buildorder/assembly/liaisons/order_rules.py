"""What the user has laid down, as sets of parts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from buildorder.model.product import Floats


@dataclass(frozen=True, eq=False)
class OrderRules:
    """Limits on how a product may be taken apart. Sets of parts are bit sets."""

    before: tuple[tuple[int, int], ...] = ()
    """All of the first set is in place before any of the second."""
    subassemblies: tuple[tuple[int, str], ...] = ()
    """Sets that are put together before anything else joins them, with their names."""
    base: int = 0
    """The product starts with one of these."""
    directions: tuple[tuple[int, Floats], ...] = ()
    """Parts, and the unit vector from which they come."""

    @staticmethod
    def joined(wishes: Sequence[OrderRules], whole: Callable[[int], int]) -> OrderRules:
        """Several as one. `whole` widens a set of parts to the pieces that they are in."""
        return OrderRules(
            tuple((whole(first), whole(then)) for each in wishes for first, then in each.before),
            tuple((whole(parts), name) for each in wishes for parts, name in each.subassemblies),
            whole(sum(each.base for each in wishes)),
            tuple((whole(parts), vector) for each in wishes for parts, vector in each.directions),
        )

    @property
    def directed(self) -> bool:
        """Does it matter which side of a join moves?"""
        return bool(self.base or self.before or self.directions)

    def allow(self, moving: int, rest: int, *, built_apart: bool = False) -> bool:
        """May `moving` be the last thing that is added to `rest`? What is built apart is built earlier."""
        if moving & self.base and not rest & self.base:
            return False
        for first, then in self.before:
            if (moving & first and rest & then) or (built_apart and moving & then and rest & first):
                return False
        group = moving | rest
        return not any(moving & parts and rest & parts and group & ~parts for parts, _ in self.subassemblies)

    def may_start(self, base: int, group: int) -> bool:
        """May a group be built on this piece?"""
        if group & self.base and not base & self.base:
            return False
        return not any(base & then and group & first for first, then in self.before)

    def sides(self, moving: int) -> list[Floats]:
        """The directions that are laid down for a piece, or for a subassembly of just such parts."""
        return [vector for parts, vector in self.directions if not moving & ~parts]
