"""The builder's manual, from a plan that has been written."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from buildorder.api._checks import check_choice
from buildorder.api.assembly.building import stored_parts
from buildorder.formats.documents import result_document
from buildorder.formats.plan_json import read_plan
from buildorder.messages.render import ENGLISH, in_language, languages
from buildorder.model.errors import InputError
from buildorder.runtime.atomic_files import check_folder
from buildorder.runtime.progress import Stage, Stages
from buildorder.runtime.results import write_results

if TYPE_CHECKING:
    from buildorder.model.plan import Plan
    from buildorder.model.product import Product
    from buildorder.report.manual.contents import Contents

Medium = Literal["html", "pdf", "markdown", "video"]


@dataclass(frozen=True)
class Manual:
    """What was written."""

    files: tuple[str, ...]
    """The one to open comes first, and the engineer's page last."""

    def document(self) -> dict[str, Any]:
        """What `--json` prints."""
        return result_document("manual", self)


def manual(
    plan: str | PathLike[str],
    folder: str | PathLike[str],
    *,
    format: Medium = "html",
    language: str = "en",
    progress: Callable[[str], None] | None = None,
) -> Manual:
    """Write the builder's edition of a plan.json, or of the one in a folder, and the engineer's page beside it.

    `language` is en, de, fr, es or zh, or a catalogue's file. All formats but html need the `publish` extra.
    Raises InputError if the plan or an option cannot be used.
    """
    check_choice("format", format, get_args(Medium))
    catalogue = catalogue_of(language)
    check_folder(Path(folder))
    planned = read_plan(Path(plan))
    return publish(stored_parts(planned, Path(plan)), planned, Path(folder), format, catalogue, Stages(progress))


def catalogue_of(language: str) -> Path:
    """Raises InputError."""
    if language.endswith(ENGLISH.suffix):
        return Path(language)
    if (code := language.casefold().replace("_", "-").partition("-")[0]) not in languages():
        raise InputError(
            language, "there is no catalogue for this language", f"Choose {', '.join(languages())}, or name a .ftl file"
        )
    return ENGLISH.with_stem(code)


def publish(product: Product, plan: Plan, folder: Path, medium: Medium, catalogue: Path, stages: Stages) -> Manual:
    from buildorder.report.manual.builders_edition import for_builder
    from buildorder.report.manual.contents import Contents
    from buildorder.report.manual.instructions import engineering_html

    with stages(Stage.WRITING):
        headway = stages.headway(Stage.WRITING, 1.0)
        for_engineer = engineering_html(Contents(product, plan), linked=medium == "html")
        with in_language(catalogue):
            files = _files(Contents(product, for_builder(plan)), medium, folder, headway.add)
        files["engineering.html"] = for_engineer
        write_results(folder, f"manual-{medium}", files)
    return Manual(tuple(str(folder / name) for name in files))


def _files(
    contents: Contents, medium: Medium, folder: Path, on_work: Callable[[float], None]
) -> dict[str, str | bytes]:
    from buildorder.report.manual.instructions import builders_html
    from buildorder.report.publishing import film, markdown, pdf

    if medium == "pdf":
        return {"manual.pdf": pdf.manual_pdf(contents)}
    if medium == "video":
        return {"manual.mp4": film.manual_film(contents, on_work)}
    if medium == "markdown":
        is_set_up = (folder / markdown.SETTINGS).exists()  # by the user, perhaps for more than this manual
        return markdown.manual_markdown(contents, on_work) | (
            {} if is_set_up else {markdown.SETTINGS: markdown.settings(contents)}
        )
    return {"manual.html": builders_html(contents)}
