"""Messages in a stored document. Each stands beside its text, which is shown whenever the message cannot be.

A message may come from a later version, or have been edited. Neither is a reason to refuse the file.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import cache
from typing import Any

from buildorder.messages import say
from buildorder.messages.render import Names
from buildorder.model.errors import InputError
from buildorder.model.message import Message

ONE, SEVERAL = "_message", "_messages"
"""How the key of a text's neighbour ends."""


def drop_unusable_messages(document: object, names: Names | None = None) -> None:
    """Take out of parsed JSON each key whose messages cannot all be said. `names` raises KeyError for an unknown id."""
    usable: set[Message] = set()

    def can_be_said(stored: object) -> bool:
        with suppress(InputError, ArithmeticError, LookupError, TypeError, ValueError):
            for each in set(_message_reader()(stored)) - usable:
                say(each, names)
                usable.add(each)
            return True
        return False

    unvisited = [document]
    while unvisited:
        value = unvisited.pop()
        if isinstance(value, dict):
            for key, inner in list(value.items()):
                if not key.endswith((ONE, SEVERAL)):
                    unvisited.append(inner)
                elif inner not in (None, []) and not can_be_said([inner] if key.endswith(ONE) else _flat(inner)):
                    del value[key]
        elif isinstance(value, list) and value and isinstance(value[0], dict):  # other lists are long, and hold none
            unvisited += value


def _flat(stored: object) -> object:
    """A list of lists of texts has a list of lists of messages beside it."""
    if isinstance(stored, list) and all(isinstance(row, list) for row in stored):
        return [each for row in stored for each in row]
    return stored


@cache
def _message_reader() -> Callable[[Any], list[Message]]:
    from pydantic import ConfigDict, TypeAdapter

    return TypeAdapter(list[Message], config=ConfigDict(allow_inf_nan=False)).validate_python
