"""The command line. Each module here whose name has no leading underscore is one command: its `command` function."""

from __future__ import annotations

import copy
import errno
import gc
import io
import os
import pkgutil
import signal
import sys
import warnings
from contextlib import suppress
from importlib import import_module
from typing import Annotated, Any, NoReturn

import typer

from buildorder.cli._terminal import complain
from buildorder.model.errors import BuildorderError, GuessWarning, KeptWarning
from buildorder.runtime.limits import make_room_for_nesting
from buildorder.runtime.signals import exit_cleanly

INTERRUPTED = 128 + signal.SIGINT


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


def application(asked: str | None = None, within: str | None = None) -> typer.Typer:
    """All the commands; or, to start quickly, only the one that is asked for, and of a group the one `within` it."""
    # Click suggests the nearest command by itself, and Typer would say it again.
    app = typer.Typer(
        no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, suggest_commands=False
    )
    app.callback()(_root)
    names = [module.name for module in pkgutil.iter_modules(__path__) if not module.name.startswith("_")]
    for name in [asked] if asked in names else names:
        command = import_module(f"{__name__}.{name}").command
        if isinstance(command, typer.Typer):  # a group, such as `library add`
            app.add_typer(_narrowed(command, within), name=name)
        else:
            app.command(name)(command)
    return app


def _narrowed(group: typer.Typer, name: str | None) -> typer.Typer:
    asked = [
        each for each in group.registered_commands if each.callback and (each.name or each.callback.__name__) == name
    ]
    narrowed = copy.copy(group)
    narrowed.registered_commands = asked or group.registered_commands
    return narrowed


def main() -> None:
    """Run one command."""
    # The matrices are small, and idle BLAS threads spin on the cores that the kernels need.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # planners make many small objects, and hardly any cycles
    signal.signal(signal.SIGTERM, exit_cleanly)
    # Windows would write to a file or a pipe in a code page, which lacks most names. Its console takes UTF-8 anyway.
    encoding = "utf-8" if sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ else None
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    warnings.showwarning = _show_warning  # type: ignore[assignment]
    try:
        _run()
    except BuildorderError as error:
        _end(2, f"error: {error}")
    except BrokenPipeError:  # the reader of our output, such as `head`, has seen enough
        _end(128 + 13, "")
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename:  # a broken pipe, there
            _end(128 + 13, "")
        remedy = "Check the name and the permissions, and that the disk is not full"
        _end(2, f"error: {BuildorderError(error.filename or 'input or output', error.strerror or str(error), remedy)}")
    except MemoryError:
        _end(2, "error: memory ran out. Close other programs, or work on a part of the input.")
    finally:
        # As Python ends, these two libraries print each of their objects that is still in a cycle.
        if "manifold3d" in sys.modules:
            gc.collect()
        if "ompl" not in sys.modules:  # whose own classes are in cycles
            gc.freeze()  # spares the search for cycles, among all that was imported


def _run() -> None:
    interrupts: list[int] = []

    def interrupt(number: int, _: object) -> None:
        interrupts.append(number)
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, interrupt)
    try:
        make_room_for_nesting()
        application(*sys.argv[1:3])(prog_name="buildorder")
    except BaseException as error:
        # Compiled code can turn an interrupt into any other error. A command that exits by itself has dealt with it.
        if interrupts and not (isinstance(error, SystemExit) and error.code != INTERRUPTED):
            _end(INTERRUPTED, "interrupted. Each file that was there before is whole.")
        sys.stdout.flush()
        raise


def _end(status: int, message: str) -> NoReturn:
    with suppress(OSError):
        if message:
            complain(message)
    try:
        sys.stdout.flush()
    except OSError:  # or else Python would try again, and print a traceback
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


def _show_warning(message: Warning | str, category: type[Warning], filename: str, lineno: int, *_: Any) -> None:
    is_ours = issubclass(category, GuessWarning | KeptWarning)
    complain(f"warning: {message}" if is_ours else warnings.formatwarning(message, category, filename, lineno).rstrip())
