/* Cyclic convolutions modulo a family of primes just below 2^49, by Fourier transforms in doubles. */
#ifndef TRANSFORM_H
#define TRANSFORM_H

#include "ring.h"

enum {
    DIGIT_BITS = 48,
    MOST_TRANSFORM_PRIMES = 128,
};
static const double TRANSFORM_PRIME_BITS = 48.9;    /* each prime has more */
static const size_t LONGEST_TRANSFORM = (size_t)1 << 32;

/* Modulo one of the primes, for a length that is a power of two, and at least 64. */
typedef struct {
    uint64_t prime;
    size_t length;
    double imaginary;       /* a square root of -1 */
    double *roots;          /* length / 4 of them */
} transform;

/* False on a processor without fused multiply-adds, where nothing below may be called. */
bool has_transforms(void);

void init_transform(transform *, int index_of_prime, size_t length, double *roots);

/* out[i] = the number whose digit k is digits[k step + i], modulo the prime. The count is a multiple of 4. */
void reduce_digits(const transform *, double *out, const double *digits, size_t step, int digit_count,
                   size_t count);

/* Turns y into what `convolve_cyclically` takes for y / divisor. */
void prepare_spectrum(const transform *, double *y, uint64_t divisor);

/* Leaves coefficient k of x y, in [0, prime), at the place -k modulo the length. */
void convolve_cyclically(const transform *, double *x, const double *spectrum);

#endif
