/* Loops of ring_word.c in AVX2. Each does whole registers only, and returns how many elements that was. */
#ifdef __x86_64__
#include <immintrin.h>

#define IN_AVX2 static __attribute__((target("avx2")))
#define LOAD(array, i) _mm256_loadu_si256((const __m256i *)((const uint64_t *)(array) + (i)))
#define STORE(array, i, value) _mm256_storeu_si256((__m256i *)((uint64_t *)(array) + (i)), value)

IN_AVX2 inline __m256i made_positive(__m256i x, __m256i modulus)
{
    return _mm256_add_epi64(x, _mm256_and_si256(modulus, _mm256_cmpgt_epi64(_mm256_setzero_si256(), x)));
}

IN_AVX2 size_t add_in_vectors(uint64_t modulus, element *out, const element *x, const element *y, size_t count)
{
    const __m256i N = _mm256_set1_epi64x((int64_t)modulus);
    for (size_t i = 0; i + 4 <= count; i += 4)
        STORE(out, i, made_positive(_mm256_add_epi64(_mm256_sub_epi64(LOAD(x, i), N), LOAD(y, i)), N));
    return count / 4 * 4;
}

IN_AVX2 size_t subtract_in_vectors(uint64_t modulus, element *out, const element *x, const element *y, size_t count)
{
    const __m256i N = _mm256_set1_epi64x((int64_t)modulus);
    for (size_t i = 0; i + 4 <= count; i += 4)
        STORE(out, i, made_positive(_mm256_sub_epi64(LOAD(x, i), LOAD(y, i)), N));
    return count / 4 * 4;
}

/* c -= first x + second y, below 2^31. The vectors' reduction divides by 2^32 only, so the factors do the rest. */
IN_AVX2 size_t subtract_two_rows_in_vectors(const word_modulus *M, uint64_t *c, uint64_t first, const uint64_t *x,
                                            uint64_t second, const uint64_t *y, size_t count)
{
    const __m256i N = _mm256_set1_epi64x((int64_t)M->value), inverse = _mm256_set1_epi64x((int64_t)-M->inverse);
    const __m256i of_x = _mm256_set1_epi64x((int64_t)(M->value - times(M, first, UINT64_C(1) << 32)));
    const __m256i of_y = _mm256_set1_epi64x((int64_t)(M->value - times(M, second, UINT64_C(1) << 32)));
    for (size_t i = 0; i + 4 <= count; i += 4) {
        __m256i sum = _mm256_add_epi64(_mm256_mul_epu32(of_x, LOAD(x, i)), _mm256_mul_epu32(of_y, LOAD(y, i)));
        sum = _mm256_srli_epi64(_mm256_add_epi64(sum, _mm256_mul_epu32(_mm256_mul_epu32(sum, inverse), N)), 32);
        sum = _mm256_add_epi32(_mm256_min_epu32(sum, _mm256_sub_epi32(sum, N)), LOAD(c, i));
        STORE(c, i, _mm256_min_epu32(sum, _mm256_sub_epi32(sum, N)));
    }
    return count / 4 * 4;
}
#else
#define add_in_vectors(...) 0
#define subtract_in_vectors(...) 0
#define subtract_two_rows_in_vectors(...) 0
#endif
