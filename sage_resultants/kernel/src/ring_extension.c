/* base[a] / (monic modulus), over any other ring of the kernel: finite fields, Galois rings, and
   number fields modulo a prime. An element is its `degree` coefficients, the constant one first. */
#include <stdlib.h>

#include "matrix.h"
#include "ring_word.h"

enum {
    EXPANSION_BYTES = 192 << 10,    /* of B and its multiples: inside a second-level cache */
    STACK_BYTES = 16 << 10,
    FEWEST_IN_PLANES = 4,
};

/* out[i] = a in[i] for i < count */
static void multiply_by_generator(const ring *R, element *out, const element *in, size_t count)
{
    const ring *base = R->extension.base;
    memcpy(out + base->size, in, count * R->size - base->size);
    for (size_t i = 0; i < count; i++)
        memset(out + i * R->size, 0, base->size);
    product p = {.mode = SUBTRACT, .rows = count, .inner = 1, .columns = R->degree, .c = out,
                 .c_step = R->size, .a = in + R->size - base->size, .a_step = R->size,
                 .b = R->extension.modulus};
    base->operations->multiply(base, &p);
}

/* A step of Euclid's algorithm has one or two entries in A, and the rows of B overlap. Here it is A that is
   expanded, to the matrices of the multiplications by its entries. */
static bool is_short_combination(const ring *R, const product *p)
{
    const ring *base = R->extension.base;
    return p->rows == 1 && p->mode != SET && p->columns > 2 && (p->inner == 1 || p->b_step == R->size)
           && p->inner * R->degree * R->size <= STACK_BYTES && (base->lanes > 1 || base->cost > 1);
}

static void add_combination(const ring *R, const product *p)
{
    const ring *base = R->extension.base;
    _Alignas(64) element multiples[STACK_BYTES];
    element *next = multiples;
    for (size_t l = 0; l < p->inner; l++)
        for (int e = 0; e < R->degree; e++, next += R->size)
            if (e)
                multiply_by_generator(R, next, next - R->size, 1);
            else
                copy_element(next, p->a + l * p->a_column_step, R->size);
    base->operations->multiply(base, &(product){.mode = p->mode, .rows = p->columns, .inner = p->inner * R->degree,
                                                .columns = R->degree, .c = row_of_c(p, 0), .c_step = R->size,
                                                .a = p->b, .a_step = R->size, .a_column_step = base->size,
                                                .b = multiples, .b_step = R->size});
}

/* With A = sum of A_e a^e, the product is the sum of A_e (a^e B): one product over the base. */
static void multiply(const ring *R, const product *p)
{
    if (is_short_combination(R, p)) {
        add_combination(R, p);
        return;
    }
    const ring *base = R->extension.base;
    const size_t degree = R->degree, fitting = EXPANSION_BYTES / (degree * R->size) + 1;
    size_t depth = 1;
    while (depth < p->inner && depth * degree < 128 && depth * depth < fitting)
        depth++;
    const size_t width = p->columns < fitting / depth + 1 ? p->columns : fitting / depth + 1;
    const size_t expanded_bytes = degree * depth * width * R->size;
    const size_t bytes = expanded_bytes + p->rows * depth * R->size;
    _Alignas(64) element small[STACK_BYTES];
    element *expanded = bytes <= STACK_BYTES ? small : malloc(bytes);
    if (!expanded) {
        *R->extension.out_of_memory = true;
        return;
    }
    element *left = expanded + expanded_bytes;

    for (size_t k = 0; k < p->inner; k += depth) {
        const size_t inner = p->inner - k < depth ? p->inner - k : depth;
        for (size_t i = 0; i < p->rows; i++)
            for (size_t l = 0; l < inner; l++) {
                const element *entry = p->a + i * p->a_step + (k + l) * p->a_column_step;
                for (size_t e = 0; e < degree; e++)
                    copy_element(left + ((i * degree + e) * inner + l) * base->size,
                                 entry + e * base->size, base->size);
            }
        for (size_t j = 0; j < p->columns; j += width) {
            const size_t columns = p->columns - j < width ? p->columns - j : width;
            const size_t row_bytes = columns * R->size, plane_bytes = inner * row_bytes;
            for (size_t l = 0; l < inner; l++)
                memcpy(expanded + l * row_bytes, p->b + (k + l) * p->b_step + j * R->size, row_bytes);
            for (size_t e = 1; e < degree; e++)
                multiply_by_generator(R, expanded + e * plane_bytes, expanded + (e - 1) * plane_bytes,
                                      inner * columns);
            product part = {.mode = k && p->mode == SET ? ADD : p->mode, .rows = p->rows,
                            .inner = inner * degree, .columns = columns * degree,
                            .c = p->c + j * R->size, .c_step = p->c_step, .c_rows = p->c_rows,
                            .a = left, .a_step = inner * R->size, .a_column_step = base->size,
                            .b = expanded, .b_step = row_bytes};
            base->operations->multiply(base, &part);
        }
    }
    if (expanded != small)
        free(expanded);
}

static inline __attribute__((always_inline)) void
transpose_sized(element *out, const element *in, size_t rows, size_t columns, const size_t size)
{
    for (size_t i = 0; i < rows; i++)
        for (size_t j = 0; j < columns; j++)
            memcpy(out + (j * rows + i) * size, in + (i * columns + j) * size, size);
}

static void transpose(element *out, const element *in, size_t rows, size_t columns, size_t size)
{
    switch (size) { /* a copy of known size compiles to single moves */
    case 8: transpose_sized(out, in, rows, columns, 8); break;
    case 32: transpose_sized(out, in, rows, columns, 32); break;
    default: transpose_sized(out, in, rows, columns, size);
    }
}

/* The schoolbook product on an array for each coefficient, for as many elements as the stack holds. */
static void multiply_by_planes(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    const ring *base = R->extension.base;
    const ring_operations *operations = base->operations;
    const size_t degree = R->degree, size = base->size, plane = count * size;
    _Alignas(64) element left[STACK_BYTES];
    element *right = left + degree * plane, *sums = right + degree * plane, *term = sums + (2 * degree - 1) * plane;
    transpose(left, x, count, degree, size);
    transpose(right, y, count, degree, size);
    for (size_t d = 0; d < degree; d++)
        for (size_t e = 0; e < degree; e++) {
            element *sum = sums + (d + e) * plane;
            const bool is_first = !d || e + 1 == degree;
            operations->multiply_each(base, is_first ? sum : term, left + d * plane, right + e * plane, count);
            if (!is_first)
                operations->add(base, sum, sum, term, count);
        }
    for (size_t top = 2 * degree - 2; top >= degree; top--)
        operations->multiply(base, &(product){.mode = SUBTRACT, .rows = degree, .inner = 1, .columns = count,
                                              .c = sums + (top - degree) * plane, .c_step = plane,
                                              .a = R->extension.modulus, .a_step = size, .b = sums + top * plane});
    transpose(out, sums, degree, count, size);
}

/* Over a short word, the schoolbook product needs one reduction for each coefficient. */
static void multiply_each_element(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    const ring *base = R->extension.base;
    const size_t degree = R->degree;
    if (!is_word_ring(base) || 2 * degree > base->word.short_depth) {
        const size_t most = STACK_BYTES / (4 * R->size);
        for (size_t run; count >= FEWEST_IN_PLANES && most >= FEWEST_IN_PLANES; count -= run) {
            run = smaller_size(count, most);
            multiply_by_planes(R, out, x, y, run);
            out += run * R->size, x += run * R->size, y += run * R->size;
        }
        multiply_each_as_matrix(R, out, x, y, count);
        return;
    }
    const word_modulus N = base->word;
    const uint64_t *modulus = (const uint64_t *)R->extension.modulus;
    for (size_t i = 0; i < count * degree; i += degree) {
        const uint64_t *a = (const uint64_t *)x + i, *b = (const uint64_t *)y + i;
        uint64_t reduced[2 * degree];
        for (size_t k = 2 * degree - 1; k--;) {
            uint128 sum = 0;
            for (size_t e = k < degree ? 0 : k - degree + 1; e <= k && e < degree; e++)
                sum += (uint128)a[e] * b[k - e];
            for (size_t top = k < degree ? degree : k + 1; top <= k + degree && top < 2 * degree - 1; top++)
                sum += (uint128)(N.value - reduced[top]) * modulus[k + degree - top];
            reduced[k] = reduce(&N, (uint64_t)(sum >> 64), (uint64_t)sum);
        }
        memcpy((uint64_t *)out + i, reduced, R->size);
    }
}

static void scatter(const ring *R, const scattering *s)
{
    const ring *base = R->extension.base;
    uint32_t identity[R->degree];
    for (int e = 0; e < R->degree; e++)
        identity[e] = e;
    for (size_t i = 0; i < s->row_count; i++) {
        scattering row = {.target = s->target + s->rows[i] * s->width * R->size, .width = R->degree,
                          .rows = s->columns, .row_count = s->column_count, .columns = identity,
                          .column_count = R->degree, .source = s->source + i * s->column_count * R->size};
        base->operations->scatter(base, &row);
    }
}

static void negate(const ring *R, element *out, const element *in, size_t count)
{
    R->extension.base->operations->negate(R->extension.base, out, in, count * R->degree);
}

static void add_each(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    R->extension.base->operations->add(R->extension.base, out, x, y, count * R->degree);
}

static void subtract_each(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    R->extension.base->operations->subtract(R->extension.base, out, x, y, count * R->degree);
}

/* Solves (the matrix of multiplication by x) y = 1. In lanes it also fails if they agree on no pivot. */
static bool solve_for_inverse(const ring *R, element *out, const element *in)
{
    const ring *base = R->extension.base;
    const size_t degree = R->degree, size = base->size, step = R->size + size;
    element *equations = calloc(degree * step + 3 * R->size + degree * sizeof(uint32_t), 1);
    if (!equations) {
        *R->extension.out_of_memory = true;
        return false;
    }
    element *multiples = equations + degree * step, *pivots = multiples + 2 * R->size;
    uint32_t *swaps = (uint32_t *)(pivots + R->size);
    memcpy(multiples, in, R->size);
    for (size_t j = 0; j < degree; j++) {
        const element *multiple = multiples + j % 2 * R->size;
        for (size_t i = 0; i < degree; i++)
            copy_element(equations + i * step + j * size, multiple + i * size, size);
        multiply_by_generator(R, multiples + (j + 1) % 2 * R->size, multiple, 1);
    }
    set_one(base, equations + R->size);

    job uninterrupted = {0};
    worker alone = {.ring = base, .job = &uninterrupted, .threads = 1};
    elimination e = {.entries = equations, .step = step, .rows = degree, .columns = degree + 1,
                     .candidates = degree, .swaps = swaps, .pivots = pivots};
    const bool is_unit = eliminate(&alone, &e, 0, degree) == DONE;
    if (is_unit) {
        for (size_t i = 0; i < degree; i++)
            copy_element(out + i * size, equations + i * step + R->size, size);
        for (size_t i = degree; i--;)
            swap_elements(out + i * size, out + swaps[i] * size, size);
    }
    free(equations);
    return is_unit;
}

static bool invert_in_lane(const ring *R, element *out, const element *in, int lane)
{
    const int degree = R->degree, lanes = R->lanes;
    double modulus[degree], x[degree], inverse[degree];
    for (int e = 0; e < degree; e++) {
        modulus[e] = ((const double *)R->extension.modulus)[e * lanes + lane];
        x[e] = ((const double *)in)[e * lanes + lane];
    }
    ring base, single;
    init_double_ring(&base, PORTABLE, (uint64_t)R->extension.base->doubles.modulus[lane]);
    init_extension_ring(&single, &base, (const element *)modulus, degree, R->extension.out_of_memory);
    if (!solve_for_inverse(&single, (element *)inverse, (const element *)x))
        return false;
    for (int e = 0; e < degree; e++)
        ((double *)out)[e * lanes + lane] = inverse[e];
    return true;
}

static bool invert(const ring *R, element *out, const element *in)
{
    if (solve_for_inverse(R, out, in))
        return true;
    bool is_unit = R->lanes > 1;
    for (int lane = 0; is_unit && lane < R->lanes; lane++)
        is_unit = invert_in_lane(R, out, in, lane);
    return is_unit;
}

static bool is_zero(const ring *R, const element *x)
{
    const ring *base = R->extension.base;
    for (int e = 0; e < R->degree; e++)
        if (!base->operations->is_zero(base, x + e * base->size))
            return false;
    return true;
}

static void set_to_one(const ring *R, element *out)
{
    memset(out, 0, R->size);
    set_one(R->extension.base, out);
}

static void load(const ring *R, element *out, const integer *in, size_t count)
{
    R->extension.base->operations->load(R->extension.base, out, in, count * R->degree);
}

static void store(const ring *R, uint64_t *out, const element *in, int lane)
{
    const ring *base = R->extension.base;
    for (int e = 0; e < R->degree; e++)
        base->operations->store(base, out + e * R->limbs, in + e * base->size, lane);
}

const ring *base_of(const ring *R)
{
    return R->operations->multiply == multiply ? R->extension.base : R;
}

void init_extension_ring(ring *R, const ring *base, const element *modulus, int degree,
                         bool *out_of_memory)
{
    static const ring_operations operations = {
        multiply, multiply_each_element, scatter, negate, invert, is_zero, set_to_one, load, store,
        add_each, subtract_each, NULL,
    };
    R->operations = &operations;
    R->size = base->size * degree;
    R->lanes = base->lanes;
    R->limbs = base->limbs;
    R->degree = degree;
    R->cost = 1.5 * base->cost * degree * degree;
    R->extension.base = base;
    R->extension.modulus = modulus;
    R->extension.out_of_memory = out_of_memory;
}
