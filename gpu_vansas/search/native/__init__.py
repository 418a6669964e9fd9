"""What all compiled code stands on: how numba is called, and the random streams."""
