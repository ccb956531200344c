"""Solving equations with denominators, radicals, angles and parameters.

Their rewriting is solved on all branches, over the field of the parameters. Without symbols as parameters,
each root of a univariate representation is a point, whose branch and angles are decided exactly. With them,
each residue field is written in radicals. ``solutions.py`` is the door.
"""
