"""The shapes of end effectors, in the flange's frame: Z points at the part, and jaws close along X."""

from __future__ import annotations

from dataclasses import dataclass

from buildorder.geometry.poses import pose_at
from buildorder.model.cell import Gripper
from buildorder.model.message import message
from buildorder.model.product import Floats
from buildorder.simulation.cell.colliders import Collider, Form, form

PAD = 0.25
"""mm of soft pad or lip between a tool's hard shape and the part that it holds."""
STROKE = 0.4
"""mm by which each finger draws back to let go."""
RAIL = 10.0
"""The height of the bar on which the fingers slide."""
STEM = 8.0
"""The widest tube behind a cup."""


@dataclass(frozen=True, eq=False)
class EndEffector:
    """A gripper, set for one piece."""

    name: str
    """Another name is a tool change."""
    gripper: Gripper
    closed: tuple[Collider, ...]
    open: tuple[Collider, ...]

    @property
    def length(self) -> float:
        """From the flange to the tip."""
        return self.gripper.body_length_mm + self.gripper.reach_mm


@dataclass(frozen=True, eq=False)
class Grasp:
    """A tool on a piece."""

    tool: EndEffector
    pose: Floats
    """(4, 4) the flange in the product's frame, with the piece in its final place."""

    @property
    def approach(self) -> Floats:
        return self.pose[:3, 2]

    @property
    def tip(self) -> Floats:
        return self.pose[:3, 3] + self.tool.length * self.approach


def grasp_at(tool: EndEffector, tip: Floats, turn: Floats) -> Grasp:
    return Grasp(tool, pose_at(tip - tool.length * turn[:, 2], turn))


def finger_offset(gripper: Gripper, width: float, *, inside: bool) -> float:
    """From the middle to each finger's middle, when they grip something so wide from outside or from within."""
    return width / 2 + (-1 if inside else 1) * (PAD + gripper.finger_mm[0] / 2)


def jaws(name: str, gripper: Gripper, width: float, *, inside: bool) -> EndEffector:
    thickness, breadth = gripper.finger_mm
    span = gripper.opening_mm + 2 * thickness
    rail = _collider(name, form("box", span, breadth + 4, RAIL), gripper.body_length_mm - RAIL / 2)
    finger, middle = form("box", thickness, breadth, gripper.reach_mm), gripper.body_length_mm + gripper.reach_mm / 2

    def set_at(offset: float) -> tuple[Collider, ...]:
        return (*(_collider(name, finger, middle, side * offset) for side in (-1, 1)), rail, _body(name, gripper))

    closed = finger_offset(gripper, width, inside=inside)
    return EndEffector(name, gripper, set_at(closed), set_at(closed + (-STROKE if inside else STROKE)))


def cup_name(name: str, diameter: float) -> str:
    return f"{diameter:g} mm {name}"


def cup(name: str, gripper: Gripper, diameter: float) -> EndEffector:
    name, height = cup_name(name, diameter), min(diameter / 2, gripper.reach_mm)
    stem = _shaft(name, gripper, form("cylinder", min(diameter, STEM), gripper.reach_mm))
    lip = _collider(name, form("cylinder", diameter, height), gripper.body_length_mm + gripper.reach_mm - height / 2)
    body = _body(name, gripper)
    colliders = (lip, stem, body) if diameter > STEM else (stem, body)
    return EndEffector(name, gripper, colliders, colliders)


def driver(name: str, gripper: Gripper, bit: float) -> EndEffector:
    name = f"{bit:.2g} mm {name}"
    colliders = (_shaft(name, gripper, form("cylinder", bit, gripper.reach_mm)), _body(name, gripper))
    return EndEffector(name, gripper, colliders, colliders)


def socket(name: str, gripper: Gripper, flats: float, corners: float) -> EndEffector:
    """A deep, thin-walled one, drawn as the tube that it sweeps as it turns."""
    name, bore = f"{flats:.3g} mm {name}", round(1.005 * corners + 2 * PAD, 2)
    tube = form("tube", bore, max(1.32 * flats + 1.2, bore + 1), gripper.reach_mm)
    colliders = (_shaft(name, gripper, tube), _body(name, gripper))
    return EndEffector(name, gripper, colliders, colliders)


def _body(name: str, gripper: Gripper) -> Collider:
    return _collider(
        name, form("cylinder", gripper.body_diameter_mm, gripper.body_length_mm), gripper.body_length_mm / 2
    )


def _shaft(name: str, gripper: Gripper, shape: Form) -> Collider:
    return _collider(name, shape, gripper.body_length_mm + gripper.reach_mm / 2)


def _collider(name: str, shape: Form, z: float, x: float = 0.0) -> Collider:
    return Collider(message("cell-tool", name=name), shape, pose_at((x, 0, z)))
