/* The Bezoutian along a line of the grid.

   It takes most of an evaluation. But its degree in a parameter is only the sum of the forms' degrees,
   far below the resultant's, so its values at the first points of a line give it at all the others. */
#ifndef EXTRAPOLATE_H
#define EXTRAPOLATE_H

#include "plan.h"

/* One thread's knowledge of one line. The worker's ring has no lanes, in all these functions. */
typedef struct {
    size_t needed, known;   /* points; once it knows those needed, the rows hold coefficients */
    size_t entries;
    element *rows;          /* for each point, the powers of the parameter and then the Bezoutian */
    element *pivots;
    uint32_t *swaps;
    uint32_t *lengths;      /* for each run of entries, its degree plus 1 */
} line_memory;

/* The multiply-adds saved on a line of so many points. 0 if extrapolating would not pay, or not fit. */
double saved_on_line(const plan *, size_t element_size, size_t needed, double points);
size_t line_memory_bytes(const plan *, size_t element_size, size_t needed);

/* Forgets the points. False if memory runs out. `free(rows)` releases it. */
bool begin_line(line_memory *, const plan *, size_t element_size, size_t needed);

/* Adds the point whose powers and Bezoutian are every `stride`-th element of these. False if the points
   have turned out to lie too close together for interpolation. */
bool learn_point(worker *, line_memory *, const element *powers, const element *bezoutian, size_t stride);

/* Writes the Bezoutians at `stride` points, interleaved as their powers are. */
void extrapolate(worker *, const line_memory *, const element *powers, element *bezoutian, size_t stride);

/* An extension's lanes interleave the coordinates, so they are no row of its elements. */
static inline bool can_extrapolate(bool has_lanes, int degree) { return !has_lanes || degree == 1; }

#endif
