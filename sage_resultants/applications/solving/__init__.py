"""Solving equations: Cox, Little and O'Shea, "Using Algebraic Geometry", chapter 3, sections 5 and 6.

Each algorithm gives, for a linear form l, the polynomial whose roots are the values of l at the solutions.
In an exact field its roots are put back into the equations. In QQbar they are matched by their sums.
"""
