"""The data of a computation: systems, towers of rings, terms and options."""
