"""The population's operations in numba, with the same signatures and results as `gpu_vansas.kernels`."""
