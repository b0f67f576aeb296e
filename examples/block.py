"""A block with six equal blind holes, three in its top and three in its front."""

from pathlib import Path

from build123d import Pos, Rot
from product import Part, write_step
from solids import rod, slab

LENGTH, WIDTH, HEIGHT = 100, 60, 40
HOLE_DIAMETER, HOLE_DEPTH, HOLE_PITCH = 10, 20, 30


def build() -> Part:
    """The holes have flat bottoms, and none meets another."""
    hole = rod(HOLE_DIAMETER, -HOLE_DEPTH, 0)
    faces = [Pos(Z=HEIGHT), Pos(0, -WIDTH / 2, HEIGHT / 2) * Rot(X=90)]
    holes = [face * Pos(X=x) * hole for face in faces for x in (-HOLE_PITCH, 0, HOLE_PITCH)]
    return Part("Six-hole block", slab(LENGTH, WIDTH, 0, HEIGHT) - holes, 0xB4BCC6)


if __name__ == "__main__":
    write_step(build(), Path(__file__).with_suffix(".step"))
