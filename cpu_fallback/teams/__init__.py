"""The walk decoder on the CPU. Each module is the twin of the file of its name in `kernels/teams`."""
