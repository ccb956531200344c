"""Solving equations.

By default the kernel gives a univariate representation, at the size of the affine solutions: Rouillier,
"Solving zero-dimensional systems through the rational univariate representation" (1999).

The named algorithms are those of Cox, Little and O'Shea, "Using Algebraic Geometry", chapter 3, sections 5
and 6. Each gives, for a linear form l, the polynomial whose roots are the values of l at the solutions.
In an exact field its roots are put back into the equations. In QQbar they are matched by their sums.
"""
