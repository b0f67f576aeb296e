"""The functions of `critique` and `diff`."""
