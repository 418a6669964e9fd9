"""Experiments: a spec of runs, the machines that do them, their store, and its analysis."""
