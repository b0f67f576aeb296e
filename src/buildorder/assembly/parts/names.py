"""A part's name without what the CAD system added to it."""

from __future__ import annotations

import re
from collections.abc import Sequence

CLUTTER = re.compile(
    r"(?:[ _-](?:Standard|Default|默认|ﾃﾞﾌｫﾙﾄ|デフォルト|Predeterminado|Défaut)|[ _]v\d+|\s*[:<(]\d+[>)]?)$"
)
"""What CAD systems add to a name: the configuration, the version, the instance."""
COPY_NUMBER = re.compile(r"[ _.-]?(?:\d+|\[\d+\]|\(Mirror\))$")
PART_NUMBER = re.compile(r"(?<![^\W_])(?:[A-Z]*\d{4,}[A-Z\d]*(?:[-.]\d{2,})*|\d{2,}(?:[-_.]\d{2,}){2,})(?![^\W_])")
"""Four digits or more, as in "91290A111" and "1690-20-8313"; or three groups of them, as in "01.04.08"."""
WORD = re.compile(r"[A-Z]?[a-z]+|[^\W_]+(?:\.\d+)?")
SHORTEST_WORD = 3
"""Letters. Like parts whose names share less go by the first name."""
UNTELLING = ("part", "body", "solid", "component")
"""What CAD systems call anything."""


def tidy(name: str) -> str:
    """Without its configuration, version and instance."""
    while (shorter := CLUTTER.sub("", name)) not in (name, ""):
        name = shorter
    return name.strip()


def part_number(name: str) -> str:
    """Empty if the name holds none."""
    return found[0] if (found := PART_NUMBER.search(tidy(name))) else ""


def shared_name(names: Sequence[str]) -> str:
    """For like parts: the words that all their names have, as "link" of "left link" and "right link"; or the first."""
    stems = list(dict.fromkeys(COPY_NUMBER.sub("", name) for name in names)) if names[1:] else list(names)
    if not stems[1:]:
        return "".join(stems)
    words = WORD.findall(stems[0])
    shared = [word for word in words if all(word.casefold() in stem.casefold() for stem in stems)]
    telling = [word for word in shared if len(word) >= SHORTEST_WORD and word.casefold() not in UNTELLING]
    return " ".join(shared) if any(map(str.isalpha, telling)) else stems[0]
