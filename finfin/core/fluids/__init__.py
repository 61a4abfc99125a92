"""Properties of the fluid around the fins."""
