/* Products and Gauss-Jordan elimination over any ring of the kernel. */
#ifndef MATRIX_H
#define MATRIX_H

#include "team.h"

void multiply_in_parts(worker *, const product *, double cycles);

/* The ring's product, threaded and interruptible. An empty sum leaves C as it is. */
static inline void multiply_matrices(worker *w, const product *p)
{
    const double cycles = w->ring->cost * (double)(int64_t)(p->rows * p->columns * (p->inner + 4));
    if (!p->rows || !p->inner || !p->columns)
        return;
    if (cycles >= 2 * THREAD_CYCLES)
        multiply_in_parts(w, p, cycles);
    else if (proceed(w, cycles + 100))
        w->ring->operations->multiply(w->ring, p);
}

/* A matrix with no more rows than columns, on its way to the form (identity | N). */
typedef struct {
    element *entries;
    size_t step, rows, columns;
    size_t candidates;  /* pivots come from this many leading columns */
    uint32_t *swaps;    /* before row i was reduced, columns i and swaps[i] were exchanged */
    element *pivots;    /* one for each row */
} elimination;

/* Clears the pivot columns of rows [first, middle), which are reduced, from rows [middle, end),
   reduces those, and clears their pivot columns from the former. */
outcome extend_elimination(worker *, const elimination *, size_t first, size_t middle, size_t end);

/* Reduces rows [first, end) in the columns from `first` on. Rows keep their order. The product of
   their pivots is their determinant in their pivot columns. The identity is implied, not stored. */
outcome eliminate(worker *, const elimination *, size_t first, size_t end);

/* Whether an odd number of the swaps of rows [first, end) exchanged two columns. */
bool has_odd_swaps(const uint32_t *swaps, size_t first, size_t end);

/* value *= base^exponent; `base` is destroyed. */
void multiply_by_power(worker *, element *value, element *base, uint64_t exponent);

/* out[i] = x[i] y[i] for i < count */
void multiply_each(worker *, element *out, const element *x, const element *y, size_t count);

/* out[i] = base^i for i < count, which is at least 1 */
void fill_with_powers(worker *, element *out, const element *base, size_t count);

/* Leaves the product of `count` elements, at least one, in the first. */
void multiply_together(worker *, element *factors, size_t count);

/* Interruptible, for large arrays. */
void zero_elements(worker *, element *out, size_t count);

/* out[i] = in[indices[i]] for i < count */
void gather(const ring *, element *out, const element *in, const uint32_t *indices, size_t count);

static inline void swap_elements(element *x, element *y, size_t size)
{
    for (size_t i = 0; i < size; i += 8) {
        uint64_t kept;
        memcpy(&kept, x + i, 8);
        memmove(x + i, y + i, 8);
        memcpy(y + i, &kept, 8);
    }
}

#endif
