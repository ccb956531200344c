/* Sparse polynomials over Z in many variables.

   A term is `words` words of exponents, and then a coefficient of `limbs` words in two's complement. No
   exponent straddles two words, so monomials multiply by adding words. The caller chooses fields that
   hold every exponent of a computation, and leaves each word's top bit free. Terms are in increasing
   order of their monomials, with the last word as the most significant, and no coefficient is zero. */
#ifndef PACKED_H
#define PACKED_H

#include "team.h"

#define SPECIALISED static inline __attribute__((always_inline)) /* for callers with constant sizes */

typedef struct {
    uint64_t *terms;    /* from `malloc` */
    size_t count;
    size_t words, limbs;
    size_t bits;        /* each coefficient lies in [-2^bits, 2^bits) */
} packed;

/* The place of a variable's exponent. */
typedef struct {
    size_t word;
    int shift;
    uint64_t mask;
} exponent_field;

typedef struct {
    const packed *longer, *shorter;     /* neither is zero */
} packed_product;

typedef struct {
    const packed_product *products;
    size_t count;
    packed *value;      /* has its `words`, and no terms yet */
} packed_sum;

/* packed_products.c. Coefficients get as many limbs as they need. A modulus other than 0 is below 2^63,
   and reduces them. NO_MEMORY also says that the values would take over `most_bytes`. */
outcome sum_packed_products(worker *, const packed_sum *, size_t count, uint64_t modulus, size_t most_bytes);

/* No sum of these products has a longer coefficient. */
size_t limbs_of_sum(const packed_sum *);

/* Sets `bits`, from the coefficients. */
void measure_packed(packed *);

/* Sorts terms with different monomials. False if memory runs out. */
bool sort_packed(packed *);

/* The terms with a variable's exponent e, without that variable, go to parts[e], which starts empty. */
outcome split_packed(worker *, packed *parts, size_t count, const packed *, exponent_field);

/* Divides in place by a positive number, or by a variable. False if that leaves a remainder. */
bool divide_coefficients(packed *, uint64_t divisor);
bool divide_monomials(packed *, exponent_field);

static inline uint64_t exponent_in(const uint64_t *term, exponent_field field)
{
    return term[field.word] >> field.shift & field.mask;
}

static inline uint64_t sign_of(const uint64_t *number, size_t limbs)
{
    return -(number[limbs - 1] >> 63);
}

SPECIALISED void copy_words(uint64_t *out, const uint64_t *words, size_t count)
{
    for (size_t k = 0; k < count; k++)
        out[k] = words[k];
}

static inline void negate_limbs(uint64_t *number, size_t limbs)
{
    bool carry = true;
    for (size_t k = 0; k < limbs; k++) {
        number[k] = ~number[k] + carry;
        carry = carry && !number[k];
    }
}

/* Divides an unsigned number in place, and returns the remainder. */
static inline uint64_t divide_limbs(uint64_t *number, size_t limbs, uint64_t divisor)
{
    uint64_t rest = 0;
    for (size_t k = limbs; k--;) {
        const uint64_t limb = number[k];
        number[k] = rest ? (uint64_t)(((uint128)rest << 64 | limb) / divisor) : limb / divisor;
        rest = limb - number[k] * divisor;
    }
    return rest;
}

SPECIALISED bool precedes(const uint64_t *a, const uint64_t *b, size_t words)
{
    bool is_less = a[0] < b[0];
    for (size_t k = 1; k < words; k++)
        is_less = (a[k] < b[k]) | ((a[k] == b[k]) & is_less);
    return is_less;
}

SPECIALISED const uint64_t *end_of_run(const uint64_t *at, const uint64_t *end, size_t words, size_t step)
{
    if (at < end)
        for (at += step; at < end && !precedes(at, at - step, words); at += step) {}
    return at;
}

/* Merges the increasing runs of terms of `step` words. Returns the array that has the result. */
SPECIALISED uint64_t *merge_runs(uint64_t *terms, uint64_t *spare, size_t count, size_t words, size_t step)
{
    for (;;) {
        const uint64_t *a = terms, *end = terms + count * step;
        uint64_t *out = spare;
        do {
            const uint64_t *middle = end_of_run(a, end, words, step), *b = middle;
            if (a == terms && middle == end)
                return terms;
            const uint64_t *last = end_of_run(b, end, words, step);
            for (; a < middle && b < last; out += step) {
                const bool takes_b = precedes(b, a, words);
                copy_words(out, takes_b ? b : a, step);
                a += step * !takes_b;
                b += step * takes_b;
            }
            const size_t rest = (middle - a) + (last - b);
            copy_words(out, a < middle ? a : b, rest);
            out += rest;
            a = last;
        } while (a < end);
        out = terms, terms = spare, spare = out;
    }
}

#endif
