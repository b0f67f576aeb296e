"""Finding a robot's URDF and its meshes, and reading those meshes."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from buildorder.model.cell import BUILT_IN_ARMS
from buildorder.model.errors import InputError
from buildorder.model.product import Shape
from buildorder.runtime.child_process import run_in_child, scratch_folder
from buildorder.runtime.limits import MB, MODEL_MB, READ_SECONDS
from buildorder.simulation.cell import mesh_child
from buildorder.simulation.cell.colliders import coal

SCHEME = re.compile(r"^((package|model)://+|file://)")
COLLADA_UNIT = re.compile(rb"""<unit\s[^>]*?meter\s*=\s*["']\s*(\d*\.?\d+(?:[eE][-+]?\d{1,2})?)""")
EXPORT = "Export it again, as STL, OBJ or COLLADA"


def find_urdf(name: str) -> Path:
    """The file of a built-in arm, a package:// address or a path."""
    if name in BUILT_IN_ARMS:
        return Path(__file__).parent / "arms" / f"{name}.urdf"
    if found := _first_file(_package_folders() if name.startswith("package://") else [Path()], name):
        return found
    remedy = f"Give a URDF file's path, a package:// address under ROS_PACKAGE_PATH, or {' or '.join(BUILT_IN_ARMS)}"
    raise InputError(name, "there is no such robot file", remedy)


def find_mesh(name: str, urdf: Path) -> Path | None:
    """From the URDF's folder upwards, and then among the packages."""
    return _first_file([*urdf.absolute().parents, *_package_folders()], name)


def read_meshes(paths: Sequence[Path]) -> dict[Path, Shape]:
    """In metres, if a file states its unit. Raises InputError for the first that cannot be used."""
    if not paths:
        return {}
    for path in paths:
        MODEL_MB.check(path.stat().st_size / MB, path)
    with scratch_folder("robot") as scratch:
        (scratch / "paths.json").write_text(json.dumps([str(path.absolute()) for path in paths]), encoding="utf-8")
        ending = run_in_child(mesh_child.__file__, scratch, READ_SECONDS.most)
        return {path: _mesh(path, scratch / f"{number}.npz", ending.timed_out) for number, path in enumerate(paths)}


def _mesh(path: Path, result: Path, late: bool) -> Shape:
    if not result.exists():
        raise READ_SECONDS.error(path, "takes") if late else InputError(path, "no mesh can be read from it", EXPORT)
    with np.load(result) as arrays:
        vertices, triangles = arrays["vertices"], arrays["triangles"]
    if not len(triangles) or not np.isfinite(vertices).all():
        raise InputError(path, "it has no triangles, or a point that is not finite", EXPORT)
    return Shape(vertices * _metres(path), triangles)


def _metres(path: Path) -> float:
    """In one unit of a mesh. Only COLLADA states it, and Coal's reader passes over that."""
    stated = COLLADA_UNIT.search(path.read_bytes()) if path.suffix.lower() == ".dae" else None
    return float(stated[1]) if stated else 1.0


def _first_file(folders: Iterable[Path], name: str) -> Path | None:
    places = (folder / SCHEME.sub("", name) for folder in folders)
    return next(filter(os.path.isfile, places), None)  # Path's own test raises for a name that is too long


def _package_folders() -> list[Path]:
    """ROS's own, and that of robots installed with pip, such as example-robot-data."""
    named = [Path(folder) for folder in os.environ.get("ROS_PACKAGE_PATH", "").split(os.pathsep) if folder]
    prefixes = [Path(folder) for folder in os.environ.get("AMENT_PREFIX_PATH", "").split(os.pathsep) if folder]
    prefixes += [folder for folder in Path(coal.__file__).parents if (folder / "share").is_dir()][:1]
    return [*named, *(folder.parent for folder in named), *(prefix / "share" for prefix in prefixes)]
