"""All that the user says of one part beside its model."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from buildorder.formats.drawing import Drawing, read_drawing
from buildorder.formats.toml.reading import TomlFile, read_toml
from buildorder.model.errors import InputError
from buildorder.model.message import Message, message
from buildorder.model.part_spec import PartSpec


@dataclass(frozen=True)
class SideFile:
    """What the side file says stands over what the drawing says."""

    spec: PartSpec = field(default_factory=PartSpec)
    file: TomlFile | None = None
    drawing: Drawing | None = None
    earlier: tuple[SideFile, ...] = ()
    """Other entries for the same part. Their callouts hold too."""
    warnings: tuple[Message, ...] = ()

    def file_with(self, key: str) -> TomlFile | None:
        """The entry that gives a key, for an error to point to."""
        return next((each.file for each in (self, *self.earlier[::-1]) if key in each.spec.model_fields_set), None)


def read_side_file(path: Path | None) -> SideFile:
    if path is None:
        return SideFile()
    file = read_toml(path)
    return SideFile(file.validate(PartSpec), file)


def with_drawing(side: SideFile, path: Path | None) -> SideFile:
    """A drawing only adds to the model, so one that cannot be read is a warning."""
    try:
        drawing = read_drawing(path) if path else None
    except InputError as error:
        return replace(side, warnings=(message("drawing-unread", cause=error.cause),))
    if drawing and not drawing.text.strip():
        return replace(side, warnings=(message("drawing-no-text", file=drawing.file),))
    return replace(side, drawing=drawing)


def combined(entries: Sequence[SideFile]) -> SideFile:
    """Several entries for one part. Of two that give one key, the later wins."""
    if not entries:
        return SideFile()
    stated = {key: getattr(each.spec, key) for each in entries for key in each.spec.model_fields_set - {"callouts"}}
    last = entries[-1]
    spec = last.spec.model_construct(last.spec.model_fields_set, **(dict(last.spec) | stated))
    return SideFile(spec, last.file, earlier=tuple(entries[:-1]))
