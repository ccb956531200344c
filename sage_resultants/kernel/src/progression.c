/* For the block from q^s on, coefficient i is scaled by q^(i s), which leaves the points q^j. Short
   polynomials then take a product with the table of the q^(i j). Long ones take Bluestein's convolution: with
   t_i = q^(i (i - 1) / 2), the sum of the a_i q^(i j) is that of the (a_i / t_i) t_(i+j), over t_j. */
#include <stdlib.h>

#include "progression.h"

enum {
    TABLE_POINTS = 48,
    TABLE_ROWS = 8,         /* polynomials that share a pass through the table */
    CACHED_LENGTH = 4096,   /* for shorter polynomials, a longer transform wastes less and still fits a cache */
};

#define AT(array, index) ((array) + (index) * w->ring->size)

static size_t length_of(polynomial_list L, size_t k) { return L.starts[k + 1] - L.starts[k]; }

static size_t longest_of(polynomial_list L, size_t first, size_t end)
{
    size_t longest = 1;
    for (size_t k = first; k < end; k++)
        longest = larger_size(longest, length_of(L, k));
    return longest;
}

static size_t span_for(const ring *R, size_t longest, size_t points)
{
    return round_span(R, longest - 1 + smaller_size(points, longest < CACHED_LENGTH ? 2 * longest : longest / 2));
}

static double table_cycles(const ring *R, polynomial_list L)
{
    return R->cost * (1.2 * (double)L.starts[L.count] + 4.0 * L.count);
}

static double chirp_cycles(const ring *R, polynomial_list L, size_t points)
{
    const size_t longest = longest_of(L, 0, L.count), span = span_for(R, longest, points);
    const size_t block = smaller_size(span - longest + 1, points);
    double products = (double)block / points;   /* for preparing the chirp */
    for (size_t k = 0; k < L.count; k++)
        products += length_of(L, k) > 0;
    return products * (convolution_cycles(R, span) + 3 * R->cost * span) / block;
}

double progression_cycles(const ring *R, polynomial_list L, size_t points)
{
    const double by_table = table_cycles(R, L), by_chirp = chirp_cycles(R, L, points);
    return by_table < by_chirp ? by_table : by_chirp;
}

/* out[i] = base^(i (i - 1) / 2) */
static void fill_with_chirp(worker *w, element *out, const element *base, size_t count)
{
    set_one(w->ring, out);
    if (count > 1)
        fill_with_powers(w, AT(out, 1), base, count - 1);
    for (size_t i = 2; i < count && proceed(w, 10 * w->ring->cost); i++)
        multiply_elements(w->ring, AT(out, i), AT(out, i), AT(out, i - 1));
}

/* The table holds the 1 / t_i. */
static outcome prepare_chirp(progression *G, worker *w, size_t span)
{
    element *inverse = AT(G->ratio, 1);
    if (!w->ring->operations->invert(w->ring, inverse, G->ratio))
        return NO_PIVOT;
    fill_with_chirp(w, G->table, G->ratio, span);
    if (!init_multiplier(&G->chirp, w, G->table, span, span))
        return NO_MEMORY;
    fill_with_chirp(w, G->table, inverse, larger_size(G->longest, G->block));
    return DONE;
}

static size_t degree_over_base(const ring *R) { return R->size / base_of(R)->size; }

/* In an extension, each row is followed by its multiples by the generator's powers. The product with the table
   is then one over the base. */
static void prepare_table(progression *G, worker *w)
{
    const size_t degree = degree_over_base(w->ring), row = degree * G->block, base_size = base_of(w->ring)->size;
    element *powers = AT(G->table, G->longest * row);
    memset(G->table, 0, row * w->ring->size);
    for (size_t e = 0; e < degree; e++) {
        fill_with_powers(w, AT(powers, e * G->block), G->ratio, G->block);
        for (size_t j = 0; j < G->block; j++)
            set_one(base_of(w->ring), AT(G->table, e * G->block + j) + e * base_size);
    }
    for (size_t i = 1; i < G->longest; i++)
        multiply_each(w, AT(G->table, i * row), AT(G->table, (i - 1) * row), powers, row);
}

outcome init_progression(progression *G, worker *w, polynomial_list L, const element *ratio, size_t points)
{
    const ring *R = w->ring;
    const bool is_long = chirp_cycles(R, L, points) < table_cycles(R, L);
    const size_t longest = longest_of(L, 0, L.count), span = span_for(R, longest, points);
    const size_t block = smaller_size(is_long ? span - longest + 1 : TABLE_POINTS, points);
    /* An odd step spreads the values at one point over the cache's sets. */
    *G = (progression){.polynomials = L, .longest = longest, .block = block, .step = block | 1};
    if (!(G->ratio = malloc((2 + (is_long ? span : (longest + 1) * block * degree_over_base(R))) * R->size)))
        return NO_MEMORY;
    G->table = AT(G->ratio, 2);
    copy_element(G->ratio, ratio, R->size);
    if (is_long)
        return prepare_chirp(G, w, longest - 1 + block);
    prepare_table(G, w);
    return DONE;
}

void clear_progression(progression *G)
{
    clear_multiplier(&G->chirp);
    free(G->ratio);
}

/* The values, the scales, the scaled coefficients, and two spare ones. */
static size_t element_bytes(const progression *G, const ring *R)
{
    const size_t scaled = G->chirp.memory ? G->longest : TABLE_ROWS * G->longest;
    return ((G->polynomials.count * G->step + G->longest + scaled + 2) * R->size + 63) / 64 * 64;
}

size_t progression_bytes(const progression *G, const ring *R)
{
    return element_bytes(G, R) + multiplier_scratch_bytes(&G->chirp);
}

static void evaluate_by_table(worker *w, const progression *G, element *values, element *scales, size_t count)
{
    const polynomial_list L = G->polynomials;
    const ring *R = w->ring, *base = base_of(R);
    const size_t size = R->size, degree = degree_over_base(R);
    element *scaled = AT(scales, G->longest);
    for (size_t first = 0, rows; first < L.count; first += rows) {
        rows = smaller_size(TABLE_ROWS, L.count - first);
        const size_t inner = longest_of(L, first, first + rows);
        memset(scaled, 0, rows * inner * size);
        for (size_t i = 0; i < rows; i++)
            multiply_each(w, AT(scaled, i * inner), AT(L.coefficients, L.starts[first + i]), scales,
                          length_of(L, first + i));
        w->ring = base;
        multiply_matrices(w, &(product){.mode = SET, .rows = rows, .inner = inner * degree, .columns = count * degree,
                                        .c = values + first * G->step * size, .c_step = G->step * size,
                                        .a = scaled, .a_step = inner * size, .a_column_step = base->size,
                                        .b = G->table, .b_step = G->block * size});
        w->ring = R;
    }
}

static void evaluate_by_chirp(worker *w, const progression *G, element *values, element *scales, size_t count)
{
    const polynomial_list L = G->polynomials;
    element *reversed = AT(scales, G->longest);
    multiply_each(w, scales, scales, G->table, G->longest);
    for (size_t k = 0; k < L.count && proceed(w, 0); k++) {
        const size_t length = length_of(L, k);
        element *row = AT(values, k * G->step);
        if (!length) {
            memset(row, 0, count * w->ring->size);
            continue;
        }
        multiply_each(w, reversed, AT(L.coefficients, L.starts[k]), scales, length);
        for (size_t i = 0; i < length / 2; i++)
            swap_elements(AT(reversed, i), AT(reversed, length - 1 - i), w->ring->size);
        apply_multiplier(w, &G->chirp, row, length - 1, count, reversed, length, values + element_bytes(G, w->ring));
        multiply_each(w, row, row, G->table, count);
    }
}

void evaluate_progression(worker *w, const progression *G, element *workspace, size_t first, size_t count)
{
    element *start = AT(workspace, G->polynomials.count * G->step), *spare = AT(start, 1), *scales = AT(start, 2);
    set_one(w->ring, start);
    copy_element(spare, G->ratio, w->ring->size);
    multiply_by_power(w, start, spare, first);
    fill_with_powers(w, scales, start, G->longest);
    (G->chirp.memory ? evaluate_by_chirp : evaluate_by_table)(w, G, workspace, scales, count);
}
