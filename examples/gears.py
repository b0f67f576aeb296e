"""Outlines of spur gears, light enough to store: four edges to a tooth."""

from math import acos, cos, pi, radians, sin, tan

from build123d import Edge, Face, Vector, Wire

PRESSURE_ANGLE = radians(25)  # needs no undercut from 12 teeth up
BACKLASH = 0.15  # millimetres taken off each tooth's thickness


def spur_outline(module: float, teeth: int) -> Face:
    """A gear with a tooth on +X. Each flank is the arc through the involute's root, pitch and tip points."""
    pitch = module * teeth / 2
    root, tip, base = pitch - 1.25 * module, pitch + module, pitch * cos(PRESSURE_ANGLE)

    def involute(radius: float) -> float:
        pressure = acos(min(1, base / radius))
        return tan(pressure) - pressure

    def flank(tooth: int, side: int) -> list[Vector]:
        half_thickness = (pi * module / 2 - BACKLASH) / (2 * pitch) + involute(pitch)
        angles = {r: 2 * pi * tooth / teeth + side * (half_thickness - involute(r)) for r in (root, pitch, tip)}
        return [Vector(r * cos(angle), r * sin(angle)) for r, angle in angles.items()]

    edges = []
    for tooth in range(teeth):
        rising, falling = flank(tooth, -1), flank(tooth, 1)
        edges += [
            Edge.make_three_point_arc(*rising),
            Edge.make_line(rising[-1], falling[-1]),
            Edge.make_three_point_arc(*reversed(falling)),
            Edge.make_line(falling[0], flank(tooth + 1, -1)[0]),
        ]
    return Face(Wire(edges))
