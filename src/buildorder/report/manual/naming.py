"""What to call things in a sentence. A designer's name may be in any language, so it is never inflected."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from buildorder.messages import say
from buildorder.messages.quantities import listed
from buildorder.model.message import Message, Wording, message, verbatim
from buildorder.model.plan import Item, Plan
from buildorder.report.manual.groups import NOT_FASTENERS, Group
from buildorder.report.manual.labels import Labels
from buildorder.report.manual.phrases import Phrase, as_name, item_reference

MOST_LISTED = 3
"""Names of the places that a piece goes to. Beyond that the picture says it better."""
MOST_NOTED = 4
"""Names in a note, which may stand for several steps."""


class Names:
    """Names the items and subassemblies of one plan, and says messages with those names."""

    def __init__(self, plan: Plan) -> None:
        self._pieces = {part: (item, piece) for item in plan.items for piece in item.pieces for part in piece}
        self.short = Labels([item.label for item in plan.items if item.kind in NOT_FASTENERS]).short
        self._labels = {item.number: self._label(item) for item in plan.items}
        self._uses = Counter(label.casefold() for label in self._labels.values())
        self.hidden = frozenset(plan.edition.hidden)
        """The codes of the sentences that are not to be shown."""
        self._said: dict[Wording, Phrase] = {}

    def say(self, wording: Wording) -> Phrase:
        """Its `Parts` read "the lid and each foot", which suits a verb in the singular."""
        if wording not in self._said:
            self._said[wording] = say(wording, lambda parts: self.say(self._on_bench(parts, MOST_NOTED, singly=True)))
        return self._said[wording]

    def item_of(self, part: str) -> Item:
        return self._pieces[part][0]

    def are_one_piece(self, part: str, other: str | None) -> bool:
        return other in self._pieces[part][1]

    def label_of(self, part: str) -> str:
        return self._labels[self.item_of(part).number]

    def new(self, item: Item, count: int) -> Message:
        """Pieces to fetch: "the lid", "one M3 nut", "4 M3x12 screws", "2 × Halter"."""
        countable = _countable(item)
        # "2 4x20 pins" would read as one number.
        plural = countable is not None and not str(countable.arguments.get("size", ""))[:1].isdigit()
        name = self._name([item], count)
        return message("manual-new-pieces", name=name, count=count, only=len(item.pieces) == 1, plural=plural)

    def counted(self, item: Item, count: int) -> Message:
        """Standard hardware that is not among the plan's items: "4 M3x12 screws"."""
        label = item.label_message or verbatim(item.label)
        name = as_name(self.say(replace(label, arguments=label.arguments | {"count": count})))
        return message("manual-new-pieces", name=name, count=count, only=False, plural=True)

    def placed(self, parts: Iterable[str]) -> Message:
        """Pieces that are on the bench: "the lid and the M3 nuts"."""
        return self._on_bench(parts, MOST_LISTED, singly=False)

    def subassembly(self, group: Group, count: int = 1) -> Message:
        """As in "subassembly A (gearbox)", "4 × subassembly B" or "the prepared lid"."""
        only = group.copies == 1
        if group.prepared:
            name = self._name([self.item_of(group.first[0])], count)
            return message("manual-prepared-pieces", name=name, count=count, only=only)
        name, title = self.lettered(group), self.short(group.name)
        return message("manual-subassemblies", name=name, count=count, only=only, titled=bool(title), title=title)

    def lettered(self, group: Group) -> Phrase:
        """As in "subassembly A"."""
        return as_name(
            self.say(message("manual-product" if group.separate else "manual-subassembly", letter=group.letter))
        )

    def _on_bench(self, parts: Iterable[str], most: int, *, singly: bool) -> Message:
        by_label: dict[str, list[Item]] = defaultdict(list)
        for first in dict.fromkeys(self._pieces[part][1][0] for part in parts):
            by_label[self.label_of(first)].append(self.item_of(first))
        named = [self._like_pieces(items, singly) for items in by_label.values()]
        if len(named) > most:
            named[most - 1 :] = [message("item-others")]
        return named[0] if len(named) == 1 else listed(named)

    def _like_pieces(self, items: Sequence[Item], singly: bool) -> Message:
        """`items` has one entry for each piece."""
        count, distinct = len(items), list({item.number: item for item in items}.values())
        if singly:
            return message("item-named", label=self._name(distinct, 1), count=count)
        plural = _countable(items[0]) is not None
        return message("manual-placed-pieces", name=self._name(distinct, count), count=count, plural=plural)

    def _name(self, items: Sequence[Item], count: int) -> Phrase:
        """The name that some items share, with their numbers if others have it too."""
        label = self._labels[items[0].number]
        has_namesakes = self._uses[label.casefold()] > 1
        if count > 1 and (countable := _countable(items[0])):
            label = self.say(replace(countable, arguments=countable.arguments | {"count": count}))
        if not has_namesakes or len(items) > MOST_LISTED:
            return as_name(label)
        return "\u00a0".join([as_name(label), *(item_reference(item.number) for item in items)])

    def _label(self, item: Item) -> str:
        """Only a designer's words are cut short."""
        if not (label := item.label_message):
            return item.label if item.labelled else self.short(item.label)
        if isinstance(name := label.arguments.get("name"), str):
            label = replace(label, arguments=label.arguments | {"name": self.short(name)})
        return say(label)


def _countable(item: Item) -> Message | None:
    """Its name, if the catalogue has plurals for that, as it has for standard hardware."""
    return item.label_message if item.label_message and "count" in item.label_message.arguments else None
