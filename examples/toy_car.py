"""A wooden toy car: a glued body and top, two loose axles and four pressed-on wheels."""

from pathlib import Path

from build123d import IN, Plane, Polygon, Pos, Rot, Shape, extrude, fillet
from product import Assembly, Part, write_step
from solids import rod

BOARD_WIDTH, BOARD_THICKNESS = 3.5 * IN, 0.75 * IN  # a planed 4x1 board
AXLE_DIAMETER, AXLE_HOLE = IN / 4, 5 / 16 * IN
WHEEL_DIAMETER, WHEEL_WIDTH = 2 * IN, IN / 2
WHEEL_GAP = 2.0  # between each wheel and the body
WHEELBASE = 4.5 * IN


def sawn(*side_view: tuple[float, float]) -> Shape:
    """A piece of the board with these (x, z) corners, the upper ones rounded."""
    outline = Polygon(*side_view, align=None)
    floor = min(z for _, z in side_view)
    outline = fillet([corner for corner in outline.vertices() if floor + 1 < corner.Y], 6)
    return extrude(Plane.XZ * outline, BOARD_WIDTH / 2, both=True)


def build() -> Assembly:
    """The car stands on Z = 0 and faces +X."""
    axle_height = WHEEL_DIAMETER / 2
    floor = axle_height - BOARD_THICKNESS / 2
    deck, roof = floor + BOARD_THICKNESS, floor + 2 * BOARD_THICKNESS
    axles = [Pos(x, 0, axle_height) * Rot(X=90) for x in (-WHEELBASE / 2, WHEELBASE / 2)]
    inside = BOARD_WIDTH / 2 + WHEEL_GAP
    outside = inside + WHEEL_WIDTH

    body = sawn((-89, floor), (92, floor), (86, deck), (-89, deck))
    body -= [axle * rod(AXLE_HOLE, -outside, outside) for axle in axles]
    top = sawn((-62, deck), (32, deck), (12, roof), (-52, roof))
    wheel = rod(WHEEL_DIAMETER, 0, WHEEL_WIDTH, bevel=1.5) - rod(AXLE_DIAMETER, 0, WHEEL_WIDTH)

    car = Assembly("Toy car")
    car.add(Assembly("Body and top").add(Part("Body", body, 0xC8452F)).add(Part("Top", top, 0xEBD9B4)))
    car.add(Part("Axle", rod(AXLE_DIAMETER, -outside, outside, bevel=0.5), 0xD9B382), *axles)
    car.add(Part("Wheel", wheel, 0x4A3B30), *(axle * Pos(Z=z) for axle in axles for z in (inside, -outside)))
    return car


if __name__ == "__main__":
    write_step(build(), Path(__file__).with_suffix(".step"))
