from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, SupportsInt

MOST_BINARY_DEGREE: int
MOST_FORMS: int
MOST_LINEAR_FORMS: int
MOST_MODULUS_BITS: int
MOST_TOWER_LEVELS: int
VECTOR_MODULUS_BITS: int  # moduli up to this length are held in doubles
INSTRUCTION_SETS: dict[str, int]  # those that this processor has, the fastest first

def use_instruction_set(name: str) -> None:
    """Replace the default, the fastest, for the whole process."""

def lanes() -> int:
    """The number of systems that the chosen instruction set evaluates at once."""

class Plan:
    """The index tables for forms of these degrees."""

    products: float  # the multiply-adds of one evaluation, roughly
    def __init__(self, degrees: Sequence[int], **complex: Any) -> None:
        """For a sparse resultant, pass each form's ``monomials``, and what src/plan.h says of a complex:
        ``weights``, ``totals``, ``ranks``, and the entries of each of the ``rows``."""
    def memory(self, element_size: int, threads: int) -> int:
        """The bytes of one evaluation that is shared by so many threads."""

class Grid:
    """The points j >= 0 with weights . j <= bound for each inequality, in lexicographic order.

    An axis is (parameter, lowest, step): coordinate j stands for the exponent lowest + step j.
    Parameters without an axis are set to 1. More than ``most`` points are a MemoryError.
    """

    def __init__(
        self, axes: list[tuple[int, int, int]], inequalities: list[tuple[list[int], int]], most: int
    ) -> None: ...
    def __len__(self) -> int: ...
    def images(self, indices: list[int], matrix: list[list[int]], denominator: int) -> list[tuple[int, ...]]:
        """matrix (point, 1) / denominator, for the points with these indices."""

class Sampling:
    """A grid whose nodes are the powers of a ratio; src/grid.h explains the other arguments."""

    def __init__(self, grid: Grid, ratio: list[int], subfield: int = 0, period: int = 0) -> None: ...

class Forms:
    """Forms over ZZ, or over ZZ[a] / (a^k + polynomial(a)) with k integers to a coefficient.

    A resultant is k integers. With parameters, it is k for each point of the sampling's grid.
    """

    def __init__(
        self,
        plan: Plan,
        exponents: list[list[tuple[int, ...]]],
        coefficients: list[list[SupportsInt]],
        polynomial: Sequence[SupportsInt] = ...,
        parameters: int = 0,
    ) -> None: ...
    def bound_in_bits(self, log_radius: float) -> float:
        """A bound for log2 of the resultant's integers, if the generator counts as 2^log_radius."""
    def bound_degree(self, weights: list[int]) -> int:
        """A bound for the resultant's degree, if the parameters have these weights."""
    def extrapolation(
        self, parameter: int, element_size: int, has_lanes: bool, points: float
    ) -> tuple[float, int, int]:
        """For a line of so many points: the multiply-adds saved at each, the points that are computed in
        full, and the bytes. All are 0 unless the kernel extrapolates; see src/extrapolate.h."""
    def modulo(
        self, modulus: int, threads: int, use_lanes: bool = False, sampling: Sampling | None = None
    ) -> bytes:
        """The resultant's residues, or none if zero divisors stand in the way.

        A modulus of more than VECTOR_MODULUS_BITS must be odd; beyond a word, the coefficients reduced.
        Lanes need a prime. A residue has as many words of 64 bits as the modulus, little-endian.
        """
    def at_points(
        self, modulus: int, threads: int, use_lanes: bool, sampling: Sampling, first: int, end: int
    ) -> bytes:
        """The first half of ``modulo``: the residues of the values at these points of the grid."""
    def from_points(self, modulus: int, sampling: Sampling, pieces: list[bytes]) -> bytes:
        """The second half, from the values at all the points, in their order."""
    def modulo_primes(
        self, primes: list[int], threads: int, use_lanes: bool, sampling: Sampling | None = None
    ) -> bytes:
        """A table of words: the primes, with 0 for each that fails, and then the residues for each."""

def read_residues(residues: bytes, modulus: int) -> list[int]: ...
def combine(tables: list[bytes], width: int) -> tuple[list[int], int]:
    """The values nearest to zero modulo the product of the tables' primes, and that product."""

def small_resultant(
    exponents: list[list[tuple[int, ...]]],
    coefficients: list[list[SupportsInt]],
    plans: dict[tuple[int, ...], Plan],
    primes: list[int],
    bits_per_prime: float,
) -> int | None:
    """The resultant over ZZ; None unless the forms have a plan, and the primes are enough."""

class Field:
    """Z / modulus, or that with the root of a^k + polynomial(a) adjoined. An element is k integers.

    The modulus is odd, or 2. A product of fields serves as long as no zero divisor is met.
    """

    modulus: int
    polynomial: tuple[int, ...]
    degree: int
    cycles: float  # for a product, roughly
    one: Vector
    def __init__(self, modulus: int, polynomial: Sequence[int] = ()) -> None: ...
    def zeros(self, count: int) -> Vector: ...
    def vector(self, integers: list[int]) -> Vector: ...
    def from_bytes(self, residues: bytes) -> Vector: ...
    def joined(self, vectors: Iterable[Vector]) -> Vector: ...

class Vector:
    """Immutable elements of a field. Operators act on each, and repeat a single one on the right.

    As a polynomial it has its constant term first. A divisor that is no unit is a ZeroDivisionError.
    """

    field: Field
    def __len__(self) -> int: ...
    def __getitem__(self, index: int | slice) -> Vector: ...
    def __add__(self, other: Vector) -> Vector: ...
    def __sub__(self, other: Vector) -> Vector: ...
    def __mul__(self, other: Vector) -> Vector: ...
    def __neg__(self) -> Vector: ...
    def __invert__(self) -> Vector: ...
    def power(self, exponent: int) -> Vector: ...
    def take(self, indices: list[int]) -> Vector: ...
    def spread(self, indices: list[int], count: int) -> Vector:
        """Return so many zeros, with each element added at its index."""
    def nonzero(self) -> list[int]: ...
    def trimmed(self) -> Vector:
        """Return it without the zeros at its end."""
    def integers(self) -> list[int]: ...
    def to_bytes(self) -> bytes: ...
    def powers(self, count: int) -> Vector:
        """Return those of the first element, from 1 on."""
    def power_sums(self, nodes: Vector, count: int) -> Vector:
        """Return the sums of self[i] nodes[i]^k, for k below the count."""
    def from_roots(self) -> Vector:
        """Return the monic polynomial with these roots."""
    def recurrence(self) -> Vector:
        """Return the monic polynomial of least degree that annihilates this sequence."""
    def times(self, other: Vector) -> Vector:
        """Multiply two polynomials."""
    def derivative(self) -> Vector: ...
    def values_at(self, nodes: Vector) -> Vector: ...
    def divided(self, monic: Vector) -> tuple[Vector, Vector]:
        """Return the quotient and the remainder."""
    def gcd(self, other: Vector) -> Vector: ...

class Terms:
    """The monomials of several polynomials in so many parameters, each with the number of its polynomial."""

    def __init__(self, monomials: list[tuple[int, ...]], owners: list[int], parameters: int) -> None: ...
    def values_at(self, coefficients: Vector, points: Vector, count: int) -> Vector:
        """Parameter j at point i is points[j count + i], and the polynomials' values lie alike."""

def learn_template(
    supports: list[list[tuple[int, ...]]], coefficients: Vector, most_degree: int, most_bytes: int
) -> tuple[bytes, list[int], Vector, bool, float, int] | None:
    """Find the minimal polynomial of the last variable modulo some polynomials; see src/template.h.

    Return the template, the polynomial's exponents and coefficients from the highest down, whether the
    solutions are finitely many, the products of a replay, and the entries of all the matrices that were
    built. None says that a degree is too high.
    """

def replay(template: bytes, inputs: Vector, count: int, threads: int) -> Vector | None:
    """Coefficient k of system i is inputs[k count + i], and the minimal polynomials' lie alike.

    None says that one of the systems does not follow the template.
    """

def learn_algebra(
    supports: list[list[tuple[int, ...]]], coefficients: Vector, most_dimension: int, most_bytes: int
) -> tuple[bytes, int | None, float, Vector] | None:
    """Return the quotient algebra's template, its dimension if finite, a replay's products, and the values.

    None says that it is too large. A ``ZeroDivisionError`` has the pivot as its second argument.
    """

def represent_in_field(template: bytes, values: Vector, variables: int, seed: int) -> tuple[Vector, Vector]:
    """Return the minimal polynomial, and those of src/univariate.h for the first so many variables."""

def represent_at_primes(
    template: bytes, inputs: list[int], pattern: tuple[int, int, int], primes: list[int], threads: int
) -> bytes:
    """Return a table for ``combine``. The pattern is the number of variables and the two degrees."""

class TowerProgram:
    """Sums of products in a tower of monic extensions of K[x]; see src/towers.h.

    The tails have the registers of each level's coefficients, and ``levels`` the level of each register. An
    instruction is the target, the two factors, and whether to subtract. An input is a register, one of its
    rows, and the number of that row's ``coefficients``.
    """

    def __init__(
        self,
        tails: list[list[int]],
        levels: list[int],
        instructions: Sequence[Sequence[int]],
        inputs: Sequence[Sequence[int]],
        coefficients: Vector,
    ) -> None: ...
    def values(self, ratio: Vector, first: int, end: int, threads: int) -> Vector:
        """Return the last register's rows at x = ratio^first, then those at the next power, and so on."""

def interpolate_rows(values: Vector, ratio: Vector, count: int) -> dict[int, Vector]:
    """Return the rows other than zero, without leading zeros, from the values of so many at each point."""

class Packing:
    """The monomials of up to these degrees in each variable; see src/packed.h. No product may exceed them."""

    words: int
    def __init__(self, degrees: Sequence[int]) -> None: ...
    def polynomial(self, monomials: Iterable[Sequence[int]], coefficients: Iterable[Any]) -> Packed:
        """The monomials are distinct, and may leave out zeros at their end."""

    def sums(
        self,
        sums: Iterable[Iterable[tuple[Packed, Packed]]],
        modulus: int,
        threads: int,
        room: Callable[[float], int],
    ) -> list[Packed] | None:
        """Return each sum of products, reduced unless the modulus is 0.

        ``room`` hears the bytes that they take at worst, and returns those allowed. None says they need more.
        """

class Packed:
    """A polynomial over Z. It never changes."""

    def __len__(self) -> int: ...
    def bits(self) -> int: ...
    def size(self) -> int:
        """Return its bytes."""

    def degree(self, variable: int) -> int: ...
    def parts(self, variable: int) -> dict[int, Packed]:
        """Return the coefficients other than zero of a variable's powers, from the lowest."""

    def divided(self, divisor: int, variable: int | None = None) -> Packed:
        """Divide by a positive word, and by a variable. A remainder is an ``ArithmeticError``."""

    def coefficients(self, first: int, end: int) -> list[int]: ...
    def monomials(self, first: int, end: int, variables: Sequence[int | None]) -> Iterator[tuple[int, ...]]:
        """Return these terms' exponents of the variables, with 0 for None."""

    def sparse_monomials(self, first: int, end: int, variables: Sequence[int | None]) -> Iterator[Any]:
        """The same, as objects whose ``sparse_iter`` gives each positive exponent after its place."""

class Systems:
    """Forms that have these monomials in the variables, and coefficients in a field."""

    def __init__(self, plan: Plan, supports: list[list[tuple[int, ...]]]) -> None: ...
    def resultants(self, inputs: Vector, count: int, threads: int) -> Vector:
        """Coefficient k of system i is inputs[k count + i]."""
