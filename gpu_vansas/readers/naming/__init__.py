"""Step 2: name the columns. The words that people use are data, in `vocabulary.toml`."""
