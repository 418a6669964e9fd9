"""Measurements of speed, memory and plan cost. Run each from the repository's root, on an idle machine."""
