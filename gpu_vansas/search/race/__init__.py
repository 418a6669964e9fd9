"""Which plans enter which black box, and for how long."""
