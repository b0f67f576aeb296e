"""What a plan's own sentences call its parts."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from buildorder.messages.render import say
from buildorder.model.message import Wording, message
from buildorder.model.plan import Item

MOST_NAMED = 3
"""Kinds of part in one sentence for the builder."""


class ItemNames:
    """Calls parts by their items' labels, as in "the lid and each foot". It is given one part of each piece."""

    def __init__(self, items: Sequence[Item]) -> None:
        uses = Counter(item.label_message or item.label for item in items)
        self._labels: dict[str, Wording] = {}
        for item in items:
            label = item.label_message or item.label
            if uses[label] > 1:
                label = message("item-numbered", label=label, number=item.number)
            self._labels |= {part: label for piece in item.pieces for part in piece}

    def __call__(self, parts: Sequence[str]) -> str:
        counts = Counter(self._labels[part] for part in parts)
        names = [message("item-named", label=label, count=count) for label, count in counts.items()]
        if len(names) > MOST_NAMED:
            names[MOST_NAMED - 1 :] = [message("item-others")]
        return say(message("list-and", entries=names))
