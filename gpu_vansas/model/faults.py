"""The most trips that an instance may need."""

MOST_TRIPS = 1_000_000
