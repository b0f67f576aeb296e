"""The functions of `plan`, `verify`, `next` and `trees`."""
