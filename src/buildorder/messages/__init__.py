"""Sentences from messages, by one catalogue for each language."""

from buildorder.messages.render import say, say_all

__all__ = ["say", "say_all"]
