"""The one way in which hot loops are compiled. Importing this loads Numba."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])
CACHE_FILES = "*.nb[ic]"
"""Numba's indexes and machine code. They share their folder with Python's own compiled files."""


def kernel(function: Function) -> Function:
    """Compile at the first call, release the interpreter's lock, and keep the code on disk where that is possible.

    The cache does not notice edits to other files, so kernels that call each other stay in one file.
    """
    return _compiled(function)


def inner_kernel(function: Function) -> Function:
    """A kernel that makes no array. It does not count references to those that it is given, for which threads queue."""
    return _compiled(function, _nrt=False)


def _compiled(function: Function, **options: bool) -> Function:
    dispatcher = numba.njit(function, nogil=True, error_model="numpy", **options)
    with suppress(RuntimeError):  # no folder can be written
        dispatcher.enable_caching()
        dispatcher.compile = _recovering(dispatcher.compile, Path(dispatcher.stats.cache_path))
    return cast(Function, dispatcher)


def _recovering(load_or_compile: Callable[[Any], Any], folder: Path) -> Callable[[Any], Any]:
    """Numba raises if a file of its cache is damaged, or if the disk is full when it saves what it has compiled."""

    def compile_(signature: Any) -> Any:
        try:
            return load_or_compile(signature)
        except numba.NumbaError:  # the fault is in the code, or Numba is trying whether some types fit
            raise
        except Exception:  # a damaged pickle can raise anything
            for file in folder.glob(CACHE_FILES):
                with suppress(OSError):
                    file.unlink()
        with suppress(OSError):  # it has been compiled, though not saved
            load_or_compile(signature)
        return load_or_compile(signature)

    return compile_
