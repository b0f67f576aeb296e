"""A part's name without what the CAD system added to it."""

from __future__ import annotations

import re

CLUTTER = re.compile(
    r"(?:[ _-](?:Standard|Default|默认|ﾃﾞﾌｫﾙﾄ|デフォルト|Predeterminado|Défaut)|[ _]v\d+|\s*[:<(]\d+[>)]?)$"
)
"""What CAD systems add to a name: the configuration, the version, the instance."""
COPY_NUMBER = re.compile(r"[ _.-]?\d+$")


def tidy(name: str) -> str:
    """Without its configuration, version and instance."""
    while (shorter := CLUTTER.sub("", name)) not in (name, ""):
        name = shorter
    return name.strip()
