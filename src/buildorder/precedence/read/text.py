"""Users' text files, however they were saved."""

from __future__ import annotations

import codecs
import re
import unicodedata
from pathlib import Path

from buildorder.model.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ["cp1250", "cp1251", "cp1253", "cp932", "gb18030", "cp949", "cp950"]
_INVISIBLE = re.compile("[\ufeff\u200b\u2060]")


def read_bytes(path: Path) -> bytes:
    """The file's content, or an InputError that says why there is none."""
    try:
        data = path.read_bytes()
    except FileNotFoundError as error:
        raise InputError(path, "there is no such file", "Check the name and the folder") from error
    except OSError as error:
        raise InputError(path, f"cannot be read ({error.strerror})", "Give a file that you may read") from error
    if not data.strip():
        raise InputError(path, "is empty", "Save or download it again")
    if data.startswith(b"version https://git-lfs"):
        raise InputError(path, "is a Git LFS pointer, not the file itself", "Run `git lfs pull`")
    return data


def read_text(path: Path, encoding: str | None = None, warnings: list[str] | None = None) -> str:
    """The file's text, composed (NFC), with line feeds for line ends. A guessed code page is told in `warnings`."""
    data = read_bytes(path)
    codec = encoding or _evident_codec(data)
    if codec is None:
        codec = _likeliest_code_page(data)
        if warnings is not None:
            warnings.append(f"{path.name} is not UTF-8 and was read as {codec}. If names look wrong, give --encoding.")
    try:
        text = data.decode(codec)
    except LookupError as error:
        raise InputError(codec, "is not an encoding", "Give one such as utf-8, cp1252 or shift_jis") from error
    except UnicodeError as error:
        raise InputError(path, f"is not {codec} text", "Save it as UTF-8, or give its --encoding") from error
    if "\0" in text.rstrip("\0"):
        raise InputError(path, "is not a text file", "Give a task table (CSV or xlsx) or a list of constraints")
    text = text.rstrip("\0").partition("\x1a")[0]  # DOS ends a file with Ctrl-Z
    text = re.sub(r"\r+\n|\r", "\n", text)
    return tidy(re.sub(r"(?m)^```\w*$", "", text))  # the fence round text that was pasted from Markdown


def tidy(text: str) -> str:
    """Make equal what looks equal."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text).replace("\xa0", " ").replace("\u202f", " "))


def _evident_codec(data: bytes) -> str | None:
    for mark, codec in _MARKS:
        if data.startswith(mark):
            return codec
    even, odd = data[:400:2], data[1:400:2]
    for high, low, codec in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 3 and low.count(0) < len(low) / 10:
            return codec
    try:
        data.decode()
    except UnicodeError:
        return None
    return "utf-8"


def _likeliest_code_page(data: bytes) -> str:
    """Western text has its accents one or two at a time; only other scripts are worth a detector."""
    if re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", data):
        from charset_normalizer import from_bytes

        if best := from_bytes(data, cp_isolation=_CODE_PAGES).best():
            return best.encoding
    return "latin-1" if re.search(rb"[\x81\x8d\x8f\x90\x9d]", data) else "cp1252"
