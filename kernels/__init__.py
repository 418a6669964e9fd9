"""The population's operations as CUDA kernels, with the same results as `gpu_vansas.cpu_fallback`."""
