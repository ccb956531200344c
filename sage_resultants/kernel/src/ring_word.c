/* An odd modulus N below 2^64. The residue x is held as x 2^64 in [0, N), after Montgomery. */
#include "ring.h"

enum {
    TILE_COLUMNS = 4,
    STRIP_DEPTH = 256,  /* rows of B whose strip stays in the first cache */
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

static inline uint64_t subtract(uint64_t x, uint64_t y, uint64_t modulus)
{
    return x - y + (-(uint64_t)(x < y) & modulus);
}

static inline uint64_t add(uint64_t x, uint64_t y, uint64_t modulus)
{
    return subtract(x, modulus - y, modulus);
}

/* (high 2^64 + low) / 2^64 modulo N, for high < N. */
static inline uint64_t reduce(const word_modulus *N, uint64_t high, uint64_t low)
{
    return subtract(high, (uint64_t)((uint128)(low * N->inverse) * N->value >> 64), N->value);
}

/* x modulo N, after Barrett. */
static inline uint64_t shorten(const word_modulus *N, uint64_t x)
{
    x -= (uint64_t)((uint128)x * N->reciprocal >> 64) * N->value;
    return x < N->value ? x : x - N->value;
}

static inline uint64_t times(const word_modulus *N, uint64_t x, uint64_t y)
{
    const uint128 value = (uint128)x * y;
    return reduce(N, (uint64_t)(value >> 64), (uint64_t)value);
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
        _Pragma("GCC unroll 4") for (int j = 0; j < columns; j++) {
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
    _Pragma("GCC unroll 4") for (int j = 0; j < columns; j++) {
        uint64_t high = (uint64_t)(sum[j] >> 64);
        if (is_long)
            high = shorten(&N, high);
        if (count_carries)
            high = add(high, times(&N, carries[j], N.radix_squared), modulus);
        const uint64_t value = reduce(&N, high, (uint64_t)sum[j]);
        c[j] = mode == SET ? value : mode == ADD ? add(c[j], value, modulus) : subtract(c[j], value, modulus);
    }
}

static void multiply(const ring *R, const product *p)
{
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
    for (size_t i = 0; i < count; i++)
        ((uint64_t *)out)[i] = times(&R->word, ((const uint64_t *)x)[i], ((const uint64_t *)y)[i]);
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

static bool is_zero(const ring *R, const element *x)
{
    return *(const uint64_t *)x == 0;
}

static void load(const ring *R, element *out, const integer *in, size_t count)
{
    const word_modulus *N = &R->word;
    for (size_t i = 0; i < count; i++) {
        uint64_t value = 0;
        for (size_t k = in[i].length; k--;)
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
        multiply, multiply_each, scatter, negate, invert, is_zero, load_one, load, store, NULL,
    };
    R->operations = &operations;
    R->size = sizeof(uint64_t);
    R->lanes = R->limbs = R->degree = 1;
    R->cost = 1.5;
    R->word.value = modulus;
    R->word.inverse = invert_modulo_radix(modulus);
    R->word.reciprocal = R->word.short_depth = UINT64_MAX / modulus;
    R->word.radix_squared = (uint64_t)(-(uint128)modulus % modulus);
    const uint128 delay = ~(uint128)0 / ((uint128)(modulus - 1) * (modulus - 1));
    R->word.delay = delay < STRIP_DEPTH ? (size_t)delay : STRIP_DEPTH;
}
