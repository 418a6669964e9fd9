"""The ways in which a plan is changed."""
