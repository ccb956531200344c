/* The life of a learner: it reads the equations, computes their basis, and hands over its template. */
#include <stdlib.h>

#include "learner.h"

void *copy_of(learner *L, const void *data, size_t bytes)
{
    void *copy = malloc(bytes);
    if (!copy)
        give_up(L, NO_MEMORY);
    return memcpy(copy, data, bytes);
}

static bool has_finitely_many_solutions(const learner *L)
{
    for (int j = 0; j < L->variables; j++) {
        const divisor *d = L->divisors.at, *end = d + L->divisors.count;
        while (d < end && powers_in(L, d->lead)[j] < L->monomials.at[d->lead].degree)
            d++;
        if (d == end)
            return false;
    }
    return true;
}

static void read_equations(learner *L, const equations *E)
{
    const size_t size = L->ring->size, terms = L->inputs = E->starts[E->count];
    for (size_t k = 0; k < terms; k++)
        PUSH(L, L->terms, monomial_of(L, E->exponents + k * E->variables));
    for (size_t i = 0; i < E->count; i++)
        PUSH(L, L->polynomials, (polynomial){E->starts[i], E->starts[i], E->starts[i + 1] - E->starts[i], NONE});
    L->ones = PUSH(L, L->polynomials, (polynomial){(uint32_t)terms, NONE, 2, NONE});
    RESERVE(L, L->values, (terms + 2) * size);
    memcpy(L->values.at, E->coefficients, terms * size);
    set_one(L->ring, L->values.at + terms * size);
    set_one(L->ring, L->values.at + (terms + 1) * size);
    L->values.count = (terms + 2) * size;
}

outcome run_learner(worker *w, const equations *E, size_t most_degree, size_t most_bytes, goal *reach, lesson *out)
{
    *out = (lesson){0};
    learner *const L = calloc(1, sizeof *L);
    if (!L)
        return NO_MEMORY;
    L->worker = w, L->ring = w->ring, L->variables = E->variables, L->spare_bytes = most_bytes;
    L->result = DONE;
    if (!setjmp(L->exit)) {
        read_equations(L, E);
        compute_basis(L, E->count);
        out->is_finite = has_finitely_many_solutions(L);
        reach(L, most_degree, out);
        out->entries = L->columns.count;
        out->template_words = L->words.count;
        if (L->words.count)
            out->template = copy_of(L, L->words.at, L->words.count * sizeof(uint32_t));
    } else if (L->result == NO_PIVOT && (out->coefficients = malloc(L->ring->size))) {
        memcpy(out->coefficients, L->values.at + L->values.count, L->ring->size); /* the row in the making */
    }
    const outcome result = L->result;
    while (L->list_count--)
        free(*L->lists[L->list_count]);
    free(L);
    return result;
}
