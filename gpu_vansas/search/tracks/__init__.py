"""What a track means, and what a device must do with tracks. Both backends build on this."""
