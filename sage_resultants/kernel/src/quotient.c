/* The quotient algebra of equations with finitely many solutions, as far as univariate.c needs it: the normal
   forms of the variables, and of the last variable times each standard monomial. */
#include <stdlib.h>

#include "learner.h"

static uint32_t variable(learner *L, int j)
{
    uint32_t exponents[L->variables];
    for (int k = 0; k < L->variables; k++)
        exponents[k] = k == j;
    return monomial_of(L, exponents);
}

static void offer_standard(learner *L, uint32_t m)
{
    if (L->monomials.at[m].place == NONE && reducer_for(L, m) == NONE) {
        const uint32_t place = PUSH(L, L->places, m);
        L->monomials.at[m].place = place;
    }
}

/* They take the first places, and 1 comes first. */
static void place_standard_monomials(learner *L, size_t most)
{
    offer_standard(L, variable(L, -1));
    for (size_t k = 0; k < L->places.count; k++) {
        for (int j = 0; j < L->variables; j++)
            offer_standard(L, product_of(L, variable(L, j), L->places.at[k]));
        if (L->places.count > most)
            give_up(L, SINGULAR);
    }
}

/* Lists in `spanned` the monomials whose normal forms are wanted, and in `border` the rows of those that are
   not standard. These take the next places. */
static void reduce_wanted(learner *L)
{
    const size_t dimension = L->places.count;
    for (size_t k = 0; k < dimension; k++)
        PUSH(L, L->spanned, product_of(L, variable(L, L->variables - 1), L->places.at[k]));
    for (int j = 0; j < L->variables; j++)
        PUSH(L, L->spanned, variable(L, j));
    L->found.count = 0;
    for (size_t k = 0; k < L->spanned.count; k++)
        if (L->monomials.at[L->spanned.at[k]].place == NONE)
            L->monomials.at[L->spanned.at[k]].place = PUSH(L, L->found, L->spanned.at[k]);
    sort_downwards(L, L->found.at, L->found.count);
    begin_matrix(L);
    for (size_t k = 0; k < L->found.count; k++)
        add_multiple_row(L, reducer_for(L, L->found.at[k]), L->found.at[k], true);
    complete_matrix(L);
    for (size_t k = L->found.count; k--;) {
        const uint32_t m = L->found.at[k], own = L->pivots.at[L->monomials.at[m].column];
        const uint32_t place = (uint32_t)dimension + PUSH(L, L->border, reduce_in_matrix(L, own, true));
        L->monomials.at[m].place = place;
    }
}

/* Returns the entries of the normal forms. */
static size_t write_algebra(learner *L)
{
    const size_t first = L->words.count;
    size_t next = first + WORDS_OF(algebra_head) + L->border.count * WORDS_OF(template_row) + L->spanned.count;
    const size_t lists = next;
    ((template_head *)L->words.at)->algebra = (uint32_t)first;
    PUSH(L, L->words, (uint32_t)L->places.count);
    PUSH(L, L->words, (uint32_t)L->border.count);
    for (size_t k = 0; k < L->border.count; k++) {
        const uint32_t f = L->rows.at[L->border.at[k]].polynomial, tail = L->polynomials.at[f].length - 1;
        PUSH(L, L->words, L->kept_values.at[f] + 1);
        PUSH(L, L->words, (uint32_t)next);
        PUSH(L, L->words, tail);
        next += tail;
    }
    for (size_t k = 0; k < L->spanned.count; k++)
        PUSH(L, L->words, L->monomials.at[L->spanned.at[k]].place);
    for (size_t k = 0; k < L->border.count; k++) {
        const row own = L->rows.at[L->border.at[k]];
        for (uint32_t j = 1; j < L->polynomials.at[own.polynomial].length; j++)
            PUSH(L, L->words, L->monomials.at[L->headings.at[L->columns.at[own.columns + j]]].place);
    }
    return next - lists;
}

/* The values as a replay would leave them. */
static element *kept_values(learner *L)
{
    const size_t size = L->ring->size;
    element *values = malloc(((const template_head *)L->words.at)->values * size);
    if (!values)
        give_up(L, NO_MEMORY);
    for (size_t f = 0; f < L->polynomials.count; f++)
        if (L->kept_values.at[f] != NONE)
            memcpy(values + L->kept_values.at[f] * size, L->values.at + L->polynomials.at[f].values * size,
                   L->polynomials.at[f].length * size);
    return values;
}

static void learn(learner *L, size_t most_dimension, lesson *out)
{
    if (!out->is_finite)
        return;
    place_standard_monomials(L, most_dimension);
    if (!(out->length = L->places.count))
        return;
    reduce_wanted(L);
    out->products = write_template(L, L->border.at, L->border.count);
    out->products += 2.0 * out->length * (write_algebra(L) + (L->variables + 10.0) * out->length);
    out->coefficients = kept_values(L);
}

outcome learn_quotient(worker *w, const equations *E, size_t most_dimension, size_t most_bytes, lesson *out)
{
    return run_learner(w, E, most_dimension, most_bytes, learn, out);
}
