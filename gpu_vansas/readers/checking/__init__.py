"""Step 4: check the tables against each other."""
