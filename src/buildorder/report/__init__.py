"""Showing a plan: the instructions, the bill of materials and the parts as glTF."""
