"""Process knowledge: the rules file that users extend, and the standards' tables."""
