"""A run's settings, limits and threads, and the policy that fills in what the user leaves open."""
