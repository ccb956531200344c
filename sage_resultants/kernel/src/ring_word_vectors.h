/* Loops of ring_word.c in AVX2. Each does whole registers only, and returns how many elements that was. */
#ifdef __x86_64__
#include <immintrin.h>

typedef uint64_t words __attribute__((vector_size(32), aligned(8), may_alias));

#define IN_AVX2 static __attribute__((target("avx2")))
#define AT(array, i) (*(words *)((const uint64_t *)(array) + (i)))
#define SPREAD(x) ((x) + (words){0})
#define TIMES_LOW_HALVES(x, y) ((words)_mm256_mul_epu32((__m256i)(x), (__m256i)(y)))

IN_AVX2 inline words made_positive(words x, words modulus)
{
    return x + (modulus & (words)((__m256i)x < 0));
}

IN_AVX2 inline words shortened(words x, words modulus)
{
    return (words)_mm256_min_epu32((__m256i)x, _mm256_sub_epi32((__m256i)x, (__m256i)modulus));
}

IN_AVX2 size_t add_in_vectors(uint64_t modulus, element *out, const element *x, const element *y, size_t count)
{
    for (size_t i = 0; i + 4 <= count; i += 4)
        AT(out, i) = made_positive(AT(x, i) - modulus + AT(y, i), SPREAD(modulus));
    return count / 4 * 4;
}

IN_AVX2 size_t subtract_in_vectors(uint64_t modulus, element *out, const element *x, const element *y, size_t count)
{
    for (size_t i = 0; i + 4 <= count; i += 4)
        AT(out, i) = made_positive(AT(x, i) - AT(y, i), SPREAD(modulus));
    return count / 4 * 4;
}

/* x / 2^32 modulo N, for N below 2^31 and x below 2^32 N. */
IN_AVX2 inline words reduce_short(words x, words N, words negated_inverse)
{
    return shortened((x + TIMES_LOW_HALVES(TIMES_LOW_HALVES(x, negated_inverse), N)) >> 32, N);
}

/* Below 2^31. */
IN_AVX2 size_t multiply_short_words(const word_modulus *M, element *out, const element *x, const element *y,
                                    size_t count)
{
    const words N = SPREAD(M->value), inverse = SPREAD(-M->inverse);
    for (size_t i = 0; i + 4 <= count; i += 4)
        AT(out, i) = reduce_short(reduce_short(TIMES_LOW_HALVES(AT(x, i), AT(y, i)), N, inverse), N, inverse);
    return count / 4 * 4;
}

/* c -= first x + second y, below 2^31. One reduction divides by 2^32, and the factors do the rest. */
IN_AVX2 size_t subtract_two_short_rows(const word_modulus *M, uint64_t *c, uint64_t first, const uint64_t *x,
                                       uint64_t second, const uint64_t *y, size_t count)
{
    const words N = SPREAD(M->value), inverse = SPREAD(-M->inverse);
    const words of_x = N - times(M, first, UINT64_C(1) << 32), of_y = N - times(M, second, UINT64_C(1) << 32);
    for (size_t i = 0; i + 4 <= count; i += 4) {
        const words sum = TIMES_LOW_HALVES(of_x, AT(x, i)) + TIMES_LOW_HALVES(of_y, AT(y, i));
        AT(c, i) = shortened(reduce_short(sum, N, inverse) + AT(c, i), N);
    }
    return count / 4 * 4;
}

/* What multiplies one half of a word: a residue, and its quotient by N, times 2^31. */
typedef struct { words low, high, quotient; } long_factor;

IN_AVX2 inline long_factor long_factor_of(const word_modulus *M, uint64_t x, int shift)
{
    const uint64_t residue = times(M, x, UINT64_C(1) << shift), next = times(M, x, UINT64_C(1) << (shift + 31));
    return (long_factor){SPREAD(residue), SPREAD(residue >> 32), SPREAD(((residue << 31) - next) * M->inverse)};
}

/* The same below 2^61, after Shoup: the sum is formed modulo 2^64, and its quotient falls short by less than 4. */
IN_AVX2 size_t subtract_two_long_rows(const word_modulus *M, uint64_t *c, uint64_t first, const uint64_t *x,
                                      uint64_t second, const uint64_t *y, size_t count)
{
    const words N = SPREAD(M->value);
    const long_factor F[4] = {long_factor_of(M, first, 0), long_factor_of(M, first, 31),
                              long_factor_of(M, second, 0), long_factor_of(M, second, 31)};
    for (size_t i = 0; i + 4 <= count; i += 4) {
        const words halves[4] = {AT(x, i) & INT32_MAX, AT(x, i) >> 31, AT(y, i) & INT32_MAX, AT(y, i) >> 31};
        words low = {0}, high = {0}, quotient = {0};
        UNROLL for (int k = 0; k < 4; k++) {
            low += TIMES_LOW_HALVES(halves[k], F[k].low);
            high += TIMES_LOW_HALVES(halves[k], F[k].high);
            quotient += TIMES_LOW_HALVES(halves[k], F[k].quotient);
        }
        high -= TIMES_LOW_HALVES(quotient >> 31, N >> 32) + TIMES_LOW_HALVES(quotient >> 63, N);
        const words sum = low + (high << 32) - TIMES_LOW_HALVES(quotient >> 31, N);
        AT(c, i) = made_positive(AT(c, i) - made_positive(made_positive(sum - 2 * N, 2 * N) - N, N), N);
    }
    return count / 4 * 4;
}
#else
#define add_in_vectors(...) 0
#define subtract_in_vectors(...) 0
#define multiply_short_words(...) 0
#define subtract_two_short_rows(...) 0
#define subtract_two_long_rows(...) 0
#endif
