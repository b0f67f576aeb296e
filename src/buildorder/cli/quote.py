"""`buildorder quote`."""

from __future__ import annotations

import re
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from buildorder.cli._model_options import Bom, Constraints, Model, NameEncoding, Output, Unit
from buildorder.cli._printing import emit_document, table, warn
from buildorder.cli._shop_options import MaterialOption, RulesOption, ShopOption, mention_unused_shop
from buildorder.cli._terminal import Json, Seed, TimeLimit, progress_line, show
from buildorder.messages import say, say_all
from buildorder.model.errors import InputError
from buildorder.model.message import Wording, message
from buildorder.runtime.atomic_files import check_folder

if TYPE_CHECKING:
    from buildorder.model.quote import Quote


def command(
    model: Model,
    output: Output = Path("out"),
    quantities: Annotated[str, typer.Option(metavar="N,N", help="How many are ordered together.")] = "1,10,100",
    bom: Bom = None,
    shop: ShopOption = None,
    material: MaterialOption = None,
    rules: RulesOption = None,
    unit: Unit = None,
    encoding: NameEncoding = None,
    constraints: Constraints = None,
    time_limit: TimeLimit = 120.0,
    seed: Seed = 0,
    as_json: Json = False,
) -> None:
    """Price a part or a product: making, bought parts, assembly and margin, with quantity breaks and lead times."""
    from buildorder.api.fabrication.quoting import quote

    check_folder(output)
    if not re.fullmatch(r"\s*[0-9]{1,9}(\s*[,; ]\s*[0-9]{1,9})*\s*", quantities):
        raise InputError("--quantities", f"{quantities!r} is not a list of whole numbers", "Give them as in 1,10,100")
    mention_unused_shop(model, shop)
    with progress_line() as progress:
        result = quote(
            model,
            quantities=list(map(int, re.findall("[0-9]+", quantities))),
            shop=shop,
            material=material,
            bom=bom,
            rules=rules,
            unit=unit,
            encoding=encoding,
            constraints=constraints,
            time_limit=time_limit,
            seed=seed,
            progress=progress,
        )
        page = result.write(output)
    warn(result.quote.warnings)
    if as_json:
        emit_document(result.document())
    else:
        show("\n".join(say_all([*_summary(result.quote), message("routesheet-open", path=str(page.resolve()))])))
    if result.quote.unmade:
        raise typer.Exit(1)


def _summary(found: Quote) -> list[Wording]:
    from buildorder.report.route.quote import cost_rows, how_made

    def row(heading: Wording, amounts: list[float]) -> tuple[str, ...]:
        return say_all([heading, *(message("routesheet-amount", amount=each) for each in amounts)])

    breaks, kinds = found.quantities, Counter(map(how_made, found.lines))
    rows = [
        (say(message("quote-quantity")), *(str(each.quantity) for each in breaks)),
        *(row(f"  {say(heading)}", amounts) for heading, amounts in cost_rows(found)),
        row(message("quote-cost-each"), [each.cost_each for each in breaks]),
        row(message("quote-price-each", currency=found.currency), [each.price_each for each in breaks]),
        (say(message("quote-lead")), *(str(each.lead_days) for each in breaks)),
    ]
    counted = [message("quote-counted", count=count, kind=kind) for kind, count in kinds.items() if kind]
    lines: list[Wording] = [message("quote-summary", name=found.name, shop=found.shop, items=counted)]
    lines.append(table(rows, "<" + ">" * len(breaks)))
    if unpriced := [each for each in found.lines if each.item in found.unpriced]:
        lines.append(message("quote-unpriced"))
        for line in unpriced:
            own = message(
                "quote-unpriced-line", item=line.item, count=line.count, name=line.name, partly=bool(line.costs_each)
            )
            lines.append(f"  {say(own)}")
    return lines + [
        message("routesheet-summary-unmade", feature=each.feature, reason=each.reason) for each in found.unmade
    ]
