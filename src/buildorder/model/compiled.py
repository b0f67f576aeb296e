"""The one way in which hot loops are compiled. Importing this loads Numba."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function) -> Function:
    """Compile at the first call, release the interpreter's lock, and keep the code on disk where that is possible.

    The cache does not notice edits to other files, so kernels that call each other stay in one file.
    """
    try:
        return cast(Function, numba.njit(function, cache=True, nogil=True, error_model="numpy"))
    except RuntimeError:  # no folder can be written
        return cast(Function, numba.njit(function, nogil=True, error_model="numpy"))
