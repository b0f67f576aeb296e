"""Three parts to route: a milled housing, a turned shaft and a bent bracket. Run it to rewrite their STEP files."""

from pathlib import Path

from build123d import (
    Align,
    Axis,
    Box,
    Cone,
    Cylinder,
    Part,
    Plane,
    Polygon,
    Pos,
    RectangleRounded,
    Rot,
    SlotOverall,
    chamfer,
    export_step,
    extrude,
    fillet,
)

UP = (Align.CENTER, Align.CENTER, Align.MIN)


def rod(diameter: float, start: float, end: float) -> Part:
    return Pos(Z=start) * Cylinder(diameter / 2, end - start, align=UP)


def drilled(diameter: float, top: float, depth: float) -> Part:
    """A blind hole down from `top`, with a 118° point."""
    point = 0.3 * diameter
    return rod(diameter, top - depth, top) + Pos(Z=top - depth - point) * Cone(0, diameter / 2, point, align=UP)


def housing() -> Part:
    """100 × 60 × 20, with a bearing bore, a pocket, four counterbores, three M5 holes and a dowel hole."""
    part = extrude(RectangleRounded(100, 60, 6), 20)
    part -= Pos(18, 0, 12) * extrude(RectangleRounded(36, 24, 5), 8)
    part -= Pos(X=-22) * rod(22, 0, 20)
    for x in (-41, 41):
        for y in (-21, 21):
            part -= Pos(x, y) * (rod(6.6, 0, 20) + rod(11, 13.5, 20))
    for angle in (0, 120, 240):
        part -= Pos(X=-22) * Rot(Z=angle) * Pos(X=16) * drilled(4.2, 20, 12)
    return part - Pos(10, 22) * rod(6, 0, 20)


def shaft() -> Part:
    """90 long, with a bearing seat, a circlip groove, a keyseat, a cross hole and an M6 hole in one end."""
    part = rod(12, 0, 20) + rod(22, 20, 30) + rod(17, 30, 90)
    part = chamfer([part.edges().sort_by(Axis.Z)[0], part.edges().sort_by(Axis.Z)[-1]], 1)
    part -= rod(20, 44, 45.1) - rod(16.2, 44, 45.1)
    part -= Pos(5.5, 0, 70) * Rot(Y=90) * extrude(SlotOverall(22, 5), 5)
    part -= Pos(Z=10) * Rot(X=90) * rod(4, -10, 10)
    return part - drilled(5, 90, 14)


def bracket() -> Part:
    """2 mm sheet, 40 wide, bent to a hat 25 high and 90 long, with inside radii of 2."""
    corners = [
        (-45, 0),
        (-23, 0),
        (-23, 23),
        (23, 23),
        (23, 0),
        (45, 0),
        (45, 2),
        (25, 2),
        (25, 25),
        (-25, 25),
        (-25, 2),
        (-45, 2),
    ]
    section = Polygon(*corners, align=None)
    for radius, places in ((2, ((25, 2), (23, 23))), (4, ((23, 0), (25, 25)))):
        section = fillet([each for each in section.vertices() if (round(abs(each.X)), round(each.Y)) in places], radius)
    part = extrude(Plane.XZ * section, 20, both=True)
    part -= [Pos(X=x) * rod(5.5, -1, 3) for x in (-37, 37)]
    return part - Pos(Z=24) * Box(20, 12, 4)


if __name__ == "__main__":
    for build in (housing, shaft, bracket):
        export_step(build(), Path(__file__).with_name(f"{build.__name__}.step"), timestamp="2000-01-01T00:00:00")
