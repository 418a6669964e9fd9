"""The tracks as one matrix on a device, and the choice of that device."""
