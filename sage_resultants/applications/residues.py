"""The global residue, over each kind of ring that has one."""

from math import prod

from ..calls.call import Call
from ..engine.dispatch import solve
from ..engine.rings import floats
from ..engine.rings.floats import FLOATS
from ..formulas.determinants import is_domain
from ..formulas.quotient_algebra import ZerosAtInfinityError
from ..formulas.residue import global_residue
from ..host.basics import QQ, ZZ, abc
from ..host.resources import require_memory
from ..host.singular import SINGULAR_PRIMES
from ..model import Element, Home, Options, System, Terms

_BYTES_PER_ENTRY = 40
_NO_RESIDUE = (
    "the resultant of the leading forms of the polynomials is {}, so the Bezoutian gives no residue; "
    "they must have no common zero at infinity"
)


def _over_domain(system: System, home: Home) -> Element:
    """The system is the polynomials and then h, homogenised."""
    field, degrees = home.tower.ring.fraction_field(), system.degrees[:-1]
    *polynomials, h = ({a[:-1]: field(c) for a, c in form.items()} for form in system.coefficients_in(home))
    if 0 in degrees:  # no zeros at all
        return field.zero()
    require_memory(_BYTES_PER_ENTRY * len(degrees) * prod(degrees) ** 2, "the quotient ring's matrices")
    try:
        return global_residue(polynomials, degrees, h, field)
    except ZerosAtInfinityError:
        raise ValueError(_NO_RESIDUE.format("zero")) from None


def _over_numbers(system: System, options: Options) -> Terms:
    return {(): _over_domain(system, Home(system.value_tower(), ()))}


def _modulo_composite(system: System) -> Element:
    leading = [[(a[:-1], c) for a, c in system.terms(i) if not a[-1]] for i in range(len(system.degrees) - 1)]
    value = solve(System.from_terms(system.scalars, system.degrees[:-1], leading, 0), Options())[()]
    if not value.is_unit():
        raise ValueError(_NO_RESIDUE.format(f"{value}, which is no unit"))
    return system.scalars(QQ(_over_numbers(system.mapped(ZZ), Options())[()]))


def residue_of(call: Call) -> Element:
    is_zero = call.polynomials[-1] == 0
    if is_zero:
        call.polynomials[-1] = 1
    if any(f == 0 for f in call.polynomials):
        raise ValueError(_NO_RESIDUE.format("zero"))
    system, home = call.system(None), call.home()
    scalars = system.scalars
    if is_domain(scalars) and scalars.characteristic() > SINGULAR_PRIMES and home.tower.count > 1:
        raise ValueError(
            f"Sage has no fractions in several generators over {scalars}; make a single parameter the "
            "generator of the base ring, or lift the polynomials to ZZ"
        )
    if is_domain(scalars):
        value = _over_domain(system, home)
    elif not system.parameters and isinstance(scalars, FLOATS):
        value = floats.solve_over_floats(system, Options(), _over_numbers)[()]
    elif not system.parameters and isinstance(scalars, abc.IntegerModRing):
        value = _modulo_composite(system)
    else:
        raise ValueError(
            f"a residue divides by pivots, which {home.tower.ring} does not allow; "
            "lift the polynomials to an exact integral domain"
        )
    value = 0 * value if is_zero else value
    return value if call.symbolic is None else call.quotient(value.numerator(), value.denominator())
