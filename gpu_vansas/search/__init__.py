"""VaNSAS. `solver` is the way in, and `run/loop.py` is the paper's Algorithm 2."""
