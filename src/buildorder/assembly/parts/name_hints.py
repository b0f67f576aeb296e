"""What a part's name suggests. The shape decides, and a name is used only where the shape is unclear."""

from __future__ import annotations

import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Literal, get_args

from buildorder.model.name_hints import NameHints
from buildorder.model.plan import FastenerKind

BUILT_IN = Path(__file__).with_name("name_hints.toml")
Hint = Literal[
    FastenerKind, "lock_nut", "self_tapping", "bought", "bought_part", "made", "accessory", "agent", "qualifier",
    "stand_in", "flexible", "base", "circuit_board", "component", "motor", "bearing", "bush", "magnet", "electrical",
    "profile", "timber", "glazing", "print_support", "foot",
]  # fmt: skip
UNSPACED = r"[\u3040-\u30ff\u3400-\u9fff]"
"""Kana and Chinese characters, which are written with no space between words."""
_WORD = re.compile(rf"\d+|{UNSPACED}|(?:(?!{UNSPACED})[^\W\d_])+")
_PLAIN_WORD = re.compile(rf"(?<![^\W_])[^\W\d_]{{3,}}(?![^\W_])|{UNSPACED}")


@lru_cache(maxsize=10_000)
def words_of(name: str) -> str:
    """In lower case, with one space between words and numbers: "M3x8_HexNut" gives "m 3 x 8 hex nut"."""
    return " ".join(_WORD.findall(_spaced(name)))


def _spaced(name: str) -> str:
    return re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", name)).casefold()


class Vocabulary:
    """The built-in words of every language, and a shop's own."""

    def __init__(self, own: NameHints | None = None) -> None:
        lists = [*_languages(), *([own] if own else [])]
        self._patterns = {
            hint: re.compile("|".join(_pattern(entry) for each in lists for entry in getattr(each, hint)))
            for hint in NameHints.model_fields
        }

    def find(self, hint: Hint, name: str) -> str | None:
        """The first words of a name that give this hint."""
        found = self._patterns[hint].search(words_of(name))
        return re.sub(rf" (?={UNSPACED}|\d)", "", found[0]) if found else None

    def fastener_kinds(self, name: str) -> frozenset[FastenerKind]:
        """The kinds of fastener that a name mentions."""
        return frozenset(kind for kind in get_args(FastenerKind) if self.find(kind, name))

    def is_catalogue_item(self, name: str) -> bool:
        """Is it the name of a thing that is bought: "ball bearing 6000", but not "bearing cap" or "cap for bearing"?"""
        return self.names_one(name, "bought", "bought_part")

    def names_one(self, name: str, *hints: Hint) -> bool:
        """Is it the name of such a thing, and not of something that is made for one?"""
        return self.ends_with(name, *hints) and not self.find("made", name) and not self.find("accessory", name)

    def ends_with(self, name: str, *hints: Hint) -> bool:
        """A compound is named for its last word. Letters that are joined to digits belong to an article number."""
        following, plain = self._following(name, hints), set(_PLAIN_WORD.findall(_spaced(name)))
        return following is not None and all(word not in plain or self.find("qualifier", word) for word in following)

    def names_accessory(self, name: str, hint: Hint) -> bool:
        """Does the word of an accessory follow that of the hint, as in "battery tube"? "2 pin" only counts contacts."""
        following = " ".join(self._following(name, [hint]) or ())
        return bool(self.find("accessory", re.sub(r"\d+ \w+", "", following)))

    def _following(self, name: str, hints: Iterable[Hint]) -> list[str] | None:
        """The words after the last that gives any of the hints. None if there is no such word."""
        words = words_of(name)
        ends = [each.end() for hint in hints for each in self._patterns[hint].finditer(words)]
        return words[max(ends) :].split() if ends else None

    def serves_flexible_part(self, name: str) -> bool:
        """Is it the name of something for such a part, as "belt clamp" is, and not of the part itself?"""
        words = words_of(name)
        following = words[found.end() :].split()[:1] if (found := self._patterns["flexible"].search(words)) else []
        is_agent = any(self.find("agent", word) and not self.find("qualifier", word) for word in following)
        return is_agent or bool(self.find("accessory", name))


@lru_cache(maxsize=8)
def vocabulary(own: NameHints | None = None) -> Vocabulary:
    return Vocabulary(own)


@cache
def _languages() -> list[NameHints]:
    return [NameHints(**lists) for lists in tomllib.loads(BUILT_IN.read_text(encoding="utf-8")).values()]


def _pattern(entry: str) -> str:
    """An entry of a list, as a regular expression for what `words_of` gives."""
    pieces = re.split("(#)", entry)
    words = " ".join(filter(None, (r"\d+" if piece == "#" else words_of(piece) for piece in pieces)))
    before, after = (r"\w*" if starred else "" for starred in (entry.startswith("*"), entry.endswith("*")))
    return rf"\b{before}{words}{after}\b"
