"""The other files that a model needs, for sending it to another machine."""

from __future__ import annotations

import os
import re
from pathlib import Path
from urllib.parse import unquote

from buildorder.cad.archive import is_clutter
from buildorder.cad.formats import promised_format
from buildorder.cad.scene import Job, Request
from buildorder.cad.step_text import referred_names
from buildorder.model.errors import InputError
from buildorder.runtime.limits import FILES, MB, MODEL_MB

_URI = re.compile(rb'"uri"\s*:\s*"((?!data:)[^"]{1,1000})"')
_MATERIALS = re.compile(rb"(?m)^[ \t]*mtllib[ \t]+(.+?)\s*$")


def companions(model: Path) -> list[Path]:
    """Those that lie in or below its folder, with theirs in turn; for a folder, all its models. Raises InputError."""
    folder, near = model if model.is_dir() else model.parent, None
    found = [file for file in _below(folder) if promised_format(file)] if model.is_dir() else [model]
    for file in found:  # the list grows
        if names := _named_in(file):
            near = _below(folder) if near is None else near
            found += [other for other in near if other.name.casefold() in names and other not in found]
    return [file for file in found if file != model]


def _below(folder: Path) -> list[Path]:
    files, root = [], folder.resolve()
    for place, folders, names in os.walk(folder):
        folders[:] = sorted(name for name in folders if not is_clutter(Path(name)))
        paths = (Path(place, name) for name in sorted(names) if not is_clutter(Path(name)))
        files += [path for path in paths if path.is_file() and path.resolve().is_relative_to(root)]
        FILES.check(len(files), folder, "holds")
    return files


def _named_in(file: Path) -> set[str]:
    """Case-folded, and without folders."""
    kind = promised_format(file)
    try:
        MODEL_MB.check(file.stat().st_size / MB, file)
        if kind == "step":
            return referred_names(file, Job(Request(file, str(file), None, None), file.parent, lambda _: None))
        if kind not in ("gltf", "obj"):
            return set()
        texts = [
            text.decode(errors="replace")
            for text in (_URI if kind == "gltf" else _MATERIALS).findall(file.read_bytes())
        ]
    except OSError as error:
        raise InputError(file, f"cannot be read ({error.strerror})", "Give a file that you may read") from error
    names = [unquote(text) for text in texts] + [word for text in texts for word in text.split()]
    return {re.split(r"[\\/]", name)[-1].casefold() for name in names}
