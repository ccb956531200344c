"""Sage's names in either host, reference data, random systems, and an independent oracle."""

import json
import re
import subprocess
import sys
from importlib import import_module
from itertools import combinations_with_replacement
from pathlib import Path
from textwrap import dedent

import sage_resultants  # noqa: F401  (starts Sage)

ROOT = Path(__file__).parent.parent
TESTS = ROOT / "tests"  # other processes start here, as in the root the sources would hide an installed copy
ENTRY_POINT = "sage.all" if "sage.all" in sys.modules else "sage.all__sagemath_singular"
sage = import_module(ENTRY_POINT)
ZZ, QQ, GF, Zmod, PolynomialRing = sage.ZZ, sage.QQ, sage.GF, sage.Zmod, sage.PolynomialRing
ALGORITHMS = ["bezoutian", "macaulay", "complex", "trace", "poisson"]


def make_ring(text):
    """Return the ring that a Sage expression names."""
    return sage.sage_eval(text, dict(vars(sage)))


def reference(name):
    return [json.loads(line) for line in (ROOT / "tests" / "data" / name).read_text().splitlines()]


def parse(text, ring, names):
    """Return a polynomial given as text; long sums are read term by term."""
    pieces = [text] if "(" in text else re.split(r" (?=[-+] )", text)
    return sum((ring(sage.sage_eval(piece, dict(names))) for piece in pieces), ring.zero())


def load(row, nested=False):
    """Return the ring, the polynomials and the resultant of a row of small.jsonl."""
    base = make_ring(row["base"])
    parameters, variables = row["parameters"], row["variables"]
    if nested and parameters:
        ring = PolynomialRing(PolynomialRing(base, parameters), len(variables), variables)
    else:
        ring = PolynomialRing(base, len(parameters + variables), parameters + variables)
    names = {"a": base.gen(), **ring.base_ring().gens_dict(), **ring.gens_dict()}
    return ring, [parse(f, ring, names) for f in row["polynomials"]], parse(row["resultant"], ring, names)


def exponents(n, degree):
    return [tuple(c.count(i) for i in range(n)) for c in combinations_with_replacement(range(n), degree)]


def random_forms(rng, ring, degrees, density=1.0, scalar=None):
    """Return forms that are not zero, with each monomial present with the given probability."""
    scalar = scalar or (lambda: rng.randint(-9, 9))
    forms = []
    for degree in degrees:
        form = ring.zero()
        while not form:
            chosen = [e for e in exponents(ring.ngens(), degree) if rng.random() < density]
            form = ring({e: ring.base_ring()(scalar()) for e in chosen})
        forms.append(form)
    return forms


def random_polynomial(rng, ring, degree, density):
    n, base = ring.ngens(), ring.base_ring()
    chosen = [e[:n] for e in exponents(n + 1, degree) if rng.random() < density]
    return ring({e: base(rng.randint(-3, 3)) + rng.randrange(2) * base.gen() for e in chosen})


def ring_for(base, degrees):
    return PolynomialRing(base, len(degrees), "x")


def substitute(forms, matrix):
    ring = forms[0].parent()
    images = [sum(c * x for c, x in zip(row, ring.gens())) for row in matrix]
    return [ring(form(*images)) for form in forms]


def macaulay_oracle(rng, forms):
    """Return Sage's own resultant of forms over ZZ, in general position, where its sign is right."""
    ring, n = forms[0].parent(), len(forms)
    lower, upper = (
        sage.matrix(ZZ, n, n, lambda i, j: rng.randrange(10**6) if i > j else int(i == j)) for _ in range(2)
    )
    return ZZ(ring.macaulay_resultant(substitute(forms, lower * upper.transpose())))


def run_python(code, **options):
    """Run code in a fresh Sage, and return the finished process."""
    program = f"from {ENTRY_POINT} import *\n{dedent(code)}"
    options.setdefault("cwd", TESTS)
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, **options)
