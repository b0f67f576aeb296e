"""The stored entries that are nearest to a shape."""

from __future__ import annotations

from sqlite3 import Connection

import numpy as np

from buildorder.library import queries
from buildorder.library.nearness import gaps, likeness, unpacked
from buildorder.library.records import Match


def nearest_entries(
    database: Connection, kind: str, vector: bytes, most: int | None, own: int | None
) -> tuple[tuple[Match, ...], int]:
    """The nearest first, without the entry `own`; and how many were compared."""
    ids, vectors = queries.vectors(database, kind)
    apart = gaps(unpacked([vector])[0], unpacked([vector, *vectors])[1:])
    rows = [row for row in np.argsort(apart.distance, kind="stable").tolist() if ids[row] != own]
    listed = rows[:most]
    matches = tuple(
        Match(
            entry,
            round(likeness(apart.distance[row]), 3),
            round(float(apart.shape[row]), 4),
            None if np.isnan(apart.features[row]) else round(float(apart.features[row]), 4),
            round(float(apart.size_ratio[row]), 3),
        )
        for entry, row in zip(queries.entries(database, [ids[row] for row in listed]), listed, strict=True)
    )
    return matches, len(rows)
