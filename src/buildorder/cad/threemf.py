"""Reads an unpacked 3MF package: objects, components (also across model files) and colours."""

from __future__ import annotations

import io
import itertools
import re
from dataclasses import replace
from pathlib import Path, PurePosixPath
from urllib.parse import unquote
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import numpy as np

from buildorder.cad import slicer_settings
from buildorder.cad.archive import PACKAGE_LINKS, find_inside, stored_bytes
from buildorder.cad.mesh_bodies import mesh_bodies
from buildorder.cad.scene import Body, Definition, Instance, Job
from buildorder.cad.slicer_settings import NEGATIVE, SOLID, Mesh, SlicedObject, sliced_objects, without
from buildorder.model.message import message
from buildorder.model.product import Colour, Floats
from buildorder.standards.units import MILLIMETRES, find_unit

USUAL_MODEL = "3D/3dmodel.model"
PATH = "{http://schemas.microsoft.com/3dmanufacturing/production/2015/06}path"
HARMLESS = re.compile(r"/(core|production|material|slice|trianglesets)/")
"""Extensions that are read, or that leave the meshes as the shapes."""
TRIANGLES = "{*}mesh/{*}triangles/{*}triangle"
NOT_PARTS = ("support", "solidsupport")


def read_3mf(folder: Path, job: Job) -> Definition:
    """The package's build items, in millimetres."""
    try:
        return _Package(folder, job).read()
    except (ElementTree.ParseError, LookupError, ValueError, OverflowError) as error:
        detail = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
        raise job.error(f"the 3MF model is damaged ({detail})", "Download or export it again") from None


def _id(text: str) -> str:
    """Ids are whole numbers, however they are padded."""
    return text.strip().lstrip("+0")


def _colour(text: str) -> Colour | None:
    if not re.match(r"#[0-9a-fA-F]{6}", text):
        return None
    red, green, blue = bytes.fromhex(text[1:7])
    return red / 255, green / 255, blue / 255


class _Package:
    def __init__(self, folder: Path, job: Job) -> None:
        self.folder, self.job = folder, job
        self._scales: dict[str, float] = {}
        """Millimetres in the unit of each model file."""
        self._resources: dict[str, dict[str, Element]] = {}
        self._sliced: dict[tuple[str, str], SlicedObject] = {}
        self._entered: set[tuple[str, str]] = set()
        self._definitions: dict[tuple[str, str], Definition] = {}

    def read(self) -> Definition:
        links = list(self._parse(str(PACKAGE_LINKS))) if (self.folder / PACKAGE_LINKS).is_file() else []
        start = next(
            (link.attrib["Target"] for link in links if link.get("Type", "").endswith("/3dmodel")), USUAL_MODEL
        )
        model = self._load(start)
        for name in (name for name in slicer_settings.FILES if (self.folder / name).is_file()):
            self._sliced |= {(start, _id(key)): each for key, each in sliced_objects(self._parse(name)).items()}
        title = model.findtext("{*}metadata[@name='Title']") or ""
        return Definition(title, children=[self._instance(item, start) for item in model.iterfind("{*}build/{*}item")])

    def _parse(self, name: str) -> Element:
        path = find_inside(self.folder, self.folder, PurePosixPath(unquote(name)))
        if path is None:
            raise self.job.error(
                f'it is not a whole 3MF package: "{name}" is missing', "Export it again as 3MF or STEP"
            )
        data = stored_bytes(path, self.job)
        if b"<!DOCTYPE" in data.replace(b"\0", b""):  # in UTF-16 too; its entities could grow without end
            raise ValueError("it has a document type declaration, which 3MF forbids")
        parser = ElementTree.iterparse(io.BytesIO(data), events=("start-ns",))
        spaces = {prefix: space for _, (prefix, space) in parser}
        root: Element = parser.root  # type: ignore[attr-defined]
        for prefix in root.get("requiredextensions", "").split():
            if not HARMLESS.search(space := spaces.get(prefix, prefix)):
                cause = f"it needs the 3MF extension {space[:200]}, which is not read"
                raise self.job.error(cause, "Export it again as plain meshes, or as STEP")
        return root

    def _load(self, file: str) -> Element:
        model = self._parse(file)
        if not self._scales:
            self.job.settle_unit(find_unit(model.get("unit", "millimeter")))
        own = None if self.job.request.unit else find_unit(model.get("unit", ""))
        self._scales[file] = MILLIMETRES[own or self.job.unit]
        self._resources[file] = {_id(item.get("id", "")): item for item in model.iterfind("{*}resources/*")}
        return model

    def _matrix(self, use: Element, file: str) -> Floats:
        matrix = np.eye(4)
        if numbers := use.get("transform", "").split():
            matrix[:3] = np.array(numbers, dtype=np.float64).reshape(4, 3).T
            matrix[:3, 3] *= self._scales[file]
        return matrix

    def _instance(self, use: Element, file: str) -> Instance:
        definition = self._definition(use.get(PATH, file), _id(use.attrib["objectid"]))
        return Instance(definition, use.get("partnumber", ""), self._matrix(use, file))

    def _definition(self, file: str, key: str) -> Definition:
        if file not in self._resources:
            self._load(file)
        if (file, key) not in self._definitions:
            if key not in self._resources[file]:
                raise ValueError(f"object {key} is used but not defined")
            if (file, key) in self._entered:
                raise ValueError(f"object {key} holds itself")
            self._entered.add((file, key))
            item = self._resources[file][key]
            definition, sliced = Definition(), self._sliced.get((file, key), SlicedObject())
            name = sliced.name or item.get("name") or item.get("partnumber", "")
            if sliced.volumes:
                definition = Definition(name, self._sliced_bodies(item, sliced, file))
            elif item.get("type") not in NOT_PARTS:
                children = [self._instance(use, file) for use in item.iterfind("{*}components/{*}component")]
                definition = Definition(name, self._bodies(item, name, file), children)
            self._definitions[file, key] = definition
        return self._definitions[file, key]

    def _sliced_bodies(self, item: Element, sliced: SlicedObject, file: str) -> list[Body]:
        """An object as it is printed: its negative volumes are cut out of it."""
        uses = {_id(use.attrib["objectid"]): use for use in item.iterfind("{*}components/{*}component")}
        meshes, (vertices, triangles) = [], self._mesh(item, file)
        components = iter(item.iterfind("{*}components/{*}component"))
        for volume in sliced.volumes:
            if volume.triangles or not uses:
                meshes.append((vertices, triangles[volume.triangles or slice(None)]))
            else:
                meshes.append(self._placed(next(components, None), uses[_id(volume.id)], file))
        negatives = [mesh for mesh, each in zip(meshes, sliced.volumes, strict=True) if each.kind in NEGATIVE]
        solids = [(mesh, each.name) for mesh, each in zip(meshes, sliced.volumes, strict=True) if each.kind in SOLID]
        bodies = []
        for mesh, name in solids:
            if (left := without(mesh, negatives) if negatives else mesh) is None:
                self.job.warnings.append(message("cad-negative-volume", name=sliced.name))
            found = mesh_bodies(*(left or mesh), sliced.name, self.job)
            bodies += [replace(body, name=name if len(solids) > 1 else "") for body in found]
        return bodies

    def _placed(self, in_turn: Element | None, by_id: Element, file: str) -> Mesh:
        """One mesh may be used twice, so the component in turn is taken if it has that id."""
        use = in_turn if in_turn is not None and in_turn.get("objectid") == by_id.get("objectid") else by_id
        if (own := use.get(PATH, file)) not in self._resources:
            self._load(own)
        vertices, triangles = self._mesh(self._resources[own][_id(use.attrib["objectid"])], own)
        matrix = self._matrix(use, file)
        return vertices @ matrix[:3, :3].T + matrix[:3, 3], triangles[:, :: 1 if np.linalg.det(matrix) > 0 else -1]

    def _mesh(self, item: Element, file: str) -> Mesh:
        points, faces = item.iterfind("{*}mesh/{*}vertices/{*}vertex"), item.iterfind(TRIANGLES)
        vertices = np.array([[float(point.attrib[axis]) for axis in "xyz"] for point in points]).reshape(-1, 3)
        triangles = np.array([[int(face.attrib[v]) for v in ("v1", "v2", "v3")] for face in faces], dtype=np.int64)
        return vertices * self._scales[file], triangles.reshape(-1, 3)

    def _bodies(self, item: Element, name: str, file: str) -> list[Body]:
        faces = item.iterfind(TRIANGLES)
        styles = ((face.get("pid", item.get("pid", "")), face.get("p1", item.get("pindex", "0"))) for face in faces)
        colours = [(len(list(run)), self._style(file, *style)) for style, run in itertools.groupby(styles)]
        return mesh_bodies(*self._mesh(item, file), name, self.job, colours)

    def _style(self, file: str, group: str, index: str) -> Colour | None:
        entries = self._resources[file].get(_id(group))
        if entries is None or not 0 <= int(index) < len(entries):
            return None
        entry = entries[int(index)]
        return _colour(entry.get("displaycolor") or entry.get("color", ""))
