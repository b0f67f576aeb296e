"""Packages that only some commands need."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.util import find_spec
from typing import Any

from buildorder.model.errors import InputError

MODULES = {"robot": ("pinocchio", "coal", "ompl"), "stress": ("netgen", "pyamg", "skfem")}
"""What the extras provide that the studio offers views for."""


def install_command(extra: str) -> str:
    """To be run in the clone of the repository, since the project is not on PyPI."""
    return f'pip install ".[{extra}]"'


def why_unavailable(extra: str) -> str | None:
    """If an extra cannot be installed here."""
    if extra == "robot" and (sys.platform == "win32" or sys.version_info >= (3, 14)):
        return 'The "robot" extra has no wheels for Windows, or for Python 3.14: use Python 3.11 on Linux or in WSL'
    return None


def install_advice(extra: str) -> str:
    """The remedy of an error."""
    if why := why_unavailable(extra):
        return why
    return f'Install the "{extra}" extra: in your clone of buildorder, run {install_command(extra)}'


def to_install(extra: str) -> str | None:
    """The command that installs an extra; None if it is there. Nothing is loaded."""
    return None if all(map(find_spec, MODULES[extra])) else install_command(extra)


def need(module: str, extra: str) -> Any:
    """Import a module that an extra provides. Raises InputError, naming the extra, if it is absent or broken."""
    try:
        return import_module(module)
    except (ImportError, OSError) as error:
        package = module.partition(".")[0]
        absent = isinstance(error, ModuleNotFoundError) and (error.name or "").partition(".")[0] == package
        cause = "this package is not installed" if absent else f"this package cannot be loaded ({error})"
        raise InputError(package, cause, install_advice(extra)) from error
