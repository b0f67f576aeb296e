"""Tables are written here as the standards print them, so that they can be read against a copy."""

from __future__ import annotations


def rows_of(text: str) -> dict[str, dict[str, str]]:
    """By the first cell of each row: the other cells, by their headings. A dash is an empty cell, and is left out."""
    headings, *rows = (line.split() for line in text.strip().splitlines())
    return {
        first: {heading: cell for heading, cell in zip(headings[1:], cells, strict=True) if cell != "-"}
        for first, *cells in rows
    }
