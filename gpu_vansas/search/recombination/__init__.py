"""New plans from the parts of those that a run has met. A catchment is one centre with all its routes."""
