"""The planner's own sentences, with the manual's names for the parts and without repeats."""

from __future__ import annotations

import re
from collections.abc import Iterable

from buildorder.model.plan import Plan
from buildorder.report.manual.naming import MOST_LISTED, Name, Names, Phrase, listed

OTHERS = "other parts"


class Notes:
    """Rewrites the sentences of one plan."""

    def __init__(self, plan: Plan, names: Names) -> None:
        self._short = {item.label: names.short(item.label) for item in plan.items}
        labels = "|".join(map(re.escape, sorted(self._short, key=len, reverse=True)))
        self._one = re.compile(rf"\bthe ({labels})(?!\w)")
        one = rf"\bthe (?:{labels})(?!\w)"
        self._several = re.compile(rf"{one}(?:(?:, {one})* and (?:{one}|{OTHERS}))?")

    def merged(self, sentences: Iterable[str]) -> list[Phrase]:
        """Sentences that differ only in the parts that they name become one that names them all."""
        alike: dict[tuple[str, str], list[str]] = {}
        for sentence in dict.fromkeys(sentences):
            if found := self._several.search(sentence):
                alike.setdefault((sentence[: found.start()], sentence[found.end() :]), []).append(found.group())
            else:
                alike[sentence, ""] = []
        return [(start, *self._named(lists), *self._shortened(end)) for (start, end), lists in alike.items()]

    def _shortened(self, text: str) -> Phrase:
        words: list[str] = []
        for index, piece in enumerate(self._one.split(text)):  # the odd pieces are labels
            words += ["the ", Name(self._short[piece])] if index % 2 else [piece]
        return tuple(words)

    def _named(self, lists: list[str]) -> Phrase:
        labels = dict.fromkeys(self._short[label] for each in lists for label in self._one.findall(each))
        phrases: list[Phrase] = [("the ", Name(label)) for label in labels]
        if any(each.endswith(f" and {OTHERS}") for each in lists):
            phrases.append((OTHERS,))
        return listed(phrases, MOST_LISTED + 1)
