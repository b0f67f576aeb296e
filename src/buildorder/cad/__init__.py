"""Reading CAD files into a `Product`. The work is done in a child process, so importing this is cheap."""

from importlib import import_module
from typing import TYPE_CHECKING

__all__ = ["read_product"]

if TYPE_CHECKING:
    from buildorder.cad.read import read_product
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'buildorder.cad' has no attribute {name!r}")
        return getattr(import_module("buildorder.cad.read"), name)
