"""A run that begins from a plan: its repair, what is kept of it, and how the result compares."""
