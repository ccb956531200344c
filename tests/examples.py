"""What the worked examples of several papers share."""

from support import QQ, PolynomialRing, parse


def system(parameters, variables, *texts):
    """Return the polynomials, and a function that reads a polynomial in the parameters."""
    base = PolynomialRing(QQ, parameters) if parameters else QQ
    ring = PolynomialRing(base, len(variables.split(",")), variables)
    names = {**(base.gens_dict() if parameters else {}), **ring.gens_dict()}
    return [parse(text, ring, names) for text in texts], lambda text: parse(text, base, names)


def lines_and_conic():
    return system(
        "a1, a2, a3, b1, b2, b3, c1, c2, c3, c4, c5, c6",
        "x, y, z",
        "a1*x + a2*y + a3*z",
        "b1*x + b2*y + b3*z",
        "c1*x^2 + c2*y^2 + c3*z^2 + c4*x*y + c5*x*z + c6*y*z",
    )


RES_112 = (
    "a1^2*b2^2*c3 - a1^2*b2*b3*c6 + a1^2*b3^2*c2 - 2*a1*a2*b1*b2*c3 + a1*a2*b1*b3*c6 + a1*a2*b2*b3*c5"
    " - a1*a2*b3^2*c4 + a1*a3*b1*b2*c6 - 2*a1*a3*b1*b3*c2 - a1*a3*b2^2*c5 + a1*a3*b2*b3*c4 + a2^2*b1^2*c3"
    " - a2^2*b1*b3*c5 + a2^2*b3^2*c1 - a2*a3*b1^2*c6 + a2*a3*b1*b2*c5 + a2*a3*b1*b3*c4 - 2*a2*a3*b2*b3*c1"
    " + a3^2*b1^2*c2 - a3^2*b1*b2*c4 + a3^2*b2^2*c1"
)
