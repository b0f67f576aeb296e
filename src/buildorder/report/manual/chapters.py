"""The chapters of a long manual: one for each module, and the main assembly between them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from buildorder.report.manual.groups import Group
from buildorder.report.manual.pages import Page

FEWEST_PAGES = 24
"""A shorter manual is leafed through sooner than looked up."""
CHAPTER_PAGES = (3, 40)
"""A shorter subassembly stays in the chapter of what it is fitted to. A longer one is divided by its own."""


@dataclass(frozen=True, eq=False)
class Chapter:
    """Chapters and pages are numbered from 1."""

    number: int
    group: Group
    first: int
    last: int
    resumes: bool
    """An earlier chapter has begun its group."""
    within: tuple[tuple[Group, int], ...]
    """The smaller subassemblies that are made in it, each with its first page."""
    title: str = ""
    """The author's."""


def chapters_of(pages: Sequence[Page], titles: Mapping[int, str]) -> list[Chapter]:
    """The author's, which begin on the pages in `titles`. Without these, a long manual has one for each module."""
    if not titles:
        return _of_modules(pages)
    spans = enumerate(pairwise(sorted({1, *titles, len(pages) + 1})), start=1)
    return [
        Chapter(number, pages[end - 2].group, first, end - 1, False, (), titles.get(first, ""))
        for number, (first, end) in spans
    ]


def _of_modules(pages: Sequence[Page]) -> list[Chapter]:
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
        chapters.append(Chapter(len(chapters) + 1, group, numbered[0][0], numbered[-1][0], group in begun, within))
        begun.add(group)
    return chapters if len(pages) >= FEWEST_PAGES and len(chapters) > 1 else []
