"""Making the record of one change."""

from __future__ import annotations

from buildorder.messages import say
from buildorder.model.changes import Change, ChangeKind
from buildorder.model.message import Message, Wording


def change(kind: ChangeKind, name: Wording, old: str | None, new: str | None, detail: Message | None = None) -> Change:
    worded = name if isinstance(name, Message) else None
    return Change(kind, say(name), old, new, say(detail or ""), worded, detail)
