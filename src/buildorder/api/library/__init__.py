"""The functions of `library`."""
