/* Newton interpolation at the nodes q^j, as two convolutions: Bostan and Schost, "Polynomial
   evaluation and interpolation on special sets of points" (2005), section 5.

   Let u_i = (q - 1) ... (q^i - 1), t_i = q^(i (i - 1) / 2) and c_i = (-1)^i t_i / u_i. The values v,
   Newton's coefficients f and the coefficients a satisfy

       f_i t_i = sum over j <= i of c_(i-j) v_j / u_j,    a_k u_k = sum over i >= k of c_(i-k) f_i u_i.

   Both maps are triangular, so on a lower set the first can run along every axis, and then the second. */
#include <math.h>
#include <stdlib.h>

#include "convolution.h"
#include "grid.h"

enum {
    BLOCK = 96,                 /* a convolution is a product of Toeplitz blocks of this size */
    CHUNK_ELEMENTS = 8192,      /* of short lines, handled together */
    KARATSUBA_BLOCKS = 16,      /* longer lines save a quarter by halving */
};

typedef struct {
    element *before, *between, *after;  /* the factors for each coordinate around the two maps */
    element *kernel;                    /* c, after BLOCK zeros and before as many as it is long */
} factors;

static size_t padded_length(size_t length)
{
    size_t unit = BLOCK;
    while (length > unit * KARATSUBA_BLOCKS)
        unit *= 2;
    return length <= BLOCK ? length : (length + unit - 1) / unit * unit;
}

static size_t factor_elements(const axis *A)
{
    return 3 * (size_t)A->length + BLOCK + 2 * padded_length(A->length);
}

/* out[i] = factors[0] ... factors[i - 1] */
static void fill_with_products(worker *w, element *out, const element *factors, size_t count)
{
    const size_t size = w->ring->size;
    set_one(w->ring, out);
    for (size_t i = 1; i < count && proceed(w, 20 * w->ring->cost); i++)
        multiply_elements(w->ring, out + i * size, out + (i - 1) * size, factors + (i - 1) * size);
}

/* out[i] = (base^exponent)^i; `spare` holds two elements. */
static void fill_with_powers_of_power(worker *w, element *out, const element *base, uint64_t exponent,
                                      size_t count, element *spare)
{
    set_one(w->ring, spare);
    copy_element(spare + w->ring->size, base, w->ring->size);
    multiply_by_power(w, spare, spare + w->ring->size, exponent);
    fill_with_powers(w, out, spare, count);
}

/* `scratch` holds 3 (length + 2) elements. */
static bool compute_factors(worker *w, const axis *A, const element *ratio, const factors *F, element *scratch)
{
    const ring *R = w->ring;
    const size_t size = R->size, length = A->length, bytes = length * size;
    element *powers = scratch, *u = powers + bytes + size, *t = u + bytes, *inverse = t + bytes;
    element *spare = inverse + size, *c = F->kernel;
    if (!R->operations->invert(R, inverse, ratio))
        return false;
    fill_with_powers_of_power(w, powers, ratio, A->step, length, spare);
    fill_with_products(w, t, powers, length);
    for (size_t i = 1; i < length; i++)
        R->operations->subtract(R, powers + i * size, powers + i * size, powers, 1);
    fill_with_products(w, u, powers + size, length);
    if (!proceed(w, 0) || !R->operations->invert(R, F->after + bytes - size, u + bytes - size))
        return false;
    for (size_t i = length - 1; i && proceed(w, 20 * R->cost); i--)
        multiply_elements(R, F->after + (i - 1) * size, F->after + i * size, powers + i * size);

    memset(c - BLOCK * size, 0, (BLOCK + 2 * padded_length(length)) * size);
    multiply_each(w, c, t, F->after, length);
    for (size_t i = 1; i < length; i += 2)
        R->operations->negate(R, c + i * size, c + i * size, 1);
    fill_with_powers_of_power(w, powers, inverse, A->step, length, spare);
    fill_with_products(w, F->between, powers, length);
    multiply_each(w, F->between, F->between, u, length);
    fill_with_powers_of_power(w, F->before, inverse, A->lowest, length, spare);
    multiply_each(w, F->before, F->before, F->after, length);
    return true;
}

/* Several lines in blocks. Row (r, line) of the input holds block r of the reversed line, and that
   of the output holds the block that is r from the end. */
typedef struct {
    size_t lines, width;
    const element *one;
} layout;

static void add_multiple(worker *w, const layout *L, product_mode mode, element *out, const element *in,
                         size_t count)
{
    product p = {.mode = mode, .rows = 1, .inner = 1, .columns = count, .c = out, .a = L->one, .b = in};
    multiply_matrices(w, &p);
}

/* out += (a Toeplitz matrix of so many blocks) in, where c[0] is on the diagonal. A triangular one
   is zero above. `scratch` holds 4 blocks (lines + 1) width elements. */
static void convolve(worker *w, const layout *L, element *out, const element *in, const element *c,
                     size_t blocks, bool is_triangular, element *scratch)
{
    const size_t size = w->ring->size, row = L->width * size, block = L->lines * row;
    if (blocks <= KARATSUBA_BLOCKS || blocks % 2) {
        for (ptrdiff_t d = is_triangular ? 0 : 1 - (ptrdiff_t)blocks; d < (ptrdiff_t)blocks; d++) {
            product p = {.mode = ADD, .rows = (blocks - labs(d)) * L->lines,
                         .inner = L->width, .columns = L->width,
                         .c = out + (d < 0 ? -d * block : 0), .c_step = row,
                         .a = in + (d > 0 ? d * block : 0), .a_step = row, .a_column_step = size,
                         .b = c + (d - 1) * (ptrdiff_t)row + size, .b_step = size};
            multiply_matrices(w, &p);
        }
        return;
    }
    const size_t half = blocks / 2, bytes = half * block, shift = half * row;
    if (is_triangular) {
        convolve(w, L, out, in, c, half, true, scratch);
        convolve(w, L, out + bytes, in + bytes, c, half, true, scratch);
        convolve(w, L, out, in + bytes, c + shift, half, false, scratch);
        return;
    }
    /* Both halves of the output take T_0 (in_0 + in_1), and then (T_1 - T_0) in_1 or (T_-1 - T_0) in_0. */
    element *sum = scratch, *shared = sum + bytes, *difference = shared + bytes, *rest = difference + 2 * shift;
    memcpy(sum, in, bytes);
    add_multiple(w, L, ADD, sum, in + bytes, bytes / size);
    memset(shared, 0, bytes);
    convolve(w, L, shared, sum, c, half, false, rest);
    for (int side = 0; side < 2 && proceed(w, 0); side++) {
        add_multiple(w, L, ADD, out + side * bytes, shared, bytes / size);
        memcpy(difference + size, (side ? c - shift : c + shift) - shift + size, 2 * shift - size);
        add_multiple(w, L, SUBTRACT, difference + size, c - shift + size, 2 * shift / size - 1);
        convolve(w, L, out + side * bytes, in + !side * bytes, difference + shift, half, false, rest);
    }
}

static bool suits_transforms(const ring *R, size_t length, size_t count)
{
    const double products = length / 2.0 * length * pow(fmin((double)BLOCK * KARATSUBA_BLOCKS / length, 1), 0.415);
    return length > BLOCK / 2 && (count + 0.5) * convolution_cycles(R, 2 * length - 1) < count * R->cost * products;
}

/* One of the two maps on the lines from this one on, which are the longest. `scratch` holds one of them. */
static bool sweep_by_transforms(worker *w, const axis *A, const factors *F, bool is_second, const uint32_t *line,
                                size_t shortest, element *values, element *scratch)
{
    const size_t size = w->ring->size;
    multiplier kernel = {0};
    element *planes = NULL;
    for (size_t length = shortest; length <= A->length; length++)
        for (size_t l = 0; l < A->line_counts[length] && proceed(w, 0); l++, line += length) {
            if (kernel.span < 2 * length - 1) {
                const size_t span = round_span(w->ring, 2 * length - 1), reach = (span + 1) / 2;
                clear_multiplier(&kernel);
                free(planes);
                if (!init_multiplier(&kernel, w, F->kernel, smaller_size(reach, A->length), span)
                    || !(planes = allocate_workspace(multiplier_scratch_bytes(&kernel)))) {
                    clear_multiplier(&kernel);
                    return false;
                }
            }
            for (size_t j = 0; j < length; j++)
                copy_element(scratch + (is_second ? length - 1 - j : j) * size, values + line[j] * size, size);
            if (!is_second)
                multiply_each(w, scratch, scratch, F->before, length);
            apply_multiplier(w, &kernel, scratch, 0, length, scratch, length, planes);
            for (size_t j = 0; is_second && j < length / 2; j++)
                swap_elements(scratch + j * size, scratch + (length - 1 - j) * size, size);
            multiply_each(w, scratch, scratch, is_second ? F->after : F->between, length);
            for (size_t j = 0; j < length; j++)
                copy_element(values + line[j] * size, scratch + j * size, size);
        }
    clear_multiplier(&kernel);
    free(planes);
    return true;
}

/* Runs one of the two maps along an axis. The second is the first on the reversed line. False if memory
   runs out. */
static bool sweep(worker *w, const grid *G, const axis *A, const factors *F, bool is_second, element *values,
                  element *scratch, uint32_t *indices)
{
    const ring *R = w->ring;
    const size_t size = R->size;
    const uint32_t *line = A->lines;
    for (size_t length = 1; length <= A->length; length++) {
        if (A->line_counts[length] && suits_transforms(R, length, A->line_counts[length])
            && convolution_cycles(R, 2 * (size_t)A->length) < INFINITY)
            return sweep_by_transforms(w, A, F, is_second, line, length, values, scratch + size);
        for (size_t left = A->line_counts[length], lines; left && proceed(w, 0);
             left -= lines, line += lines * length) {
            const size_t padded = padded_length(length), width = padded < BLOCK ? padded : BLOCK;
            lines = larger_size(CHUNK_ELEMENTS / padded, 1);
            lines = lines < left ? lines : left;
            const size_t count = lines * padded;
            element *in = scratch + size, *out = in + count * size, *rest = out + count * size;
            uint32_t *points = indices, *coordinates = indices + count;
            for (int is_output = 0; is_output < 2; is_output++) {
                size_t k = 0;
                for (size_t start = padded; start; start -= width)
                    for (size_t l = 0; l < lines; l++)
                        for (size_t i = 0; i < width; i++, k++) {
                            const size_t place = is_output ? start - width + i : start - 1 - i;
                            const size_t j = place >= length ? 0 : is_second ? length - 1 - place : place;
                            coordinates[k] = (uint32_t)j;
                            points[k] = place >= length ? (uint32_t)G->count : line[l * length + j];
                        }
                if (is_output)
                    break;
                gather(R, in, values, points, count);
                if (!is_second) {
                    gather(R, out, F->before, coordinates, count);
                    multiply_each(w, in, in, out, count);
                }
            }
            memset(out, 0, count * size);
            convolve(w, &(layout){lines, width, scratch}, out, in, F->kernel, padded / width, true, rest);
            gather(R, in, is_second ? F->after : F->between, coordinates, count);
            multiply_each(w, out, out, in, count);
            for (size_t k = 0; k < count; k++)
                if (points[k] < G->count)
                    copy_element(values + points[k] * size, out + k * size, size);
        }
    }
    return true;
}

outcome interpolate(worker *w, const grid *G, const element *ratio, element *values)
{
    const size_t size = w->ring->size;
    size_t elements = 0, longest = 1;
    for (int k = 0; k < G->dimension; k++) {
        elements += factor_elements(&G->axes[k]);
        longest = larger_size(longest, padded_length(G->axes[k].length));
    }
    const size_t chunk = larger_size(longest, 2 * G->count < CHUNK_ELEMENTS ? 2 * G->count : CHUNK_ELEMENTS);
    const size_t scratch_elements = 6 * chunk + 4 * longest + 8;
    element *memory = malloc((elements + scratch_elements) * size + 2 * chunk * sizeof(uint32_t));
    if (!memory)
        return NO_MEMORY;
    element *scratch = memory + elements * size, *next = memory;
    factors all[G->dimension + 1];
    bool has_units = true, has_memory = true;
    for (int k = 0; k < G->dimension && has_units; next += factor_elements(&G->axes[k++]) * size) {
        const size_t bytes = G->axes[k].length * size;
        all[k] = (factors){next, next + bytes, next + 2 * bytes, next + 3 * bytes + BLOCK * size};
        has_units = compute_factors(w, &G->axes[k], ratio, &all[k], scratch);
    }
    if (has_units && values) {
        set_one(w->ring, scratch);
        memset(values + G->count * size, 0, size);
        for (int is_second = 0; is_second < 2; is_second++)
            for (int k = 0; k < G->dimension && has_memory; k++)
                has_memory = sweep(w, G, &G->axes[k], &all[k], is_second, values, scratch,
                                   (uint32_t *)(scratch + scratch_elements * size));
    }
    free(memory);
    return !proceed(w, 0) ? INTERRUPTED : !has_memory ? NO_MEMORY : has_units ? DONE : NO_PIVOT;
}

outcome interpolate_columns(worker *w, const element *ratio, element *values, size_t length, size_t width)
{
    if (length * width >= UINT32_MAX)
        return NO_MEMORY;
    axis A = {.step = 1, .length = (uint32_t)length, .lines = malloc(length * width * sizeof *A.lines),
              .line_counts = calloc(length + 1, sizeof *A.line_counts)};
    outcome result = NO_MEMORY;
    if (A.lines && A.line_counts) {
        A.line_counts[length] = width;
        for (size_t column = 0; column < width; column++)
            for (size_t j = 0; j < length; j++)
                A.lines[column * length + j] = (uint32_t)(j * width + column);
        result = interpolate(w, &(grid){.dimension = 1, .axes = &A, .count = length * width}, ratio, values);
    }
    free(A.lines);
    free(A.line_counts);
    return result;
}
