"""An open process planner: from a CAD model to how to make and assemble the product.

What `__all__` names is the public API. Everything else may change. It is loaded at first use, so that a command starts
without the others.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from buildorder.api.public import *  # noqa: F403
else:

    def __getattr__(name: str) -> object:
        if name == "__all__" or not name.startswith("_"):
            public = import_module("buildorder.api.public")
            if name in ("__all__", *public.__all__):
                return getattr(public, name)
        raise AttributeError(f"module 'buildorder' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(import_module("buildorder.api.public").__all__)
