"""A small product to edit: a cell in a tray, under a lid with two screws and a knob, and a foot below."""

from cad_builders import Item, box, cut, cylinder, fuse, place, write_step

HOLES = [(7, 15), (53, 15)]
LID_TOP = 20


def save_box(path, *, screw_length=14, **names):
    """The lid is 6 mm thick, so an M4 screw of 14 mm holds well, and one of 6 mm does not reach the tray.

    A name such as `knob="Handle"` replaces the usual one.
    """

    def item(usual, *rest):
        return Item(names.get(usual.lower(), usual), *rest)

    tapped = [cylinder(2, 12, (x, y, 2)) for x, y in HOLES]
    tray = cut(box(60, 30, 14), box(24, 16, 8, (18, 7, 6)), cylinder(4, 3, (30, 15, 0)), *tapped)
    clear = [cylinder(2.25, 6, (x, y, 14)) for x, y in HOLES]
    lid = cut(box(60, 30, 6, (0, 0, 14)), cylinder(4, 3, (30, 15, 17)), *clear)
    screw = fuse(cylinder(2, screw_length, (0, 0, -screw_length)), cylinder(3.5, 4))
    screw = cut(screw, box(5, 1, 1.5, (-2.5, -0.5, 2.5)))
    barb = cylinder(4.08, 1, (30, 15, 17))  # which holds the cover together
    knob = fuse(barb, cylinder(4, 5, (30, 15, 17)), box(22, 10, 6, (22, 10, LID_TOP + 2)))
    cover = [item("Lid", lid), item("Knob", knob)]
    items = [
        item("Tray", tray),
        item("Cell", box(24, 16, 7, (18, 7, 6))),
        item("Foot", fuse(cylinder(4, 3, (30, 15, 0)), box(20, 20, 4, (20, 5, -4)))),
        item("Cover", cover),
        *(item("Screw", screw, place(x, y, LID_TOP)) for x, y in HOLES),
    ]
    return write_step(path, items, name="Box")
