"""The researcher's tools: the exact solver, experiments, sweeps and generated instances."""
