"""Rules that judge an assembly (DFA), one file to a family."""
