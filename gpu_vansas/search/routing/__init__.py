"""Routes and the moves on them, in numba. The black boxes are built from these parts."""
