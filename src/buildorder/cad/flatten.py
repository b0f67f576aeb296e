"""Turns a tree of definitions into a product: placed, named parts with rigid poses."""

from __future__ import annotations

import itertools
from collections import defaultdict
from dataclasses import replace
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from buildorder.cad.names import useful, useful_for_body
from buildorder.cad.scene import Body, Definition, Flaw, Instance, Job, listing
from buildorder.messages import say_all
from buildorder.messages.quantities import significant
from buildorder.model.message import Message, message
from buildorder.model.part_ids import with_ids
from buildorder.model.product import Colour, Floats, Node, Part, Product, Shape
from buildorder.runtime.atomic_files import whole_characters
from buildorder.runtime.limits import NESTING, PARTS, TRIANGLES

RIGID_TOLERANCE = 1e-5  # a matrix this near a rotation is one, written with few digits
FLAT_RATIO = 1e-9  # a placement that shrinks one axis this much more than another leaves no volume
PLAUSIBLE_MM = (1.0, 50_000.0)  # outside this overall size, the unit is in doubt
FARTHEST_MM = 1e12


def flatten(root: Definition, job: Job) -> Product:
    """Place every body in the product's frame, in millimetres."""
    job.progress(message("cad-stage-placing"))
    walk = _Walk(job)
    size = walk.size(root)
    job.check(NESTING, size.depth)
    job.check(PARTS, size.parts, "places")
    job.check(TRIANGLES, size.triangles, "places")
    top, name = Instance(root), useful(root.name)
    while not top.definition.bodies and len(top.definition.children) == 1:
        inner = top.definition.children[0]
        if name and not inner.definition.children:
            break
        top = replace(inner, matrix=top.matrix @ inner.matrix, colour=inner.colour or top.colour)
        name = name or useful(inner.definition.name, inner.name)
    title = name or _stem(job.request.path.resolve() if job.request.path.is_dir() else job.request.path)
    walk.contents(top.definition, top.matrix, (), name, title, top.colour)
    if not walk.parts:
        remedy = "Export it again with solid bodies, and with every part loaded and visible"
        raise job.error(" ".join(["it holds no solids or surfaces.", *say_all(job.warnings)]), remedy)
    warnings = job.warnings + [
        message("cad-flaw", flaw=flaw, names=listing(names)) for flaw, names in walk.flaws.items()
    ]
    if all(name.isascii() for part in walk.parts for name in (title, part.name, *(node.name for node in part.path))):
        # No name that is shown depends on the guess.
        warnings = [each for each in warnings if each.code != "cad-encoding-guessed"]
    warnings += _unit_doubts(walk.parts, job)
    # A file in which nothing is shown says nothing by it. The copies also drop their cached, placed vertices.
    is_any_shown = not all(part.hidden for part in walk.parts)
    parts = tuple(replace(part, hidden=part.hidden and is_any_shown) for part in with_ids(walk.parts))
    source = whole_characters(job.request.path.name)
    return Product(title, parts, source, job.unit, job.unit_origin, warning_messages=tuple(dict.fromkeys(warnings)))


def _has_solid(definition: Definition) -> bool:
    return any(body.shape.solid for body in definition.bodies)


def _stem(path: PurePath) -> str:
    name = path.name
    while PurePath(name).suffix[1:].isalnum() and not PurePath(name).suffix[1:].isdigit():
        name, suffix = PurePath(name).stem, PurePath(name).suffix.lower()
        if suffix not in (".gz", ".zip", ".7z"):
            break
    return name.encode(errors="replace").decode() or "product"


def _unit_doubts(parts: list[Part], job: Job) -> list[Message]:
    corners = np.array([corner for part in parts for corner in (part.vertices.min(axis=0), part.vertices.max(axis=0))])
    if not np.abs(corners).max() < FARTHEST_MM:
        raise job.error("some of its coordinates are absurdly large", "The file is damaged: export it again")
    size = np.ptp(corners, axis=0)
    box = message("cad-box", sides=[significant(side, 4) for side in size])
    if job.unit_origin == "assumed":
        return [message("cad-unit-assumed", box=box)]
    if job.unit_origin == "file" and not PLAUSIBLE_MM[0] <= size.max() <= PLAUSIBLE_MM[1]:
        return [message("cad-unit-doubted", unit=job.unit, box=box)]
    return []


class _Size(NamedTuple):
    parts: int
    """Bodies and empty leaves."""
    triangles: int
    depth: int


class _Walk:
    """Collects the parts on the way down the tree."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.parts: list[Part] = []
        self.flaws: dict[Flaw, list[str]] = defaultdict(list)
        self._keys = itertools.count(1)
        self._sizes: dict[Definition, _Size] = {}
        self._filled: dict[Definition, bool] = {}
        self._baked: dict[tuple[Shape, bytes], Shape] = {}

    def size(self, definition: Definition) -> _Size:
        """What a definition places, found without placing it."""
        if definition not in self._sizes:
            below = [self.size(child.definition) for child in definition.children]
            self._sizes[definition] = _Size(
                max(1, len(definition.bodies) + sum(each.parts for each in below)),
                sum(len(body.shape.triangles) for body in definition.bodies) + sum(each.triangles for each in below),
                max((each.depth + 1 for each in below), default=0),
            )
            self._filled[definition] = bool(definition.bodies or self._filled_children(definition))
        return self._sizes[definition]

    def contents(
        self,
        definition: Definition,
        matrix: Floats,
        path: tuple[Node, ...],
        name: str,
        context: str,
        colour: Colour | None,
        hidden: bool = False,
    ) -> None:
        """Place what one instance holds. `name` is its own useful name, and `context` the nearest at or above it."""
        if definition.bodies:
            leaf = path if path and not definition.children else (*path, Node(next(self._keys), name))
            for body in definition.bodies:
                own = useful_for_body(body.name)
                label = (own or name) if len(definition.bodies) > 1 else (name or own)
                alone = not path and not definition.children and len(definition.bodies) == 1
                self._place(
                    replace(body, hidden=True) if hidden else body,
                    matrix,
                    leaf,
                    label or (context if alone else f"{context} part"),
                    colour,
                )
        elif not definition.children and name:
            self.flaws["no_faces"].append(name)
        children = [self._collapsed(child) for child in definition.children]
        solid = [child for child, _ in children if child.definition.children or _has_solid(child.definition)]
        for child, label in children:
            if not label and solid == [child] and not definition.bodies:
                label = name  # its siblings are mere surfaces, such as a screw's cosmetic thread
            below = (*path, Node(next(self._keys), label))
            self.contents(
                child.definition,
                matrix @ child.matrix,
                below,
                label,
                label or context,
                child.colour or colour,
                hidden or child.hidden,
            )
        if not path or self._filled[definition] or not definition.children or not name:
            return
        if not any(useful(child.definition.name, child.name) for child in definition.children):
            self.flaws["no_faces"].append(name)

    def _filled_children(self, definition: Definition) -> list[Instance]:
        return [child for child in definition.children if self._filled[child.definition]]

    def _collapsed(self, instance: Instance) -> tuple[Instance, str]:
        """An instance and its name; a wrapper round one nameless leaf is merged with that leaf."""
        definition = instance.definition
        name = useful(definition.name, instance.name)
        filled = self._filled_children(definition)
        named_empty = any(useful(c.definition.name, c.name) for c in definition.children if c not in filled[:1])
        if definition.bodies or len(filled) != 1 or named_empty:
            return instance, name
        inner, inner_name = self._collapsed(filled[0])
        if inner.definition.children or (name and inner_name and inner_name != name):
            return instance, name
        merged = Instance(inner.definition, "", instance.matrix @ inner.matrix, instance.colour or inner.colour)
        merged.hidden = instance.hidden or inner.hidden
        return merged, name or inner_name

    def _place(self, body: Body, matrix: Floats, path: tuple[Node, ...], name: str, colour: Colour | None) -> None:
        matrix = matrix @ body.matrix
        if not np.isfinite(matrix).all():
            raise self.job.error(f'the placement of "{name}" is not a number', "The file is damaged: export it again")
        left, scales, right = np.linalg.svd(matrix[:3, :3])
        if scales[2] <= FLAT_RATIO * scales[0]:
            self.flaws["no_size"].append(name)
            return
        turn = left @ right
        mirrored = bool(np.linalg.det(turn) < 0)
        if mirrored:
            turn = turn * [-1, 1, 1]
        shape = body.shape
        if mirrored or np.abs(scales - 1).max() > RIGID_TOLERANCE:
            stretch = turn.T @ matrix[:3, :3]
            key = shape, (np.round(np.append(stretch / scales[0], np.log(scales[0])), 6) + 0.0).tobytes()
            if key not in self._baked:
                triangles = np.ascontiguousarray(shape.triangles[:, ::-1]) if mirrored else shape.triangles
                self._baked[key] = Shape(shape.vertices @ stretch.T, triangles, shape.solid)
            shape = self._baked[key]
        pose = np.eye(4)
        pose[:3, :3], pose[:3, 3] = turn, matrix[:3, 3]
        self.parts.append(Part("", name, shape, pose, path, colour or body.colour, body.hidden))
        if body.flaw:
            self.flaws[body.flaw].append(name)
