"""The critics' findings, as a page and for the terminal."""
