"""Finds features from a solid's geometry alone."""
