"""Reading a robot's URDF into the chain from its base to its flange. Only what a cell needs is read, and checked."""

from __future__ import annotations

import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree
from scipy.spatial.transform import Rotation

from buildorder.formats.text import read_bytes
from buildorder.formats.toml.reading import suggestion
from buildorder.geometry.poses import pose_at
from buildorder.geometry.vectors import unit
from buildorder.model.errors import InputError
from buildorder.model.product import Floats, Shape
from buildorder.simulation.cell.colliders import Form, form
from buildorder.simulation.cell.robot_files import find_mesh, read_meshes

Element = Any
MOVING = ("revolute", "continuous", "prismatic")
MOST_JOINTS, MOST_SHAPES = 30, 500
"""Far more than any arm has. They bound the time that a damaged file can take."""
MOST_METRES = MOST_RADIANS = 100.0
"""A larger size, place or limit is a mistake, most often of the unit."""
LEAST = 1e-9
"""A smaller size, axis or range of a joint counts as none."""
SPEEDS = (1e-3, 1e6)
"""The least and the most of a joint, in radians or metres a second."""
UNITS = "Correct it; a URDF is in metres, radians and seconds"


@dataclass(frozen=True, eq=False)
class Joint:
    """Its values are radians, or metres if it slides."""

    name: str
    origin: Floats
    """(4, 4) in the frame of the joint before it."""
    axis: Floats
    slides: bool
    low: float
    high: float
    speed: float


@dataclass(frozen=True, eq=False)
class LinkShape:
    """One of the shapes that make up a link."""

    link: str
    form: Form
    joint: int
    """The joint that it moves with, counted from 1; 0 is the base."""
    pose: Floats
    """(4, 4) in that joint's frame."""


@dataclass(frozen=True, eq=False)
class Chain:
    """Poses and shapes are in millimetres."""

    joints: list[Joint]
    mount: Floats
    """(4, 4) the flange in the last joint's frame."""
    shapes: list[LinkShape]


def read_urdf(path: Path, flange: str) -> Chain:
    """Joints off the way to the flange, such as a hand's fingers, are locked at zero. Raises InputError."""
    file = _File(path)
    links, joints = file.named("link"), file.named("joint")
    tree = file.tree(links, joints)
    if flange not in links:
        remedy = f"Set `flange` to the link that carries the tool. {suggestion(flange, links)}"
        raise InputError(path, f"has no link {flange!r}", remedy)
    way, link = set(), flange
    while above := tree[link]:
        way.add(link)
        link = above[0]

    chain: list[Joint] = []
    places = {link: (0, np.eye(4))}
    for link, above in tree.items():
        if above:
            parent, element = above
            owner, pose = places[parent][0], places[parent][1] @ file.origin(element)
            if link in way and element.get("type") != "fixed":
                chain.append(file.joint(element, pose))
                owner, pose = len(chain), np.eye(4)
            places[link] = owner, pose
    if not 0 < len(chain) <= MOST_JOINTS:
        cause = f"the way to {flange!r} has {len(chain)} joints that move, and an arm has 1 to {MOST_JOINTS}"
        raise InputError(path, cause, "Set `flange` to the link that carries the tool")

    drawn = [
        (link, each) for link in tree for each in links[link].findall("collision") or links[link].findall("visual")
    ]
    if not drawn:
        raise InputError(path, "has no <collision> or <visual> shapes, so nothing could be checked", "Add them")
    if len(drawn) > MOST_SHAPES:
        raise InputError(path, f"has {len(drawn):,} shapes, and the most is {MOST_SHAPES}", "Give each link one mesh")
    shapes = [
        LinkShape(link, shape, places[link][0], places[link][1] @ file.origin(each))
        for (link, each), shape in zip(drawn, file.forms([each for _, each in drawn]), strict=True)
    ]
    return Chain(chain, places[flange][1], shapes)


class _File:
    """Each method raises InputError, with the line of the element that is at fault."""

    def __init__(self, path: Path) -> None:
        self.path, data = path, read_bytes(path)
        self._blank_lines = data[: len(data) - len(data.lstrip())].count(b"\n")
        try:
            self.root = etree.fromstring(data.lstrip(), etree.XMLParser(resolve_entities=False, no_network=True))
        except etree.XMLSyntaxError as error:
            raise InputError(path, f"cannot be read as XML ({error})", "Give a URDF file") from error
        for element in self.root.iter(etree.Element):
            if "xacro" in element.tag:
                raise InputError(path, "holds xacro macros", "Expand it to plain URDF with `xacro` first")
            if element.tag.startswith("{") and not element.prefix:  # some files declare a default namespace
                element.tag = element.tag.rpartition("}")[2]
        if self.root.tag != "robot":
            raise InputError(path, "it does not begin with <robot>", "Give a URDF file")

    def error(self, element: Element, cause: str, remedy: str = "Correct it") -> InputError:
        line = element.sourceline + self._blank_lines
        return InputError(f"{self.path}, line {line}", cause, remedy)

    def child(self, element: Element, tag: str) -> Element:
        if (found := element.find(tag)) is None:
            raise self.error(element, f"{_title(element)} has no <{tag}>", "Add one")
        return found

    def numbers(self, element: Element, key: str, count: int, most: float, default: str | None = None) -> Floats:
        """None of them lies further from zero than `most`."""
        if (text := element.get(key, default)) is None:
            raise self.error(element, f"{_title(element)} has no {key}", "Add it")
        try:
            values = np.array([float(word) for word in text.split(maxsplit=count)])
        except ValueError:
            values = np.zeros(0)
        said = f"the {key} of {_title(element)} is {text[:60]!r}"
        if len(values) != count or np.isnan(values).any():
            remedy = "Expand the file with `xacro` first" if "$" in text else "Write it with decimal points and spaces"
            raise self.error(element, f"{said}, and not {'a number' if count == 1 else f'{count} numbers'}", remedy)
        if np.abs(values).max() > most:
            raise self.error(element, f"{said}, which is beyond {most:,.0f}", UNITS)
        return values

    def named(self, tag: str) -> dict[str, Element]:
        found: dict[str, Element] = {}
        for element in self.root.findall(tag):
            if not (name := element.get("name")) or name in found:
                cause = f"two {tag}s are named {name[:60]!r}" if name else f"a {tag} has no name"
                raise self.error(element, cause, "Give each a name of its own")
            found[name] = element
        return found

    def tree(self, links: dict[str, Element], joints: dict[str, Element]) -> dict[str, tuple[str, Element] | None]:
        """Each link, after its parent, with that parent and the joint between them; None for the root."""
        above: dict[str, tuple[str, Element]] = {}
        below: dict[str, list[str]] = {name: [] for name in links}
        for joint in joints.values():
            parent, child = (self.child(joint, tag).get("link", "") for tag in ("parent", "child"))
            for name in (parent, child):
                if name not in links:
                    cause = f"{_title(joint)} names the link {name[:60]!r}, which does not exist"
                    raise self.error(joint, cause, suggestion(name, links) if links else "Add it")
            if child in above:
                cause = f"{_title(links[child])} has two parents, which makes a loop"
                raise self.error(joint, cause, "Remove the joint that closes it")
            above[child] = parent, joint
            below[parent].append(child)
        if not links:
            raise InputError(self.path, "has no <link>", "Give a URDF file")
        roots = [name for name in links if name not in above]
        if roots[1:]:
            cause = f"nothing joins {_title(links[roots[1]])} to {_title(links[roots[0]])}"
            raise self.error(links[roots[1]], cause, "Add a joint, or remove the link")
        tree: dict[str, tuple[str, Element] | None] = {}
        while roots:
            name = roots.pop()
            tree[name] = above.get(name)
            roots += reversed(below[name])
        for name in links:
            if name not in tree:
                cause = f"{_title(links[name])} hangs from a loop of joints"
                raise self.error(above[name][1], cause, "Remove the joint that closes it")
        return tree

    def origin(self, owner: Element) -> Floats:
        """(4, 4) in millimetres."""
        if (origin := owner.find("origin")) is None:
            return np.eye(4)
        if "quat_xyzw" in origin.attrib:
            turn = Rotation.from_quat(self.direction(origin, "quat_xyzw", 4))
        else:
            turn = Rotation.from_euler("xyz", self.numbers(origin, "rpy", 3, MOST_RADIANS, "0 0 0"))
        return pose_at(1000 * self.numbers(origin, "xyz", 3, MOST_METRES, "0 0 0"), turn.as_matrix())

    def direction(self, element: Element, key: str, count: int) -> Floats:
        values = self.numbers(element, key, count, 1e6)
        if np.abs(values).max() < LEAST:
            raise self.error(element, f"the {key} of {_title(element)} is all zeros", "Give it a direction")
        return unit(values)

    def joint(self, element: Element, origin: Floats) -> Joint:
        if (kind := element.get("type", "")) not in MOVING:
            remedy = f"Give an arm of fixed, {', '.join(MOVING[:-1])} and {MOVING[-1]} joints"
            raise self.error(element, f"{_title(element)} is of the type {kind[:60]!r}", remedy)
        axis, limit = element.find("axis"), self.child(element, "limit")
        way = np.eye(3)[0] if axis is None else self.direction(axis, "xyz", 3)
        low, high = -2 * math.pi, 2 * math.pi
        if kind != "continuous":
            most = MOST_METRES if kind == "prismatic" else MOST_RADIANS
            low, high = (self.numbers(limit, key, 1, most, "0").item() for key in ("lower", "upper"))
            if high - low < LEAST:
                cause = f"{_title(element)} cannot move from {low:g} up to {high:g}"
                raise self.error(limit, cause, "Give its <limit> a lower and a greater upper, or make the joint fixed")
        if (speed := self.numbers(limit, "velocity", 1, SPEEDS[1], "0").item()) < SPEEDS[0]:
            raise self.error(limit, f"{_title(element)} has no speed", f"Give it a velocity of {SPEEDS[0]:g} or more")
        return Joint(element.get("name"), origin, way, kind == "prismatic", low, high, speed)

    def forms(self, owners: list[Element]) -> list[Form]:
        """Of <collision> or <visual> elements."""
        shapes = []
        for owner in owners:
            if (shape := next(self.child(owner, "geometry").iterchildren(etree.Element), None)) is None:
                raise self.error(owner, f"{_title(owner)} has an empty <geometry>", "Give it a shape, or remove it")
            shapes.append(shape)
        files = {shape: self._mesh_file(shape) for shape in shapes if shape.tag == "mesh"}
        meshes = read_meshes(list(dict.fromkeys(files.values())))
        return [self._mesh(each, meshes[files[each]]) if each in files else self._plain(each) for each in shapes]

    def _plain(self, shape: Element) -> Form:
        if shape.tag == "box":
            return form("box", *self._sizes(shape, "size", 3))
        if shape.tag not in ("sphere", "cylinder", "capsule"):
            raise self.error(shape, f"{_title(shape)} is not a shape", "Give a box, cylinder, capsule, sphere or mesh")
        diameter = 2 * self._sizes(shape, "radius", 1).item()
        if shape.tag == "sphere":
            return form("sphere", diameter)
        length = self._sizes(shape, "length", 1).item()
        return form("cylinder", diameter, length + diameter if shape.tag == "capsule" else length)

    def _sizes(self, shape: Element, key: str, count: int) -> Floats:
        if (sizes := self.numbers(shape, key, count, MOST_METRES)).min() < LEAST:
            raise self.error(shape, f"the {key} of {_title(shape)} is not above zero", "Correct or remove the shape")
        return 1000 * sizes

    def _mesh_file(self, shape: Element) -> Path:
        name = shape.get("filename", "")
        if (found := find_mesh(name, self.path)) is None:
            remedy = "Meshes are sought from the URDF's folder, those above it, and ROS_PACKAGE_PATH; put it in one"
            raise self.error(shape, f"the mesh {name[:200]!r} cannot be found", remedy)
        return found

    def _mesh(self, shape: Element, mesh: Shape) -> Form:
        scale = self.numbers(shape, "scale", 3, 1e6, "1 1 1")
        vertices = mesh.vertices * scale
        if np.abs(scale).min() < LEAST or np.abs(vertices).max() > MOST_METRES:
            size = " × ".join(f"{side:.3g}" for side in np.ptp(vertices, axis=0))
            cause = f"{_title(shape)} measures {size} m, and reaches {np.abs(vertices).max():.3g} m from its origin"
            raise self.error(shape, cause, 'Correct its scale; a mesh in millimetres needs "0.001 0.001 0.001"')
        triangles = mesh.triangles if scale.prod() > 0 else mesh.triangles[:, ::-1]
        return Form("mesh", given=Shape(1000 * vertices, np.ascontiguousarray(triangles)))


def _title(element: Element) -> str:
    """As in "the joint 'elbow'", or "the <limit> of the joint 'elbow'"."""
    owner = [element, *element.iterancestors()][-2]
    title = f"the {owner.tag} {owner.get('name', '')[:60]!r}"
    return title if owner is element else f"the <{element.tag[:60]}> of {title}"
