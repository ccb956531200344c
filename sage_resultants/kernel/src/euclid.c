/* The resultant of two binary forms by Euclid's algorithm, with formal degrees.

   Write Res(f, g) with degrees m and n. If the leading coefficient of g is zero, it is lc(f) times
   the resultant with degrees m and n - 1; if that of f is zero, (-1)^n lc(g) times the one with
   degrees m - 1 and n. Adding a multiple of g to f changes nothing while m >= n.

   Several pairs of forms go in step, so that their leading coefficients share one inversion. */
#include "plan.h"
#include "vectors.h"

enum { SPARE_ARRAYS = 5 };

/* That of the first pair. A zero stands before it. */
typedef struct {
    element *coefficients;  /* by the exponent of the first variable */
    size_t degree;
} form;

typedef struct {
    size_t count, step;     /* the pairs, and the bytes from each to the next */
    bool *has_failed;
    element *leads, *inverses, *high, *low, *spare;     /* an element for each pair */
} batch;

size_t euclid_bytes(const plan *P, size_t element_size, size_t count)
{
    return count * (P->form_offsets[2] + 2 + SPARE_ARRAYS) * element_size;
}

static void collect(const ring *R, const batch *B, element *out, form f, size_t power)
{
    for (size_t i = 0; i < B->count; i++)
        copy_element(out + i * R->size, f.coefficients + i * B->step + power * R->size, R->size);
}

/* Multiplies each value by a power of its base, which is destroyed. */
static void multiply_by_powers(worker *w, const batch *B, element *values, element *bases, size_t exponent)
{
    for (; exponent; exponent >>= 1) {
        if (exponent & 1)
            multiply_each(w, values, values, bases, B->count);
        if (exponent > 1)
            multiply_each(w, bases, bases, bases, B->count);
    }
}

static bool are_all_zero(const ring *R, const batch *B)
{
    for (size_t i = 0; i < B->count; i++)
        if (!B->has_failed[i] && !R->operations->is_zero(R, B->leads + i * R->size))
            return false;
    return true;
}

/* A pair whose leading coefficient is no unit fails, and is carried along with 1 in its place. False if
   none is left. */
static bool invert_leads(const ring *R, const batch *B)
{
    for (size_t i = 0; i < B->count; i++)
        if (B->has_failed[i])
            set_one(R, B->leads + i * R->size);
    if (invert_each(R, B->inverses, B->leads, B->count))
        return true;
    bool is_any_left = false;
    for (size_t i = 0; i < B->count; i++) {
        if (!R->operations->invert(R, B->inverses + i * R->size, B->leads + i * R->size)) {
            set_one(R, B->inverses + i * R->size);
            B->has_failed[i] = true;
        }
        is_any_left |= !B->has_failed[i];
    }
    return is_any_left;
}

/* Leaves the remainder in f, with the degree just below that of g. Two terms of the quotient share a pass. */
static void divide(worker *w, const batch *B, form *f, form g)
{
    const ring *R = w->ring;
    while (f->degree >= g.degree && proceed(w, 0)) {
        const size_t terms = f->degree > g.degree ? 2 : 1;
        collect(R, B, B->high, *f, f->degree);
        multiply_each(w, B->high, B->high, B->inverses, B->count);
        if (terms == 2) {
            collect(R, B, B->low, *f, f->degree - 1);
            collect(R, B, B->spare, g, g.degree - 1);
            multiply_each(w, B->spare, B->spare, B->high, B->count);
            R->operations->subtract(R, B->low, B->low, B->spare, B->count);
            multiply_each(w, B->low, B->low, B->inverses, B->count);
        }
        f->degree -= terms;
        product p = {.mode = SUBTRACT, .rows = 1, .inner = terms, .columns = g.degree,
                     .c = f->coefficients + (f->degree + 1 - g.degree) * R->size,
                     .a = B->high, .a_column_step = B->low - B->high,
                     .b = g.coefficients - (terms - 1) * R->size, .b_step = R->size};
        for (size_t i = 0; i < B->count; i++, p.c += B->step, p.a += R->size, p.b += B->step)
            if (!B->has_failed[i])
                multiply_matrices(w, &p);
    }
}

void evaluate_binary_resultants(worker *w, const plan *P, const element *forms, size_t count, element *values,
                                bool *has_failed, element *workspace)
{
    const ring *R = w->ring;
    const size_t size = R->size, array = count * size, first_bytes = P->form_offsets[1] * size;
    const size_t pair_bytes = P->form_offsets[2] * size;
    const batch B = {count, pair_bytes + 2 * size, has_failed, workspace, workspace + array, workspace + 2 * array,
                     workspace + 3 * array, workspace + 4 * array};
    form f = {workspace + SPARE_ARRAYS * array + size, P->degrees[0]};
    form g = {f.coefficients + first_bytes + size, P->degrees[1]};
    for (size_t i = 0; i < count; i++, forms += pair_bytes) {
        memset(f.coefficients + i * B.step - size, 0, size);
        memcpy(f.coefficients + i * B.step, forms, first_bytes);
        memset(g.coefficients + i * B.step - size, 0, size);
        memcpy(g.coefficients + i * B.step, forms + first_bytes, pair_bytes - first_bytes);
        set_one(R, values + i * size);
        has_failed[i] = false;
    }
    bool is_negated = false;
    while (f.degree && g.degree && proceed(w, 500 * R->cost)) {
        if (f.degree < g.degree) {
            const form kept = f;
            f = g, g = kept;
            is_negated ^= f.degree & g.degree & 1;
        }
        collect(R, &B, B.leads, g, g.degree);
        if (are_all_zero(R, &B)) {
            collect(R, &B, B.leads, f, f.degree);
            multiply_each(w, values, values, B.leads, count);
            g.degree--;
            continue;
        }
        if (!invert_leads(R, &B))
            return;
        const size_t steps = f.degree - g.degree + 1;
        divide(w, &B, &f, g);
        multiply_by_powers(w, &B, values, B.leads, steps);
        is_negated ^= steps & g.degree & 1;
    }
    collect(R, &B, B.leads, f.degree ? g : f, 0);
    multiply_by_powers(w, &B, values, B.leads, f.degree + g.degree);
    if (is_negated)
        R->operations->negate(R, values, values, count);
}
