"""The exact baseline on HiGHS: a model over routes for bounds and proofs, and a compact one over legs."""
