"""Small products with one thing wrong, or nearly wrong; and criticising them in memory."""

import tempfile
from pathlib import Path

import kit
from kit import Placed, at, box, rod

from buildorder.api.assembly.planning import PlanJob
from buildorder.api.critique.judging import critique_plan
from buildorder.model.product import Product
from buildorder.runtime.cache import Memo
from buildorder.runtime.progress import Stages


def result_of(parts, *, review=None, shop=None):
    """`review` is TOML text, and so is `shop` if it holds a "="; it then extends the manual bench."""
    with tempfile.TemporaryDirectory() as scratch:
        files = {name: Path(scratch) / f"{name}.toml" for name in ("review", "shop")}
        files["review"].write_text(review or "", encoding="utf-8")
        if shop and "=" in shop:
            files["shop"].write_text(f'extends = "manual-bench"\n{shop}', encoding="utf-8")
            shop = files["shop"]
        product = parts if isinstance(parts, Product) else kit.product(parts)
        return critique_plan(PlanJob(shop).run(product, Stages(), Memo()), review=files["review"])


def judged(parts, **options):
    return result_of(parts, **options).critique


def of_rule(critique, rule):
    return [each for each in critique.standing() if each.rule == rule]


def plate(z, holes=(), size=(-20, 20)):
    """`holes` are diameters, each with its x."""
    solid = box(size, (-12, 12), z)
    for diameter, x in holes:
        solid -= rod(diameter, (z[0] - 1, z[1] + 1), x)
    return solid


def tapped(length=10, *, size=3, clear=3.4, tap=2.5, depth=9, aside=0.0, name="screw", lid=4, xs=(0,), screws=None):
    """A lid, screwed to a base that has blind holes. The lid's top is at Z = 0."""
    base = plate((-lid - 14, -lid))
    for x in xs if tap else ():
        base -= rod(tap, (-lid - depth, 0), x)
    screw = kit.screw(size, length)
    return [
        Placed("base", base),
        Placed("lid", plate((-lid, 0), [(clear, x + aside) for x in xs])),
        *(Placed(name, screw, at(x)) for x in (xs if screws is None else screws)),
    ]


def bolted(length=12, *, nut=None, nut_name="nut", size=3, clear=3.4, xs=(0,)):
    """Two plates of 4 mm, with nuts below. `nut` is False for none."""
    holes, screw, nut = [(clear, x) for x in xs], kit.screw(size, length), kit.nut(size) if nut is None else nut
    return [
        Placed("top", plate((-4, 0), holes)),
        Placed("bottom", plate((-8, -4), holes)),
        *(Placed("screw", screw, at(x)) for x in xs),
        *(Placed(nut_name, nut, at(x, z=-8)) for x in xs if nut is not False),
    ]


def lock_nut():
    """An M3 of 4 mm, whose last 1.4 mm is the collar round the ring."""
    return kit.hexagon(5.5, (-2.6, 0)) + rod(5.3, (-4, -2.6)) - rod(3, (-5, 1))


def pegged(peg=8.0, hole=8.0, chamfer=0.0):
    shaft = rod(peg, (-10 + chamfer, 25))
    if chamfer:
        shaft += kit.Manifold.cylinder(chamfer, peg / 2 - chamfer, peg / 2, kit.SEGMENTS).translate((0, 0, -10))
    return [Placed("block", plate((-15, 0)) - rod(hole, (-10, 1))), Placed("shaft", shaft)]


def stacked(lift=0.0, x=0.0, side=10.0):
    """A cube on a plate."""
    return [Placed("base", plate((-8, 0))), Placed("cube", box((x, x + side), (0, side), (lift, lift + side)))]
