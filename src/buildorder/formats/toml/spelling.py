"""Finding what a misspelt name was meant to be."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches
from itertools import islice

LONGEST = 100  # characters that are compared; the cost grows with their square
MOST_UNLIKE = 1000  # names that are ranked when none is close


def close_names(word: str, known: Iterable[str], most: int = 1) -> list[str]:
    """The one known name that is close to the word; or, if none is, up to `most` of the least unlike."""
    folded = {each[:LONGEST].casefold(): each for each in known}
    word = word[:LONGEST].casefold()
    found = get_close_matches(word, folded, n=1) or get_close_matches(word, islice(folded, MOST_UNLIKE), most, 0)
    return [folded[each] for each in found]
