"""What a stage has to say, as data. `messages/` makes the sentence, in the reader's language."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

DIGITS = 9
"""Significant digits of a number in a message. Any more are the noise of arithmetic."""


@dataclass(frozen=True)
class Parts:
    """Parts by their ids. Whoever shows the message chooses what to call them."""

    parts: tuple[str, ...]


@dataclass(frozen=True)
class Message:
    """The code of an entry in the catalogue, and the values that go into it."""

    code: str
    arguments: dict[
        str, bool | int | float | str | Parts | Message | tuple[int | float | str | Parts | Message, ...]
    ] = field(default_factory=dict)
    """The name of a number ends in its unit, as in `depth_mm`. Text is a name, a user's words, or picks a variant."""

    def __hash__(self) -> int:
        return hash((self.code, frozenset(self.arguments.items())))


Single = bool | int | float | str | Parts | Message
Wording = Message | str
"""Bare text is a user's, or comes from a file that holds no message. It is shown as it is."""


def message(code: str, /, **arguments: Single | Iterable[Single]) -> Message:
    """A message of plain values, whatever kinds of number and sequence it is given."""
    return Message(code, {name: _plain(value) for name, value in arguments.items()})  # type: ignore[misc]


def verbatim(text: Wording) -> Message:
    """Text as a message, for a field that holds only messages."""
    return text if isinstance(text, Message) else message("verbatim", text=text)


def walk(said: Message) -> Iterator[Message | Parts]:
    """This message, and every message and set of parts within it."""
    yield said
    for argument in said.arguments.values():
        for each in argument if isinstance(argument, tuple) else (argument,):
            if isinstance(each, Message):
                yield from walk(each)
            elif isinstance(each, Parts):
                yield each


def _plain(value: object) -> object:
    if isinstance(value, str):
        return str(value)
    if isinstance(value, Iterable):
        return tuple(map(_plain, value))
    value = value.item() if hasattr(value, "item") else value  # a NumPy scalar
    return float(f"{value:.{DIGITS}g}") + 0.0 if isinstance(value, float) else value
