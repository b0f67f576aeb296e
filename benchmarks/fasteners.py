"""Precision and recall of fastener recognition against the model-labelled corpus, with names and without."""

from __future__ import annotations

import argparse
from collections.abc import Mapping
from pathlib import Path

from corpus import SHARED, Score, assemblies

from buildorder.assembly.parts.fasteners.recognise import find_fasteners
from buildorder.assembly.parts.merge_bodies import merge_bodies
from buildorder.assembly.parts.survey import survey_product
from buildorder.cad import read_product
from buildorder.model.product import Product
from buildorder.runtime.progress import Stages


def score(shared: Path, products: Mapping[str, Product]) -> dict[str, Score]:
    """Over products, by the name of their file."""
    scores = {"with names": Score(), "names erased": Score()}
    for file, product in products.items():
        survey = survey_product(merge_bodies(product), 0, Stages())
        nameless = find_fasteners(
            survey.scene, survey.contacts, survey.likeness, [""] * len(survey.parts), survey.vocabulary, {}
        )
        for total, found in zip(scores.values(), (survey.fasteners, nameless), strict=True):
            total.add(shared, file, [(survey.parts[part], each.kind) for part, each in found.items()])
    return scores


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shared", type=Path, default=SHARED)
    shared = parser.parse_args().shared
    folder = shared / "data/assemblies"
    products = {file: read_product(folder / file, unit=unit) for file, unit in assemblies(shared).items()}
    print("| | Right | Wrong | Missed | Precision | Recall |\n|---|--:|--:|--:|--:|--:|")
    for name, total in score(shared, products).items():
        print(
            f"| {name} | {total.right} | {total.wrong} | {total.missed} | {total.precision:.1%} | {total.recall:.1%} |"
        )


if __name__ == "__main__":
    main()
