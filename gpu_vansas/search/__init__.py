"""VaNSAS: the population of tracks, who enters which black box, and the loop that joins them."""
