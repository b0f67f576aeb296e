"""The chapters of a long manual: one for each module, and the main assembly between them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from buildorder.report.manual.groups import Group
from buildorder.report.manual.pages import Page

FEWEST_PAGES = 24
"""A shorter manual is leafed through sooner than looked up."""
CHAPTER_PAGES = (3, 40)
"""A shorter subassembly stays in the chapter of what it is fitted to. A longer one is divided by its own."""


@dataclass(frozen=True, eq=False)
class Chapter:
    """Pages are numbered from 1."""

    group: Group
    first: int
    last: int
    resumes: bool
    """An earlier chapter has begun its group."""
    within: tuple[tuple[Group, int], ...]
    """The smaller subassemblies that are made in it, each with its first page."""


def chapters_of(pages: Sequence[Page]) -> list[Chapter]:
    """None for a short manual, or one that has no modules."""
    host = {fitted: page.group for page in reversed(pages) for fitted, _ in page.subassemblies}

    def upwards(group: Group) -> list[Group]:
        return [group, *upwards(host[group])] if group in host else [group]

    lengths = Counter(group for page in pages for group in upwards(page.group))

    def module(group: Group) -> Group:
        *inner, whole = upwards(group)
        fitting = [each for each in inner if CHAPTER_PAGES[0] <= lengths[each] <= CHAPTER_PAGES[1]]
        return fitting[-1] if fitting else next((each for each in inner if lengths[each] > CHAPTER_PAGES[1]), whole)

    chapters: list[Chapter] = []
    begun: set[Group] = set()
    for group, run in groupby(enumerate(pages, start=1), key=lambda each: module(each[1].group)):
        numbered = list(run)
        within = tuple((page.group, number) for number, page in numbered if page.starts and page.group is not group)
        chapters.append(Chapter(group, numbered[0][0], numbered[-1][0], group in begun, within))
        begun.add(group)
    return chapters if len(pages) >= FEWEST_PAGES and len(chapters) > 1 else []
