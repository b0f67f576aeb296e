"""The builder's manual as a PDF, as Markdown and as a film. The pictures come from its page, in a browser."""
