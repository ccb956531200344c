"""Discriminants, hyperdeterminants and sparse resultants."""
