"""Users' text files, however they were saved. Every reader of such a file starts here."""

from __future__ import annotations

import codecs
import json
import re
import unicodedata
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import Any
from warnings import warn

from buildorder.formats.code_pages import LABELS, likeliest_code_page
from buildorder.model.errors import GuessWarning, InputError
from buildorder.runtime.atomic_files import whole_characters
from buildorder.runtime.limits import MB, TEXT_MB

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
CHUNK_BYTES = 2**20
_NOT_TEXT, _AS_TEXT = "is not a text file", "Check that it is the right file, and save it as UTF-8 text"
_INVISIBLE = re.compile("[\ufeff\u200b\u2060]")


def read_bytes(path: Path, *, may_be_empty: bool = False) -> bytes:
    """The file's content, or an InputError that says why there is none."""
    chunks: list[bytes] = []
    try:
        TEXT_MB.check(path.stat().st_size / MB, path)
        with path.open("rb") as stream:
            while chunk := stream.read(CHUNK_BYTES):  # a pipe or a device has no size, and perhaps no end
                chunks.append(chunk)
                TEXT_MB.check((len(chunks) - 1) * CHUNK_BYTES / MB, path)
    except (FileNotFoundError, ValueError) as error:
        raise InputError(path, "there is no such file", "Check the name and the folder") from error
    except OSError as error:
        raise InputError(path, f"cannot be read ({error.strerror})", "Give a file that you may read") from error
    data = b"".join(chunks)
    if not may_be_empty and not data.strip():
        raise InputError(path, "is empty", "Save or download it again")
    if data.startswith(b"version https://git-lfs"):
        raise InputError(path, "is a Git LFS pointer, not the file itself", "Run `git lfs pull`")
    return data


def read_text(
    path: Path, encoding: str | None = None, warnings: list[str] | None = None, *, may_be_empty: bool = False
) -> str:
    """The file's text, tidied, with line feeds for line ends.

    A guessed code page is told in `warnings`, where the user can give --encoding; without them, as a GuessWarning.
    """
    data = read_bytes(path, may_be_empty=may_be_empty)
    mark, codec = encoding_of(data)
    if encoding and not mark:
        codec = codec_named(encoding, path)
    elif codec in LABELS and b"\0" not in data.rstrip(b"\0"):
        guess = f"{path.name} is not UTF-8 and was read as {LABELS[codec]}. If names look wrong,"
        if warnings is None:
            warn(f"{guess} save it as UTF-8.", GuessWarning, stacklevel=2)
        else:
            warnings.append(f"{guess} give --encoding.")
    try:
        text = data[len(mark) :].decode(codec).rstrip("\0")
    except UnicodeError as error:
        line = data.count(b"\n", 0, len(mark) + getattr(error, "start", 0)) + 1
        wanted = codec if mark or encoding else "utf-8"
        cause = _NOT_TEXT if b"\0" in data and not mark else f"line {line}: this is not {wanted} text"
        raise InputError(path, cause, _AS_TEXT) from error
    if "\0" in text:
        raise InputError(path, _NOT_TEXT, _AS_TEXT)
    if "\x1a" in text[len(body := text.rstrip("\x1a\r\n\t ")) :]:  # DOS ends a file with Ctrl-Z
        text = body + "\n"
    text = re.sub(r"\r++\n?", lambda ends: "\n" * (1 if ends[0][-1] == "\n" else len(ends[0])), text)
    return tidy(re.sub(r"(?m)^```\w*$", "", text))  # the fence round text that was pasted from Markdown


def read_json(path: Path, encoding: str | None = None) -> Any:
    """A JSON file's value."""
    return json_value(read_text(path, encoding), path)


def json_value(text: str, source: str | PathLike[str]) -> Any:
    """JSON's value, in which every string can be written again."""
    try:
        value = json.loads(text)
        if re.search(r"\\u[dD][89a-fA-F]", text):  # an escape can stand for half a character
            value = json.loads(whole_characters(json.dumps(value, ensure_ascii=False)))
    except RecursionError:
        raise InputError(source, "its brackets are nested too deeply", "Check that it is the right file") from None
    except ValueError as error:
        raise InputError(source, f"is not valid JSON ({str(error).partition(';')[0]})", "Mend it there") from error
    return value


def tidy(text: str) -> str:
    """Make equal what looks equal."""
    text = _INVISIBLE.sub("", text).replace("\xa0", " ").replace("\u202f", " ")
    return unicodedata.normalize("NFC", whole_characters(text))


def codec_named(name: str, subject: str | PathLike[str]) -> str:
    """Python's name for an encoding that the user typed."""
    try:
        b"name".decode(name, "replace")
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        remedy = "Give --encoding a name such as utf-8, cp1252, gb18030 or shift_jis"
        raise InputError(subject, f"{name!r} is not a known text encoding", remedy) from None


def unicode_form(data: bytes) -> tuple[bytes, str | None]:
    """The byte-order mark, if any, and the form of Unicode that the first bytes show, if they show one."""
    for mark, codec in MARKS:
        if data.startswith(mark):
            return mark, codec
    even, odd = data[:400:2], data[1:400:2]
    for high, low, codec in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > len(high) / 3 and low.count(0) < len(low) / 10:
            return b"", codec
    return b"", None


def encoding_of(data: bytes) -> tuple[bytes, str]:
    """The byte-order mark, if any, and the codec of what follows it. A key of `code_pages.LABELS` is a guess."""
    mark, codec = unicode_form(data)
    if codec is None:
        codec = "utf-8" if _is_mostly_utf8(data) else likeliest_code_page(data.splitlines())
    return mark, codec


def encoded_as(text: str, mark: bytes, codec: str) -> bytes:
    """An edited file's bytes, in the encoding that it had. In UTF-8, if they would then be read as other text."""
    with suppress(UnicodeEncodeError):
        data = mark + text.encode(codec)
        if encoding_of(data) == (mark, codec):  # a code page is only guessed, and an edit may tip the guess
            return data
    return text.encode(errors="replace")


def _is_mostly_utf8(data: bytes) -> bool:
    """A stray byte in UTF-8 is a fault to point at, and no reason to read the rest in a code page."""
    if decodes(data, "utf-8"):
        return True
    text = data.decode(errors="replace")
    faults = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - faults > 2 * faults


def decodes(data: bytes, codec: str) -> bool:
    try:
        data.decode(codec)
    except UnicodeError:
        return False
    return True
