"""The main loop, its stages and its record, and the compiled code that they need."""
