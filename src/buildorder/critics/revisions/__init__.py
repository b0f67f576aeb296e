"""Comparing two revisions of a design: its parts, the work of making it, and its findings."""
