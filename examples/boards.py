"""A square frame of four overlapping boards, bolted at the corners."""

from pathlib import Path

from build123d import Pos, Rot
from hardware import CLEARANCE, hex_bolt, hex_nut
from product import Assembly, Part, write_step
from solids import rod, slab

LENGTH, WIDTH, THICKNESS = 200, 40, 12
REACH = (LENGTH - WIDTH) / 2  # from the middle of a board to each of its holes


def build() -> Assembly:
    """Two boards lie across two others; the bolts drop in from above and the nuts go on below."""
    holes = [Pos(X=x) * rod(CLEARANCE[8], 0, THICKNESS) for x in (-REACH, REACH)]
    board = Part("Board", slab(LENGTH, WIDTH, 0, THICKNESS) - holes, 0xD9B382)
    corners = [Pos(x, y) for x in (-REACH, REACH) for y in (-REACH, REACH)]

    frame = Assembly("Bolted frame")
    frame.add(board, *(Pos(Y=y) for y in (-REACH, REACH)))
    frame.add(board, *(Pos(x, 0, THICKNESS) * Rot(Z=90) for x in (-REACH, REACH)))
    frame.add(hex_bolt(8, 35), *(corner * Pos(Z=2 * THICKNESS) for corner in corners))
    frame.add(hex_nut(8), *(corner * Rot(X=180) for corner in corners))
    return frame


if __name__ == "__main__":
    write_step(build(), Path(__file__).with_suffix(".step"))
