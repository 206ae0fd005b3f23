"""Input files: `lines` decodes one, `rows` reads it as a table, and `variables` as names."""
