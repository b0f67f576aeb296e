"""Finding the place in a manual that the user means by an id, also where it lies in a copy that is shown only once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from buildorder.report.manual.groups import Group, Join


class Anchors:
    def __init__(self, joins: Sequence[Join]) -> None:
        alike: dict[tuple[Group, int | str], list[Join]] = defaultdict(list)
        self._shown: dict[Join, Join] = {}
        for join in joins:
            alike[join.group, join.key].append(join)
        for (group, key), own in alike.items():
            self._shown.update(zip(own, alike[group.original or group, key], strict=True))
        self._by_id: dict[str, Join] = {}
        for join in reversed(joins):
            first = join.group.first if join.placed == len(join.group.first) else ()
            self._by_id.update(dict.fromkeys((*first, *(join.step.moving if join.item else ())), join))
        self._by_id.update((join.step.id, join) for join in joins)
        self._base = set(joins[-1].group.first if joins else ())

    def shown(self, join: Join) -> Join:
        """The join itself, or the one that stands for it in the first of several like subassemblies."""
        return self._shown[join]

    def join(self, name: str) -> Join | None:
        """The step of this id, or else the first that takes up the part. None for the base, or what is not built."""
        return None if name not in self._by_id or self.is_base(name) else self._shown[self._by_id[name]]

    def is_base(self, name: str) -> bool:
        """The product's base has a page of its own."""
        return name in self._base
