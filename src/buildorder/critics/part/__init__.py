"""Rules that judge how one part is made (DFM), one file to a family."""
