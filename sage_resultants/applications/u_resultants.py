"""The u-resultant: Cox, Little and O'Shea, "Using Algebraic Geometry", chapter 3, section 5."""

from __future__ import annotations

from math import prod

from ..calls import identity
from ..calls.call import Call
from ..calls.systems import read_system
from ..engine.dispatch import solve
from ..formulas.monomials import unit
from ..host.basics import PolynomialRing
from ..model import Element, Exponents, Options, System


def _with_linear_form(system: System) -> System:
    """Put u_1 x_1 + ... + u_n x_n + u_0 h in the place of the last form, and then at the front."""
    count, rest = len(system.degrees), (0,) * system.parameters
    units = [unit(i, count) for i in range(count)]
    linear = [(*units[i - 1], *rest, *units[i]) for i in range(count)]
    exponents = [[monomial + (0,) * count for monomial in form] for form in system.exponents[:-1]]
    return System(
        system.scalars,
        (1, *system.degrees[:-1]),
        [linear, *exponents],
        [[system.scalars.one()] * count, *system.coefficients[:-1]],
        system.parameters + count,
    )


def u_resultant_of(call: Call, degrees: list[int] | None, options: Options) -> Element:
    placeholder = call.variable_generators()[0]  # makes the system affine
    system = read_system(
        call.ring, [*call.polynomials, placeholder], call.variables, degrees and [*degrees, 1]
    )
    options.job.claim(identity.of_system, system)
    own, count = system.parameters, len(system.degrees)
    grouped: dict[Exponents, dict[Exponents, Element]] = {}
    for monomial, scalar in solve(_with_linear_form(system), options).items():
        grouped.setdefault(monomial[own:], {})[monomial[:own]] = scalar
    terms = {monomial: system.result(lower) for monomial, lower in grouped.items()}
    if call.symbolic is None:
        return PolynomialRing(call.home().tower.ring, count, "u")(terms)
    ring = call.symbolic.symbolic_ring
    u = [ring.symbol(f"u{i}") for i in range(count)]
    return sum((call.result(c) * prod(map(pow, u, monomial)) for monomial, c in terms.items()), ring.zero())
