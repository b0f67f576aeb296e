import csv

import numpy as np
import pytest
from cad_checks import volume

from buildorder.cad import read_product

# One of each exporter's habits that the built files lack. The benchmarks read the whole corpus.
SAMPLE = {
    "as1-proe-inch.stp": "L-BRACKET",
    "cageplate.stp": "SS4S019-1-1",
    "cycloidal.stp": "spacer",
    "fabrica-plumbers-block": "fabrica-plumbers-block part",
    "fixture-zh.step": "零件2^fixture",
    "koch-arm.step": "FHS_M2_5X10",
    "s1-catia/s1-c5-214.stp": "TAIL_TURBINE",
}


@pytest.mark.parametrize(("file", "name"), SAMPLE.items())
def test_real_assemblies_match_their_manifest(shared, file, name):
    folder = shared / "data" / "assemblies"
    with (folder / "manifest.tsv").open(encoding="utf-8") as table:
        row = next(row for row in csv.DictReader(table, delimiter="\t") if row["file"] == file)
    product = read_product(folder / file, unit="cm" if "cm" in row["unit"] else None)
    solids = [part for part in product.parts if part.shape.solid]
    assert len(solids) == int(row["solids"])
    assert len(product.parts) - len(solids) == int(row["surface_only_leaves"])
    size = np.ptp(np.concatenate([part.vertices for part in product.parts]), axis=0).max()
    assert size == pytest.approx(float(row["size_mm"]), abs=0.15)
    assert all(volume(part) > 0 for part in solids)
    assert name in {part.name for part in solids}
    assert product.unit_origin != "assumed"
