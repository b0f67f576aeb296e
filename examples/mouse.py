"""A three-button ball mouse of 14 parts and 5 screws, each fitted by one vertical motion.

The underside of the base is at Z = 0, and the cable leaves along +X.
"""

from pathlib import Path

from build123d import (
    Axis,
    Circle,
    FilletPolyline,
    Plane,
    Pos,
    Rectangle,
    RectangleRounded,
    Rot,
    Shape,
    Sketch,
    Sphere,
    chamfer,
    fillet,
    sweep,
)
from hardware import CLEARANCE, TAP_DRILL, pan_screw
from product import Assembly, Part, write_step
from solids import prism, rod, slab

LENGTH, WIDTH, WALL, ROOF = 71.1, 45.7, 1.5, 2.8
FLOOR, BOARD_BOTTOM, BOARD_TOP, CROWN = 3.0, 14.5, 16.0, 29.5  # heights
DOME_RADIUS = 95
BALL_RADIUS, ROLLER_RADIUS = 7, 3
BALL_DROP = 1  # how far the balls stand out below the base
COUNTERBORE = 1.8

BALL = Pos(-12, 0)
ROLLERS = [Pos(-1.5, -10.5), Pos(-1.5, 10.5)]
HOUSING_SCREW = Pos(-12, -11)
CASE_SCREWS = [Pos(-28, 0), Pos(5, 0)]
BUTTONS = {"Left button": Pos(18, 10.8), "Middle button": Pos(18, 0), "Right button": Pos(18, -10.8)}
SUPPORT = Pos(20, 0)

IVORY, SLATE, CHARCOAL = 0xE6E0D0, 0x66788A, 0x3A3D42


def outline(inset: float = 0) -> Sketch:
    """The mouse seen from above: round at the back, squarer at the front."""
    plan = Rectangle(LENGTH - 2 * inset, WIDTH - 2 * inset)
    plan = fillet(plan.vertices().group_by(Axis.X)[0], 21 - inset)
    return fillet(plan.vertices().group_by(Axis.X)[-1], 12 - inset)


def dome(inset: float) -> Shape:
    """The sphere that shapes the top, turned so that its poles and seam lie clear of the mouse."""
    return Pos(-5, 0, CROWN - DOME_RADIUS) * Rot(Y=90) * Sphere(DOME_RADIUS - inset)


def key_outline(clearance: float = 0) -> Sketch:
    """A button seen from above, or its window."""
    return Rectangle(16 + 2 * clearance, 9 + 2 * clearance)


def ball_seat(radius: float) -> Shape:
    """The room that a ball takes as it drops into the base."""
    centre = radius - BALL_DROP
    return Pos(Z=centre) * Sphere(radius) + rod(2 * radius, centre, centre + FLOOR)


def base() -> Part:
    plate = prism(outline(), 0, FLOOR)
    plate = chamfer(plate.edges().group_by(Axis.Z)[0], 1)
    plate -= [BALL * ball_seat(BALL_RADIUS), *(at * ball_seat(ROLLER_RADIUS) for at in ROLLERS)]
    plate -= [at * (rod(CLEARANCE[2], 0, FLOOR) + rod(4.8, 0, COUNTERBORE)) for at in CASE_SCREWS]
    return Part("Base", plate - SUPPORT * slab(4, 28, FLOOR - 1, FLOOR), SLATE)


def case() -> Part:
    posts = [at * rod(5.5, FLOOR, CROWN) & dome(ROOF / 2) for at in CASE_SCREWS]
    hull = prism(outline(), FLOOR, CROWN + 1) & dome(0)
    hull = fillet(hull.faces().sort_by(Axis.Z)[-1].edges(), 5)
    shell = hull - (prism(outline(WALL), FLOOR, CROWN) & dome(ROOF)) + posts
    shell -= [at * rod(TAP_DRILL[2], FLOOR, FLOOR + 7) for at in CASE_SCREWS]
    shell -= [at * prism(key_outline(0.2), BOARD_TOP, CROWN) for at in BUTTONS.values()]
    return Part("Case", shell - Pos(X=LENGTH / 2) * slab(6, 3, FLOOR, FLOOR + 3), IVORY)


def button(name: str, at: Pos) -> Part:
    """A key that rests on its switch. Its flange is longer than its window, so it goes in before the case."""
    key = at * prism(key_outline(), BOARD_TOP + 3, CROWN + 2) & dome(-1.2)
    flange = slab(17.6, 9, BOARD_TOP + 2.4, BOARD_TOP + 3.2)
    return Part(name, key + at * flange, SLATE)


def circuit_board() -> Part:
    board = Pos(X=3) * prism(RectangleRounded(52, 33, 5), BOARD_BOTTOM, BOARD_TOP)
    board += [at * rod(6, BOARD_TOP, BOARD_TOP + 2.4) for at in BUTTONS.values()]
    board += Pos(-13, 5) * slab(12, 6, BOARD_TOP, BOARD_TOP + 1.5)
    board -= [at * rod(CLEARANCE[2], BOARD_BOTTOM, BOARD_TOP) for at in (HOUSING_SCREW, *ROLLERS)]
    return Part("Circuit board", board - CASE_SCREWS[1] * rod(6.5, BOARD_BOTTOM, BOARD_TOP), 0x2E7D4F)


def ball_housing() -> Part:
    cup = BALL * rod(18, FLOOR, BOARD_BOTTOM) + HOUSING_SCREW * rod(6, FLOOR, BOARD_BOTTOM)
    cup -= BALL * rod(2 * BALL_RADIUS + 0.4, FLOOR, 2 * BALL_RADIUS - BALL_DROP + 0.2)
    return Part("Ball housing", cup - HOUSING_SCREW * rod(TAP_DRILL[2], BOARD_BOTTOM - 6, BOARD_BOTTOM), CHARCOAL)


def roller_holder() -> Part:
    cup = rod(9, FLOOR, 7) + slab(6, 6, 7, BOARD_BOTTOM)
    cup -= rod(2 * ROLLER_RADIUS + 0.4, FLOOR, 2 * ROLLER_RADIUS - BALL_DROP + 0.2)
    return Part("Roller holder", cup - rod(TAP_DRILL[2], BOARD_BOTTOM - 6, BOARD_BOTTOM), 0xF2F2EE)


def board_support() -> Part:
    bridge = slab(4, 28, FLOOR - 1, BOARD_BOTTOM) - slab(4, 18, FLOOR + 3, BOARD_BOTTOM)
    return Part("Board support", SUPPORT * bridge, CHARCOAL)


def cable() -> Part:
    """A rigid stub: a plug on the board, and a cord that drops over its edge and leaves along the base."""
    high, low = BOARD_TOP + 1.1, FLOOR + 1.05
    route = FilletPolyline((28, 0, high), (31.5, 0, high), (31.5, 0, low), (52, 0, low), radius=2)
    cord = sweep(Plane(origin=route @ 0, z_dir=route % 0) * Circle(1), route)
    return Part("Cable", Pos(X=26.5) * slab(4, 8, BOARD_TOP, BOARD_TOP + 2.2) + cord, CHARCOAL)


def build() -> Assembly:
    """The parts are listed in an order in which they can be fitted."""
    screw = pan_screw(2, 6)
    mouse = Assembly("Mouse").add(base())
    mouse.add(Part("Tracking ball", Sphere(BALL_RADIUS), 0x8C9096), BALL * Pos(Z=BALL_RADIUS - BALL_DROP))
    roller = Part("Roller ball", Sphere(ROLLER_RADIUS), 0xC9CED4)
    mouse.add(roller, *(at * Pos(Z=ROLLER_RADIUS - BALL_DROP) for at in ROLLERS))
    mouse.add(ball_housing()).add(roller_holder(), *ROLLERS).add(board_support()).add(circuit_board())
    mouse.add(screw, *(at * Pos(Z=BOARD_TOP) for at in (HOUSING_SCREW, *ROLLERS)))
    mouse.add(cable())
    for name, at in BUTTONS.items():
        mouse.add(button(name, at))
    mouse.add(case())
    return mouse.add(screw, *(at * Pos(Z=COUNTERBORE) * Rot(X=180) for at in CASE_SCREWS))


if __name__ == "__main__":
    write_step(build(), Path(__file__).with_suffix(".step"))
