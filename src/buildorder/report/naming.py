"""What to call things in a sentence, whatever the language of their names."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from buildorder.model.plan import Item, Plan
from buildorder.report.pages import Group

LONGEST_NAME = 44
MOST_LISTED = 3
NOUNS = re.compile(
    r"(?:^|[ _-])(?:adapter|arm|axle|ball|bar|base|beam|bearing|belt|block|board|bolt|bracket|bushing|cap|clamp|clip"
    r"|collar|cover|disc|disk|dowel|flange|frame|gear|guide|handle|hinge|holder|housing|hub|insert|key|knob|leg|lever"
    r"|lid|link|magnet|motor|mount|nut|pad|panel|part|pin|plate|plug|post|pulley|rail|ring|rivet|rod|roller|screw|seal"
    r"|servo|shaft|shim|sleeve|spacer|spring|standoff|strut|stud|support|tube|tyre|washer|wheel)$",
    re.IGNORECASE,
)
"""Endings that surely take an s. Every other name is counted as "4 × name", which is right in any language."""


class Name(str):
    """Words that name a part, which the page sets in bold."""

    __slots__ = ()


Phrase = tuple[str, ...]
"""Pieces of text, some of them Names, to be joined without spaces."""


class Names:
    """Phrases for the items and subassemblies of one plan."""

    def __init__(self, plan: Plan) -> None:
        self._pieces = {part: (item, piece) for item in plan.items for piece in item.pieces for part in piece}
        self._uses = Counter(_shorten(item.label).casefold() for item in plan.items)

    def item_of(self, part: str) -> Item:
        return self._pieces[part][0]

    def new(self, item: Item, count: int) -> Phrase:
        """Pieces to fetch: "the lid", "1 M3 nut", "4 M3x12 screws", "2 × Halter"."""
        label = _shorten(item.label)
        if len(item.pieces) == 1:
            return "the ", Name(label), *self._number(item)
        if not _is_noun(label):
            return f"{count}\u00a0× ", Name(label), *self._number(item)
        # "2 608 bearings" would read as one number.
        times = f"{count}\u00a0× " if label[0].isdigit() else f"{count} "
        return times, Name(label + "s" * (count > 1)), *self._number(item)

    def placed(self, parts: Iterable[str]) -> Phrase:
        """Pieces that are on the bench: "the lid and the M3 nuts"."""
        counts = Counter(item for item, _ in dict.fromkeys(self._pieces[part] for part in parts))
        phrases = [self._known(item, count) for item, count in counts.items()]
        if len(phrases) > MOST_LISTED:
            phrases = [*phrases[: MOST_LISTED - 1], ("the other parts",)]
        return listed(phrases)

    def _known(self, item: Item, count: int) -> Phrase:
        label = _shorten(item.label)
        if count == 1:
            return "the ", Name(label), *self._number(item)
        if _is_noun(label):
            return "the ", Name(label + "s"), *self._number(item)
        return "the ", Name(label), " parts", *self._number(item)

    def _number(self, item: Item) -> Phrase:
        return (f" (item\u00a0{item.number})",) if self._uses[_shorten(item.label).casefold()] > 1 else ()


def subassembly(group: Group) -> Phrase:
    """As in "subassembly A (gearbox)"."""
    return Name(f"subassembly\u00a0{group.letter}"), *([f" ({_shorten(group.name)})"] if group.name else [])


def listed(phrases: Sequence[Phrase]) -> Phrase:
    """As in "a, b and c"."""
    words: list[str] = []
    for index, phrase in enumerate(phrases):
        words += ["" if index == 0 else " and " if index == len(phrases) - 1 else ", ", *phrase]
    return tuple(words)


def size_text(item: Item) -> str:
    """As in "120 × 80 × 4.5 mm"."""
    return " × ".join(millimetres(side) for side in item.size_mm) + "\u00a0mm"


def millimetres(length: float) -> str:
    return f"{length:.0f}" if length >= 100 else f"{round(length, 1 if length >= 1 else 2):g}"


def _is_noun(label: str) -> bool:
    return label[-1].islower() and bool(NOUNS.search(label))


def _shorten(label: str) -> str:
    """Long CAD names differ at their ends, so the middle goes."""
    label = " ".join(label.split()) or "part"
    return label if len(label) <= LONGEST_NAME else f"{label[: LONGEST_NAME - 15].rstrip()}…{label[-14:].lstrip()}"
