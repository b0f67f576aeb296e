"""The functions of `simulate`, `fixtures` and `stress`."""
