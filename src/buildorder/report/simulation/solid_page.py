"""What the pages of one solid share: a 3D view beside text that stays readable without it."""

from __future__ import annotations

import base64
import zlib
from typing import Any

import numpy as np
from markupsafe import Markup

from buildorder.formats.quoting import script_json
from buildorder.report.templating import inlined, new_environment


def packed(values: np.ndarray, kind: str) -> str:
    """An array as base64 of its deflated bytes."""
    return base64.b64encode(zlib.compress(np.ascontiguousarray(values, kind).tobytes())).decode()


def isolated(name: str) -> str:
    """A user's name for use within a sentence. As with <bdi>, a right-to-left one leaves the words round it alone."""
    return f"\N{FIRST STRONG ISOLATE}{name}\N{POP DIRECTIONAL ISOLATE}"


def render(name: str, data: dict[str, Any], bundle: str = "", **values: Any) -> str:
    """The template NAME.html, with its data and a bundle inlined: by default, the one of the same name."""
    template = new_environment().get_template(f"{name}.html")
    return template.render(data=Markup(script_json(data)), isolated=isolated, **inlined(bundle or name), **values)
