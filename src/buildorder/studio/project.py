"""The files that the studio works on. Each has a role, by which the page names it: the page never gives a path."""

from __future__ import annotations

import contextlib
import os
import shutil
from dataclasses import dataclass, replace
from pathlib import Path

from buildorder.cad.formats import SUFFIXES
from buildorder.formats.constraints_file import read_constraints
from buildorder.formats.known_parts_file import known_parts_path
from buildorder.formats.shop_file import FOLDER, find_shop
from buildorder.formats.toml.reading import read_toml
from buildorder.model.errors import InputError
from buildorder.runtime.atomic_files import whole_characters

Signature = tuple[tuple[str, int, int, int], ...]
"""Each file's path, time, size and inode. A missing file has no entry."""
SIDE_FILES = ("constraints", "review", "shop", "floor", "spec")
"""Unless the command line names another, each is NAME.ROLE.toml beside the model."""
TASK_SUFFIXES = (".tasks", ".txt", ".sm", ".csv", ".tsv", ".xlsx", ".dot", ".gv", ".alb", ".in2", ".sop", ".json")


@dataclass(frozen=True)
class Options:
    """As for `plan`."""

    unit: str | None = None
    encoding: str | None = None
    shop: str | None = None
    constraints: Path | None = None
    review: Path | None = None
    time_limit: float = 120.0
    seed: int = 0
    python: str | None = None
    """The program that runs a script."""


@dataclass(frozen=True)
class Project:
    """Paths are absolute."""

    folder: Path
    """Nothing outside it is served, and whatever is uploaded lands in it."""
    model: Path | None = None
    """A CAD file or folder, or a script."""
    tasks: Path | None = None
    """A task file that was named in place of a model."""
    options: Options = Options()

    @classmethod
    def of(cls, source: Path | None, options: Options) -> Project:
        """Raises InputError if a named file is missing. A new .tasks file starts empty."""
        if options.shop is not None:
            find_shop(options.shop)
        if options.python is not None:
            if (program := shutil.which(options.python)) is None:
                raise InputError(options.python, "there is no such program", "Give the `python` of an environment")
            options = replace(options, python=str(Path(program).absolute()))
        if source is None:
            return cls(Path.cwd(), options=options)
        if not source.exists() and not (source.suffix == ".tasks" and source.parent.is_dir()):
            raise InputError(source, "there is no such file or folder", "Check the path")
        source = Path(os.path.abspath(source))  # noqa: PTH100  # a link's side files lie beside the link
        if source.suffix.lower() in TASK_SUFFIXES:
            return cls(source.parent, tasks=source, options=options)
        return cls(source.parent, source, options=options)

    @property
    def name(self) -> str:
        source = self.model or self.tasks
        return "untitled" if source is None else source.name if source.is_dir() else source.stem

    @property
    def is_script(self) -> bool:
        return self.model is not None and self.model.suffix.lower() == ".py" and not self.model.is_dir()

    @property
    def files(self) -> dict[str, Path]:
        """Those that the studio may edit, by role. They need not exist yet."""
        files = {role: self.folder / f"{self.name}.{role}.toml" for role in SIDE_FILES}
        files["tasks"] = self.tasks or self.folder / f"{self.name}.tasks"
        named = {"constraints": self.options.constraints, "review": self.options.review}
        if self.options.shop is not None and not self._built_in_shop:
            named["shop"] = Path(self.options.shop)
        named["script"] = self.model if self.is_script else None
        return files | {role: path.absolute() for role, path in named.items() if path}

    @property
    def shop(self) -> str | None:
        """What to give the API as `shop`. A shop file beside the model wins over a built-in one."""
        return str(self.files["shop"]) if self.files["shop"].exists() else self.options.shop

    @property
    def known_parts(self) -> Path:
        return known_parts_path(self.files["constraints"])

    def models(self) -> list[Path]:
        """The CAD files in the folder."""
        with contextlib.suppress(OSError):
            named = (path for path in self.folder.iterdir() if path.suffix.lower() in SUFFIXES)
            return sorted(path for path in named if self.inside(path.name))
        return []

    def existing(self, role: str) -> Path | None:
        return self.files[role] if self.files[role].exists() else None

    def shop_files(self) -> list[Path]:
        """The shop file, and those that it extends."""
        chain = [self.files["shop"]]
        with contextlib.suppress(InputError):
            while isinstance(parent := read_toml(chain[-1]).data.get("extends"), str):
                path = find_shop(parent, chain[-1].parent).resolve()
                if path in chain or path.parent == FOLDER:
                    break
                chain.append(path)
        return chain

    def pictures(self) -> list[Path]:
        """Those that the constraints name."""
        file = self.files["constraints"]
        with contextlib.suppress(InputError):
            return [file.parent / name for name in read_constraints(file).rules.pictures]
        return []

    def inside(self, relative: str) -> Path | None:
        """The file at a path in the folder; None if the path, or a link on it, leads outside or to a hidden file."""
        with contextlib.suppress(OSError, ValueError, RuntimeError):
            place = (self.folder / relative).resolve().relative_to(self.folder.resolve())
            if not any(part.startswith(".") for part in place.parts) and (self.folder / place).is_file():
                return self.folder / place
        return None

    def shown(self, path: Path) -> str:
        """A path as the page shows it."""
        below = path != self.folder and path.is_relative_to(self.folder)
        return whole_characters(path.relative_to(self.folder).as_posix() if below else str(path))

    @property
    def _built_in_shop(self) -> bool:
        try:
            return find_shop(self.options.shop or "").parent == FOLDER
        except InputError:
            return False


def signature(*paths: Path) -> Signature:
    """It changes whenever one of the files does, or any file below one of the folders."""
    entries = []
    for path in paths:
        with contextlib.suppress(OSError, ValueError):  # a file may vanish at any moment, as programs save by renaming
            below = [each for each in sorted(path.rglob("*")) if each.is_file()] if path.is_dir() else [path]
            entries += [(str(each), (s := each.stat()).st_mtime_ns, s.st_size, s.st_ino) for each in below]
    return tuple(entries)
