"""Tracks that keep a whole plan, and the teams that anneal it."""
