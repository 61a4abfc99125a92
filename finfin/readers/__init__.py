"""From flags, files and Python to drafts, and from a draft to a checked case."""
