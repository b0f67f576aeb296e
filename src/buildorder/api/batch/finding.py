"""Which products some files and folders hold."""

from __future__ import annotations

import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from buildorder.cad.archive import is_clutter
from buildorder.cad.companions import companions
from buildorder.cad.formats import native_refusal, promised_format
from buildorder.cad.scene import listing
from buildorder.cad.sources import MESHES
from buildorder.formats.quoting import file_stem
from buildorder.messages import say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.runtime.places import seen_from

OUR_FILES = ("plan.json", "route.json", "batch.json")
"""A folder that holds one of these is a result, and its parts.glb is no product."""


@dataclass(frozen=True)
class Model:
    """A file, or a folder of meshes."""

    name: str
    path: Path
    results: Path
    """Its own folder of them."""

    @property
    def source(self) -> str:
        """Its path from the summary."""
        return seen_from(self.results.parent, self.path)


def find_models(inputs: Iterable[str | PathLike[str]], output: Path) -> tuple[list[Model], list[Message]]:
    """The products, and a warning for each kind of file that was passed over. Raises InputError if there is none."""
    found: dict[Path, str] = {}
    passed: list[Path] = []
    given = [Path(each) for each in inputs]
    for path in given:
        if not os.path.exists(path):  # noqa: PTH110  (Path's own raises for a name that is too long)
            raise InputError(path, "there is no such file or folder", "Check the path")
        root = Path(os.path.normpath(path.absolute()))
        for model in _in_folder(root, output.resolve(), passed) if root.is_dir() else [root]:
            inner = model.relative_to(root) if model != root else Path(model.name)
            found.setdefault(model, file_stem(str(inner if model.is_dir() else inner.with_suffix("")), "product"))
    warnings = []
    if native := [path.name for path in passed if native_refusal(path.name)]:
        warnings.append(message("batch-native-files", files=listing(native)))
    if meshes := [path.name for path in passed if not native_refusal(path.name)]:
        warnings.append(message("batch-meshes-passed-over", files=listing(meshes)))
    if not found:
        remedy = " ".join(say_all(warnings)) or "Give STEP, IGES, GLB, 3MF or zip files, or folders of STL or OBJ"
        raise InputError(given[0] if given else "inputs", "there is no model here", remedy)
    uses = Counter(found.values())
    names = {path: name + _mark(seen_from(output, path)) if uses[name] > 1 else name for path, name in found.items()}
    return [Model(name, path, output / name) for path, name in names.items()], warnings


def _mark(path: str) -> str:
    return "-" + hashlib.blake2b(os.fsencode(path), digest_size=3).hexdigest()


def _in_folder(root: Path, output: Path, passed: list[Path]) -> list[Path]:
    """Each whole model that no other refers to, and each outermost folder that holds meshes and no whole model."""
    files = list(_files(root, output))
    whole = [file for file in files if promised_format(file) not in (None, *MESHES)]
    passed += [file for file in files if native_refusal(file.name)]
    taken = {folder for file in whole for folder in file.parents}
    sets: dict[Path, None] = {}
    for mesh in (file for file in files if promised_format(file) in MESHES):
        free = [folder for folder in mesh.parents if folder.is_relative_to(root) and folder not in taken]
        if not free:
            passed.append(mesh)
        else:  # a catalogue that holds only folders of meshes is not one product
            direct = root in free and not any(promised_format(file) for file in files if file.parent == root)
            sets[free[-2] if direct else free[-1]] = None
    referred = {other for file in whole for other in _companions(file)}
    return [*(file for file in whole if file not in referred), *sets]


def _companions(file: Path) -> list[Path]:
    try:
        return companions(file)
    except InputError:  # it is said when the file's turn comes
        return []


def _files(root: Path, output: Path) -> Iterator[Path]:
    for place, folders, names in os.walk(root):
        here = Path(place)
        folders[:] = sorted(n for n in folders if not is_clutter(Path(n)) and (here / n).resolve() != output)
        ours = any(name in names for name in OUR_FILES)
        for name in sorted(names):
            if not is_clutter(Path(name)) and not (ours and name == "parts.glb") and (here / name).is_file():
                yield here / name
