"""Equations as people write them, turned into polynomials over QQ, and results turned back.

A denominator becomes a polynomial that must not vanish. A radical becomes a generator with its equation.
The trigonometric and hyperbolic functions become polynomials in the cosines and sines of a few angles.
``rewriting.py`` is the door.
"""
