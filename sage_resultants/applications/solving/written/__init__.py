"""Solving equations with denominators, radicals, angles and parameters.

Their rewriting is solved on all branches, over the field of the parameters. Its solutions fall into
components, one for each irreducible factor of a univariate representation. Without symbols as parameters,
each root of a factor is a point, whose branch and angles are decided exactly. With them, a component is
written in radicals. ``solutions.py`` is the door.
"""
