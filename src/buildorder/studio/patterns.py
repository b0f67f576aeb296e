"""In the worker: what to write in the user's files, so that it names the chosen parts and no others.

An id is always exact, but a later revision may number namesakes anew. So a name or `STEM.*` is better where it is safe.
"""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence

from buildorder.assembly.parts.patterns import names_of
from buildorder.formats.quoting import one_line
from buildorder.formats.text import tidy
from buildorder.model.plan import Item
from buildorder.model.product import Part


class Patterns:
    """Those of one product. It foresees `requests.matching`, which is too slow to ask of every name at each save."""

    def __init__(self, parts: Sequence[Part], items: Iterable[Item]) -> None:
        self._copies = {part: ids for item in items for ids in [set().union(*item.pieces)] for part in ids}
        self._fitting: dict[str, set[str]] = defaultdict(set)
        for part in parts:
            for name in map(_folded, names_of(part)):
                self._fitting[name].add(part.id)
                if "." in name:
                    self._fitting[_joker(name)].add(part.id)

    def of_namesakes(self, part: str) -> str | None:
        """`STEM.*` for a numbered id, unless that also fits a part such as Screw.001."""
        pattern = _joker(part)
        is_exact = "." in part and all(each.startswith(pattern[:-1]) for each in self._fitting[_folded(pattern)])
        return pattern if is_exact else None

    def of_copies(self, part: Part) -> str:
        """What the review file is to call a part, and with it as many of its copies as one word can."""
        is_plain = part.name == one_line(tidy(part.name)) and not {"*", "?"} & set(_folded(part.name))
        for pattern in part.name * is_plain, self.of_namesakes(part.id):
            if pattern and pattern.strip() and self._fitting[_folded(pattern)] <= self._copies[part.id]:
                return pattern
        return part.id


def _joker(name: str) -> str:
    return name.partition(".")[0] + ".*"


def _folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
