"""Decodes names whose encoding the file does not state."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterable

from buildorder.cad.scene import Job

LABELS = {"gb18030": "GB18030", "cp932": "Shift-JIS", "cp1252": "CP1252", "cp1251": "CP1251", "cp950": "Big5"}
LABELS |= {"cp949": "EUC-KR"}
# Two-byte codes of each script's everyday characters: (first, last, lowest second byte).
_EVERYDAY = {
    "gb18030": [(0xA1A1, 0xA3FE, 0xA1), (0xA6A1, 0xA6D8, 0xA1), (0xB0A1, 0xD7F9, 0xA1)],
    "cp932": [(0x8140, 0x83D6, 0x40), (0x889F, 0x9872, 0x40)],
    "cp950": [(0xA140, 0xC67E, 0x40)],
    "cp949": [(0xB0A1, 0xC8FE, 0xA1)],
}
_WESTERN_SIGNS = "°±²³µ×Øø½¼¾–—‘’“”€®™º"  # noqa: RUF001
GUESSED = "The names are not UTF-8 and were read as"
SURELY_KOREAN = 10  # this many different characters, all in Hangul's half of the Chinese range, are no accident


def as_bytes(data: bytes) -> bytes:
    """A text file without its byte-order mark; UTF-16 and UTF-32 become UTF-8."""
    for mark, codec in ((codecs.BOM_UTF32_LE, "utf-32"), (b"\xff\xfe", "utf-16"), (b"\xfe\xff", "utf-16")):
        if data.startswith(mark):
            return data.decode(codec, "replace").encode()
    head = data[:64]
    for zeros, letters, codec in ((head[1::2], head[::2], "utf-16-le"), (head[::2], head[1::2], "utf-16-be")):
        if len(head) == 64 and not any(zeros) and all(letters):
            return data.decode(codec, "replace").encode()
    return data.removeprefix(codecs.BOM_UTF8)


def decode_names(names: Iterable[bytes], job: Job) -> dict[bytes, str]:
    """Decode all of one file's names, in the user's encoding, UTF-8, or else the likeliest code page."""
    distinct = set(names)
    encoding = job.request.encoding
    if encoding and encoding.startswith(("utf-16", "utf-32")):
        encoding = "utf-8"  # as_bytes has seen to it
    if encoding:
        if not all(_decodes(name, encoding) for name in distinct):
            job.warnings.append(f"Some names are not valid {encoding}, so they are garbled. Try another --encoding.")
        return {name: name.decode(encoding, "replace") for name in distinct}
    foreign = [name for name in distinct if not _decodes(name, "utf-8")]
    if not foreign:
        return {name: name.decode() for name in distinct}
    encoding = max(LABELS, key=lambda codec: _likelihood(foreign, codec))
    job.warnings.append(f"{GUESSED} {LABELS[encoding]}. If they look wrong, override it with --encoding.")
    return {name: name.decode("utf-8" if _stays_utf8(name, encoding) else encoding, "replace") for name in distinct}


def _decodes(name: bytes, codec: str) -> bool:
    try:
        name.decode(codec)
    except UnicodeError:
        return False
    return True


def _stays_utf8(name: bytes, codec: str) -> bool:
    """Files mix encodings, yet a short name in a two-byte code can be valid UTF-8 by chance."""
    return _decodes(name, "utf-8") and (codec not in _EVERYDAY or _likelihood([name], codec) < 0.9)


def _likelihood(names: list[bytes], codec: str) -> float:
    """About the share of the non-ASCII characters that look at home in this code page."""
    text = "\n".join(name.decode(codec, "replace") for name in names)
    runs = list(re.finditer(r"[^\x00-\x7f]+", text))
    score = 0.0
    for run in runs:
        word = run[0]
        before, after = text[max(run.start() - 1, 0) : run.start()], text[run.end() : run.end() + 1]
        in_latin_word = (before.isalpha() and after.isalpha()) or before.islower() or after.islower()
        if "\ufffd" in word:
            score -= len(word)
        elif codec == "cp1252":
            fits = sum(c in _WESTERN_SIGNS or ("À" <= c <= "ÿ" and c.isalpha()) for c in word)
            score += fits * (0.98 if len(word) == 1 else 0.8 if len(word) == 2 else 0.2)
        elif codec == "cp1251":
            cyrillic = all("\u0410" <= c <= "\u044f" or c in "\u0401\u0451" for c in word)
            cased = 1.02 if word.islower() or word.istitle() else 0.85 if word.isupper() else 0
            score += len(word) * cased * (cyrillic and len(word) > 2 and not in_latin_word)
        else:
            score += sum(_commonness(c, codec) for c in word) * (0.5 if in_latin_word and len(word) == 1 else 1)
    share = score / max(1, sum(len(run[0]) for run in runs))
    if codec == "cp949":
        return share * (1.01 if len({c for run in runs for c in run[0]}) >= SURELY_KOREAN else 0.9)
    return share * (0.95 if codec == "cp950" else 1)


def _commonness(character: str, codec: str) -> float:
    code = int.from_bytes(character.encode(codec, "replace"))
    if any(first <= code <= last and code & 0xFF >= low for first, last, low in _EVERYDAY[codec]):
        return 1
    return 0.6 if "\uff66" <= character <= "\uff9f" else 0.2  # half-width katakana is real, but most bytes pass for it
