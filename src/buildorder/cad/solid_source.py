"""Finds the file whose exact faces are wanted, and explains why a mesh will not do. Runs in the child process."""

from __future__ import annotations

from pathlib import Path

from buildorder.cad import formats
from buildorder.cad.archive import files_by_depth, unpack
from buildorder.cad.scene import Job
from buildorder.cad.sources import file_format, kernel_missing
from buildorder.cad.step_text import referred_names, stage_step
from buildorder.model.errors import MeshOnlyError
from buildorder.model.message import message
from buildorder.model.solid import SolidFile

NEEDED = "Export it from the CAD program as STEP (AP242 also carries the tolerances)"


def read_solid_source(job: Job) -> SolidFile:
    path = job.request.path
    if not path.exists():
        raise job.error("there is no such file", "Check the path")
    if not path.is_dir() and not path.is_file():
        raise job.error("it is not a regular file", "Save the model to a file and name that")
    job.progress(message("cad-stage-file", file=path.name))
    if path.is_file() and (packed := file_format(path, job)) in formats.ARCHIVES:
        unpack(packed, path, job.scratch / "archive", job)
        path = job.scratch / "archive"
    if path.is_dir():
        path = _only_model(path, job)
    kind = file_format(path, job)
    if kind not in ("step", "iges"):
        cause = f"it is a mesh ({formats.LABELS[kind]}), and machining is planned from a solid's exact faces"
        raise MeshOnlyError(job.request.subject, cause, NEEDED)
    files = stage_step(path, path.resolve().parent, job) if kind == "step" else [path]
    if kind == "step" and all(_is_tessellated(file.read_bytes()) for file in files):
        cause = "it is a mesh in a STEP file, and machining is planned from a solid's exact faces"
        raise MeshOnlyError(job.request.subject, cause, "Export it again with exact geometry, not tessellated")
    try:
        from buildorder.cad.kernel.solids import read_solids
    except ImportError as error:
        raise kernel_missing(error, job) from None
    return read_solids(kind, files, job)


def _is_tessellated(text: bytes) -> bool:
    return b"TRIANGULATED_" in text and b"ADVANCED_FACE" not in text and b"FACE_SURFACE" not in text


def _only_model(folder: Path, job: Job) -> Path:
    files = [file for level in files_by_depth(folder, job) for file in level]
    models = [file for file in files if formats.SUFFIXES.get(file.suffix.lower()) == "step"]
    if not models:
        cause = "it holds no STEP file, and machining is planned from a solid's exact faces"
        raise MeshOnlyError(job.request.subject, cause, NEEDED)
    referred = {name for file in models for name in referred_names(file, job) - {file.name.casefold()}}
    models = [file for file in models if file.name.casefold() not in referred] or models
    if len(models) > 1:
        raise job.error(f"it holds {len(models)} STEP files", "Name the one file that you mean")
    return models[0]
