/* The resultant of two binary forms by Euclid's algorithm, with formal degrees.

   Write Res(f, g) with degrees m and n. If the leading coefficient of g is zero, it is lc(f) times
   the resultant with degrees m and n - 1; if that of f is zero, (-1)^n lc(g) times the one with
   degrees m - 1 and n. Adding a multiple of g to f changes nothing while m >= n. */
#include "plan.h"

typedef struct {
    element *coefficients;  /* by the exponent of the first variable */
    size_t degree;
} form;

static element *leading(const ring *R, form f)
{
    return f.coefficients + f.degree * R->size;
}

/* Leaves the remainder in f, with the degree just below that of g. */
static void divide(worker *w, form *f, form g, const element *inverse, element *quotient)
{
    const ring *R = w->ring;
    for (; f->degree >= g.degree && proceed(w, 0); f->degree--) {
        multiply_elements(R, quotient, leading(R, *f), inverse);
        product p = {.mode = SUBTRACT, .rows = 1, .inner = 1, .columns = g.degree, .a = quotient,
                     .c = f->coefficients + (f->degree - g.degree) * R->size, .b = g.coefficients};
        multiply_matrices(w, &p);
    }
}

outcome evaluate_binary_resultant(worker *w, const plan *P, const element *forms, element *value,
                                  element *workspace)
{
    const ring *R = w->ring;
    element *spare = workspace, *inverse = spare + R->size, *copy = workspace + EUCLID_SPARE * R->size;
    memcpy(copy, forms, P->form_offsets[2] * R->size);
    form f = {copy, P->degrees[0]}, g = {copy + P->form_offsets[1] * R->size, P->degrees[1]};
    bool is_negated = false;
    set_one(R, value);
    while (f.degree && g.degree && proceed(w, 500 * R->cost)) {
        if (f.degree < g.degree) {
            const form kept = f;
            f = g, g = kept;
            is_negated ^= f.degree & g.degree & 1;
        }
        if (R->operations->is_zero(R, leading(R, g))) {
            multiply_elements(R, value, value, leading(R, f));
            g.degree--;
            continue;
        }
        if (!R->operations->invert(R, inverse, leading(R, g)))
            return NO_PIVOT;
        const size_t steps = f.degree - g.degree + 1;
        divide(w, &f, g, inverse, spare);
        copy_element(spare, leading(R, g), R->size);
        multiply_by_power(w, value, spare, steps);
        is_negated ^= steps & g.degree & 1;
    }
    multiply_by_power(w, value, f.degree ? g.coefficients : f.coefficients, f.degree + g.degree);
    if (is_negated)
        R->operations->negate(R, value, value, 1);
    return DONE;
}
