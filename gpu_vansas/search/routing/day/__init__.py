"""Prices under a day's rules, a module to each: windows, access, limits, vehicles, full loads and farms left."""
