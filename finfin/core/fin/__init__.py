"""One fin: its profiles, their shapes, and the three ways to solve it."""
