"""A part's name without what the CAD system added to it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import takewhile

CLUTTER = re.compile(
    r"(?:[ _-](?:Standard|Default|默认|ﾃﾞﾌｫﾙﾄ|デフォルト|Predeterminado|Défaut)|[ _]v\d+|\s*[:<(]\d+[>)]?)$"
)
"""What CAD systems add to a name: the configuration, the version, the instance."""
COPY_NUMBER = re.compile(r"[ _.-]?(?:\d+|\[\d+\]|\(Mirror\))$")
PART_NUMBER = re.compile(r"(?<![^\W_])(?:[A-Z]*\d{4,}[A-Z\d]*(?:[-.]\d{2,})*|\d{2,}(?:[-_.]\d{2,}){2,})(?![^\W_])")
"""Four digits or more, as in "91290A111" and "1690-20-8313"; or three groups of them, as in "01.04.08"."""


def tidy(name: str) -> str:
    """Without its configuration, version and instance."""
    while (shorter := CLUTTER.sub("", name)) not in (name, ""):
        name = shorter
    return name.strip()


def part_number(name: str) -> str:
    """Empty if the name holds none."""
    return found[0] if (found := PART_NUMBER.search(tidy(name))) else ""


def shared_name(names: Sequence[str]) -> str:
    """For like parts: their name without what tells the copies apart; or else the first two names."""
    stems = list(dict.fromkeys(COPY_NUMBER.sub("", name) for name in names)) if names[1:] else list(names)
    if len(stems) <= 2:
        return " / ".join(stems)
    columns = zip(*(re.split(r"(?<=[ _-])", stem) for stem in stems), strict=False)
    start = "".join(words[0] for words in takewhile(lambda words: len(set(words)) == 1, columns))
    return start.strip(" _-") or f"{stems[0]} / {stems[1]} / …"
