"""Between a plan under search and a giant tour, which is how the rest of the search holds plans."""
