/* Faugere's F4, with the pairs of the lowest degree first and the criteria of Gebauer and Moeller. */
#include <stdlib.h>

#include "learner.h"

static uint32_t degree_of(const learner *L, uint32_t m) { return L->monomials.at[m].degree; }

static uint32_t lead_in_basis(const learner *L, uint32_t index) { return lead_of(L, L->basis.at[index]); }

static bool is_coprime(const learner *L, pair p)
{
    return degree_of(L, p.lcm) == degree_of(L, lead_in_basis(L, p.first)) + degree_of(L, lead_in_basis(L, p.second));
}

static uint32_t lcm_with(learner *L, uint32_t index, uint32_t lead)
{
    if (L->lcms.at[index] == NONE)
        L->lcms.at[index] = lcm_of(L, lead_in_basis(L, index), lead);
    return L->lcms.at[index];
}

static void drop_chained_pairs(learner *L, uint32_t lead)
{
    size_t kept = 0;
    for (size_t k = 0; k < L->pairs.count; k++) {
        const pair p = L->pairs.at[k];
        if (p.second == NONE || !is_divisor(L, lead, p.lcm) || lcm_with(L, p.first, lead) == p.lcm
            || lcm_with(L, p.second, lead) == p.lcm)
            L->pairs.at[kept++] = p;
    }
    L->pairs.count = kept;
}

/* Keeps the candidates' lcms an antichain. Among equal ones a coprime pair wins, as it rules out the others. */
static void offer_pair(learner *L, pair offered)
{
    size_t kept = 0;
    for (pair *p = L->candidates.at; p < L->candidates.at + L->candidates.count; p++)
        if (is_divisor(L, p->lcm, offered.lcm)) {
            if (p->lcm == offered.lcm && !is_coprime(L, *p))
                *p = offered;
            return;
        }
    for (size_t k = 0; k < L->candidates.count; k++)
        if (!is_divisor(L, offered.lcm, L->candidates.at[k].lcm))
            L->candidates.at[kept++] = L->candidates.at[k];
    L->candidates.count = kept;
    PUSH(L, L->candidates, offered);
}

static void add_to_basis(learner *L, uint32_t f)
{
    const uint32_t lead = lead_of(L, f), own = PUSH(L, L->basis, f);
    PUSH(L, L->lcms, NONE);
    memset(L->lcms.at, 0xff, L->lcms.count * sizeof(uint32_t));
    drop_chained_pairs(L, lead);

    size_t kept = 0;
    L->candidates.count = 0;
    for (size_t k = 0; k < L->divisors.count; k++) {
        const divisor d = L->divisors.at[k];
        offer_pair(L, (pair){d.index, own, lcm_with(L, d.index, lead)});
        if (!is_divisor(L, lead, d.lead))
            L->divisors.at[kept++] = d;
    }
    L->divisors.count = kept;
    PUSH(L, L->divisors, (divisor){L->monomials.at[lead].mask, lead, f, own});
    for (size_t k = 0; k < L->candidates.count; k++)
        if (!is_coprime(L, L->candidates.at[k]))
            PUSH(L, L->pairs, L->candidates.at[k]);
    if (!proceed(L->worker, 20.0 * (L->pairs.count + L->divisors.count * (L->candidates.count + 5))))
        give_up(L, INTERRUPTED);
}

static int compare_halves(const void *first, const void *second)
{
    const pair *p = first, *q = second;
    if (p->lcm != q->lcm)
        return p->lcm < q->lcm ? -1 : 1;
    return (p->second > q->second) - (p->second < q->second) ?: (p->first > q->first) - (p->first < q->first);
}

/* Puts both halves of each pair of the lowest degree in the matrix. The shortest half is the pivot. */
static void select_pairs(learner *L)
{
    uint32_t lowest = NONE;
    size_t kept = 0;
    for (size_t k = 0; k < L->pairs.count; k++)
        lowest = degree_of(L, L->pairs.at[k].lcm) < lowest ? degree_of(L, L->pairs.at[k].lcm) : lowest;
    L->candidates.count = 0;
    for (size_t k = 0; k < L->pairs.count; k++) {
        const pair p = L->pairs.at[k];
        if (degree_of(L, p.lcm) > lowest)
            L->pairs.at[kept++] = p;
        else if (p.second == NONE)
            add_multiple_row(L, p.first, NONE, false);
        else
            for (int side = 0; side < 2; side++) {
                const uint32_t f = L->basis.at[side ? p.second : p.first];
                PUSH(L, L->candidates, (pair){f, L->polynomials.at[f].length, p.lcm});
            }
    }
    L->pairs.count = kept;
    pair *halves = L->candidates.at;
    if (L->candidates.count)
        qsort(halves, L->candidates.count, sizeof *halves, compare_halves);
    for (size_t k = 0; k < L->candidates.count; k++)
        if (!k || compare_halves(&halves[k - 1], &halves[k]))
            add_multiple_row(L, halves[k].first, halves[k].lcm, true);
}

static int compare_numbers(const void *first, const void *second)
{
    return (*(const uint32_t *)first > *(const uint32_t *)second) - (*(const uint32_t *)first < *(const uint32_t *)second);
}

/* Leaves in `found` the columns of the new pivots, from the left, with their rows in reduced echelon form. */
static void reduce_waiting_rows(learner *L)
{
    L->found.count = 0;
    for (size_t k = 0; k < L->waiting.count; k++) {
        const uint32_t made = reduce_in_matrix(L, L->waiting.at[k], false);
        if (made != NONE)
            PUSH(L, L->found, L->columns.at[L->rows.at[made].columns]);
    }
    if (!L->found.count)
        return;
    qsort(L->found.at, L->found.count, sizeof(uint32_t), compare_numbers);
    for (size_t k = L->found.count - 1; k--;) {
        const row own = L->rows.at[L->pivots.at[L->found.at[k]]];
        uint32_t term = L->polynomials.at[own.polynomial].length;
        while (--term && L->pivots.at[L->columns.at[own.columns + term]] == NONE) {}
        if (term)
            reduce_in_matrix(L, L->pivots.at[L->found.at[k]], true);
    }
}

void compute_basis(learner *L, size_t inputs)
{
    for (uint32_t f = 0; f < inputs; f++) {
        const uint32_t *terms = L->terms.at + L->polynomials.at[f].monomials;
        uint32_t highest = terms[0];
        for (uint32_t k = 1; k < L->polynomials.at[f].length; k++)
            highest = degree_of(L, terms[k]) > degree_of(L, highest) ? terms[k] : highest;
        PUSH(L, L->pairs, (pair){f, NONE, highest});
    }
    while (L->pairs.count && !(L->divisors.count && !degree_of(L, L->divisors.at[0].lead))) {
        begin_matrix(L);
        select_pairs(L);
        complete_matrix(L);
        reduce_waiting_rows(L);
        /* The larger leading monomials come first, as a smaller one may make them redundant. */
        for (size_t k = 0; k < L->found.count; k++)
            add_to_basis(L, with_monomials(L, L->pivots.at[L->found.at[k]]));
    }
}
