"""Choosing and testing a device, sizing the work for it, and keeping it at work beside the CPU."""
