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

from buildorder.messages import say
from buildorder.model.errors import GuessWarning, InputError
from buildorder.model.message import Wording, message
from buildorder.runtime.atomic_files import whole_characters
from buildorder.runtime.limits import MB, TEXT_MB

CODE_PAGES = {"cp1250": "CP1250", "cp1251": "CP1251", "cp1252": "CP1252", "cp1253": "CP1253", "cp1254": "CP1254"}
CODE_PAGES |= {"cp932": "Shift-JIS", "gb18030": "GB18030", "big5hkscs": "Big5", "cp949": "EUC-KR"}
CODE_PAGES |= {"cp850": "CP850", "mac-roman": "Mac Roman"}
"""The codecs that may be guessed, and what users call them. With more to choose from, short names are misread."""
MARKED = ("utf-8-sig", "utf-16", "utf-32")
"""Codecs of text that starts with a byte-order mark."""
WIDE = ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be")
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
    path: Path, encoding: str | None = None, warnings: list[Wording] | None = None, *, may_be_empty: bool = False
) -> str:
    """The file's text, tidied, with line feeds for line ends.

    A guessed code page is told in `warnings`, where the user can give --encoding; without them, as a GuessWarning.
    """
    data = read_bytes(path, may_be_empty=may_be_empty)
    codec = codec_of(data)
    if encoding and codec not in MARKED:
        codec = codec_named(encoding, path)
    try:
        text = data.removeprefix(codecs.BOM_UTF8).decode(codec).rstrip("\0")
    except UnicodeError as error:
        line = data.removeprefix(codecs.BOM_UTF8).count(b"\n", 0, getattr(error, "start", 0)) + 1
        cause = _NOT_TEXT if b"\0" in data and codec not in WIDE else f"line {line}: this is not {codec} text"
        raise InputError(path, cause, _AS_TEXT) from error
    if "\0" in text:
        raise InputError(path, _NOT_TEXT, _AS_TEXT)
    if codec in CODE_PAGES and not encoding:
        has_option = warnings is not None
        guess = message("text-guessed", file=path.name, encoding=CODE_PAGES[codec], has_option=has_option)
        if warnings is None:
            warn(say(guess), GuessWarning, stacklevel=2)
        else:
            warnings.append(guess)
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


def codec_of(data: bytes) -> str:
    """The codec of some text. A key of CODE_PAGES is a guess. What is no text counts as UTF-8, and fails to decode."""
    if data.isascii() and b"\0" not in data.rstrip(b"\0"):
        return "utf-8"  # there is nothing to detect, and loading chardet would double the time of a small command
    import chardet

    candidates = {"utf-8", *MARKED, *WIDE, *CODE_PAGES}
    text = data.replace(b"\x1a", b" ")  # DOS's Ctrl-Z would make a short file pass for binary
    found = chardet.detect(
        text, max_bytes=len(data), include_encodings=candidates, prefer_superset=False, compat_names=False
    )
    return found["encoding"] or "utf-8"


def text_as_saved(data: bytes) -> str:
    """A file's text, untidied, for editing."""
    return data.removeprefix(codecs.BOM_UTF8).decode(codec_of(data), "replace")


def saved_like(text: str, original: bytes) -> bytes:
    """An edited file's bytes, in the encoding that it had. In UTF-8, if they would then be read as other text."""
    with suppress(UnicodeEncodeError):
        data = text.encode(codec_of(original))
        if text_as_saved(data) == text:  # a code page is only guessed, and an edit may tip the guess
            return data
    return text.encode(errors="replace")
