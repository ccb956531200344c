/* Cayley's determinant of a complex whose entries are coefficients, as for sparse resultants.

   From the top down, each map gets pivots in all its rows. The columns that are left over are the
   rows of the next map, and the last map is square. */
#include "plan.h"

static size_t matrix_elements(const plan *P)
{
    size_t elements = 0;
    for (size_t level = 0, rows = P->ranks[0]; level < P->map_count; rows = P->ranks[++level] - rows)
        elements = larger_size(elements, rows * padded_width(P->ranks[level + 1]));
    return elements;
}

static size_t largest_rank(const plan *P)
{
    size_t rank = 0;
    for (size_t level = 0; level <= P->map_count; level++)
        rank = larger_size(rank, P->ranks[level]);
    return rank;
}

size_t complex_bytes(const plan *P, size_t element_size)
{
    const size_t rank = largest_rank(P);
    return (matrix_elements(P) + rank + 2 * P->form_offsets[P->n] + 1) * element_size + 2 * rank * sizeof(uint32_t);
}

/* `order` lists the basis vectors that are rows, and `starts` belongs to their term. */
static void fill_rows(worker *w, const plan *P, const elimination *e, const element *signed_forms,
                      const uint64_t *starts, const uint32_t *order)
{
    const size_t size = w->ring->size;
    for (size_t row = 0; row < e->rows && proceed(w, e->step); row++) {
        element *entries = memset(e->entries + row * e->step, 0, e->step);
        for (uint64_t k = starts[order[row]]; k < starts[order[row] + 1]; k++)
            if (P->entries[k] >> 32 < e->columns)
                copy_element(entries + (P->entries[k] >> 32) * size,
                             signed_forms + (uint32_t)P->entries[k] * size, size);
    }
}

outcome evaluate_complex(worker *w, const plan *P, const element *forms, element *value, element *workspace)
{
    const ring *R = w->ring;
    const size_t size = R->size, places = P->form_offsets[P->n], rank = largest_rank(P);
    element *pivots = workspace + matrix_elements(P) * size, *signed_forms = pivots + rank * size;
    element *denominator = signed_forms + 2 * places * size;
    uint32_t *swaps = (uint32_t *)(denominator + size), *order = swaps + rank;
    memcpy(signed_forms, forms, places * size);
    R->operations->negate(R, signed_forms + places * size, forms, places);
    set_one(R, value);
    set_one(R, denominator);

    bool is_negated = false;
    const uint64_t *starts = P->row_starts;
    for (uint32_t k = 0; k < P->ranks[0]; k++)
        order[k] = k;
    for (size_t level = 0, done = 0; level < P->map_count; starts += P->ranks[level++]) {
        const size_t rows = P->ranks[level] - done, columns = P->ranks[level + 1];
        elimination e = {.entries = workspace, .rows = rows, .swaps = swaps, .pivots = pivots};
        outcome result = SINGULAR;
        /* For general coefficients the leading columns have the pivots, and the others are not needed. */
        for (size_t width = rows; e.columns < columns && (result == SINGULAR || result == NO_PIVOT);
             width = columns) {
            e.columns = e.candidates = width;
            e.step = padded_width(width) * size;
            fill_rows(w, P, &e, signed_forms, starts, order + done);
            result = proceed(w, 0) ? eliminate(w, &e, 0, rows) : INTERRUPTED;
            if (result == DONE)
                multiply_together(w, pivots, rows);
            /* The elimination of a square matrix takes any last pivot, and the next map needs a unit. */
            if (result == DONE && width < columns && !R->operations->invert(R, workspace, pivots))
                result = NO_PIVOT;
        }
        if (result != DONE)
            return result;
        element *product = (P->map_count - level) % 2 ? value : denominator;
        multiply_elements(R, product, product, pivots);
        is_negated ^= has_odd_swaps(swaps, 0, rows);
        for (uint32_t k = 0; k < columns; k++)
            order[k] = k;
        for (done = 0; done < rows; done++) {
            const uint32_t kept = order[done];
            order[done] = order[swaps[done]];
            order[swaps[done]] = kept;
        }
    }
    if (!R->operations->invert(R, pivots, denominator))
        return NO_PIVOT;
    multiply_elements(R, value, value, pivots);
    if (is_negated)
        R->operations->negate(R, value, value, 1);
    return DONE;
}
