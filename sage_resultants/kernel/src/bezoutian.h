/* How a minor of plan.h is cut into blocks. */
#ifndef BEZOUTIAN_H
#define BEZOUTIAN_H

#include "plan.h"

enum {
    BATCH_TERMS = 48,       /* terms of the right factor in one matrix product */
    RUN_ELEMENTS = 192,     /* terms of the left factor in one, unless a single row is longer */
};

/* The terms of one bidegree. */
typedef struct {
    int x_degree, y_degree;
    size_t offset, rows, columns;
} block;

static inline int degree_of_set(const plan *P, uint32_t set)
{
    int degree = 0;
    for (; set; set &= set - 1)
        degree += P->degrees[__builtin_ctz(set)] - 1;
    return degree;
}

/* Minors of two columns come from Horner's rule, which needs every degree in Y. */
static inline bool is_pair(const minors *M) { return M->end - M->first == 2; }

/* The terms in Laplace's expansion of one minor. */
static inline size_t count_splits(const minors *M)
{
    size_t count = 1;
    for (int k = 0; k < M->right->end - M->right->first; k++)
        count = count * (M->end - M->first - k) / (k + 1);
    return count;
}

static inline bool is_block(const plan *P, const block *b)
{
    return b->x_degree <= P->x_degree && b->y_degree >= 0;
}

static inline void measure_block(const plan *P, const minors *M, block *b)
{
    if (is_block(P, b)) {
        b->rows = count_monomials(&P->numbering, M->end, b->y_degree);
        b->columns = count_monomials(&P->numbering, P->n - M->first, b->x_degree);
    }
}

static inline block first_block(const plan *P, const minors *M, int degree)
{
    const int y_degree = M->end - M->first <= 2 ? degree : least(degree, P->y_degree);
    block b = {.x_degree = degree - y_degree, .y_degree = y_degree};
    measure_block(P, M, &b);
    return b;
}

static inline void next_block(const plan *P, const minors *M, block *b)
{
    b->offset += b->rows * b->columns;
    b->x_degree++;
    b->y_degree--;
    measure_block(P, M, b);
}

#endif
