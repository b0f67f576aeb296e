"""Measures of what the reader returns, worked out without its own mesh code."""

from collections import Counter

import numpy as np


def volume(part):
    a, b, c = (part.vertices - part.vertices.mean(axis=0))[part.shape.triangles.T]
    return float((a * np.cross(b, c)).sum() / 6)


def bounds(points):
    points = np.reshape(points, (-1, 3))
    return np.concatenate([points.min(axis=0), points.max(axis=0)])


def names(product):
    return sorted(part.name for part in product.parts)


def assert_sound(part):
    """Closed, wound one way, outward, and rigidly placed."""
    edges = Counter(map(tuple, part.shape.triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2).tolist()))
    assert all(edges[b, a] == count for (a, b), count in edges.items())
    assert part.shape.solid
    assert volume(part) > 0
    assert np.allclose(part.pose[:3, :3] @ part.pose[:3, :3].T, np.eye(3))
    assert np.linalg.det(part.pose) > 0


def assert_placed_like(product, leaves):
    """The product's parts are the (name, corners) leaves, each sound and in its place."""
    left = list(product.parts)
    for name, corners in leaves:
        there = [p for p in left if p.name == name and np.allclose(bounds(p.vertices), bounds(corners), atol=0.06)]
        assert there, f"no {name} at {bounds(corners)} among {names(product)}"
        assert_sound(there[0])
        left.remove(there[0])
    assert not left
