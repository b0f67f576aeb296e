"""The screws that a model leaves out, and that its holes call for."""
