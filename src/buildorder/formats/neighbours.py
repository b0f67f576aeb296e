"""Keeping each sentence of a stored record in step with the message beside it.

`note` has the neighbour `note_message`, and `warnings` has `warning_messages`, at any depth of a record.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from buildorder.formats.stored_messages import ONE, SEVERAL
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import Message, verbatim

Record = TypeVar("Record")
Pair = tuple[str, Message | None]


def as_written(record: Record) -> Record:
    """For a file that people edit: the text wins, and a message that says something else is dropped."""
    return _settled(record, _text_wins)


def said_again(record: Record) -> Record:
    """For a file that only we write: the message wins, and the text is that of the catalogue in use."""
    return _settled(record, _message_wins)


def _text_wins(text: str, stored: Message | None) -> Pair:
    return text, stored if _sentence(stored) == text else None


def _message_wins(text: str, stored: Message | None) -> Pair:
    sentence = _sentence(stored)
    return (text, None) if sentence is None else (sentence, stored)


def _sentence(stored: Message | None) -> str | None:
    """None also for a message of another version, which this catalogue cannot say."""
    try:
        return say(stored) if stored else None
    except InputError:
        return None


def _settled(value: Any, settle: Callable[[str, Message | None], Pair]) -> Any:
    if isinstance(value, tuple):
        return tuple(_settled(each, settle) for each in value)
    if not is_dataclass(value) or isinstance(value, Message | type):
        return value
    own = {field.name: _settled(getattr(value, field.name), settle) for field in fields(value)}
    for name in own:
        if name.endswith(ONE):
            text = name.removesuffix(ONE)
            own[text], own[name] = settle(own[text], own[name])
        elif name.endswith(SEVERAL):
            stem = name.removesuffix(SEVERAL)
            plural = stem if stem in own else f"{stem}s"
            stored = own[name] if len(own[name]) == len(own[plural]) else [None] * len(own[plural])
            pairs = list(map(settle, own[plural], stored))
            own[plural] = tuple(said for said, _ in pairs)
            own[name] = tuple(kept or verbatim(said) for said, kept in pairs)
    return replace(value, **own)
