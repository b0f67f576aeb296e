"""Decodes names whose encoding the file does not state."""

from __future__ import annotations

from collections.abc import Iterable

from buildorder.cad.scene import Job
from buildorder.formats.code_pages import LABELS, TWO_BYTE, likeliest_code_page, likelihood
from buildorder.formats.text import decodes, unicode_form
from buildorder.model.message import message


def as_bytes(data: bytes) -> bytes:
    """A text file without its byte-order mark; UTF-16 and UTF-32 become UTF-8."""
    mark, codec = unicode_form(data)
    if codec in (None, "utf-8"):
        return data.removeprefix(mark)
    return data[len(mark) :].decode(str(codec), "replace").encode()


def decode_names(names: Iterable[bytes], job: Job) -> dict[bytes, str]:
    """Decode all of one file's names, in the user's encoding, UTF-8, or else the likeliest code page."""
    distinct = set(names)
    encoding = job.request.encoding
    if encoding and encoding.startswith(("utf-16", "utf-32")):
        encoding = "utf-8"  # as_bytes has seen to it
    if encoding:
        if not all(decodes(name, encoding) for name in distinct):
            job.warnings.append(message("cad-names-garbled", encoding=encoding))
        return {name: name.decode(encoding, "replace") for name in distinct}
    foreign = [name for name in distinct if not decodes(name, "utf-8")]
    if not foreign:
        return {name: name.decode() for name in distinct}
    encoding = likeliest_code_page(sorted(foreign))
    job.warnings.append(message("cad-encoding-guessed", encoding=LABELS[encoding]))
    return {name: name.decode("utf-8" if _stays_utf8(name, encoding) else encoding, "replace") for name in distinct}


def _stays_utf8(name: bytes, codec: str) -> bool:
    """Files mix encodings, yet a short name in a two-byte code can be valid UTF-8 by chance."""
    return decodes(name, "utf-8") and (codec not in TWO_BYTE or likelihood(name, codec) < 0.9)
