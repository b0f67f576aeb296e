"""Packages that only some commands need."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from buildorder.model.errors import InputError


def need(module: str, extra: str) -> Any:
    """Import a module that an extra provides. Raises InputError, naming the extra, if it is absent or broken."""
    try:
        return import_module(module)
    except (ImportError, OSError) as error:
        package = module.partition(".")[0]
        absent = isinstance(error, ModuleNotFoundError) and (error.name or "").partition(".")[0] == package
        cause = "this package is not installed" if absent else f"this package cannot be loaded ({error})"
        raise InputError(package, cause, f'Install the "{extra}" extra: pip install "buildorder[{extra}]"') from error
