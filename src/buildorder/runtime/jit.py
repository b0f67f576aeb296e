"""The one way in which hot loops are compiled. Importing this loads Numba."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

Function = TypeVar("Function", bound=Callable[..., Any])
SEAL = b"sha256"
DIGEST_BYTES = 32


def kernel(function: Function) -> Function:
    """Compile at the first call, release the interpreter's lock, and keep the code on disk where that is possible.

    The cache does not notice edits to other files, so kernels that call each other stay in one file.
    """
    return _compiled(function)


def inner_kernel(function: Function) -> Function:
    """A kernel that makes no array. It does not count references to those that it is given, for which threads queue."""
    return _compiled(function, _nrt=False)


def _compiled(function: Function, **options: bool) -> Function:
    compiled = numba.njit(function, nogil=True, error_model="numpy", **options)
    with suppress(RuntimeError):  # no folder can be written
        compiled._cache = _ForgivingCache(function)
    return cast(Function, compiled)


class _ForgivingCache(FunctionCache):
    """Numba's own cache raises if one of its files is damaged, or the disk is full. This one compiles again."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        stamp = self._impl.locator.get_source_stamp()
        self._cache_file = _SealedFiles(self.cache_path, self._impl.filename_base, stamp)

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return super().load_overload(*arguments)
        except Exception:  # a damaged pickle can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *arguments: Any) -> None:
        with suppress(OSError):
            super().save_overload(*arguments)


class _SealedFiles(IndexDataCacheFile):
    """A changed byte of machine code would crash the process or give wrong results, so a digest follows each pickle."""

    def _dump(self, content: Any) -> bytes:
        data: bytes = super()._dump(content)
        return data + SEAL + hashlib.sha256(data).digest()

    def _load_data(self, name: str) -> Any:
        data = Path(self._data_path(name)).read_bytes()
        body, digest = data[:-DIGEST_BYTES], data[-DIGEST_BYTES:]
        if body.endswith(SEAL) and hashlib.sha256(body.removesuffix(SEAL)).digest() != digest:
            return None
        return super()._load_data(name)
