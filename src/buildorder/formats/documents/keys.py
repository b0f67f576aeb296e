"""How the fields of a record become the keys of a document. Small commands use this, so it does not load pydantic."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import field, fields, is_dataclass
from typing import Annotated, Any

from buildorder.formats.json_documents import FORMATS
from buildorder.model.message import Message

INLINE = {"written": "inline"}
"""The metadata of a field whose record's keys stand in its place. A later field of the same name replaces one."""
OPTIONAL = {"written": "optional"}
"""The metadata of a field that is left out while it is None."""
CONSTANT = {"written": "constant"}


def constant(value: object) -> Any:
    """A field that is always written, with this value."""
    return field(default=value, metadata=CONSTANT)


class SchemaKeywords:
    """An annotation that adds what a Python type cannot say to its JSON Schema."""

    def __init__(self, **keywords: object) -> None:
        self._keywords = keywords

    def __get_pydantic_json_schema__(self, core_schema: Any, handler: Any) -> Any:
        return handler(core_schema) | self._keywords


Digits = Annotated[str, SchemaKeywords(pattern="^[0-9]+$")]
"""A whole number that may be too long for a JSON reader."""
Triple = Annotated[list[float], SchemaKeywords(minItems=3, maxItems=3)]
_FOUR = SchemaKeywords(minItems=4, maxItems=4)
Pose = Annotated[list[Annotated[list[float], _FOUR]], _FOUR]
"""A homogeneous matrix, by rows."""


def as_document(record: object) -> dict[str, Any]:
    """A record as dictionaries, sequences and plain values, which the caller is free to change."""
    return {key: _plain(value) for key, value in keys_of(record).items()}


def result_document(kind: str, result: object) -> dict[str, Any]:
    """The `format` of this kind of document, and then the fields of a dataclass."""
    return {"format": FORMATS[kind], **as_document(result)}


def keys_of(record: Any) -> dict[str, Any]:
    """The outermost keys of a record, with nothing copied."""
    keys = {}
    for each in fields(record):
        value = getattr(record, each.name)
        if each.metadata == INLINE:
            keys.update(keys_of(value))
        elif value is not None or each.metadata != OPTIONAL:
            keys[each.name] = value
    return keys


def _plain(value: Any, *, in_message: bool = False) -> Any:
    """Tuples stay tuples, but for those in a message, so that a document of lists equals what its JSON is read as."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, list | tuple):
        entries = [_plain(each, in_message=in_message) for each in value]
        return entries if in_message or isinstance(value, list) else tuple(entries)
    if is_dataclass(value):
        return _plain(keys_of(value), in_message=in_message or isinstance(value, Message))
    if isinstance(value, Mapping):
        return {key: _plain(each, in_message=in_message) for key, each in value.items()}
    if hasattr(value, "model_dump"):  # a table of a user's file
        return value.model_dump(mode="json", exclude_none=True)
    return value
