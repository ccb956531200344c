#include "extrapolate.h"

enum {
    RUN_ENTRIES = 32,           /* neighbours have about the same degree, often far below the bound */
    MOST_BYTES = 64 << 20,      /* for each thread */
    ENTRY_PRODUCTS = 4,         /* as long as so many, to reduce or to copy an entry */
};

static size_t count_runs(size_t entries)
{
    return (entries + RUN_ENTRIES - 1) / RUN_ENTRIES;
}

static size_t row_bytes(const line_memory *L, size_t size)
{
    return padded_width(L->needed + L->entries) * size;
}

size_t line_memory_bytes(const plan *P, size_t size, size_t needed)
{
    const line_memory L = {.needed = needed, .entries = P->bezoutian->size};
    return needed * (row_bytes(&L, size) + size) + (needed + count_runs(L.entries)) * sizeof(uint32_t);
}

double saved_on_line(const plan *P, size_t size, size_t needed, double points)
{
    if (!P->bezoutian || needed >= points || needed > MOST_BYTES >> 12
        || line_memory_bytes(P, size, needed) > MOST_BYTES)
        return 0;
    const double entries = (double)P->bezoutian->size, combination = entries * (needed + ENTRY_PRODUCTS);
    const double saved = (points - needed) * (P->bezoutian_products - combination)
                         - 2.0 * needed * (combination + (double)needed * needed);
    return saved > points * P->bezoutian_products / 4 ? saved : 0;
}

bool begin_line(line_memory *L, const plan *P, size_t size, size_t needed)
{
    L->known = 0;
    if (L->rows)
        return true;
    L->needed = needed;
    L->entries = P->bezoutian->size;
    if (!(L->rows = allocate_workspace(line_memory_bytes(P, size, needed))))
        return false;
    L->pivots = L->rows + needed * row_bytes(L, size);
    L->swaps = (uint32_t *)(L->pivots + needed * size);
    L->lengths = L->swaps + needed;
    return true;
}

static bool are_zero(const ring *R, const element *x, size_t count)
{
    while (count && R->operations->is_zero(R, x + (count - 1) * R->size))
        count--;
    return !count;
}

/* The rows begin with a Vandermonde matrix, whose leading minors are units if the differences are. */
static bool solve_for_coefficients(worker *w, line_memory *L)
{
    const size_t size = w->ring->size, step = row_bytes(L, size);
    const elimination e = {.entries = L->rows, .step = step, .rows = L->needed,
                           .columns = L->needed + L->entries, .candidates = L->needed,
                           .swaps = L->swaps, .pivots = L->pivots};
    if (eliminate(w, &e, 0, L->needed) != DONE)
        return false;
    for (size_t row = 0; row < L->needed; row++)
        if (L->swaps[row] != row)
            return false;
    for (size_t first = 0; first < L->entries; first += RUN_ENTRIES) {
        const size_t count = L->entries - first < RUN_ENTRIES ? L->entries - first : RUN_ENTRIES;
        uint32_t length = (uint32_t)L->needed;
        while (length > 1 && are_zero(w->ring, L->rows + (length - 1) * step + (L->needed + first) * size, count))
            length--;
        L->lengths[first / RUN_ENTRIES] = length;
    }
    return true;
}

static void copy_strided(element *out, const element *in, size_t count, size_t stride, size_t size)
{
    for (size_t i = 0; i < count; i++)
        copy_element(out + i * size, in + i * stride * size, size);
}

bool learn_point(worker *w, line_memory *L, const element *powers, const element *bezoutian, size_t stride)
{
    const size_t size = w->ring->size;
    element *row = L->rows + L->known++ * row_bytes(L, size);
    copy_strided(row, powers, L->needed, stride, size);
    copy_strided(row + L->needed * size, bezoutian, L->entries, stride, size);
    return L->known < L->needed || solve_for_coefficients(w, L);
}

void extrapolate(worker *w, const line_memory *L, const element *powers, element *bezoutian, size_t stride)
{
    const size_t size = w->ring->size, step = row_bytes(L, size), runs = count_runs(L->entries);
    for (size_t run = 0, end; run < runs; run = end) {
        for (end = run + 1; end < runs && L->lengths[end] == L->lengths[run]; end++) {}
        const size_t first = run * RUN_ENTRIES, count = (end < runs ? end * RUN_ENTRIES : L->entries) - first;
        const element *coefficients = L->rows + (L->needed + first) * size;
        product p = {.mode = SET, .inner = L->lengths[run], .c = bezoutian + first * stride * size};
        if (stride == 1) {
            p.rows = 1, p.a = powers, p.a_column_step = size;
            p.columns = count, p.b = coefficients, p.b_step = step;
        } else {
            p.rows = count, p.a = coefficients, p.a_step = size, p.a_column_step = step;
            p.columns = stride, p.b = powers, p.b_step = p.c_step = stride * size;
        }
        multiply_matrices(w, &p);
    }
}
