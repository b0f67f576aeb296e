"""The options that say where, and of what, things are made."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from buildorder.cli._printing import warn
from buildorder.formats import side_files

ShopOption = Annotated[
    str | None,
    typer.Option(
        "--shop", metavar="FILE", help="A shop file, or a built-in one such as manual-bench or job-shop; see `shop`."
    ),
]
MaterialOption = Annotated[str | None, typer.Option("--material", metavar="M", help="One of the shop's materials.")]
Lot = Annotated[int, typer.Option(metavar="N", help="How many are made together, and share each machine's setup.")]
RulesOption = Annotated[Path | None, typer.Option("--rules", metavar="FILE", help="Your own scripts and cutting data.")]
SpecOption = Annotated[
    Path | None,
    typer.Option("--spec", metavar="FILE", help="A part's tolerances, material and finish. Default: PART.spec.toml."),
]


def mention_unused_shop(model: Path, shop: str | None) -> None:
    """The studio reads a shop file beside the model, so without a word the two would seem to disagree."""
    if shop is None and (path := side_files.found(model, "shop")):
        warn([f"{path.name} lies beside the model, but is not used. Give it with --shop to use it."])
