"""What a list of links joins up. SciPy does this too, but takes longer to load than a small model takes to plan."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

Indices = NDArray[np.int64]


def components(count: int, first: Indices, second: Indices) -> Indices:
    """For each of `count` items, the lowest item that the links (first[i], second[i]) join it to."""
    label = np.arange(count)
    while True:
        a, b = label[first], label[second]
        apart = a != b
        if not apart.any():
            return label
        first, second = first[apart], second[apart]
        np.minimum.at(label, np.maximum(a, b)[apart], np.minimum(a, b)[apart])
        while not np.array_equal(jumped := label[label], label):
            label = jumped
