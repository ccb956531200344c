# The C side of the kernel; the headers in src/ document it.
from libc.stdint cimport int64_t, uint32_t, uint64_t

cdef extern from "modular.h" nogil:
    ctypedef bint c_bool "bool"

    enum: MAX_BINARY_WORDS, MAX_FORMS, MAX_LINEAR_FORMS, MAX_LIMBS, MAX_THREADS, VECTOR_BITS

    ctypedef enum instruction_set: PORTABLE, AVX2, AVX512
    ctypedef enum outcome: DONE, SINGULAR, NO_PIVOT, INTERRUPTED, NO_MEMORY

    ctypedef struct integer:
        const uint64_t *limbs
        uint32_t length
        c_bool negative

    ctypedef struct plan:
        int n
        int *degrees
        size_t *form_offsets
        double *weights
        double *totals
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
        size_t *form_starts
        const uint32_t *places
        const integer *coefficients
        int degree
        const integer *modulus_polynomial
        int parameters
        const int *exponents

    ctypedef unsigned char element

    ctypedef struct ring_operations:
        void (*negate)(const ring *, element *out, const element *, size_t count)
        c_bool (*is_zero)(const ring *, const element *)
        void (*load)(const ring *, element *out, const integer *, size_t count)
        void (*store)(const ring *, uint64_t *out, const element *, int lane)

    ctypedef struct ring:
        const ring_operations *operations
        size_t size
        double cost

    ctypedef struct worker:
        const ring *ring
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
    outcome interpolate_columns(worker *, const element *ratio, element *values, size_t length, size_t width)

cdef extern from "towers.h" nogil:
    enum: MOST_LEVELS, MOST_LEVEL_DEGREE

    ctypedef struct tower_register:
        uint32_t first, level

    ctypedef struct tower_instruction:
        uint32_t target, left, right, subtracts

    ctypedef struct polynomial_list:
        size_t count
        const size_t *starts
        const element *coefficients

    ctypedef struct tower_program:
        uint32_t height
        uint32_t degrees[MOST_LEVELS]
        uint32_t tails[MOST_LEVELS][MOST_LEVEL_DEGREE]
        size_t register_count, instruction_count, row_count
        const tower_register *registers
        const tower_instruction *instructions
        polynomial_list inputs
        const uint32_t *input_rows

    outcome run_tower_program(worker *, const tower_program *, const element *ratio, size_t, size_t, element *out)

cdef extern from "extrapolate.h" nogil:
    bint can_extrapolate(bint, int)
    double saved_on_line(const plan *, size_t element_size, size_t needed, double points)
    size_t line_memory_bytes(const plan *, size_t element_size, size_t needed)

cdef extern from "univariate.h" nogil:
    ctypedef struct finite_field:
        const ring *ring
        c_bool out_of_memory

    ctypedef struct term_list:
        size_t term_count, parameter_count
        const element *coefficients
        const uint32_t *owners
        const uint32_t *factor_starts
        const uint32_t *factors
        const uint32_t *power_starts

    ctypedef struct template_head:
        uint32_t inputs, values, outputs, algebra

    ctypedef struct algebra_head:
        uint32_t dimension

    ctypedef struct representation:
        size_t variables
        uint64_t seed
        c_bool is_squarefree
        size_t minimal_degree, degree
        element *minimal
        element *polynomials

    ctypedef struct equations:
        int variables
        size_t count
        const uint32_t *starts
        const uint32_t *exponents
        const element *coefficients

    ctypedef struct lesson:
        size_t length
        uint32_t *powers
        element *coefficients
        c_bool is_finite
        uint32_t *template
        size_t template_words, entries
        double products

    void set_one(const ring *, element *)
    void copy_element(element *out, const element *, size_t size)
    void multiply_each(worker *, element *out, const element *, const element *, size_t count)
    void fill_with_powers(worker *, element *out, const element *base, size_t count)
    void init_field(finite_field *, instruction_set, integer modulus, const integer *, int degree, element *kept)
    void add_multiple(worker *, element *out, const element *factor, const element *, size_t count)
    c_bool invert_each(const ring *, element *out, const element *, size_t count)
    void convolve(worker *, element *out, const element *, size_t, const element *, size_t, element *scratch)
    size_t convolution_scratch(size_t)
    void expand_roots(worker *, element *out, const element *roots, size_t count, element *scratch)
    size_t expansion_scratch(size_t)
    void evaluate_at_nodes(worker *, element *out, const element *, size_t, const element *, size_t, element *)
    void sum_powers(worker *, element *out, size_t length, const element *, const element *, size_t, element *)
    size_t nodes_scratch(size_t)
    void divide_in_place(worker *, element *, size_t, const element *, size_t)
    c_bool euclid_in_place(worker *, element **, size_t *, element *, size_t)
    c_bool find_recurrence(worker *, element *out, size_t *degree, const element *, size_t, element *scratch)
    void evaluate_terms(worker *, element *out, const term_list *, const element *, size_t count, element *)
    size_t terms_scratch(const term_list *)
    outcome learn_minimal_polynomial(worker *, const equations *, size_t most_degree, size_t most_bytes, lesson *)
    void differentiate(worker *, element *out, const element *, size_t length)
    const algebra_head *algebra_in(const uint32_t *)
    outcome learn_quotient(worker *, const equations *, size_t most_dimension, size_t most_bytes, lesson *)
    outcome represent(worker *, const uint32_t *, const element *values, representation *)
    outcome represent_modulo_primes(
        worker *, const uint32_t *, const integer *inputs, const representation *, uint64_t *primes, size_t, uint64_t *
    )
    outcome replay_template(worker *, const uint32_t *, const element *inputs, size_t count, element *outputs)

cdef extern from "packed.h" nogil:
    ctypedef struct packed_polynomial "packed":
        uint64_t *terms
        size_t count, words, limbs, bits

    ctypedef struct exponent_field:
        size_t word
        int shift
        uint64_t mask

    ctypedef struct packed_product:
        const packed_polynomial *longer
        const packed_polynomial *shorter

    ctypedef struct packed_sum:
        const packed_product *products
        size_t count
        packed_polynomial *value

    outcome sum_packed_products(worker *, const packed_sum *, size_t count, uint64_t modulus, size_t most_bytes)
    size_t limbs_of_sum(const packed_sum *)
    void measure_packed(packed_polynomial *)
    c_bool sort_packed(packed_polynomial *)
    outcome split_packed(worker *, packed_polynomial *parts, size_t count, const packed_polynomial *, exponent_field)
    c_bool divide_coefficients(packed_polynomial *, uint64_t divisor)
    c_bool divide_monomials(packed_polynomial *, exponent_field)
    uint64_t exponent_in(const uint64_t *term, exponent_field)
