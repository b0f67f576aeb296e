"""Small products with plans written by hand, so that the reports are tested apart from the planner."""

from dataclasses import replace

import numpy as np

from buildorder.model.message import message
from buildorder.model.plan import Facts, Fastener, Item, LeftOut, Plan, PlanPart, Step, Subassembly
from buildorder.model.product import Part, Product, Shape

UP, DOWN, SIDE = (0.0, 0.0, 1.0), (0.0, 0.0, -1.0), (1.0, 0.0, 0.0)
CORNERS = [(x, y) for x in (-32, 32) for y in (-22, 22)]


def lathe(profile, sides=24):
    """Turn a closed, anticlockwise outline of (radius, z) about the z axis."""
    angles = (np.arange(sides) + 0.5) * 2 * np.pi / sides
    vertices = np.array([(r * np.cos(a), r * np.sin(a), z) for r, z in profile for a in angles])
    triangles = []
    for ring in range(len(profile)):
        low, high = ring * sides, (ring + 1) % len(profile) * sides
        for i in range(sides):
            j = (i + 1) % sides
            triangles += [(low + i, low + j, high + j), (low + i, high + j, high + i)]
    return Shape(vertices, np.array(triangles, dtype=np.int32))


def tube(outer, inner, height, sides=24):
    return lathe([(inner, 0), (outer, 0), (outer, height), (inner, height)], sides)


def block(x, y, z):
    shape = tube(0.5**0.5, 0, 1, sides=4)
    return Shape(shape.vertices * (x, y, z), shape.triangles)


def shifted(offset):
    pose = np.eye(4)
    pose[:3, 3] = offset
    return pose


def path(*poses):
    return tuple(tuple(map(tuple, pose.tolist())) for pose in (*poses, np.eye(4)))


class Bench:
    """Collects parts and steps, then gives the product and its plan."""

    def __init__(self, name):
        self.name = name
        self.parts, self.items, self.steps, self.fasteners, self.groups = [], [], [], [], {}

    def add(self, stem, shape, places, label=None, kind="part", colour=None):
        ids = [stem] if len(places) == 1 else [f"{stem}.{n + 1}" for n in range(len(places))]
        label = label or stem
        self.parts += [Part(id, label, shape, shifted(at), (), colour) for id, at in zip(ids, places, strict=True)]
        size = tuple(sorted(np.ptp(shape.vertices, axis=0).tolist(), reverse=True))
        hardware = None if kind == "part" else message("item-fastener", size=label.split()[0], kind=kind, count=1)
        pieces = tuple((id,) for id in ids)
        self.items.append(Item(len(self.items) + 1, label, kind, pieces, size, label_message=hardware))
        return ids

    def fasten(self, part, kind, **more):
        self.fasteners.append(Fastener(part, kind, 3, 12, "M3", UP, (0, 0, 0), **more))

    def join(self, part, target, away=UP, up=UP, distance=400, **more):
        moving, onto = self.groups.get(part, (part,)), self.groups.get(target, (target,))
        more.setdefault("path", path(shifted(np.multiply(away, distance))))
        self.steps.append(Step(moving, onto, id=moving[0], up=up, touches=(target,), **more))
        self.groups.update(dict.fromkeys(moving + onto, onto + moving))

    def finish(self, **more):
        parts = tuple(PlanPart(part.id, part.name) for part in self.parts)
        contents = parts, tuple(self.items), tuple(self.fasteners), (), (), (), tuple(self.steps), ()
        plan = Plan(self.name, "model.step", "mm", "file", 0.1, *contents)
        return Product(self.name, tuple(self.parts)), replace(plan, **more)


def gearbox(lid="lid", wheel="wheel", name="Gearbox"):
    """A box with a subassembly, washers and screws in turn, a turn-over, nuts, and a jig that is left out."""
    bench = Bench(name)
    screw = lathe([(0, -22), (1.5, -22), (1.5, 0), (2.75, 0), (2.75, 3), (1.2, 3), (1.2, 1), (0, 1)])
    bench.add("base", block(80, 60, 10), [(0, 0, 0)], colour=(0.2, 0.4, 0.7))
    bench.add("lid", block(80, 60, 4), [(0, 0, 10)], lid)
    bench.add("housing", tube(12, 4, 20), [(0, 0, 14)])
    bench.add("shaft", tube(4, 0, 40), [(0, 0, 14)])
    bench.add("wheel", tube(20, 4, 5), [(0, 0, 44)], wheel)
    washers = bench.add("washer", tube(3.5, 1.6, 0.5), [(*at, 14) for at in CORNERS], "M3 washer", "washer")
    screws = bench.add("screw", screw, [(*at, 14.5) for at in CORNERS], "M3x22 screw", "screw")
    nuts = bench.add("nut", tube(3.2, 1.5, 2.4, 6), [(*at, -2.4) for at in CORNERS], "M3 nut", "nut")
    bench.add("jig", block(20, 20, 20), [(200, 0, 0)])
    bench.join("lid", "base")
    for washer, bolt, nut in zip(washers, screws, nuts, strict=True):
        bench.fasten(washer, "washer")
        bench.fasten(bolt, "screw", holds=(washer, "lid", "base"), threads_into=(nut,))
        bench.fasten(nut, "nut")
        bench.join(washer, "lid")
        bench.join(bolt, washer, tool="2.5 mm hex key", facts=Facts("bolt"))
    for bolt, nut in zip(screws, nuts, strict=True):
        bench.join(nut, bolt, DOWN, DOWN, tool="5.5 mm spanner", facts=Facts("nut"))
    bench.join("shaft", "housing")
    bench.join("wheel", "shaft", deforms=(("wheel", "shaft"),), notes=("The hub faces down.",))
    bench.join("housing", "lid")
    drive = Subassembly("drive", ("housing", "shaft", "wheel"))
    return bench.finish(subassemblies=(drive,), left_out=(LeftOut("jig", "loose"),))


def cart(**last_hub):
    """Two like axles, each with two like wheels, each of which has a hub."""
    bench = Bench("Cart")
    spots = [(x, 0, z) for x in (-30, 30) for z in (10, 40)]
    bench.add("deck", block(100, 40, 5), [(0, 0, 0)])
    axles = bench.add("axle", tube(2, 0, 45), [(-30, 0, 5), (30, 0, 5)])
    rims = bench.add("rim", tube(15, 6, 6), spots)
    hubs = bench.add("hub", tube(6, 2, 6), spots)
    listed = []
    for axle, own in zip(axles, (slice(0, 2), slice(2, 4)), strict=True):
        for rim, hub in zip(rims[own], hubs[own], strict=True):
            bench.join(hub, rim, **(last_hub if hub == hubs[-1] else {}))
            listed.append(Subassembly("wheel", (rim, hub), listed[0].parts if listed else ()))
        for hub in hubs[own]:
            bench.join(hub, axle)
        listed.append(
            Subassembly("wheel set", bench.groups[axle], listed[2].parts if listed[2:] and axle != axles[0] else ())
        )
    for axle in axles:
        bench.join(axle, "deck")
    return bench.finish(subassemblies=tuple(listed))


def modular():
    """Three towers of unlike blocks on a deck: enough pages for chapters."""
    bench, listed = Bench("Towers"), []
    bench.add("deck", block(200, 60, 5), [(0, 0, 0)])
    for number, tower in enumerate(("pump", "valve", "träger")):
        for level in range(9):
            bench.add(
                f"{tower}-{level}",
                block(40 - level, 30 + number, 5),
                [(60 * number - 60, 0, 5 + 5 * level)],
                f"{tower} layer {level}",
            )
            if level:
                bench.join(f"{tower}-{level}", f"{tower}-{level - 1}")
        listed.append(Subassembly(f"{tower} unit", bench.groups[f"{tower}-0"]))
        bench.join(f"{tower}-0", "deck")
    return bench.finish(subassemblies=tuple(listed))


def single():
    bench = Bench("Spacer")
    bench.add("spacer", tube(15, 5, 8), [(0, 0, 0)])
    return bench.finish()


def beam(pins=1, sides=24):
    """Small pins on a beam of five metres, far from the origin."""
    bench = Bench("Beam")
    bench.add("beam", block(5000, 100, 100), [(1e6, 0, 0)])
    places = [(1e6 + x, 0, 100) for x in np.linspace(-2400, 2400, pins)]
    for pin in bench.add("pin", tube(3, 1, 12, sides), places):
        bench.join(pin, "beam", distance=6000)
    return bench.finish()
