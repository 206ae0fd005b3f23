"""The answer to one query: `calls` gets it from the library, and `output` makes it a line."""
