/* A dense row from which multiples of sparse rows are subtracted.

   Modulo a word its sums stay unreduced, and it may hold the rows of several systems, one in each lane. An
   element of a sparse row is then that many consecutive words. */
#ifndef ACCUMULATOR_H
#define ACCUMULATOR_H

#include "ring_word.h"

#define SPECIALISED static inline __attribute__((always_inline))

typedef struct {
    const ring *ring;
    bool has_words;
    bool may_overflow;  /* unless each step keeps the sums short */
    void *sums;         /* all zero between two reductions */
    element *scratch;   /* as many elements as there are columns */
} accumulator;

static inline bool suits_words(const ring *R) { return is_word_ring(R) && !(R->word.value >> 63); }

static inline bool may_overflow(const ring *R, size_t reducers)
{
    const double modulus = (double)R->word.value;
    return suits_words(R) && reducers * modulus * modulus > 0x1p126;
}

static inline size_t column_bytes(const ring *R, size_t lanes)
{
    return suits_words(R) ? lanes * sizeof(uint128) : R->size;
}

SPECIALISED void load_row(const accumulator *A, size_t lanes, const uint32_t *columns, const element *values,
                          size_t length)
{
    const size_t size = A->ring->size;
    for (size_t j = 0; j < length; j++)
        if (A->has_words)
            for (size_t lane = 0; lane < lanes; lane++)
                ((uint128 *)A->sums)[columns[j] * lanes + lane] =
                    (uint128)((const uint64_t *)values)[j * lanes + lane] << 64;
        else
            copy_element((element *)A->sums + columns[j] * size, values + j * size, size);
}

/* Moves a column's entry out. False if it is zero in every lane, and `out` is then zero too. */
SPECIALISED bool take_entry(const accumulator *A, size_t lanes, size_t column, element *out)
{
    const ring *R = A->ring;
    if (!A->has_words) {
        copy_element(out, (element *)A->sums + column * R->size, R->size);
        memset((element *)A->sums + column * R->size, 0, R->size);
        return !R->operations->is_zero(R, out);
    }
    uint128 *sums = (uint128 *)A->sums + column * lanes;
    const word_modulus N = R->word;
    uint64_t any = 0;
    for (size_t lane = 0; lane < lanes; lane++) {
        const uint64_t high = shorten(&N, (uint64_t)(sums[lane] >> 64));
        any |= ((uint64_t *)out)[lane] = reduce(&N, high, (uint64_t)sums[lane]);
        sums[lane] = 0;
    }
    return any;
}

/* A quick test, which may miss a zero. */
static inline bool is_untouched(const accumulator *A, size_t column)
{
    if (A->has_words)
        return !((const uint128 *)A->sums)[column];
    return A->ring->operations->is_zero(A->ring, (const element *)A->sums + column * A->ring->size);
}

SPECIALISED void add_words(uint128 *restrict row, size_t lanes, const uint64_t *factors, const uint32_t *columns,
                           const uint64_t *entries, size_t length, const bool keeps_short, uint64_t modulus)
{
    _Pragma("GCC unroll 2") for (size_t j = 0; j < length; j++, entries += lanes) {
        uint128 *sums = row + columns[j] * lanes;
        UNROLL for (size_t lane = 0; lane < lanes; lane++) {
            const uint128 sum = sums[lane] + (uint128)factors[lane] * entries[lane];
            const uint64_t high = (uint64_t)(sum >> 64), lower = high - modulus;
            sums[lane] = keeps_short ? (uint128)(lower < high ? lower : high) << 64 | (uint64_t)sum : sum;
        }
    }
}

SPECIALISED void subtract_row(const accumulator *A, size_t lanes, element *factor, const uint32_t *columns,
                              const element *values, size_t length)
{
    const ring *R = A->ring;
    if (!length)
        return;
    if (!A->has_words) {
        R->operations->negate(R, factor, factor, 1);
        R->operations->multiply(R, &(product){.mode = SET, .is_for_scatter = true, .rows = 1, .inner = 1,
                                              .columns = length, .c = A->scratch, .a = factor, .b = values});
        R->operations->scatter(R, &(scattering){.target = A->sums, .rows = (const uint32_t[]){0}, .row_count = 1,
                                                .columns = columns, .column_count = length, .source = A->scratch});
        return;
    }
    const uint64_t modulus = R->word.value;
    uint64_t negated[MAX_LANES];
    for (size_t lane = 0; lane < lanes; lane++)
        negated[lane] = modulus - ((uint64_t *)factor)[lane];
    if (A->may_overflow)
        add_words(A->sums, lanes, negated, columns, (const uint64_t *)values, length, true, modulus);
    else
        add_words(A->sums, lanes, negated, columns, (const uint64_t *)values, length, false, modulus);
}

#endif
