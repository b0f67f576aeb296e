"""The number of each step, which is that of its page. Every view of a plan gives the same."""

from __future__ import annotations

from collections.abc import Sequence

from buildorder.model.plan import Plan
from buildorder.report.manual.anchors import Anchors
from buildorder.report.manual.groups import Join, joins_of
from buildorder.report.manual.pages import Page, paginate


class Numbering:
    """Pages are numbered from 1. The copies of a subassembly share the numbers of the first."""

    def __init__(self, joins: Sequence[Join], pages: Sequence[Page]) -> None:
        self._anchors, self.pages = Anchors(joins), pages
        self._numbers = {join: number for number, page in enumerate(pages, start=1) for join in page.joins}
        self._starts = {page.group: number for number, page in enumerate(pages, start=1) if page.starts}
        self.joins = joins
        self.of_joins = [self._numbers[self._anchors.shown(join)] for join in joins]
        """For each of the plan's `steps`."""

    @classmethod
    def of(cls, plan: Plan) -> Numbering:
        joins = joins_of(plan)
        return cls(joins, paginate(plan, joins))

    def of_base(self, index: int) -> int:
        """The page on which the group of one of the plan's `steps` is begun."""
        group = self.joins[index].group
        return self._starts[group.original or group]

    def of_anchor(self, name: str) -> int | None:
        """For a `PageEdit.step`. None if no page takes up the part."""
        if self._anchors.is_base(name):
            return self.of_base(-1)
        return self._numbers[join] if (join := self._anchors.join(name)) else None
