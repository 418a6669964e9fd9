"""Step 3: parse the cells into places, legs and settings."""
