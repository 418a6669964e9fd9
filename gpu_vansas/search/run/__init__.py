"""The main loop, its assembly, its record and its checkpoints."""
