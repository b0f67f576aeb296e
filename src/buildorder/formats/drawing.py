"""The threads, fits and notes in the text of a PDF drawing. Its lines and arrows are not read."""

from __future__ import annotations

import logging
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from buildorder.model.errors import InputError
from buildorder.standards.threads import Thread, parse_thread

MOST_PAGES = 20
"""A longer file is a manual or a catalogue."""
_COUNT = r"(?:(?P<count>\d{1,3}) ?[x×] ?)?"
THREAD = re.compile(
    rf"(?<![\w.,/-]){_COUNT}(?P<thread>M ?\d{{1,2}}(?:[.,]\d)?"
    r"(?: ?[x×] ?(?P<pitch>\d{1,2}(?:[.,]\d{1,2})?))?(?![\d:])"
    r"|(?:#?\d{1,2}|\d{1,2}/\d{1,2})\"? ?- ?\d{1,2} ?UN[CF])",
    re.IGNORECASE,
)
FIT = re.compile(
    rf"(?<![\w.,-]){_COUNT}[Øø⌀∅]? ?(?P<size>\d{{1,3}}(?:[.,]\d{{1,2}})?) ?"
    r"(?P<fit>(?:[D-HKNP]|JS|[d-hkmnprs]|js)(?:[5-9]|1[01]))\b"
)
GENERAL = re.compile(r"2768 ?-? ?(?:1 ?-? ?)?([fmcv])[HKL]?\b")


@dataclass(frozen=True)
class DrawnCallout:
    """A thread, or a size with its fit."""

    size_mm: float
    count: int | None
    thread: Thread | None = None
    fit: str = ""

    @property
    def text(self) -> str:
        return self.thread.name if self.thread else f"Ø{self.size_mm:g} {self.fit}"


@dataclass(frozen=True)
class Drawing:
    file: str
    text: str
    callouts: tuple[DrawnCallout, ...]
    general_tolerance: Any
    """The class of ISO 2768, or None."""


def read_drawing(path: Path) -> Drawing:
    """Raises InputError if it is no PDF that can be opened."""
    import pypdf

    logging.getLogger("pypdf").setLevel(logging.ERROR)
    try:
        text = "\n".join(page.extract_text() for page in pypdf.PdfReader(path).pages[:MOST_PAGES])
    except Exception as error:  # a damaged file raises errors of many kinds
        raise InputError(path, f"it cannot be read as a PDF ({error})", "Export it again, or move it away") from error
    return drawing_of(path.name, text)


def drawing_of(file: str, text: str) -> Drawing:
    text = re.sub(r"[^\S\n]+", " ", unicodedata.normalize("NFKC", text))
    found = [(_thread(each), each["count"]) for each in THREAD.finditer(text)]
    found += [
        (DrawnCallout(float(each["size"].replace(",", ".")), None, fit=each["fit"]), each["count"])
        for each in FIT.finditer(text)
    ]
    counts: dict[DrawnCallout, list[str | None]] = {}
    for callout, count in found:
        if callout:
            counts.setdefault(callout, []).append(count)
    callouts = tuple(
        DrawnCallout(each.size_mm, sum(int(n or 1) for n in own) if any(own) else None, each.thread, each.fit)
        for each, own in counts.items()
    )
    general = GENERAL.search(text)
    return Drawing(file, text, callouts, general and general[1])


def _thread(written: re.Match[str]) -> DrawnCallout | None:
    """In "M3x8" the second figure is a depth, since no standard thread has such a pitch."""
    thread = parse_thread(written["thread"])
    if written["pitch"] and not (thread and thread.series):
        thread = parse_thread(re.split("[xX×]", written["thread"])[0])
    return DrawnCallout(thread.diameter_mm, None, thread) if thread else None
