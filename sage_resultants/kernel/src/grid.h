/* Interpolation on a lower set of exponents, at the powers of one element.

   Axis k is a parameter whose exponents in the result are lowest + step j, for the coordinates j of
   the grid's points. At the point with coordinates j_k, that parameter has the value ratio^j_k. */
#ifndef GRID_H
#define GRID_H

#include "system.h"

typedef struct {
    int parameter;
    uint64_t lowest, step;
    uint32_t length;        /* one more than the largest coordinate */
    uint32_t *lines;        /* all points, line by line along this axis, the shortest lines first */
    size_t *line_counts;    /* for each length up to `length` */
} axis;

typedef struct {
    int dimension;
    axis *axes;
    size_t count;
    uint32_t *points;       /* in lexicographic order */
} grid;

/* Finds the points j >= 0 with weights[i] . j <= bounds[i], for axes whose parameter, lowest and step
   are set. Weights and bounds are not negative, and limit each axis. NO_MEMORY for over `most` points. */
outcome init_grid(grid *, worker *, const int64_t *weights, const int64_t *bounds,
                  size_t inequalities, size_t most);
void clear_grid(grid *);

/* interpolate.c. Turns the values at the points into the coefficients; `values` has a spare element.
   NO_PIVOT unless the differences between the nodes are units. With NULL, only checks that. */
outcome interpolate(worker *, const grid *, const element *ratio, element *values);

/* The same for each column of a matrix, whose row j holds the values at ratio^j. */
outcome interpolate_columns(worker *, const element *ratio, element *values, size_t length, size_t width);

/* sample.c. One more than a bound for the Bezoutian's degree in a parameter. */
size_t points_for_bezoutian(const integer_system *, int parameter);

typedef struct {
    const grid *grid;
    const integer *ratio;
    /* If not 0, the system is defined over the field of this order, the ratio has the order `period`,
       and the grid has one axis. Conjugate points then share an evaluation. */
    uint64_t subfield, period;

    /* A long job does these apart: the values at the points [first, end), and then the coefficients. */
    bool evaluates, interpolates;
    size_t first, end;
} sampling;

/* Writes `degree` residues for each of the points: the resultant's coefficients, or only its values, with
   zeros at the later conjugates. Unless it evaluates them, `residues` holds those values on entry. */
outcome interpolate_resultant(const integer_system *, const sampling *, const resources *, worker,
                              integer modulus, uint64_t *residues);

#endif
