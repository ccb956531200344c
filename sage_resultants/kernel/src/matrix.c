#include "matrix.h"

/* A part is small enough for Ctrl-C, and large enough to use the caches. */
static const double PART_CYCLES = 5e7;

typedef struct {
    const product *whole;
    size_t height, width, parts_in_row;
} partition;

static void multiply_part(void *context, worker *w, int slot, size_t index)
{
    const partition *parts = context;
    const size_t row = index / parts->parts_in_row * parts->height;
    const size_t column = index % parts->parts_in_row * parts->width;
    product p = *parts->whole;
    p.rows = p.rows - row < parts->height ? p.rows - row : parts->height;
    p.columns = p.columns - column < parts->width ? p.columns - column : parts->width;
    p.a += row * p.a_step;
    p.b += column * w->ring->size;
    p.c += column * w->ring->size;
    if (p.c_rows)
        p.c_rows += row;
    else
        p.c += row * p.c_step;
    w->ring->operations->multiply(w->ring, &p);
    proceed(w, w->ring->cost * p.rows * p.columns * (p.inner + 4));
}

/* Half of a length, in whole tiles while it is long. */
static size_t halve(size_t length, size_t tile)
{
    const size_t half = (length + 1) / 2;
    return half > 2 * tile ? (half + tile - 1) / tile * tile : half;
}

void multiply_in_parts(worker *w, const product *p, double cycles)
{
    const int threads = threads_for(w, cycles);
    partition parts = {.whole = p, .height = p->rows, .width = p->columns};
    /* Twice as many parts as threads, so that a thread that starts late takes fewer. */
    for (int count = 1; (cycles > PART_CYCLES || (threads > 1 && count < 2 * threads))
                        && parts.height * parts.width > 1; count *= 2, cycles /= 2) {
        if (parts.width > parts.height)
            parts.width = halve(parts.width, 24);
        else
            parts.height = halve(parts.height, 8);
    }
    parts.parts_in_row = (p->columns + parts.width - 1) / parts.width;
    const size_t count = parts.parts_in_row * ((p->rows + parts.height - 1) / parts.height);
    run_in_parallel(w, threads, count, multiply_part, &parts);
}

static element *entry(const worker *w, const elimination *e, size_t row, size_t column)
{
    return e->entries + row * e->step + column * w->ring->size;
}

static outcome eliminate_row(worker *w, const elimination *e, size_t row)
{
    const ring *R = w->ring;
    element *inverse = e->pivots + row * R->size;
    bool is_zero = true;
    size_t column = row;
    for (; column < e->candidates; column++) {
        const element *candidate = entry(w, e, row, column);
        if (R->operations->is_zero(R, candidate))
            continue;
        is_zero = false;
        if (!proceed(w, 500 * R->cost))
            return INTERRUPTED;
        if (row + 1 == e->columns || R->operations->invert(R, inverse, candidate))
            break;
    }
    if (column == e->candidates)
        return is_zero ? SINGULAR : NO_PIVOT;

    e->swaps[row] = (uint32_t)column;
    if (column != row)
        for (size_t i = 0; i < e->rows; i++)
            swap_elements(entry(w, e, i, row), entry(w, e, i, column), R->size);
    element *rest = entry(w, e, row, row + 1);
    product scaling = {.mode = SET, .rows = 1, .inner = 1, .columns = e->columns - row - 1,
                       .c = rest, .a = inverse, .b = rest};
    multiply_matrices(w, &scaling);
    copy_element(e->pivots + row * R->size, entry(w, e, row, row), R->size);
    return DONE;
}

static bool eliminate_block(worker *w, const elimination *e, size_t first, size_t end)
{
    const ring *R = w->ring;
    if (!R->operations->reduce_block
        || !R->operations->reduce_block(R, entry(w, e, first, first), e->step, end - first,
                                        e->columns - first, e->pivots + first * R->size))
        return false;
    for (size_t row = first; row < end; row++)
        e->swaps[row] = (uint32_t)row;
    set_one(R, e->pivots + (first + 1) * R->size);
    for (size_t row = first + 2; row < end; row++)
        copy_element(e->pivots + row * R->size, e->pivots + (first + 1) * R->size, R->size);
    return true;
}

/* Clears the pivot columns of `count` reduced rows at `source` from `rows` rows at `target`. */
static void clear(worker *w, const elimination *e, size_t target, size_t rows, size_t source, size_t count)
{
    const size_t rest = source + count;
    product p = {.mode = SUBTRACT, .rows = rows, .inner = count, .columns = e->columns - rest,
                 .c = entry(w, e, target, rest), .c_step = e->step,
                 .a = entry(w, e, target, source), .a_step = e->step, .a_column_step = w->ring->size,
                 .b = entry(w, e, source, rest), .b_step = e->step};
    multiply_matrices(w, &p);
}

outcome extend_elimination(worker *w, const elimination *e, size_t first, size_t middle, size_t end)
{
    clear(w, e, middle, end - middle, first, middle - first);
    const outcome result = eliminate(w, e, middle, end);
    if (result == DONE)
        clear(w, e, first, middle - first, middle, end - middle);
    return result;
}

outcome eliminate(worker *w, const elimination *e, size_t first, size_t end)
{
    const size_t rows = end - first;
    if (!proceed(w, 0))
        return INTERRUPTED;
    if (rows <= 1)
        return rows ? eliminate_row(w, e, first) : DONE;
    if (rows <= BLOCK_ROWS && eliminate_block(w, e, first, end))
        return DONE;
    const size_t blocks = (rows + BLOCK_ROWS - 1) / BLOCK_ROWS;
    const size_t middle = first + (blocks > 1 ? blocks / 2 * BLOCK_ROWS : rows / 2);
    const outcome result = eliminate(w, e, first, middle);
    return result == DONE ? extend_elimination(w, e, first, middle, end) : result;
}

bool has_odd_swaps(const uint32_t *swaps, size_t first, size_t end)
{
    bool odd = false;
    for (size_t row = first; row < end; row++)
        odd ^= swaps[row] != row;
    return odd;
}

void multiply_by_power(worker *w, element *value, element *base, uint64_t exponent)
{
    for (; exponent && proceed(w, 10 * w->ring->cost); exponent >>= 1) {
        if (exponent & 1)
            multiply_elements(w->ring, value, value, base);
        if (exponent > 1)
            multiply_elements(w->ring, base, base, base);
    }
}

void multiply_together(worker *w, element *factors, size_t count)
{
    /* As a tree, so that the processor can overlap the products. */
    for (; count > 1; count -= count / 2)
        multiply_each(w, factors, factors, factors + (count - count / 2) * w->ring->size, count / 2);
}

void multiply_each(worker *w, element *out, const element *x, const element *y, size_t count)
{
    const ring *R = w->ring;
    const size_t most = R->cost < 100 ? 1024 : 1;
    for (size_t i = 0; i < count; i += most) {
        const size_t run = count - i < most ? count - i : most;
        if (proceed(w, 5 * R->cost * (int)run))
            R->operations->multiply_each(R, out + i * R->size, x + i * R->size, y + i * R->size, run);
    }
}

void fill_with_powers(worker *w, element *out, const element *base, size_t count)
{
    const size_t size = w->ring->size;
    set_one(w->ring, out);
    for (size_t known = 1; known < count; known *= 2) {
        element *next = out + known * size;
        multiply_elements(w->ring, next, next - size, base);
        product p = {.mode = SET, .rows = 1, .inner = 1,
                     .columns = (2 * known < count ? known : count - known) - 1,
                     .c = next + size, .a = next, .b = out + size};
        multiply_matrices(w, &p);
    }
}

void zero_elements(worker *w, element *out, size_t count)
{
    for (size_t left = count * w->ring->size, bytes; left; left -= bytes, out += bytes) {
        bytes = left < POLLING_CYCLES ? left : POLLING_CYCLES;
        if (proceed(w, bytes))
            memset(out, 0, bytes);
    }
}

static inline void gather_sized(element *out, const element *in, const uint32_t *indices,
                                size_t count, size_t size)
{
    for (size_t i = 0; i < count; i++)
        memcpy(out + i * size, in + indices[i] * size, size);
}

void gather(const ring *R, element *out, const element *in, const uint32_t *indices, size_t count)
{
    switch (R->size) { /* a copy of known size compiles to single moves */
    case 8: gather_sized(out, in, indices, count, 8); break;
    case 32: gather_sized(out, in, indices, count, 32); break;
    case 64: gather_sized(out, in, indices, count, 64); break;
    default: gather_sized(out, in, indices, count, R->size);
    }
}
