/* The long loops are arranged as matrix products, in which a ring sums many products before it reduces. */
#include <stdlib.h>

#include "convolution.h"
#include "vectors.h"

enum {
    BLOCK = 32,     /* powers of a node in one step, or rows of a convolution */
    CHUNK = 128,    /* nodes or points at a time */
};

#define AT(array, index) ((array) + (index) * w->ring->size)

void init_field(finite_field *F, instruction_set set, integer modulus, const integer *polynomial, int degree,
                element *kept)
{
    F->out_of_memory = false;
    F->ring = &F->base;
    if (modulus.length == 1 && modulus.limbs[0] == 2) {
        init_binary_ring(&F->base, set, polynomial, degree);
        return;
    }
    if (modulus.length > 1)
        init_montgomery_ring(&F->base, modulus, F->storage);
    else
        init_word_ring(&F->base, modulus.limbs[0]);
    if (degree > 1) {
        F->base.operations->load(&F->base, kept, polynomial, degree);
        init_extension_ring(&F->extension, &F->base, kept, degree, &F->out_of_memory);
        F->ring = &F->extension;
    }
}

static void scale(worker *w, product_mode mode, element *out, const element *factor, const element *in,
                  size_t count)
{
    multiply_matrices(w, &(product){.mode = mode, .rows = 1, .inner = 1, .columns = count,
                                    .c = out, .a = factor, .b = in});
}

void add_multiple(worker *w, element *out, const element *factor, const element *in, size_t count)
{
    scale(w, ADD, out, factor, in, count);
}

bool invert_each(const ring *R, element *out, const element *in, size_t count)
{
    /* Montgomery's trick, as a tree: the inverse of x y gives those of x and y. */
    if (count < 2)
        return !count || R->operations->invert(R, out, in);
    const size_t half = count / 2, bytes = half * R->size;
    element *inverses = out + bytes, *last = inverses + bytes;
    R->operations->multiply_each(R, out, in, in + bytes, half);
    if (count % 2) {
        copy_element(last, out, R->size);
        multiply_elements(R, out, out, in + 2 * bytes);
    }
    if (!invert_each(R, inverses, out, half))
        return false;
    if (count % 2) {
        multiply_elements(R, last, last, inverses);
        multiply_elements(R, inverses, inverses, in + 2 * bytes);
    }
    R->operations->multiply_each(R, out, inverses, in + bytes, half);
    R->operations->multiply_each(R, inverses, inverses, in, half);
    return true;
}

/* False if that would not pay, or if there is no memory for it. */
static bool convolve_by_transforms(worker *w, element *out, const element *x, size_t x_length, const element *y,
                                   size_t y_length)
{
    const size_t length = x_length + y_length - 1;
    const double schoolbook = w->ring->cost * x_length * y_length;
    multiplier M;
    if (smaller_size(x_length, y_length) < BLOCK || schoolbook < 20000 + 1.5 * convolution_cycles(w->ring, length)
        || !init_multiplier(&M, w, y, y_length, length))
        return false;
    element *scratch = allocate_workspace(multiplier_scratch_bytes(&M));
    const bool has_memory = scratch;
    if (has_memory)
        apply_multiplier(w, &M, out, 0, length, x, x_length, scratch);
    free(scratch);
    clear_multiplier(&M);
    return has_memory;
}

size_t convolution_scratch(size_t y_length) { return y_length + 3 * BLOCK; }

void convolve(worker *w, element *out, const element *x, size_t x_length, const element *y, size_t y_length,
              element *scratch)
{
    if (convolve_by_transforms(w, out, x, x_length, y, y_length))
        return;
    /* Between zeros, the shifts of y are the rows of a matrix whose step is one element. */
    const size_t size = w->ring->size;
    element *reversed = scratch, *padded = AT(scratch, BLOCK);
    memset(padded, 0, (y_length + 2 * BLOCK) * size);
    memcpy(AT(padded, BLOCK), y, y_length * size);
    memset(out, 0, (x_length + y_length - 1) * size);
    for (size_t first = 0, rows; first < x_length; first += rows) {
        rows = smaller_size(BLOCK, x_length - first);
        for (size_t i = 0; i < rows; i++)
            copy_element(AT(reversed, i), AT(x, first + rows - 1 - i), size);
        multiply_matrices(w, &(product){.mode = ADD, .rows = 1, .inner = rows, .columns = y_length + rows - 1,
                                        .c = AT(out, first), .a = reversed, .a_column_step = size,
                                        .b = AT(padded, BLOCK + 1 - rows), .b_step = size});
    }
}

size_t expansion_scratch(size_t count) { return 2 * count + 200 + convolution_scratch(count + 1); }

void expand_roots(worker *w, element *out, const element *roots, size_t count, element *scratch)
{
    if (count < 2) {
        w->ring->operations->negate(w->ring, out, roots, count);
        set_one(w->ring, AT(out, count));
        return;
    }
    const size_t half = count / 2, rest = count - half;
    element *left = scratch, *right = AT(left, half + 1), *beyond = AT(right, rest + 1);
    expand_roots(w, left, roots, half, beyond);
    expand_roots(w, right, AT(roots, half), rest, beyond);
    convolve(w, out, left, half + 1, right, rest + 1, beyond);
}

static size_t blocks_in(size_t length) { return (length + BLOCK - 1) / BLOCK; }

size_t nodes_scratch(size_t length) { return (BLOCK + 2 + blocks_in(length)) * (CHUNK + BLOCK); }

/* Row k of the table becomes the k-th powers of the nodes, for k up to `top`. */
static void tabulate_powers(worker *w, element *table, const element *nodes, size_t count, size_t top)
{
    for (size_t i = 0; i < count; i++)
        set_one(w->ring, AT(table, i));
    for (size_t k = 0; k < top; k++)
        multiply_each(w, AT(table, (k + 1) * count), AT(table, k * count), nodes, count);
}

void evaluate_at_nodes(worker *w, element *out, const element *polynomial, size_t length, const element *nodes,
                       size_t count, element *scratch)
{
    /* Paterson and Stockmeyer: Horner's rule on blocks of coefficients. */
    const size_t size = w->ring->size, block = smaller_size(BLOCK, length);
    memset(out, 0, count * size);
    for (size_t first = 0, run; length && first < count; first += run) {
        run = smaller_size(CHUNK, count - first);
        element *values = AT(out, first);
        tabulate_powers(w, scratch, AT(nodes, first), run, block);
        for (size_t k = blocks_in(length); k--;) {
            multiply_each(w, values, values, AT(scratch, block * run), run);
            multiply_matrices(w, &(product){.mode = ADD, .rows = 1, .inner = smaller_size(BLOCK, length - k * BLOCK),
                                            .columns = run, .c = values, .a = AT(polynomial, k * BLOCK),
                                            .a_column_step = size, .b = scratch, .b_step = run * size});
        }
    }
}

void sum_powers(worker *w, element *out, size_t length, const element *weights, const element *nodes,
                size_t count, element *scratch)
{
    /* The transpose of the above. The sum for k = BLOCK a + b is entry (b, a) of one product. */
    const size_t size = w->ring->size, block = smaller_size(BLOCK, length), blocks = blocks_in(length);
    element *giants = AT(scratch, (BLOCK + 1) * CHUNK), *sums = AT(giants, blocks * CHUNK);
    element *moving = AT(sums, BLOCK * blocks);
    memset(sums, 0, block * blocks * size);
    for (size_t first = 0, run; length && first < count; first += run) {
        run = smaller_size(CHUNK, count - first);
        tabulate_powers(w, scratch, AT(nodes, first), run, block);
        memcpy(moving, AT(weights, first), run * size);
        for (size_t a = 0; a < blocks; a++) {
            for (size_t i = 0; i < run; i++)
                copy_element(AT(giants, i * blocks + a), AT(moving, i), size);
            multiply_each(w, moving, moving, AT(scratch, block * run), run);
        }
        multiply_matrices(w, &(product){.mode = ADD, .rows = block, .inner = run, .columns = blocks,
                                        .c = sums, .c_step = blocks * size, .a = scratch, .a_step = run * size,
                                        .a_column_step = size, .b = giants, .b_step = blocks * size});
    }
    for (size_t k = 0; k < length; k++)
        copy_element(AT(out, k), AT(sums, k % BLOCK * blocks + k / BLOCK), size);
}

void divide_in_place(worker *w, element *x, size_t x_length, const element *y, size_t y_length)
{
    for (size_t top = x_length; top >= y_length; top--)
        scale(w, SUBTRACT, AT(x, top - y_length), AT(x, top - 1), y, y_length - 1);
}

static size_t without_leading_zeros(worker *w, const element *x, size_t length)
{
    while (length && w->ring->operations->is_zero(w->ring, AT(x, length - 1)))
        length--;
    return length;
}

static bool make_monic(worker *w, element *x, size_t length)
{
    _Alignas(16) element inverse[w->ring->size];
    if (!length || !w->ring->operations->invert(w->ring, inverse, AT(x, length - 1)))
        return !length;
    scale(w, SET, x, inverse, x, length);
    return true;
}

bool euclid_in_place(worker *w, element **x, size_t *x_length, element *y, size_t y_length)
{
    while ((y_length = without_leading_zeros(w, y, y_length)) && proceed(w, 0)) {
        if (!make_monic(w, y, y_length))
            return false;
        divide_in_place(w, *x, *x_length, y, y_length);
        element *rest = *x;
        const size_t rest_length = smaller_size(*x_length, y_length - 1);
        *x = y, *x_length = y_length;
        y = rest, y_length = rest_length;
    }
    *x_length = without_leading_zeros(w, *x, *x_length);
    return make_monic(w, *x, *x_length);
}

void differentiate(worker *w, element *out, const element *x, size_t length)
{
    _Alignas(16) element one[w->ring->size], factor[w->ring->size];
    set_one(w->ring, one);
    set_one(w->ring, factor);
    for (size_t k = 1; k < length; k++) {
        multiply_elements(w->ring, AT(out, k - 1), factor, AT(x, k));
        add_multiple(w, factor, one, one, 1);
    }
}

bool invert_modulo(worker *w, element *out, element *x, const element *f, size_t degree, element *scratch)
{
    /* Each remainder is its cofactor times x, modulo f. */
    typedef struct { element *remainder, *cofactor; size_t length; } step;
    const ring *R = w->ring;
    _Alignas(16) element inverse[R->size], factor[R->size];
    step high = {scratch, AT(scratch, degree + 1), degree + 1};
    step low = {x, AT(scratch, 2 * degree + 2), without_leading_zeros(w, x, degree)};
    memcpy(scratch, f, (degree + 1) * R->size);
    memset(high.cofactor, 0, (2 * degree + 2) * R->size);
    set_one(R, low.cofactor);
    while (low.length && proceed(w, 0) && R->operations->invert(R, inverse, AT(low.remainder, low.length - 1))) {
        if (low.length == 1) {
            scale(w, SET, out, inverse, low.cofactor, degree);
            return true;
        }
        for (size_t shift = high.length - low.length + 1; shift--;) {
            multiply_elements(R, factor, inverse, AT(high.remainder, shift + low.length - 1));
            scale(w, SUBTRACT, AT(high.remainder, shift), factor, low.remainder, low.length - 1);
            scale(w, SUBTRACT, AT(high.cofactor, shift), factor, low.cofactor, degree + 2 - high.length);
        }
        const step next = {high.remainder, high.cofactor, without_leading_zeros(w, high.remainder, low.length - 1)};
        high = low, low = next;
    }
    return false;
}

bool find_recurrence(worker *w, element *out, size_t *degree, const element *sequence, size_t length,
                     element *scratch)
{
    /* The polynomials end at the last element, so that each step is one sum over the sequence. */
    const ring *R = w->ring;
    const size_t size = R->size, room = length + 1;
    element *current = scratch, *previous = AT(current, room), *spare = out;
    _Alignas(16) element error[size], factor[size], inverse[size];
    memset(scratch, 0, 2 * room * size);
    set_one(R, AT(current, length));
    set_one(R, AT(previous, length));
    set_one(R, inverse);
    size_t own = 0, former = 0, gap = 1;
    for (size_t n = 0; n < length && proceed(w, 0); n++, gap++) {
        multiply_matrices(w, &(product){.mode = SET, .rows = 1, .inner = own + 1, .columns = 1, .c = error,
                                        .a = AT(current, length - own), .a_column_step = size,
                                        .b = AT(sequence, n - own), .b_step = size});
        if (R->operations->is_zero(R, error))
            continue;
        const bool grows = 2 * own <= n;
        if (grows)
            memcpy(spare, AT(current, length - own), (own + 1) * size);
        multiply_elements(R, factor, error, inverse);
        scale(w, SUBTRACT, AT(current, length - former - gap), factor, AT(previous, length - former), former + 1);
        if (grows) {
            memcpy(AT(previous, length - own), spare, (own + 1) * size);
            former = own, own = n + 1 - own, gap = 0;
            if (!R->operations->invert(R, inverse, error))
                return false;
        }
    }
    memcpy(out, AT(current, length - own), (own + 1) * size);
    *degree = own;
    return true;
}

size_t terms_scratch(const term_list *T) { return (T->power_starts[T->parameter_count] + 2) * CHUNK; }

void evaluate_terms(worker *w, element *out, const term_list *T, const element *points, size_t count,
                    element *scratch)
{
    element *ones = scratch, *monomial = AT(scratch, CHUNK), *table = AT(monomial, CHUNK);
    for (size_t i = 0; i < smaller_size(CHUNK, count); i++)
        set_one(w->ring, AT(ones, i));
    for (size_t first = 0, run; first < count; first += run) {
        run = smaller_size(CHUNK, count - first);
        for (size_t j = 0; j < T->parameter_count; j++)
            for (size_t row = T->power_starts[j]; row < T->power_starts[j + 1]; row++)
                multiply_each(w, AT(table, row * run), row > T->power_starts[j] ? AT(table, (row - 1) * run) : ones,
                              AT(points, j * count + first), run);
        for (size_t term = 0; term < T->term_count; term++) {
            const uint32_t *factor = T->factors + T->factor_starts[term], *end = T->factors + T->factor_starts[term + 1];
            const element *values = factor < end ? AT(table, *factor++ * run) : ones;
            for (; factor < end; values = monomial)
                multiply_each(w, monomial, values, AT(table, *factor++ * run), run);
            add_multiple(w, AT(out, T->owners[term] * count + first), AT(T->coefficients, term), values, run);
        }
    }
}
