"""CAD names, cut down to what a person would say. The part lists keep the names in full."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

LONGEST_NAME = 40
DRAWING_NUMBER = re.compile(r"^\d{2,}(?:[_.-]\d+){2,}[ _-]+(?=[^\W\d_]{3})")
"""As in "01_02_13-cutter"."""
LAST_BRACKET = re.compile(r"(?<=\S)\s*[(\uff08\[][^()\uff08\uff09\[\]]+[)\uff09\]]$")
FEWEST_SHARING = 3


class Labels:
    """Shortens the names of one product."""

    def __init__(self, names: Sequence[str]) -> None:
        endings = Counter(found.group() for name in names if (found := LAST_BRACKET.search(name)))
        least = max(FEWEST_SHARING, len(names) / 2)
        self._shared = [ending for ending, count in endings.items() if count >= least]

    def short(self, name: str) -> str:
        """Without a drawing number, underscores, repeated words, or a bracket that most of the names end in."""
        stem = name
        for ending in self._shared:
            stem = stem.removesuffix(ending)
        words = DRAWING_NUMBER.sub("", stem).replace("_", " ").split()
        return _cut(_without_echo(words)) if words else name


def _without_echo(words: list[str]) -> list[str]:
    """Exporters join the names of a file and its body: "tool plate tool plate"."""
    folded = [word.casefold() for word in words]
    for length in range(len(words) // 2, 1, -1):
        for start in range(len(words) - 2 * length + 1):
            if folded[start : start + length] == folded[-length:]:
                return words[:start] + words[start + length :]
    return words


def _cut(words: list[str]) -> str:
    """Keep as many whole words as fit, unless that leaves too little."""
    name = " ".join(words)
    if len(name) <= LONGEST_NAME:
        return name
    start = name[:LONGEST_NAME].rpartition(" ")[0]
    return (start if len(start) > LONGEST_NAME / 2 else name[: LONGEST_NAME - 1]) + "…"
