"""The command line. Each module here whose name has no leading underscore is one command: its `command` function."""

from __future__ import annotations

import gc
import io
import os
import pkgutil
import signal
import sys
from importlib import import_module
from typing import Annotated

import typer

from buildorder.cli._terminal import complain
from buildorder.model.errors import BuildorderError


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"buildorder {version('buildorder')}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """From a CAD model to how to assemble the product.

    Exit status: 0 done; 1 a result was written, but it is incomplete; 2 unusable input.
    """


def application(asked: str | None = None) -> typer.Typer:
    """All the commands; or, to start quickly, only the one that is asked for."""
    app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
    app.callback()(_root)
    names = [module.name for module in pkgutil.iter_modules(__path__) if not module.name.startswith("_")]
    for name in [asked] if asked in names else names:
        app.command(name)(import_module(f"{__name__}.{name}").command)
    return app


def main() -> None:
    """Run one command."""
    # The matrices are small, and idle BLAS threads spin on the cores that the kernels need.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # planners make many small objects, and hardly any cycles
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))  # so that clean-up runs
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        application(sys.argv[1] if sys.argv[1:] else None)(prog_name="buildorder")
    except BuildorderError as error:
        complain(f"error: {error}")
        sys.exit(2)
