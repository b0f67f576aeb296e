"""Small parts for a library, and quick ways to store them."""

import json

from cad_builders import Item, box, cut, cylinder, fuse, write_step

from buildorder.api.fabrication.routing import route
from buildorder.api.library.adding import library_add


def saved(folder, name, shape, spec=None):
    path = write_step(folder / f"{name}.part.step", [Item(name, shape)])
    if spec:
        path.with_suffix(".spec.toml").write_text(spec, encoding="utf-8")
    return path


def add(folder, name, shape, spec=None, **options):
    return library_add(saved(folder, name, shape, spec), name=name, **{"keep": 1} | options)


def plate(length=80, hole=8, holes=2):
    return cut(box(length, 40, 12), *(cylinder(hole / 2, 12, (15 + 22 * at, 20, 0)) for at in range(holes)))


def shaft(length=60):
    return fuse(cylinder(14, 20), cylinder(10, length))


def add_edited(folder, name, shape, edit, **options):
    """`edit` changes the operations of the part's route.json in place."""
    document = json.loads(json.dumps(route(saved(folder, name, shape), **options).document()))
    edit(document["operations"])
    (folder / "route.json").write_text(json.dumps(document), encoding="utf-8")
    return add(folder, name, shape, route=folder / "route.json", keep=2)


def line(operations, process):
    return next(
        each for each in operations if (each.get("process") if isinstance(each, dict) else each.process) == process
    )


def to_drill_press(operations):
    for process in ("spot", "drill"):
        line(operations, process)["machine"] = "Drill press"
