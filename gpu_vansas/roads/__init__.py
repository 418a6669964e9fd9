"""From a road map to the legs between places: read the roads, snap the places to them, and find the paths."""
