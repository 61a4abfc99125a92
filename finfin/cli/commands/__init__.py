"""One file for each command. Its `command` is what Typer calls, and that docstring is its help."""
