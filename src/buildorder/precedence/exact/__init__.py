"""Exact counts for prime modules."""
