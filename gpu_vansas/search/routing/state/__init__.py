"""A plan under search, in arrays that can be rolled back."""
