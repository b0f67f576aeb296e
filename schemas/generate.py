"""Write each NAME.schema.json in this folder again, from the records that are written: python schemas/generate.py"""

import json
from dataclasses import fields
from pathlib import Path
from typing import Any

from pydantic import ConfigDict, create_model
from pydantic.json_schema import GenerateJsonSchema

from buildorder.api.assembly.building import NextJoins, Verification
from buildorder.api.assembly.publishing import Manual
from buildorder.api.assembly.trees import AssemblyTrees
from buildorder.api.fabrication.calibrating import Calibrated
from buildorder.api.library.adding import AddedDesign
from buildorder.api.library.families import PartFamilies, RouteChange
from buildorder.api.library.looking_up import FoundEntries, LibraryRecord, SimilarParts
from buildorder.formats.documents import (
    batch,
    cell,
    counts,
    features,
    findings,
    nests,
    plan,
    removal,
    routes,
    sequences,
    stress,
    trajectories,
)
from buildorder.formats.documents.keys import CONSTANT, INLINE, OPTIONAL
from buildorder.formats.json_documents import FORMATS
from buildorder.library.rerouting import Rerouted
from buildorder.model.quote import Quote

FOLDER = Path(__file__).parent
DOCUMENTS: dict[str, type] = {
    "balance": sequences.BalanceDocument,
    "batch": batch.BatchRecord,
    "calibration": Calibrated,
    "cell": cell.CellDocument,
    "count": counts.CountAnswers,
    "diff": findings.DiffDocument,
    "evaluate": sequences.Evaluations,
    "features": features.FeaturesDocument,
    "findings": findings.FindingsDocument,
    "library-add": AddedDesign,
    "library-change": RouteChange,
    "library-families": PartFamilies,
    "library-find": FoundEntries,
    "library-show": LibraryRecord,
    "library-similar": SimilarParts,
    "make": routes.MakingDocument,
    "manual": Manual,
    "nests": nests.NestsDocument,
    "next": NextJoins,
    "orders": counts.OrdersDocument,
    "plan": plan.PlanDocument,
    "quote": Quote,
    "removal": removal.RemovalDocument,
    "route": routes.RouteFile,
    "sequence": sequences.SequenceDocument,
    "stress": stress.StressDocument,
    "summary": batch.SummaryDocument,
    "trajectories": trajectories.TrajectoriesDocument,
    "trees": AssemblyTrees,
    "verify": Verification,
}
"""Each schema's record; or the result that `result_document` writes. Up to a hyphen, the name is one of FORMATS."""

LOADED_LATE = {"Rerouted": Rerouted}
"""Types that a dataclass names, and its module does not import."""


class AsWritten(GenerateJsonSchema):
    """Describes a record by the keys that `keys_of` gives for it."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def dataclass_schema(self, schema: Any) -> dict[str, Any]:
        described = super().dataclass_schema(schema)
        properties, required = {}, {}
        for field in fields(schema["cls"]):
            key = described["properties"][field.name]
            if field.metadata == INLINE:
                inner = self.resolve_ref_schema(key)
                properties |= inner["properties"]
                required |= dict.fromkeys(inner["required"], True)
                continue
            if field.metadata == CONSTANT:
                key = {"const": field.default, "type": key["type"]}
            elif field.metadata == OPTIONAL:
                key = _never_null(key)
            properties[field.name] = key
            required[field.name] = field.metadata == CONSTANT or field.name in described.get("required", ())
        return described | {"properties": properties, "required": [name for name in required if required[name]]}


def _never_null(key: dict[str, Any]) -> dict[str, Any]:
    (kind,) = (each for each in key["anyOf"] if each != {"type": "null"})
    return kind | {word: value for word, value in key.items() if word not in ("anyOf", "default")}


def schema(name: str) -> dict[str, Any]:
    # Pydantic takes no settings for a bare dataclass.
    model = create_model("Holder", __config__=ConfigDict(use_attribute_docstrings=True), record=(DOCUMENTS[name], ...))
    model.model_rebuild(_types_namespace=LOADED_LATE)
    whole = model.model_json_schema(schema_generator=AsWritten)
    record = whole["$defs"][whole["properties"]["record"]["$ref"].removeprefix("#/$defs/")]
    properties = {"format": {"const": FORMATS[name.partition("-")[0]], "type": "integer"}, **record["properties"]}
    return {
        "$schema": AsWritten.schema_dialect,
        "title": f"buildorder {name}",
        "type": "object",
        "required": list(dict.fromkeys(["format", *record["required"]])),
        "properties": properties,
        "$defs": _referred_to(properties, whole["$defs"]),
    }


def _referred_to(properties: dict[str, Any], definitions: dict[str, Any]) -> dict[str, Any]:
    used: dict[str, Any] = {}
    while True:
        text = json.dumps([properties, used])
        found = {name: each for name, each in definitions.items() if f'"#/$defs/{name}"' in text}
        if len(found) == len(used):
            return used
        used = found


def laid_out(value: Any, indent: str = "") -> str:
    """With a line for each property."""
    if not isinstance(value, dict) or not value:
        return json.dumps(value, ensure_ascii=False)
    lines = []
    for key, each in value.items():
        if key == "properties":
            rows = [f'{indent}    "{name}": {json.dumps(kind, ensure_ascii=False)}' for name, kind in each.items()]
            text = "{\n" + ",\n".join(rows) + f"\n{indent}  }}"
        else:
            text = laid_out(each, indent + "  ")
        lines.append(f'{indent}  "{key}": {text}')
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


if __name__ == "__main__":
    for name in DOCUMENTS:
        (FOLDER / f"{name}.schema.json").write_text(laid_out(schema(name)) + "\n", encoding="utf-8")
