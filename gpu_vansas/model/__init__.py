"""The problem and its plans, with the independent checker."""
