/* An odd modulus N below 2^64. The residue x is held as x 2^64 in [0, N), after Montgomery. */
#include "ring_word.h"
#include "ring_word_vectors.h"

enum {
    TILE_COLUMNS = 4,
    STRIP_DEPTH = 256,  /* rows of B whose strip stays in the first cache */
    BLOCK_COLUMNS = 128,
};

uint64_t invert_word(uint64_t x, uint64_t modulus)
{
    /* Euclid's cofactors alternate in sign, so their absolute values are enough. */
    uint64_t larger = modulus, previous = 0, cofactor = 1;
    bool negative = false;
    while (x > 1) {
        const uint64_t quotient = larger / x, remainder = larger % x;
        const uint64_t next = previous + quotient * cofactor;
        larger = x, x = remainder;
        previous = cofactor, cofactor = next;
        negative = !negative;
    }
    return x == 0 ? 0 : negative ? modulus - cofactor : cofactor;
}

/* Sums of `depth` products that may not fit in two words count their carries. */
static inline __attribute__((always_inline)) void
tile(const ring *R, const product *p, product_mode mode, uint64_t *c, const element *a,
     const element *b, size_t depth, const int columns, const bool count_carries)
{
    uint128 sum[TILE_COLUMNS] = {0};
    uint64_t carries[TILE_COLUMNS] = {0};
    const bool is_long = depth > R->word.short_depth;
    const size_t a_step = p->a_column_step, b_step = p->b_step;
    do {
        const uint64_t left = *(const uint64_t *)a;
        UNROLL for (int j = 0; j < columns; j++) {
            const uint128 term = (uint128)left * ((const uint64_t *)b)[j];
            sum[j] += term;
            if (count_carries)
                carries[j] += sum[j] < term;
        }
        a += a_step;
        b += b_step;
    } while (--depth);
    const word_modulus N = R->word;
    const uint64_t modulus = N.value;
    UNROLL for (int j = 0; j < columns; j++) {
        uint64_t high = (uint64_t)(sum[j] >> 64);
        if (is_long)
            high = shorten(&N, high);
        if (count_carries)
            high = add(high, times(&N, carries[j], N.radix_squared), modulus);
        const uint64_t value = reduce(&N, high, (uint64_t)sum[j]);
        c[j] = mode == SET ? value : mode == ADD ? add(c[j], value, modulus) : subtract(c[j], value, modulus);
    }
}

/* A step of Euclid's algorithm: one row, less the multiples of two others. */
static __attribute__((noinline)) void subtract_two_rows(const ring *R, const product *p)
{
    const word_modulus N = R->word;
    const uint64_t first = *(const uint64_t *)p->a, second = *(const uint64_t *)(p->a + p->a_column_step);
    const uint64_t *x = (const uint64_t *)p->b, *y = (const uint64_t *)(p->b + p->b_step);
    uint64_t *c = (uint64_t *)row_of_c(p, 0);
    const size_t count = p->columns;
    size_t j = 0;
    if (N.has_vectors && !(N.value >> 61))
        j = N.value >> 31 ? subtract_two_long_rows(&R->word, c, first, x, second, y, count)
                          : subtract_two_short_rows(&R->word, c, first, x, second, y, count);
    for (; j < count; j++) {
        const uint128 sum = (uint128)first * x[j] + (uint128)second * y[j];
        c[j] = subtract(c[j], reduce(&N, (uint64_t)(sum >> 64), (uint64_t)sum), N.value);
    }
}

static void multiply(const ring *R, const product *p)
{
    if (p->rows == 1 && p->inner == 2 && p->mode == SUBTRACT && R->word.short_depth > 1) {
        subtract_two_rows(R, p);
        return;
    }
    /* Short strips cost more reductions, and carries more additions: 64 products is the balance. */
    const size_t most = R->word.delay >= 64 && R->word.delay < STRIP_DEPTH ? R->word.delay : STRIP_DEPTH;
    for (size_t k = 0; k < p->inner; k += most) {
        const size_t depth = p->inner - k < most ? p->inner - k : most;
        const product_mode mode = k && p->mode == SET ? ADD : p->mode;
        const bool carries = depth > R->word.delay;
        for (size_t j = 0, width; j < p->columns; j += width) {
            width = carries ? 2 : TILE_COLUMNS;
            if (j + width > p->columns)
                width = 1;
            const element *b = p->b + k * p->b_step + j * sizeof(uint64_t);
            for (size_t i = 0; i < p->rows; i++) {
                uint64_t *c = (uint64_t *)row_of_c(p, i) + j;
                const element *a = p->a + i * p->a_step + k * p->a_column_step;
                if (width == TILE_COLUMNS)
                    tile(R, p, mode, c, a, b, depth, TILE_COLUMNS, false);
                else if (width == 2)
                    tile(R, p, mode, c, a, b, depth, 2, true);
                else if (carries)
                    tile(R, p, mode, c, a, b, depth, 1, true);
                else
                    tile(R, p, mode, c, a, b, depth, 1, false);
            }
        }
    }
}

static void multiply_each(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    const word_modulus N = R->word;
    const bool is_short = count > 3 && N.has_vectors && !(N.value >> 31);
    for (size_t i = is_short ? multiply_short_words(&R->word, out, x, y, count) : 0; i < count; i++)
        ((uint64_t *)out)[i] = times(&N, ((const uint64_t *)x)[i], ((const uint64_t *)y)[i]);
}

static void add_each(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    const uint64_t modulus = R->word.value;
    for (size_t i = R->word.has_vectors ? add_in_vectors(modulus, out, x, y, count) : 0; i < count; i++)
        ((uint64_t *)out)[i] = add(((const uint64_t *)x)[i], ((const uint64_t *)y)[i], modulus);
}

static void subtract_each(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    const uint64_t modulus = R->word.value;
    for (size_t i = R->word.has_vectors ? subtract_in_vectors(modulus, out, x, y, count) : 0; i < count; i++)
        ((uint64_t *)out)[i] = subtract(((const uint64_t *)x)[i], ((const uint64_t *)y)[i], modulus);
}

static void scatter(const ring *R, const scattering *s)
{
    const uint64_t *source = (const uint64_t *)s->source, modulus = R->word.value;
    const size_t count = s->column_count;
    for (size_t i = 0; i < s->row_count; i++, source += count) {
        uint64_t *row = (uint64_t *)s->target + s->rows[i] * s->width;
        for (size_t j = 0; j < count; j++)
            row[s->columns[j]] = add(row[s->columns[j]], source[j], modulus);
    }
}

static void negate(const ring *R, element *out, const element *in, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ((uint64_t *)out)[i] = subtract(0, ((const uint64_t *)in)[i], R->word.value);
}

static bool invert(const ring *R, element *out, const element *in)
{
    const word_modulus *N = &R->word;
    const uint64_t inverse = invert_word(reduce(N, 0, *(const uint64_t *)in), N->value);
    *(uint64_t *)out = times(N, inverse, N->radix_squared);
    return inverse != 0;
}

/* The inverse of the block is its adjugate over its determinant. A smaller block is bordered by
   the identity. */
static bool reduce_block(const ring *R, element *rows, size_t step, size_t row_count, size_t column_count,
                         element *determinant)
{
    const word_modulus N = R->word;
    const uint64_t modulus = N.value, one = reduce(&N, 0, N.radix_squared);
    uint64_t block[4][4], minor[2][4][4], adjugate[4][4];
    for (size_t i = 0; i < 4; i++)
        for (size_t j = 0; j < 4; j++)
            block[i][j] = i < row_count && j < row_count ? ((const uint64_t *)(rows + i * step))[j]
                                                         : i == j ? one : 0;
    UNROLL for (int half = 0; half < 2; half++)
        UNROLL for (int j = 0; j < 4; j++)
            UNROLL for (int k = j + 1; k < 4; k++) {
                const uint64_t *upper = block[2 * half], *lower = block[2 * half + 1];
                minor[half][j][k] =
                    subtract(times(&N, upper[j], lower[k]), times(&N, upper[k], lower[j]), modulus);
            }
    UNROLL for (int i = 0; i < 4; i++)
        UNROLL for (int j = 0; j < 4; j++) {
            /* Without row i and column j: expand along the row that shares a half with row i. */
            const int u = j == 0, v = 1 + (j <= 1), w = 2 + (j <= 2), other = i < 2;
            const uint64_t *row = block[i ^ 1];
            const uint64_t outer =
                add(times(&N, row[u], minor[other][v][w]), times(&N, row[w], minor[other][u][v]), modulus);
            const uint64_t middle = times(&N, row[v], minor[other][u][w]);
            adjugate[j][i] = (i + j) & 1 ? subtract(middle, outer, modulus) : subtract(outer, middle, modulus);
        }
    uint64_t value = 0, inverse;
    UNROLL for (int j = 0; j < 4; j++)
        value = add(value, times(&N, block[0][j], adjugate[j][0]), modulus);

    if (column_count > row_count) {
        if (!invert(R, (element *)&inverse, (const element *)&value))
            return false;
        UNROLL for (int i = 0; i < 4; i++)
            UNROLL for (int j = 0; j < 4; j++)
                adjugate[i][j] = times(&N, adjugate[i][j], inverse);
        /* A product may not overwrite its factor, so the rows are copied, a strip at a time. */
        uint64_t strip[BLOCK_ROWS][BLOCK_COLUMNS];
        for (size_t j = row_count; j < column_count; j += BLOCK_COLUMNS) {
            const size_t width = column_count - j < BLOCK_COLUMNS ? column_count - j : BLOCK_COLUMNS;
            element *rest = rows + j * sizeof(uint64_t);
            for (size_t i = 0; i < row_count; i++)
                memcpy(strip[i], rest + i * step, width * sizeof(uint64_t));
            product p = {.mode = SET, .rows = row_count, .inner = row_count, .columns = width,
                         .c = rest, .c_step = step, .a = (const element *)adjugate,
                         .a_step = sizeof adjugate[0], .a_column_step = sizeof(uint64_t),
                         .b = (const element *)strip, .b_step = sizeof strip[0]};
            multiply(R, &p);
        }
    }
    *(uint64_t *)determinant = value;
    return true;
}

static bool is_zero(const ring *R, const element *x)
{
    return *(const uint64_t *)x == 0;
}

static void load(const ring *R, element *out, const integer *in, size_t count)
{
    const word_modulus *N = &R->word;
    for (size_t i = 0; i < count; i++) {
        uint64_t value = in[i].length ? times(N, in[i].limbs[in[i].length - 1], N->radix_squared) : 0;
        for (size_t k = larger_size(in[i].length, 1) - 1; k--;)
            value = add(times(N, value, N->radix_squared),
                        times(N, in[i].limbs[k], N->radix_squared), N->value);
        ((uint64_t *)out)[i] = in[i].negative ? subtract(0, value, R->word.value) : value;
    }
}

static void store(const ring *R, uint64_t *out, const element *in, int lane)
{
    *out = reduce(&R->word, 0, *(const uint64_t *)in);
}

void init_word_ring(ring *R, uint64_t modulus)
{
    static const ring_operations operations = {
        multiply, multiply_each, scatter, negate, invert, is_zero, load_one, load, store, add_each, subtract_each,
        reduce_block,
    };
    R->operations = &operations;
    R->size = sizeof(uint64_t);
    R->lanes = R->limbs = R->degree = 1;
    R->cost = 1.5;
    R->word.value = modulus;
    R->word.has_vectors = !(modulus >> 63) && is_supported(AVX2);
    R->word.inverse = invert_modulo_radix(modulus);
    R->word.reciprocal = R->word.short_depth = UINT64_MAX / modulus;
    R->word.radix_squared = (uint64_t)(-(uint128)modulus % modulus);
    const uint128 delay = ~(uint128)0 / ((uint128)(modulus - 1) * (modulus - 1));
    R->word.delay = delay < STRIP_DEPTH ? (size_t)delay : STRIP_DEPTH;
}

bool is_word_ring(const ring *R)
{
    return R->operations->multiply == multiply;
}
