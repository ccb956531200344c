/* Block j of any level holds a remainder modulo X^size - r_j^2, and splits into the blocks 2 j and 2 j + 1,
   modulo X^(size / 2) -+ r_j. The table holds the r_2j, and each pass splits twice. The way back is the
   transpose of the way there, so it takes the same table, and reverses the result.

   A fused multiply-add recovers the rounding error of a product, which makes the arithmetic exact: van der
   Hoeven, Lecerf and Quintin, "Modular SIMD arithmetic in Mathemagix" (2016). Modulo p, a product x y below
   4 p^2 comes out below p / 2 + 3 |x y| / (16 p). With roots below 0.55 p, the values so stay below 3 p on
   the way there, and below 1.75 p on the way back. */
#include <pthread.h>

#include "transform.h"

#ifdef __x86_64__
#include <immintrin.h>
#define TARGET __attribute__((target("avx2,fma")))
#else
#define TARGET
#endif
#define INLINE static inline __attribute__((always_inline)) TARGET
#define AT(pointer) (*(vector *)(pointer))
#define SPREAD(x) ((x) - (vector){0})
#define ROUNDER 0x1.8p52

enum {
    TWOS = 32,              /* in each prime less one */
    CACHED_LENGTH = 1024,   /* a block this short is finished level by level */
};

typedef double vector __attribute__((vector_size(32), aligned(8), may_alias));
typedef int64_t vector_mask __attribute__((vector_size(32), aligned(8), may_alias));
typedef struct { vector modulus, reciprocal, imaginary; } field;
typedef struct { vector root, square, turned; } twiddle;

static struct { uint64_t prime, root; } family[MOST_TRANSFORM_PRIMES];
static pthread_once_t family_is_found = PTHREAD_ONCE_INIT;

bool has_transforms(void)
{
#if defined(__x86_64__)
    return is_supported(AVX2);
#elif defined(__FP_FAST_FMA) || defined(__ARM_FEATURE_FMA)
    return true;
#else
    return false;
#endif
}

static uint64_t power_modulo(uint64_t base, uint64_t exponent, uint64_t modulus)
{
    uint64_t value = 1;
    for (; exponent; exponent >>= 1, base = (uint64_t)((uint128)base * base % modulus))
        if (exponent & 1)
            value = (uint64_t)((uint128)value * base % modulus);
    return value;
}

/* By Proth's theorem, c 2^32 + 1 is prime if 3 to half of c 2^32 is -1. Then 3^c has the order 2^32. */
static void find_family(void)
{
    int found = 0;
    for (uint64_t c = (UINT64_C(1) << (49 - TWOS)) - 1; found < MOST_TRANSFORM_PRIMES; c--) {
        const uint64_t candidate = c << TWOS | 1;
        if (power_modulo(3, candidate / 2, candidate) == candidate - 1) {
            family[found].prime = candidate;
            family[found++].root = power_modulo(3, c, candidate);
        }
    }
}

INLINE vector fused(vector x, vector y, vector z)
{
#ifdef __x86_64__
    return _mm256_fmadd_pd(x, y, z);
#else
    return (vector){__builtin_fma(x[0], y[0], z[0]), __builtin_fma(x[1], y[1], z[1]),
                    __builtin_fma(x[2], y[2], z[2]), __builtin_fma(x[3], y[3], z[3])};
#endif
}

INLINE vector reduce(field F, vector x)
{
    return fused(ROUNDER - fused(x, F.reciprocal, SPREAD(ROUNDER)), F.modulus, x);
}

INLINE vector times(field F, vector x, vector y)
{
    const vector rounded = x * y;
    return reduce(F, rounded) + fused(x, y, -rounded);
}

INLINE field field_of(const transform *T)
{
    return (field){SPREAD((double)T->prime), SPREAD(1 / (double)T->prime), SPREAD(T->imaginary)};
}

static double balanced(uint64_t residue, uint64_t prime)
{
    return 2 * residue > prime ? -(double)(prime - residue) : (double)residue;
}

TARGET void init_transform(transform *T, int index, size_t length, double *roots)
{
    pthread_once(&family_is_found, find_family);
    const uint64_t prime = family[index].prime;
    uint64_t of_order[TWOS + 1];    /* 2^k */
    of_order[TWOS] = family[index].root;
    for (int k = TWOS; k > 2; k--)
        of_order[k - 1] = (uint64_t)((uint128)of_order[k] * of_order[k] % prime);
    *T = (transform){prime, length, balanced(of_order[2], prime), roots};

    const field F = field_of(T);
    const vector eighth = SPREAD(balanced(of_order[3], prime)), sixteenth = SPREAD(balanced(of_order[4], prime));
    AT(roots) = reduce(F, times(F, (vector){1, eighth[0], 1, eighth[0]}, (vector){1, 1, sixteenth[0], sixteenth[0]}));
    for (size_t known = 4, k = 5; known < length / 4; known *= 2, k++) {
        const vector factor = SPREAD(balanced(of_order[k], prime));
        for (size_t j = 0; j < known; j += 4)
            AT(roots + known + j) = reduce(F, times(F, AT(roots + j), factor));
    }
}

TARGET void reduce_digits(const transform *T, double *out, const double *digits, size_t step, int digit_count,
                          size_t count)
{
    const field F = field_of(T);
    const vector radix = reduce(F, SPREAD((double)(UINT64_C(1) << DIGIT_BITS)));
    memcpy(out, digits + (digit_count - 1) * step, count * sizeof *out);
    for (int k = digit_count - 1; k--;)
        for (size_t i = 0; i < count; i += 4)
            AT(out + i) = times(F, AT(out + i), radix) + AT(digits + k * step + i);
}

INLINE twiddle twiddle_of(field F, vector root)
{
    return (twiddle){root, times(F, root, root), times(F, root, F.imaginary)};
}

INLINE void split(field F, twiddle w, vector x[4])
{
    const vector a = reduce(F, x[0]), c = times(F, x[2], w.square), d = times(F, x[3], w.square);
    const vector upper = times(F, x[1] + d, w.root), lower = times(F, x[1] - d, w.turned);
    x[0] = a + c + upper, x[1] = a + c - upper, x[2] = a - c + lower, x[3] = a - c - lower;
}

INLINE void join(field F, twiddle w, vector x[4])
{
    const vector s = x[0] + x[1], t = x[2] + x[3];
    const vector upper = times(F, x[0] - x[1], w.root), lower = times(F, x[2] - x[3], w.turned);
    x[0] = reduce(F, s + t), x[1] = upper + lower;
    x[2] = times(F, s - t, w.square), x[3] = times(F, upper - lower, w.square);
}

/* Splits or joins the blocks of one size in x, from the one with this index on. */
INLINE void pass(const transform *T, double *x, size_t length, size_t size, size_t index, const bool splits)
{
    const field F = field_of(T);
    const size_t quarter = size / 4;
    for (double *block = x; block < x + length; block += size) {
        const twiddle w = twiddle_of(F, SPREAD(T->roots[index++]));
        for (double *at = block; at < block + quarter; at += 4) {
            vector own[4] = {AT(at), AT(at + quarter), AT(at + 2 * quarter), AT(at + 3 * quarter)};
            if (splits)
                split(F, w, own);
            else
                join(F, w, own);
            UNROLL for (int i = 0; i < 4; i++)
                AT(at + i * quarter) = own[i];
        }
    }
}

INLINE void transpose(vector out[4], const vector x[4])
{
#ifdef __x86_64__
    const vector even[2] = {_mm256_unpacklo_pd(x[0], x[1]), _mm256_unpacklo_pd(x[2], x[3])};
    const vector odd[2] = {_mm256_unpackhi_pd(x[0], x[1]), _mm256_unpackhi_pd(x[2], x[3])};
    out[0] = _mm256_permute2f128_pd(even[0], even[1], 0x20);
    out[1] = _mm256_permute2f128_pd(odd[0], odd[1], 0x20);
    out[2] = _mm256_permute2f128_pd(even[0], even[1], 0x31);
    out[3] = _mm256_permute2f128_pd(odd[0], odd[1], 0x31);
#else
    UNROLL for (int i = 0; i < 4; i++)
        out[i] = (vector){x[0][i], x[1][i], x[2][i], x[3][i]};
#endif
}

/* The blocks of size 4 go four at a time, one in each lane. */
INLINE void last_pass(const transform *T, double *x, size_t length, size_t index, const bool splits)
{
    const field F = field_of(T);
    for (size_t i = 0; i < length; i += 16, index += 4) {
        const twiddle w = twiddle_of(F, AT(T->roots + index));
        vector own[4];
        if (splits) {
            transpose(own, (vector *)(x + i));
            split(F, w, own);
            memcpy(x + i, own, sizeof own);
        } else {
            memcpy(own, x + i, sizeof own);
            join(F, w, own);
            transpose((vector *)(x + i), own);
        }
    }
}

/* Transforms a block whose length is a power of 4. With a spectrum, multiplies by it and comes back, while
   the block is in the cache. */
static TARGET void descend(const transform *T, double *x, size_t length, size_t index, const double *spectrum)
{
    if (length > CACHED_LENGTH) {
        pass(T, x, length, length, index, true);
        for (size_t i = 0, start = 0; i < 4; i++, start += length / 4)
            descend(T, x + start, length / 4, 4 * index + i, spectrum ? spectrum + start : NULL);
        if (spectrum)
            pass(T, x, length, length, index, false);
        return;
    }
    for (size_t size = length; size > 4; size /= 4)
        pass(T, x, length, size, index * (length / size), true);
    last_pass(T, x, length, index * (length / 4), true);
    if (!spectrum)
        return;
    const field F = field_of(T);
    for (size_t i = 0; i < length; i += 4)
        AT(x + i) = times(F, AT(x + i), AT(spectrum + i));
    last_pass(T, x, length, index * (length / 4), false);
    for (size_t size = 16; size <= length; size *= 4)
        pass(T, x, length, size, index * (length / size), false);
}

static TARGET void split_in_two(double *x, size_t half)
{
    for (size_t i = 0; i < half; i += 4) {
        const vector low = AT(x + i), high = AT(x + half + i);
        AT(x + i) = low + high, AT(x + half + i) = low - high;
    }
}

static void run(const transform *T, double *x, const double *spectrum)
{
    const size_t half = T->length / 2;
    if (__builtin_ctzll(T->length) % 2 == 0) {
        descend(T, x, T->length, 0, spectrum);
        return;
    }
    split_in_two(x, half);
    descend(T, x, half, 0, spectrum);
    descend(T, x + half, half, 1, spectrum ? spectrum + half : NULL);
    if (spectrum)
        split_in_two(x, half);
}

TARGET void prepare_spectrum(const transform *T, double *y, uint64_t divisor)
{
    const field F = field_of(T);
    const uint64_t inverse = invert_word((uint64_t)((uint128)divisor * T->length % T->prime), T->prime);
    const vector factor = SPREAD(balanced(inverse, T->prime));
    run(T, y, NULL);
    for (size_t i = 0; i < T->length; i += 4)
        AT(y + i) = reduce(F, times(F, AT(y + i), factor));
}

TARGET void convolve_cyclically(const transform *T, double *x, const double *spectrum)
{
    const field F = field_of(T);
    run(T, x, spectrum);
    for (size_t i = 0; i < T->length; i += 4) {
        const vector value = reduce(F, AT(x + i));
        AT(x + i) = value + (vector)((vector_mask)(value < 0) & (vector_mask)F.modulus);
    }
}
