/* Products of long polynomials over any ring of the kernel without lanes, in quasi-linear time. */
#ifndef CONVOLUTION_H
#define CONVOLUTION_H

#include "matrix.h"
#include "transform.h"

/* A polynomial y, ready to multiply many others. Their products wrap around, but not before `span`
   coefficients, and what wraps lands on the first ones. */
typedef struct {
    size_t span;
    size_t length, stride;      /* of the transforms, and of an element's coordinates in them */
    int primes, digits;
    transform *transforms;
    double *spectra;
    uint64_t *modulus, *cofactors;
    element *overflow;          /* the generator of an extension, to its degree */
    element *memory;
} multiplier;

/* The time of one product, which is infinite where there are no transforms. Preparing y takes half of it. */
double convolution_cycles(const ring *, size_t span);

/* The largest span that costs no more than this one. */
size_t round_span(const ring *, size_t span);

/* The span is at least y_length. False if memory runs out. */
bool init_multiplier(multiplier *, worker *, const element *y, size_t y_length, size_t span);
void clear_multiplier(multiplier *);

static inline size_t multiplier_scratch_bytes(const multiplier *M) { return M->primes * M->length * sizeof(double); }

/* Writes `count` coefficients of x y, from the one of index `first`. They and x lie within the span, and
   `out` may overlap x. */
void apply_multiplier(worker *, const multiplier *, element *out, size_t first, size_t count, const element *x,
                      size_t x_length, void *scratch);

#endif
