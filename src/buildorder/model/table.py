"""The base of every table in a TOML file that users write."""

from pydantic import BaseModel, ConfigDict

Key = tuple[str | int, ...]
"""Where a value stands in a TOML file: the names of tables and keys, and places in arrays."""


class Table(BaseModel):
    """A TOML table in which an unknown key is a mistake. Attribute docstrings become the schema's descriptions."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, use_attribute_docstrings=True)
