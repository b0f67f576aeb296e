"""Runs a user's script, and leaves its product as a STEP file. The script can crash, hang or print here without harm.

This file may be run by another Python, which has the script's library but not buildorder, so it imports neither.
"""

from __future__ import annotations

import gc
import json
import os
import runpy
import shutil
import sys
import traceback
import types
from pathlib import Path
from typing import Any

LIBRARIES = ("build123d", "cadquery")
ORDER, REPORT, STEP = "order.json", "report.json", "model.step"
RESULT_NAMES = ("result", "assembly")
VIEWERS = ("ocp_vscode", "yacv_server", "cadquery.vis")
"""Their `show` is answered by the studio."""
NO_RESULT = "Pass the product to show_object(), assign it to `result`, or export one STEP file beside the script"


class NoProductError(Exception):
    pass


def main(_report: object) -> None:
    """Run the script as `python script.py` would, in its own folder."""
    scratch = Path.cwd()
    script = Path(json.loads((scratch / ORDER).read_text()))
    os.chdir(script.parent)
    gc.enable()
    sys.argv, sys.dont_write_bytecode = [str(script)], True
    sys.path.insert(0, str(script.parent))
    fault, failed_in, loaded = None, list[str](), set(sys.modules)
    try:
        _export(script, scratch / STEP)
    except NoProductError as error:
        fault = str(script), str(error), NO_RESULT
    except BaseException as error:
        failed_in, fault = _explained(error, script)
    files = [getattr(sys.modules[name], "__dict__", {}).get("__file__") for name in sys.modules.keys() - loaded]
    imported = [file for file in (*files, *failed_in) if isinstance(file, str) and _is_own(Path(file), script)]
    (scratch / REPORT).write_text(json.dumps({"fault": fault, "imported": sorted(set(imported))}))


def _is_own(file: Path, script: Path) -> bool:
    return file.is_relative_to(script.parent) and "site-packages" not in file.parts


def _explained(error: BaseException, script: Path) -> tuple[list[str], tuple[str, str, str]]:
    """The user's files that the error passed through, and a message about the innermost."""
    places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        places.append((error.filename, error.lineno))
    own = [(file, line) for file, line in places if _is_own(Path(file), script) and file != __file__]
    file, line = own[-1] if own else (str(script), None)
    words = error.msg if isinstance(error, SyntaxError) else str(error)
    fault = f"{type(error).__name__}: {words[:500]}"
    cause = f"line {line}: {fault}" if line else fault
    missing = isinstance(error, ModuleNotFoundError)
    remedy = f"Install it for {sys.executable}, or give --python one that has it" if missing else "Correct it and save"
    return [file for file, _ in own], (file, cause, remedy)


def _export(script: Path, step: Path) -> None:
    def steps_beside() -> set[tuple[Path, int]]:
        files = (each for each in script.parent.iterdir() if each.suffix.lower() in (".step", ".stp"))
        return {(each, each.stat().st_mtime_ns) for each in files if each.is_file()}

    def show_object(thing: Any, name: str | None = None, *_: Any, **__: Any) -> None:
        shown.append((thing, name))

    def show(*things: Any, names: list[str] | None = None, **_: Any) -> None:
        shown.extend(zip(things, [*(names or ()), *[None] * len(things)], strict=False))

    shown: list[tuple[Any, str | None]] = []
    given = {"show_object": show_object, "show": show}
    for name in VIEWERS:
        sys.modules[name] = _viewer(name, given)
    before, names = steps_beside(), {}
    try:
        names = runpy.run_path(str(script), given | {"debug": _Anything(), "log": print}, "__main__")
    except SystemExit as ending:
        if ending.code:
            raise
    products = shown or [(names[name], None) for name in RESULT_NAMES if name in names][:1]
    products = [(thing, name) for thing, name in products if _library(thing)]
    written = steps_beside() - before
    if products:
        (_write_cadquery if _library(products[0][0]) == "cadquery" else _write_build123d)(products, script.stem, step)
    elif len(written) == 1:
        shutil.copyfile(written.pop()[0], step)
    else:
        cause = f"it writes {len(written)} STEP files, and names no product" if written else "it yields no product"
        raise NoProductError(cause)


class _Anything:
    """Stands for a viewer's settings, such as Camera.KEEP or set_port(3939)."""

    def __call__(self, *_: Any, **__: Any) -> _Anything:
        return self

    def __getattr__(self, name: str) -> _Anything:
        if name.startswith("__"):
            raise AttributeError(name)
        return self


def _viewer(name: str, given: dict[str, Any]) -> types.ModuleType:
    module, anything = types.ModuleType(name), _Anything()
    starred = ["show_all", "show_clear", "set_port", "set_defaults", "reset_show", "Camera", *given]
    vars(module).update(given, __all__=starred, __getattr__=lambda key: getattr(anything, key))
    return module


def _library(thing: Any) -> str | None:
    thing = thing[0] if isinstance(thing, list | tuple) and thing else thing
    homes = {kind.__module__.partition(".")[0] for kind in type(thing).__mro__}
    return next((name for name in LIBRARIES if name in homes), None)


def _each(products: list[tuple[Any, str | None]]) -> list[tuple[Any, str | None]]:
    return [(one, name) for thing, name in products for one in (thing if isinstance(thing, list | tuple) else [thing])]


def _write_build123d(products: list[tuple[Any, str | None]], title: str, step: Path) -> None:
    from build123d import Builder, Compound, Shape, export_step

    shapes = []
    for thing, name in _each(products):
        shape = getattr(thing, "part", None) if isinstance(thing, Builder) else thing
        if isinstance(shape, Shape):
            shape.label = name or shape.label
            shapes.append(shape)
    export_step(shapes[0] if len(shapes) == 1 else Compound(label=title, children=shapes), step)


def _write_cadquery(products: list[tuple[Any, str | None]], title: str, step: Path) -> None:
    from cadquery import Assembly

    whole = Assembly(name=title)
    for number, (thing, name) in enumerate(_each(products), start=1):
        name = name or (thing.name if isinstance(thing, Assembly) else "part")
        whole.add(thing, name=f"{name} {number}" if name in whole.objects else name)
    whole.export(str(step), "STEP")
