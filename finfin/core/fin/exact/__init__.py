"""Closed-form solutions of the linear fin equation, as two-ports."""
