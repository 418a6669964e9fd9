"""Prices under a fleet's rules: types of truck, fuel by load, and limits on hours and trips."""
