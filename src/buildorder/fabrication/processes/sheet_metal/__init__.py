"""Cutting and bending sheet."""
