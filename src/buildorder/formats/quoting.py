"""Keeping users' text harmless wherever it is written. Jinja escapes HTML, and SQL takes values as parameters."""

from __future__ import annotations

import csv
import io
import json
import re
import unicodedata
from collections.abc import Iterable
from html import escape

_BEYOND_C0 = "\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff"
_CONTROL_IN_JSON = re.compile(f"[{_BEYOND_C0}]")
_CONTROL = re.compile(f"[\x00-\x1f{_BEYOND_C0}]")
"""What can take over a terminal, break or reorder a line, or not be written as UTF-8 or XML at all."""
_FORMULA = re.compile(r"\s*[=+\-@\uff1d\uff0b\uff0d\uff20]")
_FORMULA_AFTER_SEMICOLON = re.compile(r';(?=[\s"]*[=+\-@\uff1d\uff0b\uff0d\uff20])')
_NUMBER_OR_DATE = re.compile(r"0\d+|\d{12,}|\d+(\.\d+)?e[+-]?\d+|\d+([-/:]\d+){1,2}|\d+\.\d*0", re.IGNORECASE)
"""Names such as 00123, 12E3 and 3-4, which a spreadsheet would rewrite."""
_DEVICE = re.compile(r"con|prn|aux|nul|(com|lpt)\d")
LONGEST_STEM = 40


def one_line(text: str) -> str:
    """With a space for each control character. For a name on the terminal, in xlsx or in DXF."""
    return _CONTROL.sub(" ", text)


def terminal_text(text: str) -> str:
    """As `one_line`, but line feeds stay."""
    return "\n".join(map(one_line, text.split("\n")))


def terminal_json(text: str) -> str:
    """The same JSON document, with an escape for each control character in its strings."""
    return _CONTROL_IN_JSON.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def xml_text(text: str) -> str:
    """For the content or a quoted attribute of SVG, or any other XML."""
    return escape(one_line(text))


def css_string(text: str) -> str:
    """For within the quotes of a CSS string, in a page's style element."""
    return "".join(each if each.isalnum() or each == " " else f"\\{ord(each):06x} " for each in one_line(text))


def script_json(data: object) -> str:
    """JSON that can stand in a page's script element."""
    return json.dumps(data, separators=(",", ":"), allow_nan=False).replace("<", "\\u003c")


def csv_cell(text: str) -> str:
    """With an apostrophe before whatever a spreadsheet would not take as text."""
    # Where the list separator is a semicolon, a new cell starts after each one.
    text = _FORMULA_AFTER_SEMICOLON.sub(";'", one_line(text))
    return f"'{text}" if _FORMULA.match(text) or _NUMBER_OR_DATE.fullmatch(text) else text


def csv_bytes(rows: Iterable[Iterable[object]]) -> bytes:
    """A CSV file in UTF-8, with the byte-order mark that Excel needs. Give numbers as numbers: strings stay text."""
    stream = io.StringIO()
    csv.writer(stream).writerows([csv_cell(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    return stream.getvalue().encode("utf-8-sig")


def file_stem(name: str, otherwise: str = "part") -> str:
    """Letters, digits and hyphens, safe as a file's name on any system. Distinct names may give equal stems."""
    words = re.sub(r"[\W_]+", "-", unicodedata.normalize("NFKC", name).lower())
    stem = words.strip("-")[:LONGEST_STEM].strip("-") or otherwise
    return f"{stem}-{otherwise}" if _DEVICE.fullmatch(stem) else stem
