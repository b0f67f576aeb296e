"""What the user has laid down, as sets of parts."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.model.product import Floats


@dataclass(frozen=True, eq=False)
class Wishes:
    """Limits on how a product may be taken apart. All are bit sets of whole pieces."""

    before: tuple[tuple[int, int], ...] = ()
    """All of the first set is in place before any of the second."""
    subassemblies: tuple[tuple[int, str], ...] = ()
    """Sets that are put together before anything else joins them, with their names."""
    base: int = 0
    directions: tuple[tuple[int, Floats], ...] = ()
    """Parts, and the unit vector from which they come."""

    def allow(self, moving: int, rest: int) -> bool:
        """May `moving` be the last thing that is added to `rest`?"""
        if moving & self.base and (moving | rest) & ~moving:
            return False
        if any(moving & first and rest & then for first, then in self.before):
            return False
        group = moving | rest
        return not any(moving & parts and rest & parts and group & ~parts for parts, _ in self.subassemblies)

    def direction(self, moving: int) -> Floats | None:
        """The direction that is laid down for a piece, or for a subassembly of just such parts."""
        return next((vector for parts, vector in self.directions if not moving & ~parts), None)
