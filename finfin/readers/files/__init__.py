"""Finding files, and reading each kind."""
