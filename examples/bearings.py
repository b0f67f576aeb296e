"""The 6000 ball bearing (10 x 26 x 8), in the two ways that catalogues supply it. Both stand on the origin."""

from build123d import PolarLocations, Pos, Sphere, Torus
from product import Assembly, Part
from solids import rod

BORE, OUTSIDE, WIDTH = 10, 26, 8
STEEL = 0xD5D9DE


def open_bearing() -> Assembly:
    """Two rings with seven balls trapped in their grooves."""
    track, ball_radius, middle = (BORE + OUTSIDE) / 4, 2.38, Pos(Z=WIDTH / 2)
    groove = middle * Torus(track, ball_radius + 0.02)
    inner = rod(15, 0, WIDTH) - rod(BORE, 0, WIDTH) - groove
    outer = rod(OUTSIDE, 0, WIDTH, bevel=0.3) - rod(21, 0, WIDTH) - groove
    bearing = Assembly("Ball bearing 6000").add(Part("Inner ring", inner, STEEL)).add(Part("Outer ring", outer, STEEL))
    return bearing.add(Part("Ball", Sphere(ball_radius), STEEL), *(middle * at for at in PolarLocations(track, 7)))


def sealed_bearing() -> Part:
    """One solid, with a recessed seal on each side."""
    seal = rod(22, 0, 0.5) - rod(14.5, 0, 0.5)
    ring = rod(OUTSIDE, 0, WIDTH, bevel=0.3) - rod(BORE, 0, WIDTH)
    return Part("Sealed ball bearing 6000", ring - seal - Pos(Z=WIDTH - 0.5) * seal, STEEL)
