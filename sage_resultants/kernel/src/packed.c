/* The operations on packed polynomials that look at each term once. */
#include <stdlib.h>

#include "packed.h"

void measure_packed(packed *f)
{
    const size_t step = f->words + f->limbs;
    f->bits = 0;
    for (size_t k = f->limbs; k-- && !f->bits;) {
        uint64_t seen = 0;
        for (size_t i = 0; i < f->count; i++) {
            const uint64_t *number = f->terms + i * step + f->words;
            seen |= number[k] ^ sign_of(number, f->limbs);
        }
        if (seen)
            f->bits = 64 * (k + 1) - __builtin_clzll(seen);
    }
}

bool sort_packed(packed *f)
{
    const size_t step = f->words + f->limbs;
    uint64_t *spare = malloc(8 * step * f->count + 1);
    if (!spare)
        return false;
    uint64_t *sorted = merge_runs(f->terms, spare, f->count, f->words, step);
    free(sorted == spare ? f->terms : spare);
    f->terms = sorted;
    return true;
}

outcome split_packed(worker *w, packed *parts, size_t count, const packed *f, exponent_field field)
{
    const size_t step = f->words + f->limbs;
    for (size_t i = 0; i < f->count; i++)
        parts[exponent_in(f->terms + i * step, field)].count++;
    for (packed *part = parts; part < parts + count; part++) {
        uint64_t *terms = part->count ? malloc(8 * step * part->count) : NULL;
        if (part->count && !terms)
            return NO_MEMORY;
        *part = (packed){terms, 0, f->words, f->limbs, f->bits};
    }
    for (size_t i = 0; i < f->count; i++) {
        if (i % 4096 == 0 && !proceed(w, 4096 * 8.0 * step))
            return INTERRUPTED;
        packed *part = parts + exponent_in(f->terms + i * step, field);
        uint64_t *term = part->terms + part->count++ * step;
        copy_words(term, f->terms + i * step, step);
        term[field.word] &= ~(field.mask << field.shift);
    }
    return DONE;
}

bool divide_coefficients(packed *f, uint64_t divisor)
{
    for (size_t i = 0; i < f->count; i++) {
        uint64_t *number = f->terms + i * (f->words + f->limbs) + f->words;
        const bool is_negative = sign_of(number, f->limbs);
        if (is_negative)
            negate_limbs(number, f->limbs);
        if (divide_limbs(number, f->limbs, divisor))
            return false;
        if (is_negative)
            negate_limbs(number, f->limbs);
    }
    measure_packed(f);
    return true;
}

bool divide_monomials(packed *f, exponent_field field)
{
    for (size_t i = 0; i < f->count; i++) {
        uint64_t *term = f->terms + i * (f->words + f->limbs);
        if (!exponent_in(term, field))
            return false;
        term[field.word] -= (uint64_t)1 << field.shift;
    }
    return true;
}
