"""Symbolic equations as text, and their check in floats of high precision."""

from importlib import import_module

import pytest
from support import sage

import sage_resultants

SR = pytest.importorskip("sage.symbolic.ring").SR
NAMES = {
    **vars(sage),
    **vars(import_module("sage.functions.trig")),
    **vars(import_module("sage.functions.hyperbolic")),
    **{name: getattr(sage_resultants, name) for name in sage_resultants.__all__},
    **{name: SR.var(name) for name in "abcdgrstuvwxyz"},
    "exp": lambda z: SR(z).exp(),
    "log": lambda z: SR(z).log(),
    "sqrt": lambda z: SR(z).sqrt(),
    "f": import_module("sage.symbolic.function_factory").function("f"),
    "pi": SR.pi(),
    "I": SR(-1).sqrt(),
}
BITS = 200
NUMBERS = sage.ComplexField(BITS)
TOLERANCE = 2.0**-80


def read(text):
    """Return the value of a line as it is typed at Sage's prompt."""
    return sage.sage_eval(text, dict(NAMES))


def value(expression, point=None):
    """Return it at a point, on the principal branches."""
    substitutions = {x: NUMBERS(SR(z).n(BITS)) for x, z in (point or {}).items()}
    return NUMBERS(SR(expression).subs(substitutions).n(BITS))


def holds(equation, point):
    left, right = (value(side, point) for side in equation.operands())
    return abs(left - right) <= TOLERANCE * (1 + abs(left))


def is_among(point, solutions):
    return any(all(abs(value(own[x]) - value(z)) < TOLERANCE for x, z in point.items()) for own in solutions)


def same(first, second):
    return SR(first - second).expand().is_trivial_zero()
