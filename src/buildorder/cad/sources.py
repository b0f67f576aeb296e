"""Decides what an input is (a model, an archive or a folder) and hands it to the right reader."""

from __future__ import annotations

from pathlib import Path

from buildorder.cad import formats
from buildorder.cad.archive import PACKAGE_LINKS, contents, files_by_depth, unpack
from buildorder.cad.formats import promised_format
from buildorder.cad.scene import Definition, Instance, Job, listing
from buildorder.cad.step_text import referred_names, stage_step
from buildorder.messages import say
from buildorder.model.errors import InputError
from buildorder.model.message import message

DEEPEST_ARCHIVE = 2  # a zip in a zip is how download sites serve 3MF and zipped STEP
KERNEL = "cadquery-ocp-novtk"
MESHES = ("stl", "obj")
PREFERENCE = ("step", "iges", "gltf", "3mf", *MESHES, *formats.ARCHIVES)


def read_source(job: Job) -> Definition:
    """The tree of whatever the request names, in millimetres."""
    path = job.request.path
    if path.is_dir():
        return _read_folder(path, job, 0)
    if not path.exists():
        raise job.error("there is no such file or folder", "Check the path")
    if not path.is_file():
        raise job.error("it is not a regular file", "Save the model to a file and name that")
    return _read_file(path, path.resolve().parent, job, 0)


def file_format(path: Path, job: Job) -> str:
    head = contents(path, job, formats.HEAD_BYTES)
    promised, found = promised_format(path), formats.sniff(head, path.stat().st_size)
    if found in (None, "zip") and (native := formats.native_refusal(path.name)):
        raise job.error(*native)
    if found is None:
        # Any bytes may start a binary STL file, and any amount of comment an OBJ file.
        blank_stl = promised == "stl" and any(head) and not head[:80].strip(b"\0 ")
        if not blank_stl and (refusal := formats.refusal(head)):
            raise job.error(*refusal)
        if promised in MESHES:
            return promised
        what = f"not {formats.LABELS[promised]}, whatever its name says, nor any" if promised else "not in any"
        raise job.error(f"its content is {what} format that can be read", formats.EXPORT)
    packed = found == "zip" and path.suffix.lower() in (".3mf", ".stpz", ".stepz")
    if promised != found and path.suffix.lower() not in ("", ".gz") and not packed:
        job.warnings.append(message("cad-wrong-extension", file=path.name, format=formats.LABELS[found]))
    return found


def _read_file(path: Path, folder: Path, job: Job, depth: int) -> Definition:
    """Read one file, whose references may reach anything in or below `folder`."""
    job.progress(message("cad-stage-file", file=path.name))
    try:
        return _read_as(file_format(path, job), path, folder, job, depth)
    except InputError as error:
        if path == job.request.path:
            raise
        raise job.error(f'in "{path.name}", {error.cause}', error.remedy) from None


def _read_as(kind: str, path: Path, folder: Path, job: Job, depth: int) -> Definition:
    # Each reader is imported when needed: the kernel alone takes a second.
    if kind in formats.ARCHIVES:
        if depth >= DEEPEST_ARCHIVE:
            raise job.error("archives are nested too deeply", "Unpack it and name the model")
        unpacked = job.scratch / f"archive-{depth}"
        unpack(kind, path, unpacked, job)
        if (unpacked / "xl").is_dir() or (unpacked / "word").is_dir():
            raise job.error("it is a workbook or an office document, not a model", formats.EXPORT)
        if (unpacked / PACKAGE_LINKS).is_file() or any(unpacked.glob("3[Dd]/*.model")):
            from buildorder.cad.threemf import read_3mf

            return read_3mf(unpacked, job)
        return _read_folder(unpacked, job, depth + 1)
    if kind == "gltf":
        from buildorder.cad.gltf import read_gltf

        return read_gltf(path, folder, job)
    if kind == "stl":
        from buildorder.cad.stl import read_stl

        return read_stl(path, job)
    if kind == "obj":
        from buildorder.cad.obj import read_obj

        return read_obj(path, folder, job)
    staged = stage_step(path, folder, job) if kind == "step" else []
    try:
        from buildorder.cad.kernel.transfer import read_iges, read_step
    except ImportError as error:
        raise kernel_missing(error, job) from None
    return read_step(staged, job) if kind == "step" else read_iges(path, job)


def kernel_missing(error: ImportError, job: Job) -> InputError:
    from importlib.metadata import distributions

    cause = f"OpenCascade, which reads this format, cannot be loaded ({error})"
    remedy = f"Install it again with `pip install --force-reinstall {KERNEL}`"
    if rival := next(iter(distributions(name="cadquery-ocp")), None):
        cause += f": CadQuery's own build, cadquery-ocp {rival.version}, has been installed over it"
        remedy = "Give buildorder an environment of its own, as `pipx install` and `uv tool install` do"
    elif "libGL" in str(error) or "libX" in str(error):
        remedy = "Install the system's OpenGL and X11 libraries (Debian and Ubuntu: `apt install libgl1 libx11-6`)"
    return job.error(cause, remedy)


def _read_folder(folder: Path, job: Job, depth: int) -> Definition:
    """Read the richest format among the models nearest the top of a folder."""
    levels = files_by_depth(folder, job)
    files = [file for level in levels for file in level]
    top = next((level for level in levels if any(map(promised_format, level))), None)
    if top is None:
        if len(files) == 1 and depth:
            return _read_file(files[0], folder, job, depth)
        native = [file.name for file in files if formats.native_refusal(file.name)]
        cause = f"it holds only native CAD files ({say(listing(native[:3]))})" if native else "it holds no CAD files"
        raise job.error(cause, formats.EXPORT)
    kind = next(kind for kind in PREFERENCE if kind in map(promised_format, top))
    if kind in MESHES:
        # The same part in both formats is one part. OBJ may carry its colour.
        by_stem = {file.with_suffix(""): file for k in MESHES for file in files if promised_format(file) == k}
        chosen = sorted(by_stem.values())
    else:
        chosen = [file for file in top if promised_format(file) == kind]
    referred: set[str] = set()
    if kind == "step" and sum(promised_format(file) == kind for file in files) > 1:
        for file in (file for file in files if promised_format(file) == kind):
            referred |= referred_names(file, job) - {file.name.casefold()}
        chosen = [file for file in chosen if file.name.casefold() not in referred] or chosen
    others = [file.name for file in set(files) - set(chosen) if promised_format(file)]
    if others := [name for name in others if name.casefold() not in referred]:
        job.warnings.append(message("cad-files-not-read", files=listing(others)))
    if kind in MESHES:
        return _read_meshes(folder, chosen, job)
    if len(chosen) > 1:
        cause = f"it holds {len(chosen)} separate models: {say(listing(file.name for file in chosen))}"
        raise job.error(cause, "Unpack it and name one" if depth else "Name the one file that holds the assembly")
    return _read_file(chosen[0], folder, job, depth)


def _read_meshes(folder: Path, files: list[Path], job: Job) -> Definition:
    """One leaf for each file and one subassembly for each subfolder. The meshes must be in their assembled places."""
    groups = {folder: Definition()}

    def group(place: Path) -> Definition:
        if place not in groups:
            groups[place] = Definition(place.name)
            group(place.parent).children.append(Instance(groups[place]))
        return groups[place]

    for file in files:
        model = _read_file(file, folder, job, DEEPEST_ARCHIVE)
        if len(model.children) == 1:  # the file's name says more than that of its only object
            only = model.children[0].definition
            model = Definition(file.stem, only.bodies, only.children)
            group(file.parent).children.append(Instance(model, only.name))
        else:
            model.name = file.stem
            group(file.parent).children.append(Instance(model))
    return groups[folder]
