"""A large plan, cut afresh in each iteration into districts that are searched side by side and joined."""
