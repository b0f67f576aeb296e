"""Metric fasteners at their ISO dimensions, with real drives and plain shanks in place of threads.

Each lies on the Z axis. A screw has the underside of its head at the origin and points down;
everything else stands on the origin.
"""

from build123d import Axis, RegularPolygon, Shape, fillet
from product import Part
from solids import prism, rod, slab, turned

ZINC = 0xC9CED4
BLACK_OXIDE = 0x34373C

# All by nominal diameter, in millimetres.
TAP_DRILL = {2: 1.6, 4: 3.3, 5: 4.2}
CLEARANCE = {2: 2.4, 4: 4.5, 5: 5.5, 6: 6.6, 8: 9.0}  # ISO 273, medium
_HEXAGON = {6: (10, 4.0, 5.2), 8: (13, 5.3, 6.8)}  # across flats, head height, nut height
_SOCKET_HEAD = {4: (7.0, 3, 2.0), 5: (8.5, 4, 2.5)}  # head diameter, key, socket depth
_PAN_HEAD = {2: (4.0, 1.6, 2.1, 1.1)}  # head diameter and height, recess width and depth
_SET_SCREW = {4: (2, 2.5, 2.5)}  # key, socket depth, point diameter
_WASHER = {6: (6.4, 12, 1.6)}  # bore, outside diameter, thickness


def hex_bolt(size: int, length: int) -> Part:
    """ISO 4017."""
    flats, height, _ = _HEXAGON[size]
    crown = turned((0, 0), (flats, 0), (flats, height - 0.3 * flats), (0.475 * flats, height), (0, height))
    return Part(f"Hex bolt M{size}x{length}", (_hexagon(flats, 0, height) & crown) + _shank(size, length), ZINC)


def hex_nut(size: int) -> Part:
    """ISO 4032, bored at the nominal diameter."""
    flats, _, height = _HEXAGON[size]
    face, rim, drop = 0.475 * flats, 0.6 * flats, 0.072 * flats
    blank = turned((size / 2, 0), (face, 0), (rim, drop), (rim, height - drop), (face, height), (size / 2, height))
    return Part(f"Hex nut M{size}", _hexagon(flats, 0, height) & blank, ZINC)


def washer(size: int) -> Part:
    """ISO 7089."""
    bore, outside, thickness = _WASHER[size]
    return Part(f"Washer M{size}", rod(outside, 0, thickness) - rod(bore, 0, thickness), ZINC)


def socket_screw(size: int, length: int) -> Part:
    """ISO 4762."""
    diameter, key, depth = _SOCKET_HEAD[size]
    head = rod(diameter, 0, size)
    head = fillet(head.edges().sort_by(Axis.Z)[-1], size / 10) - _hexagon(key, size - depth, size)
    return Part(f"Socket head screw M{size}x{length}", head + _shank(size, length), BLACK_OXIDE)


def pan_screw(size: int, length: int) -> Part:
    """ISO 7045, with a cross recess."""
    diameter, height, width, depth = _PAN_HEAD[size]
    head = rod(diameter, 0, height)
    head = fillet(head.edges().sort_by(Axis.Z)[-1], height / 2)
    floor = height - depth
    cross = slab(diameter, width / 4, floor, height) + slab(width / 4, diameter, floor, height)
    recess = cross & turned((0, floor), (width / 4, floor), (width / 2, height), (0, height))
    return Part(f"Cross pan head screw M{size}x{length}", head - recess + _shank(size, length), ZINC)


def set_screw(size: int, length: int) -> Part:
    """ISO 4026, standing on its flat point."""
    key, depth, point = _SET_SCREW[size]
    body = turned((0, 0), (point / 2, 0), (size / 2, (size - point) / 2), (size / 2, length), (0, length))
    return Part(f"Set screw M{size}x{length}", body - _hexagon(key, length - depth, length), BLACK_OXIDE)


def dowel_pin(diameter: int, length: int) -> Part:
    """ISO 8734."""
    return Part(f"Dowel pin {diameter}x{length}", rod(diameter, 0, length, bevel=diameter / 10), ZINC)


def _hexagon(flats: float, bottom: float, top: float) -> Shape:
    return prism(RegularPolygon(flats / 2, 6, major_radius=False), bottom, top)


def _shank(size: int, length: int) -> Shape:
    radius, lead = size / 2, size / 10
    return turned((0, 0), (0, -length), (radius - lead, -length), (radius, lead - length), (radius, 0))
