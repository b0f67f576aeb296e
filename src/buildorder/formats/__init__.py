"""Reading and writing our own files, and users' text."""
