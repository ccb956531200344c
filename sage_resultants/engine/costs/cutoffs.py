"""The constants that decide a route.

benchmarks/cutoffs.py forces each choice both ways on inputs around its cutoff, under the heading that it has
here. A product is a multiply-add of the kernel.
"""

# "interpolate, or expand"
OBVIOUS_SECONDS = 2e-3  # a route this quick runs before the others are estimated
FEW_PARAMETERS = 3  # up to so many independent ones, the first estimates are good
RECOUNT_SECONDS, RECOUNTED_POINTS = 0.05, 10**8  # a longer job counts its points again, if they are fewer
REHEARSAL_SECONDS, REHEARSAL_SHARE = 0.1, 0.15  # a longer job spends this share on rehearsing its expansion
PATIENCE_SECONDS = 0.1  # an expansion gives way once it outlasts this, and the interpolation

# "the kernel's polynomials, or Singular's": in an expansion
PACKED_BITS = 1500  # longer coefficients repay GMP's overhead

# "take a system whole, or look for blocks", and "keep a linear form, or substitute"
STRUCTURE_PRODUCTS = 10**5  # of a system without parameters
SUBSTITUTION_PRODUCTS = 3 * 10**7  # for all its primes and points
TYPICAL_REPEATS = 300  # primes or points, before they are counted

# "take a system whole, or by its symmetry"
SYMMETRY_SECONDS, SYMMETRY_SHARE = 0.02, 0.25  # a longer job may spend this share on laying out its blocks

# "a grid, or scattered points": without proof
SPARSE_SECONDS, SPARSE_SHARE = 0.3, 0.15  # a longer job may spend this share on a sparse interpolation
LONGEST_SPARSE_SECONDS = 3600

# "interpolate, or divide first"
DIVISION_GAP = 4  # the least quotient of the two degrees
LONG_DEGREE = 1000  # a longer form is always divided, as without pivots the kernel would lift it to Z
TERM_SECONDS = 2e-5  # an interpolation that takes less for each term of the input leaves nothing to gain
GCD_SECONDS = 0.5  # a longer job first looks for a common factor

# "evaluate, or multiply the coefficients": two polynomials over a univariate ring
THIN_DEGREES, THIN_ROWS = 8, 5  # their sum and the larger; up to here, minors beat any evaluation

# "the kernel, or FLINT": two long univariate polynomials
SHORT_DIVISOR = 30  # with a degree up to here, and a long one, the time is that of one division
HALVED_DIVISOR = 8  # over ZZ, up to here the remainder of a dense one beats the kernel
HALF_GCD_DEGREE = 20000  # over ZZ, FLINT's half-gcd then beats Euclid's algorithm in vectors
POWER_DEGREES = 200  # a power modulo a short polynomial takes as long as dividing through so many degrees

# "primes, or long integers"
DIRECT_BITS, DIRECT_ROWS = 10**5, 10  # a longer result of a smaller matrix is left to GMP

# "minors, or determinants at points": outside the kernel
EXPANDED_LINEAR_FORMS = 10

# "a prime to a lane, or to a thread"
LANES_BYTES = 24 << 20  # beyond the caches, vectors along the rows beat a system in each lane

# "one thread, or all"
THREADED_PRODUCTS = 2e6  # for all the primes; less work is done before a thread has started

# "small primes, or larger ones"
SHORT_SUM_ROWS = 21  # up to here the larger primes' extra reductions cost less than they save

# "all the primes, or an early stop"
EARLY_STOP_PRODUCTS = 5e7

# "a common field, or lazy numbers": in QQbar
LAZY_ROWS, LARGEST_COMMON_DEGREE = 4, 16

# "ours, or Sage's": two small polynomials
FLINT_DEGREES = 150  # the sum of both, in one generator
SINGULAR_TERMS, SINGULAR_DEGREES = 44, 25  # the sum of the numbers of terms, and the product of the degrees
