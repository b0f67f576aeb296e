"""What to call things in a sentence, whatever the language of their names."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from buildorder.model.plan import Item, Plan
from buildorder.report.manual.groups import NOT_FASTENERS, Group
from buildorder.report.manual.labels import Labels

MOST_LISTED = 3
NOUNS = re.compile(
    r"(?:^|[ -])(?:adapter|arm|axle|ball|bar|base|beam|bearing|belt|blade|block|board|bolt|bracket|bushing|button|cap"
    r"|clamp|clip|collar|cover|cutter|disc|disk|dowel|finger|flange|frame|gear|guide|handle|head|hinge|holder|horn"
    r"|housing|hub|insert|key|knob|leg|lever|lid|link|magnet|motor|mount|nut|pad|panel|part|pin|pinion|plate|plug|post"
    r"|pulley|rail|rib|ring|rivet|rod|roller|screw|seal|servo|shaft|shim|sleeve|spacer|spring|standoff|strut|stud"
    r"|support|tube|tyre|washer|wheel)(?=$| with )",
    re.IGNORECASE,
)
"""Endings that surely take an s. Every other name is counted as "4 × name", which is right in any language."""


class Name(str):
    """Words that name a part, which the page sets in bold."""

    __slots__ = ()


class ItemNumber(str):
    """Tells apart items that share a name. The page shows it as the badge that the item has in the part lists."""

    __slots__ = ()


Phrase = tuple[str, ...]
"""Pieces of text, some of them Names, to be joined without spaces."""


class Names:
    """Phrases for the items and subassemblies of one plan."""

    def __init__(self, plan: Plan) -> None:
        self._pieces = {part: (item, piece) for item in plan.items for piece in item.pieces for part in piece}
        self.short = Labels([item.label for item in plan.items if item.kind in NOT_FASTENERS]).short
        self._labels = {item.number: self.short(item.label) for item in plan.items}
        self._uses = Counter(label.casefold() for label in self._labels.values())

    def item_of(self, part: str) -> Item:
        return self._pieces[part][0]

    def new(self, item: Item, count: int) -> Phrase:
        """Pieces to fetch: "the lid", "one M3 nut", "4 M3x12 screws", "2 × Halter"."""
        label = self._labels[item.number]
        if count == 1:
            return "the " if len(item.pieces) == 1 else "one ", Name(label), *self._number(item)
        plural = _plural(label)
        # "2 608 bearings" would read as one number.
        times = f"{count} " if plural and not label[0].isdigit() else f"{count}\u00a0× "
        return times, Name(plural or label), *self._number(item)

    def label_of(self, part: str) -> str:
        return self._labels[self.item_of(part).number]

    def placed(self, parts: Iterable[str]) -> Phrase:
        """Pieces that are on the bench: "the lid and the M3 nuts"."""
        by_label: dict[str, list[Item]] = defaultdict(list)
        for first in dict.fromkeys(self._pieces[part][1][0] for part in parts):
            by_label[self.label_of(first)].append(self.item_of(first))
        phrases = []
        for label, pieces in by_label.items():
            items = {item.number: item for item in pieces}
            numbers = [word for item in items.values() for word in self._number(item)]
            phrases.append((*_known(label, len(pieces)), *(numbers if len(numbers) <= MOST_LISTED else ())))
        return listed(phrases, MOST_LISTED)

    def subassembly(self, group: Group, count: int = 1) -> Phrase:
        """As in "subassembly A (gearbox)", "4 × subassembly B" or "the prepared lid"."""
        times = f"{count}\u00a0× " if count > 1 else "one " if group.copies > 1 else ""
        if group.prepared:
            item = self.item_of(group.first[0])
            words = self.new(item, count)
            return (words[0] if times else "the "), "prepared ", *words[1:]
        name = f" ({self.short(group.name)})" if group.name else ""
        return times, Name(f"subassembly\u00a0{group.letter}"), name

    def _number(self, item: Item) -> Phrase:
        return (ItemNumber(item.number),) if self._uses[self._labels[item.number].casefold()] > 1 else ()


def listed(phrases: Sequence[Phrase], most: int | None = None) -> Phrase:
    """As in "a, b and c", or with too many, "a, b and other parts"."""
    if most and len(phrases) > most:
        phrases = [*phrases[: most - 1], ("other parts",)]
    words: list[str] = []
    for index, phrase in enumerate(phrases):
        words += ["" if index == 0 else " and " if index == len(phrases) - 1 else ", ", *phrase]
    return tuple(words)


def _known(label: str, count: int) -> Phrase:
    if count == 1:
        return "the ", Name(label)
    plural = _plural(label)
    return "the ", Name(plural or label), "" if plural else " parts"


def _plural(label: str) -> str | None:
    noun = NOUNS.search(label)
    return f"{label[: noun.end()]}s{label[noun.end() :]}" if noun and noun.group()[-1].islower() else None
