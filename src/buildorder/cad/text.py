"""The text in CAD files, whose encoding they do not state."""

from __future__ import annotations

import codecs
from collections.abc import Iterable

from buildorder.cad.scene import Job
from buildorder.formats.text import CODE_PAGES, WIDE, codec_of
from buildorder.model.message import message

HEAD_BYTES = 4096
"""UTF-16 and UTF-32 show from the first line on, so no more of a large file is looked at."""


def as_bytes(data: bytes) -> bytes:
    """A text file in which keywords are ASCII: UTF-16 and UTF-32 become UTF-8, and a byte-order mark goes."""
    codec = codec_of(data[:HEAD_BYTES])
    return data.decode(codec, "replace").encode() if codec in WIDE else data.removeprefix(codecs.BOM_UTF8)


def decode_names(names: Iterable[bytes], job: Job) -> dict[bytes, str]:
    """Decode all of one file's names, in the user's encoding or else the one that they are found to have."""
    distinct = set(names)
    foreign = b"\n".join(sorted(name for name in distinct if not name.isascii()))
    codec = job.request.encoding or codec_of(foreign)
    if codec in WIDE:
        codec = "utf-8"  # as_bytes has seen to it
    decoded = {name: name.decode(codec, "replace") for name in distinct}
    if codec in CODE_PAGES and not job.request.encoding:
        job.warnings.append(message("cad-encoding-guessed", encoding=CODE_PAGES[codec]))
    elif any("\ufffd" in text and "\ufffd".encode() not in name for name, text in decoded.items()):
        job.warnings.append(message("cad-names-garbled", encoding=codec))
    return decoded
