"""Searches for a design: `size` and `optimize`."""
