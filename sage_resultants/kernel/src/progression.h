/* The values of several polynomials at the powers of one element, a block of consecutive powers at a time. */
#ifndef PROGRESSION_H
#define PROGRESSION_H

#include "convolution.h"

/* Polynomial k has the coefficients from starts[k] to starts[k + 1], the constant one first. */
typedef struct {
    size_t count;
    const size_t *starts;
    const element *coefficients;
} polynomial_list;

typedef struct {
    polynomial_list polynomials;
    size_t longest;
    size_t block, step;     /* the most points at a time, and the elements in a row of their values */
    element *ratio, *table;
    multiplier chirp;       /* without memory if the polynomials are short */
} progression;

/* The time for all the polynomials at one of so many points. Their coefficients are not read. */
double progression_cycles(const ring *, polynomial_list, size_t points);

/* For about so many points. NO_PIVOT may say that the ratio is no unit. Clear it whatever the outcome. */
outcome init_progression(progression *, worker *, polynomial_list, const element *ratio, size_t points);
void clear_progression(progression *);

size_t progression_bytes(const progression *, const ring *);

/* Element k step + j of the workspace becomes polynomial k at ratio^(first + j), for j < count <= block. */
void evaluate_progression(worker *, const progression *, element *workspace, size_t first, size_t count);

#endif
