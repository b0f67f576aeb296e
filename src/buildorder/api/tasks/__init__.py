"""The functions that work on task graphs, and on the order of a plan's steps."""
