"""Milling and drilling from a block."""
