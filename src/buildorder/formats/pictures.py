"""Users' pictures, made ready to stand inside a page."""

from __future__ import annotations

import base64
import re
from pathlib import Path

from buildorder.model.plan import Picture

MOST_BYTES = 10_000_000
SIGNATURES = {"png": rb"\x89PNG\r\n", "jpeg": rb"\xff\xd8\xff", "gif": rb"GIF8", "webp": rb"RIFF....WEBP"}


def read_picture(name: str, folder: Path) -> Picture:
    """`name` is a path within the folder. Raises ValueError with the cause."""
    path = (folder / name.replace("\\", "/")).resolve()
    if not path.is_relative_to(folder.resolve()):
        raise ValueError("lies outside the folder of this file")
    if not path.is_file():
        raise ValueError("does not exist")
    try:
        with path.open("rb") as stream:
            data = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise ValueError(f"cannot be read ({error.strerror})") from error
    if len(data) > MOST_BYTES:
        raise ValueError(f"is larger than {MOST_BYTES // 1_000_000} MB")
    kind = next((kind for kind, start in SIGNATURES.items() if re.match(start, data, re.DOTALL)), None)
    if kind is None:
        raise ValueError("is not a PNG, JPEG, GIF or WebP picture")
    return Picture(name, kind, base64.b64encode(data).decode())
