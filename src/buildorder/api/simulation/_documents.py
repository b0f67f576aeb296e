"""Messages as the documents of the simulations hold them: a sentence, and beside it its code and arguments."""

from __future__ import annotations

import json
from collections.abc import Iterable
from typing import Any

from buildorder.formats.json_documents import own_fields
from buildorder.messages import say
from buildorder.model.message import Message


def sentence(key: str, said: Message | None) -> dict[str, Any]:
    """KEY and KEY_message."""
    return {key: said and say(said), f"{key}_message": said and plain(said)}


def plain(said: Message | Iterable[Message]) -> Any:
    """One message or several, as the lists and dictionaries that their JSON is read as."""
    return json.loads(json.dumps(said if isinstance(said, Message) else list(said), default=own_fields))
