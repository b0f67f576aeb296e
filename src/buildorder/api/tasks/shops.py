"""The shop in which a plan or a task file is timed."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from buildorder.api.shop import shop
from buildorder.model.plan import Plan

if TYPE_CHECKING:
    from buildorder.model.shop import Shop
    from buildorder.sequencing.sources import ShopSource
    from buildorder.sequencing.task_file import TaskFile


def shop_for(source: Plan | TaskFile, path: Path, given: ShopSource) -> Shop:
    """The shop that is given; or else the one that the file names; or else the default for its kind of work."""
    if isinstance(source, Plan):
        from buildorder.formats.shop_file import DEFAULT, stored_shop

        return shop(given) if given else stored_shop(path, source.shop_file, source.shop_copy, source.shop or DEFAULT)
    from buildorder.sequencing.sources import shop_source

    return shop(shop_source(source, path, given))
