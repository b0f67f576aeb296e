"""Rules that judge a design against a shop, one file to a family. See docs/reference/design-rules.md."""
