"""Other solvers, run as programs of their own under a hard timeout. Our checker prices their plans."""
