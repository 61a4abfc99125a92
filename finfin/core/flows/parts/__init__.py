"""What several flows are built from."""
