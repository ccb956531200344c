# The C side of the kernel; the headers in src/ document it.
from libc.stdint cimport int64_t, uint32_t, uint64_t

cdef extern from "modular.h" nogil:
    ctypedef bint c_bool "bool"

    enum: MAX_FORMS, MAX_LINEAR_FORMS, MAX_LIMBS, MAX_THREADS, VECTOR_BITS

    ctypedef enum instruction_set: PORTABLE, AVX2, AVX512
    ctypedef enum outcome: DONE, NO_PIVOT, INTERRUPTED, NO_MEMORY

    ctypedef struct integer:
        const uint64_t *limbs
        uint32_t length
        c_bool negative

    ctypedef struct plan:
        int n
        int degrees[MAX_LINEAR_FORMS]
        size_t form_offsets[MAX_LINEAR_FORMS + 1]
        double weights[MAX_LINEAR_FORMS]
        double totals[MAX_LINEAR_FORMS]
        size_t ranks[MAX_FORMS + 1]
        uint64_t *row_starts
        uint64_t *entries
        double bezoutian_products, sylvester_products, core_products

    ctypedef struct job:
        c_bool stopped
        c_bool (*is_interrupted)() noexcept nogil

    ctypedef struct integer_system:
        const plan *plan
        size_t term_count
        size_t form_starts[MAX_LINEAR_FORMS + 1]
        const uint32_t *places
        const integer *coefficients
        int degree
        const integer *modulus_polynomial
        int parameters
        const int *exponents

    ctypedef struct worker:
        job *job
        int threads
        c_bool is_caller
        double cycles

    ctypedef struct axis:
        int parameter
        uint64_t lowest, step

    ctypedef struct grid:
        int dimension
        axis *axes
        size_t count
        uint32_t *points

    ctypedef struct sampling:
        const grid *grid
        const integer *ratio
        uint64_t subfield, period
        c_bool evaluates, interpolates
        size_t first, end

    ctypedef struct resources:
        instruction_set instructions
        int threads
        c_bool use_lanes
        job *job

    c_bool is_supported(instruction_set)
    int lane_count(instruction_set)
    uint32_t place_of_monomial(const plan *, int form, const int *exponents)
    plan *make_plan(const int *degrees, int n)
    plan *make_complex_plan(int n, size_t map_count, size_t row_count, size_t entry_count)
    void free_plan(plan *)
    size_t bytes_for_system(const plan *, size_t element_size, int threads)
    double bound_in_bits(const integer_system *, double log_radius)
    size_t points_for_bezoutian(const integer_system *, int parameter)
    c_bool bound_degree(const integer_system *, const int64_t *weights, int64_t *bound)
    outcome init_grid(grid *, worker *, const int64_t *weights, const int64_t *bounds, size_t inequalities,
                      size_t most)
    void clear_grid(grid *)
    outcome resultant_modulo(const integer_system *, const sampling *, const resources *, integer modulus,
                             uint64_t *residues)
    outcome resultants_modulo_primes(const integer_system *, const sampling *, const resources *,
                                     const uint64_t *primes, size_t count, uint64_t *residues, c_bool *failed)
    void combine_residues(worker *, const uint64_t *primes, size_t count, const uint64_t *residues,
                          size_t width, uint64_t *out, size_t length)

cdef extern from "extrapolate.h" nogil:
    bint can_extrapolate(bint, int)
    double saved_on_line(const plan *, size_t element_size, size_t needed, double points)
    size_t line_memory_bytes(const plan *, size_t element_size, size_t needed)
