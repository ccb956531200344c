/* The resultant of linear forms is their determinant, and elimination needs no 2^n minors. */
#include "plan.h"

size_t determinant_bytes(const plan *P, size_t element_size)
{
    const size_t n = P->n;
    return (n * padded_width(n) + n) * element_size + n * sizeof(uint32_t);
}

outcome evaluate_determinant(worker *w, const plan *P, const element *forms, element *value,
                             element *workspace)
{
    const ring *R = w->ring;
    const size_t n = P->n, step = padded_width(n) * R->size;
    element *pivots = workspace + n * step;
    for (size_t row = 0; row < n; row++)
        memcpy(workspace + row * step, forms + row * n * R->size, n * R->size);
    elimination e = {.entries = workspace, .step = step, .rows = n, .columns = n, .candidates = n,
                     .swaps = (uint32_t *)(pivots + n * R->size), .pivots = pivots};
    const outcome result = eliminate(w, &e, 0, n);
    if (result != DONE)
        return result;
    multiply_together(w, pivots, n);
    copy_element(value, pivots, R->size);
    if (has_odd_swaps(e.swaps, 0, n))
        R->operations->negate(R, value, value, 1);
    return DONE;
}
