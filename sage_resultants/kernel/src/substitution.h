/* The forms of a system with parameters at the points of a grid, a point in each lane. */
#ifndef SUBSTITUTION_H
#define SUBSTITUTION_H

#include "grid.h"
#include "progression.h"

typedef struct {
    const integer_system *system;
    const grid *grid;
    const ring *single, *lanes;     /* the same ring if there are no lanes */

    size_t monomial_count;
    const int **monomials;          /* the parameters' exponents in each that occurs */
    element *low_powers, *high_powers;  /* of the ratio: power e is the product of one of each */
    int low_bits;

    /* In the lanes, a row for each place and a column for each monomial. With `starts`, the grid has one
       axis, and these are the polynomials of the progression instead, one for each place. */
    element *coefficients;
    size_t *starts;
    progression along_axis;
    double cycles;                  /* for a point in each lane */
} substitution;

/* What one thread holds: `substitution_bytes`, and the points whose values those have. */
typedef struct {
    element *memory;
    size_t first, end;
} substitution_state;

/* For about so many points, once the first four fields are set. Clear it whatever the outcome. */
outcome init_substitution(substitution *, worker *, const element *ratio, size_t points);
void clear_substitution(substitution *);
size_t substitution_bytes(const substitution *);

/* The spare lanes repeat a point. The thread's next points increase, and end before `horizon`. */
void substitute(const substitution *, worker *, substitution_state *, const uint32_t *points, size_t count,
                size_t horizon, element *forms);

/* Puts the two factors of ratio^power into a lane. */
void load_power(const substitution *, uint64_t power, element *low, element *high, int lane);

/* An element of lanes is a register for each coefficient in the generator. */
static inline void move_lane(const substitution *U, element *lanes, int lane, element *single, bool into_lanes)
{
    if (U->lanes == U->single) {
        copy_element(into_lanes ? lanes : single, into_lanes ? single : lanes, U->single->size);
        return;
    }
    for (int e = 0; e < U->single->degree; e++) {
        double *x = (double *)lanes + e * U->lanes->lanes + lane, *y = (double *)single + e;
        *(into_lanes ? x : y) = *(into_lanes ? y : x);
    }
}

#endif
