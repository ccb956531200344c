"""Estimates of time and memory, and the cutoffs between the routes."""
