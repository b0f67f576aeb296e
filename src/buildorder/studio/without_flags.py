"""The studio has no flags, so its sentences name none."""

from __future__ import annotations

from collections.abc import Iterable

from buildorder.messages import say
from buildorder.model.message import Message, message


def without_flags(sentences: Iterable[Message]) -> list[str]:
    return [say(_without_flag(each)) for each in sentences]


def _without_flag(sentence: Message) -> Message:
    match sentence:
        case Message("route-default-material" | "stress-material-assumed", {"material": material}):
            return message("studio-material-default", material=material)
        case Message("route-material-by-shape", {"material": material}):
            return message("studio-material-by-shape", material=material)
        case Message("route-default-shop", {"shop": shop}):
            return message("studio-shop-default", shop=shop)
    return sentence
