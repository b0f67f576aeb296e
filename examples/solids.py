"""Simple solids, given by the heights between which they stand."""

from build123d import Axis, Box, Cylinder, Plane, Polygon, Pos, Shape, Sketch, chamfer, extrude, revolve


def rod(diameter: float, bottom: float, top: float, bevel: float = 0) -> Shape:
    """A cylinder on the Z axis, with both ends chamfered by `bevel`."""
    solid = Pos(Z=(bottom + top) / 2) * Cylinder(diameter / 2, top - bottom)
    rims = solid.edges().group_by(Axis.Z)
    return chamfer(rims[0] + rims[-1], bevel) if bevel else solid


def slab(length: float, width: float, bottom: float, top: float) -> Shape:
    """A box centred on the Z axis, with its length along X."""
    return Pos(Z=(bottom + top) / 2) * Box(length, width, top - bottom)


def prism(outline: Sketch, bottom: float, top: float) -> Shape:
    """An outline in the XY plane, extruded along Z."""
    return extrude(Pos(Z=bottom) * outline, top - bottom, dir=(0, 0, 1))


def turned(*profile: tuple[float, float]) -> Shape:
    """A closed profile of (radius, height) corners, revolved about the Z axis."""
    return revolve(Plane.XZ * Polygon(*profile, align=None), Axis.Z)
