"""Eliminants and implicit equations.

A resultant, or a minor of the Bezout-Dixon matrix, gives a proven multiple of the answer. Each of its factors
is then proven to belong or not to. Random choices decide how soon that is done, and never the answer.
"""
