"""One language's sentences, in a Fluent file. See docs/architecture.md."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, Literal

from babel import Locale
from babel.lists import format_list
from fluent.runtime import FluentBundle, FluentResource
from fluent.runtime.types import FluentNumber, FluentType, fluent_number

from buildorder.model.errors import InputError
from buildorder.model.message import Message, Parts, walk

ENTRY = re.compile(r"(?ms)^([a-z][\w-]*) *=.*?(?=^[a-z#]|\Z)")
"""A run needs few of the entries, and parsing them all takes half a second, so each is parsed when it is first used."""


class _Text(FluentType, str):
    """Fluent refuses a plain string of more than 2,500 characters, which a list of parts can pass."""

    def format(self, locale: Locale) -> str:  # type: ignore[override]
        return self


class _Listing(FluentType):
    """Reads "a, b and c" in the catalogue's language."""

    def __init__(self, entries: Sequence[FluentType], style: Literal["standard", "or"] = "standard") -> None:
        self.entries, self.style = entries, style

    def format(self, locale: Locale) -> str:
        return _Text(format_list([each.format(locale) for each in self.entries], self.style, locale))


class Catalogue:
    """Entries do not refer to each other: a message that needs another takes it as an argument.

    What the file lacks is taken from the `fallback`.
    """

    def __init__(self, path: Path, fallback: Catalogue | None = None) -> None:
        self.path = path
        try:
            text = path.read_text(encoding="utf-8-sig")
        except (OSError, UnicodeError) as error:
            raise InputError(path, "it cannot be read as a catalogue", "Name a Fluent file saved as UTF-8") from error
        own = {found[1]: found[0] for found in ENTRY.finditer(text)}
        self.entries: dict[str, str] = fallback.entries | own if fallback else own
        self.locale = Locale.parse(self.entries.get("locale", "= en-GB").partition("=")[2].strip(), sep="-")
        functions: dict[str, Callable[..., Any]] = {
            "OR": lambda listing: _Listing(listing.entries, "or"),
            "JOIN": lambda listing, by: _Text(by.join(each.format(self.locale) for each in listing.entries)),
            "COUNT": lambda listing: fluent_number(len(listing.entries)),
            "CAPITAL": lambda value: _Text((words := value.format(self.locale))[:1].upper() + words[1:]),
            "FIXED": lambda number, digits: _decimals(number, int(digits), int(digits)),
            "ROUND": lambda number, digits: _decimals(number, 0, int(digits)),
        }
        self._bundle = FluentBundle([str(self.locale)], functions, use_isolating=False)

    def knows(self, message: Message) -> bool:
        """A stored message may come from a later version."""
        return all(each.code in self.entries for each in walk(message) if isinstance(each, Message))

    def parse(self, code: str) -> None:
        """Each entry is parsed when it is first needed, or sooner by a caller with time to spare."""
        if not self._bundle.has_message(code):
            self._bundle.add_resource(FluentResource(self.entries.get(code, "")))

    def render(self, message: Message, names: Callable[[Sequence[str]], str] | None = None) -> str:
        self.parse(code := message.code)
        pattern = self._bundle.get_message(code).value if self._bundle.has_message(code) else None
        if pattern is None:
            raise InputError(self.path, f"the entry {code} is missing or is not valid Fluent", "Add or mend it")
        arguments = {name: self._value(each, names) for name, each in message.arguments.items()}
        text, errors = self._bundle.format_pattern(pattern, arguments)
        if errors:
            raise InputError(self.path, f"the entry {code} does not suit its message ({errors[0]})", "Mend it")
        return "".join(str(text))

    def _value(self, argument: object, names: Callable[[Sequence[str]], str] | None) -> FluentType:
        match argument:
            case bool():
                return _Text("yes" if argument else "no")
            case int() | float():
                return fluent_number(argument)
            case Message():
                return _Text(self.render(argument, names))
            case Parts():
                return _Text(names(argument.parts)) if names else self._value(argument.parts, None)
            case tuple():
                return _Listing([self._value(each, names) for each in argument])
        return _Text(argument)


def _decimals(number: FluentNumber, least: int, most: int) -> FluentType:
    """Rounded as Python rounds, so that a sentence agrees with the figures beside it."""
    return fluent_number(round(float(number), most) + 0.0, minimumFractionDigits=least, maximumFractionDigits=most)  # type: ignore[arg-type]
