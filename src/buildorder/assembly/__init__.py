"""Fasteners, units and the order of assembly."""
