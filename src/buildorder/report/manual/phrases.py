"""Names, item numbers and links within a sentence, wherever its language puts them.

They go into a message between marks, so the catalogue holds no markup and a sentence can be shown in any medium.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from enum import Enum

from markupsafe import Markup, escape

from buildorder.messages import say
from buildorder.model.message import message

Phrase = str
"""Text that may hold marks. Show it through `spans` or `as_html`."""

# Unicode keeps these code points for a program's own use, so no text has a right to them.
OPEN, MIDDLE, CLOSE = MARKS = "\ufdd0", "\ufdd1", "\ufdd2"
MARKED = re.compile(f"{OPEN}(name|item|step)([0-9]+){MIDDLE}([^{CLOSE}]*){CLOSE}")
WITHOUT_MARKS = dict.fromkeys(map(ord, MARKS))


class Role(Enum):
    PLAIN = "plain"
    NAME = "name"
    ITEM = "item"
    STEP = "step"


HTML = {
    Role.PLAIN: "{text}",
    # A name is isolated, so that a right-to-left one cannot reorder the sentence around it.
    Role.NAME: "<bdi>{text}</bdi>",
    Role.ITEM: '<span class="ref"><span class="unseen">{text}</span>'
    '<span class="number" aria-hidden="true" data-number="{number}"></span></span>',
    Role.STEP: '<a href="#step-{number}">{text}</a>',
}


@dataclass(frozen=True)
class Span:
    """A stretch of a phrase."""

    role: Role
    text: str
    number: int = 0
    """Of the item or the step."""


def as_name(text: str) -> Phrase:
    """What a part is called, which the page sets in bold."""
    return _marked(Role.NAME, text)


def item_reference(number: int) -> Phrase:
    """Tells apart items that share a name. The page shows it as the badge that the item has in the part lists."""
    return _marked(Role.ITEM, say(message("manual-item-reference", number=number)), number)


def step_link(number: int) -> Phrase:
    return _marked(Role.STEP, say(message("manual-step-link", number=number)), number)


def _marked(role: Role, text: str, number: int = 0) -> Phrase:
    return f"{OPEN}{role.value}{number}{MIDDLE}{text.translate(WITHOUT_MARKS)}{CLOSE}"


def spans(phrase: Phrase) -> list[Span]:
    found, done = [], 0
    for marked in MARKED.finditer(phrase):
        role, number, text = marked.groups()
        found += [Span(Role.PLAIN, phrase[done : marked.start()]), Span(Role(role), text, int(number))]
        done = marked.end()
    return [span for span in (*found, Span(Role.PLAIN, phrase[done:])) if span.text]


def as_html(phrase: Phrase) -> Markup:
    return Markup("".join(HTML[span.role].format(text=escape(span.text), number=span.number) for span in spans(phrase)))
