"""The local web workbench. See docs/guide/studio.md."""
