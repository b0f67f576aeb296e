"""A hand-cranked, two-stage spur gearbox (7.5 to 1) in an open frame.

The feet stand on Z = 0 and the crank faces -Y. Frames, shafts and whatever they carry are modelled
in the shafts' own frame: Y up, and Z along the shafts towards the crank, from midway between the frames.
"""

from pathlib import Path

import bearings
from build123d import (
    Axis,
    Circle,
    Location,
    PolarLocations,
    Polygon,
    Pos,
    Rectangle,
    RectangleRounded,
    Rot,
    Shape,
    SlotOverall,
    chamfer,
    fillet,
)
from gears import spur_outline
from hardware import CLEARANCE, TAP_DRILL, dowel_pin, hex_bolt, hex_nut, set_screw, socket_screw, washer
from product import Assembly, Part, write_step
from solids import prism, rod, slab, turned

MODULE, PINION_TEETH, FIRST_TEETH, SECOND_TEETH = 2, 14, 35, 42
INPUT = Pos(X=-52)
MIDDLE = INPUT * Pos(X=MODULE * (PINION_TEETH + FIRST_TEETH) / 2)
OUTPUT = MIDDLE * Pos(X=MODULE * (PINION_TEETH + SECOND_TEETH) / 2)
SHAFTS = [INPUT, MIDDLE, OUTPUT]

BASE_BOTTOM, BASE_TOP, FLANGE_TOP, SHAFT_HEIGHT = 14, 22, 30, 72
SHAFT_FRAME = Pos(Z=SHAFT_HEIGHT) * Rot(X=90)
FEET = [Pos(x, y) for x in (-93, 93) for y in (-41, 41)]
BOLTS = [Pos(x, y) for x in (-73, 73) for y in (-40, 40)]
DOWELS = [Pos(x, y) for x in (-27, 27) for y in (-42, 42)]

INSIDE, OUTSIDE, CAP_FACE = 20, 30, 34  # along the shafts
FIRST_STAGE, SECOND_STAGE = Pos(Z=-10), Pos(Z=10)
CAP_SCREWS = list(PolarLocations(17, 3, start_angle=90))
SHAFT_DIAMETER, SHAFT_END, FLAT = 12, 54, 4.5  # FLAT is the distance from the axis to a set screw's seat
UPWARD = Rot(X=-90)  # stands a part's Z axis up, square to its shaft
CRANK_SCREW, PULLEY_SCREW = Pos(Z=44) * UPWARD, Pos(Z=-38) * UPWARD
CRANK_ARM = Rot(Z=150)
HANDLE = CRANK_ARM * Pos(40, 0, SHAFT_END)

TEAL, GRAPHITE, BRASS, STEEL, ALUMINIUM = 0x2A7088, 0x4B525B, 0xD6A946, 0x9CA5AF, 0xC6CCD2
RED, BLACK = 0xC8452F, 0x26282B


def mounting_holes() -> list[Shape]:
    """Bolt and dowel holes, through both the base and the frames' flanges."""
    bolt, dowel = rod(CLEARANCE[6], BASE_BOTTOM, FLANGE_TOP), rod(5, BASE_BOTTOM, FLANGE_TOP)
    return [at * bolt for at in BOLTS] + [at * dowel for at in DOWELS]


def base() -> Part:
    plate = prism(RectangleRounded(212, 108, 13), BASE_BOTTOM, BASE_TOP)
    plate = chamfer(plate.edges().group_by(Axis.Z)[-1], 1.5)
    sockets = [at * rod(8, BASE_BOTTOM, BASE_BOTTOM + 6) for at in FEET]
    return Part("Base", plate - mounting_holes() - sockets, GRAPHITE)


def foot() -> Part:
    pad = turned((0, 0), (6.5, 0), (7.5, 1), (9.5, BASE_BOTTOM), (0, BASE_BOTTOM))
    return Part("Foot", pad + rod(8, BASE_BOTTOM - 1, BASE_BOTTOM + 5, bevel=0.6), BLACK)


def frame(side: int) -> Shape:
    """Three bearing bosses on legs, with a flange that points outwards. `side` is 1 in front and -1 behind."""
    floor, flange_top = BASE_TOP - SHAFT_HEIGHT, FLANGE_TOP - SHAFT_HEIGHT
    outline = Pos(Y=floor + 6) * Rectangle(168, 12) + Rectangle(104, 16)
    for shaft, splay in zip(SHAFTS, (-16, 0, 15), strict=True):
        x = shaft.position.X
        outline += Polygon((x + splay - 7, floor), (x + splay + 7, floor), (x + 7, 0), (x - 7, 0), align=None)
        outline += shaft * Circle(22)
    corners = [corner for corner in outline.vertices() if floor + 1 < corner.Y and _is_corner(outline, corner)]
    wall = prism(fillet(corners, 3), *sorted((side * INSIDE, side * OUTSIDE)))
    flange = Pos(Z=side * (OUTSIDE + 10)) * Pos(Y=(floor + flange_top) / 2) * slab(168, flange_top - floor, -10, 10)
    flange = fillet(flange.edges().filter_by(Axis.Y).sort_by(Axis.Z, reverse=side > 0)[:2], 8)
    return wall + flange - [SHAFT_FRAME.inverse() * hole for hole in mounting_holes()]


def _is_corner(outline: Shape, vertex: Shape) -> bool:
    """False for the seam of a circle, where two edges meet smoothly."""
    first, second = (edge.tangent_at(vertex.center()) for edge in outline.edges() if vertex in edge.vertices())
    return abs(first.dot(second)) < 0.999


def front_frame() -> Part:
    """Bored right through, so that its bearings go in from outside."""
    bores = [shaft * rod(bearings.OUTSIDE, INSIDE, OUTSIDE) for shaft in SHAFTS]
    tapped = [shaft * at * rod(TAP_DRILL[4], INSIDE, OUTSIDE) for shaft in SHAFTS for at in CAP_SCREWS]
    return Part("Front frame", frame(1) - bores - tapped, TEAL)


def rear_frame() -> Part:
    """Its bearings go in from inside, against a shoulder."""
    seat = rod(bearings.OUTSIDE, -INSIDE - bearings.WIDTH, -INSIDE) + rod(22, -OUTSIDE, -INSIDE)
    return Part("Rear frame", frame(-1) - [shaft * seat for shaft in SHAFTS], TEAL)


def bearing_cap(name: str, bore: float = 0) -> Part:
    """A cover whose spigot presses on the bearing's outer ring."""
    cap = rod(42, OUTSIDE, CAP_FACE)
    cap = chamfer(cap.edges().sort_by(Axis.Z)[-1], 0.4) + rod(bearings.OUTSIDE, INSIDE + bearings.WIDTH, OUTSIDE)
    cap += rod(23, CAP_FACE - 1.5, CAP_FACE + 1.5, bevel=1)
    cap -= [rod(22, INSIDE, OUTSIDE), *(at * rod(CLEARANCE[4], OUTSIDE, CAP_FACE) for at in CAP_SCREWS)]
    return Part(name, cap - rod(bore, OUTSIDE, CAP_FACE + 2) if bore else cap, ALUMINIUM)


def key() -> Shape:
    """A round-ended 4 x 4 x 14 key, where it lies in the top of a shaft."""
    seat = SHAFT_DIAMETER / 2 - 2.5
    return UPWARD * prism(SlotOverall(14, 4, rotation=90), seat, seat + 4)


def shaft(name: str, stages: list[Location], rear: float = -28, front: float = 28) -> Part:
    """A shaft with a keyseat at each of `stages`, and a flat on any end that leaves the frame."""
    solid = rod(bearings.BORE, rear, front, bevel=0.6) + rod(SHAFT_DIAMETER, -INSIDE, INSIDE)
    flats = [Pos(0, FLAT + 1, side * 45) * slab(10, 2, -11, 11) for side in (-1, 1)]
    return Part(name, solid - [stage * key() for stage in stages] - flats, STEEL)


def keyed(teeth: Shape) -> Shape:
    """Give a gear its hub, bore and keyway."""
    keyway = Pos(Y=SHAFT_DIAMETER / 2) * slab(4, 3.6, -10, 10)
    return teeth + rod(20, -10, 10, bevel=1) - rod(SHAFT_DIAMETER, -10, 10) - keyway


def pinion() -> Part:
    return Part(f"Pinion, {PINION_TEETH} teeth", keyed(prism(spur_outline(MODULE, PINION_TEETH), -8, 8)), STEEL)


def wheel(teeth: int) -> Part:
    """A gear with a pierced web, and a gap on -X for its pinion's tooth."""
    rim, boss = MODULE * teeth / 2 - 6.5, 12
    disc = prism(Rot(Z=180 + 180 / teeth) * spur_outline(MODULE, teeth), -7, 7)
    dish = turned((boss - 1, 7), (boss, 3), (rim - 1, 3), (rim, 7))
    disc -= [dish, Rot(X=180) * dish]
    hole = rod(0.66 * (rim - boss), -7, 7)
    disc -= [at * hole for at in PolarLocations((rim - 1 + boss) / 2, 6)]
    return Part(f"Gear wheel, {teeth} teeth", keyed(disc), BRASS)


def crank() -> Part:
    arm = Polygon((0, -9), (40, -5.5), (40, 5.5), (0, 9), align=None) + Pos(X=40) * Circle(8)
    solid = CRANK_ARM * prism(arm, SHAFT_END - 6, SHAFT_END) + rod(22, 40, SHAFT_END + 1, bevel=0.8)
    solid -= [rod(bearings.BORE, 40, SHAFT_END + 1), HANDLE * rod(TAP_DRILL[5], -6, 0)]
    return Part("Crank", solid - CRANK_SCREW * rod(TAP_DRILL[4], 0, 12), RED)


def handle() -> Part:
    grip = turned((0, 0), (6.5, 0), (6.5, 3), (5.5, 6), (8.5, 24), (8.5, 29), (6.5, 32), (0, 32))
    return Part("Handle", grip - rod(CLEARANCE[5], 0, 19) - rod(9.5, 19, 32), BLACK)


def pulley() -> Part:
    groove = [(28, -43), (28, -44.5), (21, -47), (21, -50), (28, -52.5), (28, -54)]
    solid = turned(
        (5, -34), (10, -34), (11, -35), (11, -43), *groove, (19, -54), (17, -51), (11, -51), (10, -54), (5, -54)
    )
    return Part("Pulley", solid - PULLEY_SCREW * rod(TAP_DRILL[4], 0, 12), RED)


def stand() -> Assembly:
    """The base on its feet."""
    return Assembly("Base with feet").add(base()).add(foot(), *FEET)


def gear_train() -> Assembly:
    """The three shafts with their keys, gears and spacers."""
    small, parallel_key = pinion(), Part("Parallel key 4x4x14", key(), GRAPHITE)
    spacer = Part("Spacer", rod(15, -10, 10) - rod(SHAFT_DIAMETER, -10, 10), ALUMINIUM)

    first = Assembly("Input shaft assembly").add(shaft("Input shaft", [FIRST_STAGE], front=SHAFT_END))
    first.add(parallel_key, FIRST_STAGE).add(small, FIRST_STAGE).add(spacer, SECOND_STAGE)
    second = Assembly("Middle shaft assembly").add(shaft("Middle shaft", [FIRST_STAGE, SECOND_STAGE]))
    second.add(parallel_key, FIRST_STAGE, SECOND_STAGE).add(wheel(FIRST_TEETH), FIRST_STAGE).add(small, SECOND_STAGE)
    third = Assembly("Output shaft assembly").add(shaft("Output shaft", [SECOND_STAGE], rear=-SHAFT_END))
    third.add(parallel_key, SECOND_STAGE).add(wheel(SECOND_TEETH), SECOND_STAGE).add(spacer, FIRST_STAGE)
    return Assembly("Gear train").add(first, INPUT).add(second, MIDDLE).add(third, OUTPUT)


def build() -> Assembly:
    """The whole gearbox: 60 parts, counting each bearing as one."""
    first, second, third = shafts = [SHAFT_FRAME * at for at in SHAFTS]
    front, rear = Pos(Z=INSIDE), Pos(Z=-INSIDE - bearings.WIDTH)
    underside = Pos(Z=BASE_BOTTOM) * Rot(X=180)

    gearbox = Assembly("Gearbox").add(stand())
    gearbox.add(rear_frame(), SHAFT_FRAME).add(gear_train(), SHAFT_FRAME).add(front_frame(), SHAFT_FRAME)
    gearbox.add(dowel_pin(5, 16), *(at * Pos(Z=BASE_BOTTOM) for at in DOWELS))
    gearbox.add(hex_bolt(6, 25), *(at * Pos(Z=FLANGE_TOP) for at in BOLTS))
    gearbox.add(washer(6), *(at * underside for at in BOLTS))
    gearbox.add(hex_nut(6), *(at * underside * Pos(Z=1.6) for at in BOLTS))

    gearbox.add(bearings.open_bearing(), first * rear, second * rear)
    gearbox.add(bearings.sealed_bearing(), third * rear, *(at * front for at in shafts))
    gearbox.add(bearing_cap("Open bearing cap", bore=11), first).add(bearing_cap("Closed bearing cap"), second, third)
    gearbox.add(socket_screw(4, 12), *(at * hole * Pos(Z=CAP_FACE) for at in shafts for hole in CAP_SCREWS))

    hand_crank = Assembly("Hand crank").add(crank()).add(handle(), HANDLE)
    hand_crank.add(socket_screw(5, 25), HANDLE * Pos(Z=19))
    gearbox.add(hand_crank, first).add(pulley(), third)
    return gearbox.add(set_screw(4, 6), first * CRANK_SCREW * Pos(Z=FLAT), third * PULLEY_SCREW * Pos(Z=FLAT))


if __name__ == "__main__":
    write_step(build(), Path(__file__).with_suffix(".step"))
