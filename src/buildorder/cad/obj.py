"""Reads Wavefront OBJ: objects, groups, and colours from the material library."""

from __future__ import annotations

import itertools
import re
from collections import defaultdict
from pathlib import Path, PurePosixPath

import numpy as np

from buildorder.cad.archive import contents, find_inside, stored_bytes
from buildorder.cad.mesh_bodies import DAMAGED, mesh_bodies
from buildorder.cad.polygons import triangulate
from buildorder.cad.scene import Body, Definition, Instance, Job
from buildorder.cad.text import as_bytes, decode_names
from buildorder.model.product import Colour, Floats

Faces = list[tuple[bytes, list[int]]]  # each with its material


def read_obj(path: Path, folder: Path, job: Job) -> Definition:
    """One leaf for each object, or for each group where the groups are whole bodies."""
    points: list[tuple[float, float, float]] = []
    objects: dict[tuple[int, bytes], dict[bytes, Faces]] = defaultdict(lambda: defaultdict(list))
    libraries: dict[bytes, None] = {}
    current, group, material = (0, b""), b"", b""
    for number, line in enumerate(
        re.sub(rb"\\(?:\r\n?|\n)(?=[-+.\d \t])", b" ", as_bytes(contents(path, job))).splitlines()
    ):
        key, *words = line.split() or [b""]
        try:
            if key == b"v":
                points.append((float(words[0]), float(words[1]), float(words[2].partition(b"#")[0])))
            elif key == b"f":
                corners = [int(word.partition(b"/")[0]) for word in line.partition(b"#")[0].split()[1:]]
                if len(corners) < 3:
                    raise ValueError
                objects[current][group].append((material, [i - 1 if i >= 0 else len(points) + i for i in corners]))
            elif key == b"o":
                current, group = (number, b" ".join(words)), b""
            elif key == b"g":
                group = b" ".join(words)
            elif key == b"usemtl":
                material = b" ".join(words)
            elif key == b"mtllib":
                libraries[b" ".join(words)] = None
        except (ValueError, IndexError):
            shown = line[:60].decode(errors="replace").strip()
            raise job.error(f'line {number + 1} is not valid OBJ, or is cut short: "{shown}"', DAMAGED) from None
    if not objects:
        raise job.error("it holds no OBJ faces", "It may be cut short or mislabelled: download or export it again")
    palette = {name: colour for each in libraries for name, colour in _palette(each, path, folder, job).items()}
    vertices = np.array(points).reshape(-1, 3) * job.settle_unit(None)
    names = decode_names([name for (_, own), groups in objects.items() for name in (own, *groups)], job)
    root = Definition()
    for (_, own), groups in objects.items():
        leaves = [Definition(names[g], _bodies(vertices, f, names[g or own], palette, job)) for g, f in groups.items()]
        if len(leaves) == 1:
            root.children.append(Instance(Definition(names[own] or leaves[0].name, leaves[0].bodies)))
            continue
        item = Definition(names[own], children=[Instance(leaf) for leaf in leaves])
        if any(body.flaw in ("gaps", "sheet") for leaf in leaves for body in leaf.bodies):
            whole = _bodies(vertices, [face for faces in groups.values() for face in faces], item.name, palette, job)
            if sum(bool(b.flaw) for b in whole) < sum(bool(b.flaw) for leaf in leaves for b in leaf.bodies):
                item = Definition(item.name, whole)  # the groups are only patches of surface
        root.children += [Instance(item)] if own or item.bodies else item.children
    return root


def _bodies(vertices: Floats, faces: Faces, name: str, palette: dict[bytes, Colour], job: Job) -> list[Body]:
    triangles: list[list[int]] = []
    colours = []
    for material, run in itertools.groupby(faces, key=lambda face: face[0]):
        before = len(triangles)
        for _, corners in run:
            if min(corners) < 0 or max(corners) >= len(vertices):
                raise job.error("a face refers to vertices that are not in the file", DAMAGED)
            triangles += [corners] if len(corners) == 3 else triangulate(vertices, corners)
        colours.append((len(triangles) - before, palette.get(material)))
    return mesh_bodies(vertices, np.array(triangles, dtype=np.int64), name, job, colours)


def _palette(library: bytes, path: Path, folder: Path, job: Job) -> dict[bytes, Colour]:
    """Diffuse colours by material. Colours are a nicety, so a missing or faulty library gives none."""
    wanted = PurePosixPath(library.decode(errors="replace").replace("\\", "/"))
    found = find_inside(folder, path.resolve().parent, wanted)
    palette, material = {}, b""
    for line in as_bytes(stored_bytes(found, job)).splitlines() if found else []:
        key, *words = line.split() or [b""]
        if key == b"newmtl":
            material = b" ".join(words)
        elif key == b"Kd" and len(words) >= 3 and all(re.fullmatch(rb"\d++\.?\d*|\.\d+", word) for word in words[:3]):
            red, green, blue = (min(float(word), 1.0) for word in words[:3])
            palette[material] = (red, green, blue)
    return palette
