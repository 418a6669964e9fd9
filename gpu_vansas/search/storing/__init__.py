"""Checkpoints: a run's state in a file, and the migration of older ones."""
