"""The message behind each sentence in a library's tables.

Its table is optional, so it is no part of the format: a sentence that it lacks is shown as it is.
"""

from __future__ import annotations

import json
from dataclasses import asdict
from sqlite3 import Connection

from buildorder.messages.render import catalogue, say
from buildorder.model.message import Message, message, verbatim

TABLE = "CREATE TABLE IF NOT EXISTS messages (sentence TEXT PRIMARY KEY, message TEXT NOT NULL)"
GENERATED = message("library-origin-generated")
"""The origin of a plan that is the planner's own first choice."""


def stored(database: Connection, words: Message) -> str:
    """Keep a message, and give the sentence that stands for it."""
    sentence = say(words)
    database.execute(TABLE)
    database.execute("INSERT OR REPLACE INTO messages VALUES (?, ?)", (sentence, json.dumps(asdict(words))))
    return sentence


def recalled(database: Connection, sentence: str) -> Message:
    """The message that a stored sentence stands for."""
    row = None
    if database.execute("SELECT 1 FROM sqlite_master WHERE name = 'messages'").fetchone():
        row = database.execute("SELECT message FROM messages WHERE sentence = ?", (sentence,)).fetchone()
    if row is None and sentence == "generated":
        return GENERATED
    return of_stored(sentence, json.loads(row[0]) if row else None)


def of_stored(sentence: str, document: object) -> Message:
    """The message that `document` holds as JSON; or the sentence, if there is none that this catalogue has."""
    from pydantic import TypeAdapter

    words = TypeAdapter(Message).validate_python(document) if document else None
    return words if words and catalogue().knows(words) else verbatim(sentence)
