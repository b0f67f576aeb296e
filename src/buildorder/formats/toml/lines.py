"""The line on which each key of a valid TOML text stands, which no TOML library tells."""

from __future__ import annotations

import re
import tomllib
from collections import deque

from buildorder.model.table import Key

"""The way to a value: table keys, and 0-based places in arrays."""
_BASIC = r'"""(?>[^"\\]|\\.|"(?!""))*+"{3,5}|"(?>[^"\\]|\\.)*+"'
_LITERAL = r"'''.*?'{3,5}|'[^']*+'"
_TOKEN = re.compile(rf"""{_BASIC}|{_LITERAL}|#[^\n]*+|[\[\]{{}}=,.\n]|[^\s"'#\[\]{{}}=,.]++""", re.DOTALL)


class KeyLines:
    """Letter case is passed over, as keys may be written in any."""

    def __init__(self, text: str) -> None:
        self._lines: dict[Key, int] = {}
        self._last_entry: dict[Key, int] = {}
        self._tokens: deque[tuple[str, int]] = deque()
        line = 1
        for token in _TOKEN.findall(text + "\n"):
            if not token.startswith("#"):
                self._tokens.append((token, line))
            line += token.count("\n")
        table: Key = ()
        while token := self._next_after("\n"):
            if token == "[":
                table = self._header()
            else:
                self._pair(table)

    def find(self, key: Key) -> int | None:
        """Where the key stands, or else the nearest table that should hold it."""
        found: Key = ()
        for part in key:
            if (longer := (*found, part.lower() if isinstance(part, str) else part)) in self._lines:
                found = longer
            elif part != 0:  # a lone table or name may stand for a list of one
                break
        return self._lines.get(found)

    def _next_after(self, *passed_over: str) -> str:
        while self._tokens and self._tokens[0][0] in passed_over:
            self._tokens.popleft()
        return self._tokens[0][0] if self._tokens else ""

    def _until(self, *ends: str) -> list[str]:
        taken = []
        while self._tokens and self._tokens[0][0] not in ends:
            taken.append(self._tokens.popleft()[0])
        return taken

    def _header(self) -> Key:
        line = self._tokens[0][1]
        tokens = self._until("\n")
        names, key = _names(tokens), Key()
        for place, name in enumerate(names, 1):
            key += (name,)
            self._lines.setdefault(key, line)
            if tokens[1] == "[" and place == len(names):
                self._last_entry[key] = self._last_entry.get(key, -1) + 1
            if key in self._last_entry:
                key += (self._last_entry[key],)
                self._lines.setdefault(key, line)
        return key

    def _pair(self, key: Key) -> None:
        line = self._tokens[0][1]
        for name in _names(self._until("=")):
            key += (name,)
            self._lines.setdefault(key, line)
        self._value(key)

    def _value(self, key: Key) -> None:
        opening = self._next_after("=")
        if opening not in ("[", "{"):
            self._until(",", "]", "}", "\n")
            return
        self._tokens.popleft()
        place = 0
        while self._next_after(",", "\n") not in ("]", "}"):
            if opening == "{":
                self._pair(key)
            else:
                self._lines.setdefault((*key, place), self._tokens[0][1])
                self._value((*key, place))
                place += 1
        self._tokens.popleft()


def _names(tokens: list[str]) -> list[str]:
    words = (token for token in tokens if token not in ("[", "]", "."))
    return [(tomllib.loads(f"key = {word}")["key"] if word[0] in "\"'" else word).lower() for word in words]
