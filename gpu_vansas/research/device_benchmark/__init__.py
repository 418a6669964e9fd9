"""What `gpu-vansas doctor --benchmark` runs: whether a card works, and what it is worth on its owner's machine."""
