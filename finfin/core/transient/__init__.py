"""A fin, a tree or an array in time."""
