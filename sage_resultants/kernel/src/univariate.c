#include "univariate.h"

#include <stdlib.h>

#include "accumulator.h"

#define AT(array, index) ((array) + (index) * w->ring->size)

/* The sum of x[k] y[places[k]], or of x[k] y[k] without places. */
SPECIALISED void dot(worker *w, element *out, const element *x, const element *y, const uint32_t *places,
                     size_t length, element *scratch)
{
    const ring *R = w->ring;
    if (R->size == sizeof(uint64_t) && suits_words(R) && !may_overflow(R, length)) {
        const uint64_t *first = (const uint64_t *)x, *second = (const uint64_t *)y;
        uint128 sum = 0;
        _Pragma("GCC unroll 4") for (size_t k = 0; k < length; k++)
            sum += (uint128)first[k] * second[places ? places[k] : k];
        *(uint64_t *)out = reduce(&R->word, shorten(&R->word, (uint64_t)(sum >> 64)), (uint64_t)sum);
        return;
    }
    for (size_t k = 0; places && k < length; k++)
        copy_element(AT(scratch, k), AT(y, places[k]), R->size);
    memset(out, 0, R->size);
    if (length)
        R->operations->multiply(R, &(product){.mode = SET, .rows = 1, .inner = length, .columns = 1, .c = out, .a = x,
                                              .a_column_step = R->size, .b = places ? scratch : y, .b_step = R->size});
}

static void fill_at_random(worker *w, element *out, size_t count, uint64_t state)
{
    const int degree = w->ring->degree;
    uint64_t words[degree];
    integer coordinates[degree];
    for (size_t k = 0; k < count; k++) {
        for (int j = 0; j < degree; j++) {
            state = state * 6364136223846793005u + 1442695040888963407u; /* Knuth's generator for MMIX */
            words[j] = state ^ state >> 29;
            coordinates[j] = (integer){&words[j], 1, false};
        }
        w->ring->operations->load(w->ring, AT(out, k), coordinates, 1);
    }
}

/* Sequence 0 is l(t^k), and sequence j + 1 is l(x_j t^k). Each has twice the dimension as its length. */
static void project_powers(worker *w, const uint32_t *template, const element *values, const representation *P,
                           element *sequences, element *scratch)
{
    const algebra_head *head = algebra_in(template);
    const template_row *border = (const template_row *)(head + 1);
    const uint32_t *successors = (const uint32_t *)(border + head->border), *variables = successors + head->dimension;
    const size_t D = head->dimension, size = w->ring->size;
    element *functional = scratch, *spare = AT(functional, D + head->border);
    fill_at_random(w, functional, D, P->seed);
    for (size_t k = 0; k < 2 * D; k++) {
        size_t products = 0;
        for (size_t r = 0; r < head->border; products += border[r++].length)
            dot(w, AT(functional, D + r), AT(values, border[r].values), functional, template + border[r].columns,
                border[r].length, spare);
        w->ring->operations->negate(w->ring, AT(functional, D), AT(functional, D), head->border);
        for (size_t j = 0; j <= P->variables; j++)
            copy_element(AT(sequences, 2 * D * j + k), AT(functional, j ? variables[j - 1] : 0), size);
        for (size_t b = 0; b < D; b++)
            copy_element(AT(spare, b), AT(functional, successors[b]), size);
        memcpy(functional, spare, D * size);
        if (!proceed(w, w->ring->cost * (products + D)))
            return;
    }
}

/* Turns l(x t^k) into l(x h t^k), for k below the count. */
static void multiply_sequence(worker *w, element *sequence, size_t count, const element *h, size_t length)
{
    _Alignas(16) element sum[w->ring->size];
    for (size_t k = 0; k < count && proceed(w, w->ring->cost * length); k++) {
        dot(w, sum, h, AT(sequence, k), NULL, length, NULL);
        copy_element(AT(sequence, k), sum, w->ring->size);
    }
}

/* The sum of sequence[k] / t^(k + 1) is out / f. */
static void numerator(worker *w, element *out, const element *sequence, const element *f, size_t degree)
{
    for (size_t k = 0; k < degree && proceed(w, w->ring->cost * degree); k++)
        dot(w, AT(out, k), AT(f, k + 1), sequence, NULL, degree - k, NULL);
}

/* Divides the minimal polynomial into f and its cofactor. The scratch has twice its length. */
static bool split_off_squares(worker *w, representation *P, element *f, element **cofactor, element *scratch)
{
    const size_t size = w->ring->size, length = P->minimal_degree + 1;
    size_t common = length;
    memcpy(*cofactor = scratch, P->minimal, length * size);
    differentiate(w, AT(scratch, length), P->minimal, length);
    if (!euclid_in_place(w, cofactor, &common, AT(scratch, length), length - 1) || !proceed(w, 0))
        return false;
    memcpy(f, P->minimal, length * size);
    divide_in_place(w, f, length, *cofactor, common);
    P->degree = length - common;
    memmove(f, AT(f, common - 1), (P->degree + 1) * size);
    return true;
}

static size_t scratch_length(size_t dimension) { return 8 * (dimension + 1) + convolution_scratch(dimension); }

static bool read_sequences(worker *w, element *sequences, size_t D, representation *P, element *scratch)
{
    const size_t size = w->ring->size;
    element *f = scratch, *h = AT(f, 2 * D + 2), *spare = AT(h, 2 * D), *cofactor;
    if (!find_recurrence(w, f, &P->minimal_degree, sequences, 2 * D, h) || !proceed(w, 0))
        return false;
    memcpy(P->minimal, f, ((P->degree = P->minimal_degree) + 1) * size);
    if (!P->is_squarefree && !split_off_squares(w, P, f, &cofactor, spare))
        return false;
    const size_t degree = P->degree;
    if (!degree)
        return true;
    for (size_t j = 0; degree < P->minimal_degree && j <= P->variables; j++)
        multiply_sequence(w, AT(sequences, 2 * D * j), 2 * degree, cofactor, P->minimal_degree - degree + 1);

    /* Times h = f' / (the numerator of the first sequence), the functional is the trace. */
    element *inverse = spare, *derivative = AT(inverse, degree);
    numerator(w, h, sequences, f, degree);
    if (!invert_modulo(w, inverse, h, f, degree, derivative))
        return false;
    differentiate(w, derivative, f, degree + 1);
    convolve(w, h, inverse, degree, derivative, degree, AT(derivative, degree));
    divide_in_place(w, h, 2 * degree - 1, f, degree + 1);
    memcpy(P->polynomials, f, degree * size);
    for (size_t j = 1; j <= P->variables; j++) {
        multiply_sequence(w, AT(sequences, 2 * D * j), degree, h, degree);
        numerator(w, AT(P->polynomials, j * degree), AT(sequences, 2 * D * j), f, degree);
    }
    return true;
}

outcome represent(worker *w, const uint32_t *template, const element *values, representation *P)
{
    const size_t D = algebra_in(template)->dimension, length = 2 * D * (P->variables + 1);
    element *sequences = malloc((length + algebra_in(template)->border + scratch_length(D)) * w->ring->size);
    if (!sequences)
        return NO_MEMORY;
    project_powers(w, template, values, P, sequences, AT(sequences, length));
    const bool has_units = proceed(w, 0) && read_sequences(w, sequences, D, P, AT(sequences, length));
    free(sequences);
    return !proceed(w, 0) ? INTERRUPTED : has_units ? DONE : NO_PIVOT;
}

typedef struct {
    const uint32_t *template;
    const integer *inputs;
    const representation *pattern;
    uint64_t *primes, *residues;
    atomic_bool lacks_memory;
} prime_list;

static void represent_at_prime(void *context, worker *w, int slot, size_t index)
{
    (void)slot;
    prime_list *list = context;
    representation own = *list->pattern;
    const template_head *head = (const template_head *)list->template;
    const size_t D = algebra_in(list->template)->dimension, width = (own.variables + 1) * own.degree;
    element *values = malloc((head->values + (own.variables + 2) * (D + 1)) * sizeof(uint64_t));
    if (!values) {
        atomic_store(&list->lacks_memory, true);
        return;
    }
    const ring *former = w->ring;
    ring R;
    init_word_ring(&R, list->primes[index]);
    w->ring = &R;
    own.minimal = AT(values, head->values), own.polynomials = AT(own.minimal, D + 1);
    R.operations->load(&R, values, list->inputs, head->inputs);
    outcome result = replay_values(w, list->template, values);
    if (result == DONE)
        result = represent(w, list->template, values, &own);
    if (result == NO_MEMORY)
        atomic_store(&list->lacks_memory, true);
    if (result != DONE || own.degree != list->pattern->degree || own.minimal_degree != list->pattern->minimal_degree)
        list->primes[index] = 0;
    for (size_t k = 0; list->primes[index] && k < width; k++)
        R.operations->store(&R, list->residues + index * width + k, AT(own.polynomials, k), 0);
    w->ring = former;
    free(values);
}

outcome represent_modulo_primes(worker *w, const uint32_t *template, const integer *inputs,
                                const representation *pattern, uint64_t *primes, size_t count, uint64_t *residues)
{
    prime_list list = {template, inputs, pattern, primes, residues, false};
    run_in_parallel(w, w->threads, count, represent_at_prime, &list);
    return !proceed(w, 0) ? INTERRUPTED : atomic_load(&list.lacks_memory) ? NO_MEMORY : DONE;
}
