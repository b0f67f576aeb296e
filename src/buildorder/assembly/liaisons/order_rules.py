"""The user's rules that limit the order, as sets of parts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from buildorder.assembly.indices import PartSet
from buildorder.model.bitsets import union
from buildorder.model.product import Floats


@dataclass(frozen=True, eq=False)
class OrderRules:
    """Limits on how a product may be taken apart."""

    before: tuple[tuple[PartSet, PartSet], ...] = ()
    """All of the first set is in place before any of the second."""
    subassemblies: tuple[tuple[PartSet, str], ...] = ()
    """Sets that are put together before anything else joins them, with their names."""
    base: PartSet = 0
    """The product starts with one of these."""
    directions: tuple[tuple[PartSet, Floats], ...] = ()
    """Parts, and the unit vector from which they come."""
    trusted: PartSet = 0
    """These come from there whatever is in the way."""

    @staticmethod
    def joined(rules: Sequence[OrderRules], whole: Callable[[PartSet], PartSet]) -> OrderRules:
        """Several as one. `whole` widens a set of parts to the pieces that they are in."""
        return OrderRules(
            tuple((whole(first), whole(then)) for each in rules for first, then in each.before),
            tuple((whole(parts), name) for each in rules for parts, name in each.subassemblies),
            whole(sum(each.base for each in rules)),
            tuple((whole(parts), vector) for each in rules for parts, vector in each.directions),
            whole(union(each.trusted for each in rules)),
        )

    @property
    def directed(self) -> bool:
        """Does it matter which side of a join moves?"""
        return bool(self.base or self.before or self.directions)

    @property
    def named(self) -> PartSet:
        """All the parts that any rule speaks of."""
        sets = [first | then for first, then in self.before] + [parts for parts, _ in self.subassemblies]
        return union([self.base, self.trusted, *sets, *(parts for parts, _ in self.directions)])

    def allow(self, moving: PartSet, rest: PartSet) -> bool:
        """May `moving` be the last thing that is added to `rest`?"""
        if moving & self.base and not rest & self.base:
            return False
        if any(moving & first and rest & then for first, then in self.before):
            return False
        group = moving | rest
        return not any(moving & parts and rest & parts and group & ~parts for parts, _ in self.subassemblies)

    def may_start(self, base: PartSet, group: PartSet) -> bool:
        """May a group be built on this piece?"""
        if group & self.base and not base & self.base:
            return False
        return not any(base & then and group & first for first, then in self.before)

    def sides(self, moving: PartSet) -> list[Floats]:
        """The directions that are laid down for a piece, or for a subassembly of just such parts."""
        return [vector for parts, vector in self.directions if not moving & ~parts]
