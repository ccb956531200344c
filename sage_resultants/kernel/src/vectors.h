/* Arrays of elements of a field, also read as polynomials in one variable with the constant term first.

   An output overlaps no input unless that is said. A false result says that a divisor was no unit. */
#ifndef VECTORS_H
#define VECTORS_H

#include "matrix.h"

/* Z / modulus, perhaps with the root of a monic polynomial adjoined. It never computes in doubles. */
typedef struct {
    const ring *ring;
    ring base, extension;
    bool out_of_memory;
    uint64_t storage[MAX_LIMBS];
} finite_field;

/* The modulus is odd, or it is 2 and the polynomial's constant term is odd. With the degree 1 nothing is
   adjoined. The field keeps `kept`, which has room for one element. */
void init_field(finite_field *, instruction_set, integer modulus, const integer *polynomial, int degree,
                element *kept);

/* out += factor in */
void add_multiple(worker *, element *out, const element *factor, const element *in, size_t count);

bool invert_each(const ring *, element *out, const element *in, size_t count);

/* `out` has x_length + y_length - 1 elements. */
void convolve(worker *, element *out, const element *x, size_t x_length, const element *y, size_t y_length,
              element *scratch);
size_t convolution_scratch(size_t y_length);

/* The monic polynomial with these roots, in count + 1 elements. */
void expand_roots(worker *, element *out, const element *roots, size_t count, element *scratch);
size_t expansion_scratch(size_t count);

/* out[i] = the polynomial at nodes[i] */
void evaluate_at_nodes(worker *, element *out, const element *polynomial, size_t length, const element *nodes,
                       size_t count, element *scratch);

/* out[k] = the sum of weights[i] nodes[i]^k, for k < length */
void sum_powers(worker *, element *out, size_t length, const element *weights, const element *nodes,
                size_t count, element *scratch);
size_t nodes_scratch(size_t length);

/* Leaves the remainder by a monic y in the first y_length - 1 elements of x, and the quotient after them. */
void divide_in_place(worker *, element *x, size_t x_length, const element *y, size_t y_length);

/* Destroys both, and points at their monic gcd, which lies in one of them. */
bool euclid_in_place(worker *, element **x, size_t *x_length, element *y, size_t y_length);

/* `out` has length - 1 elements. */
void differentiate(worker *, element *out, const element *x, size_t length);

/* The inverse of x modulo a monic f. Both x and `out` have `degree` elements, and the scratch 3 degree + 3.
   Destroys x. */
bool invert_modulo(worker *, element *out, element *x, const element *f, size_t degree, element *scratch);

/* Berlekamp and Massey: the monic polynomial of least degree that annihilates the sequence. `out` has
   length + 1 elements, and the scratch twice as many. */
bool find_recurrence(worker *, element *out, size_t *degree, const element *sequence, size_t length,
                     element *scratch);

/* Polynomials in several parameters. A factor is a row in the table of the parameters' powers. */
typedef struct {
    size_t term_count, parameter_count;
    const element *coefficients;
    const uint32_t *owners;         /* the polynomial of each term */
    const uint32_t *factor_starts, *factors;
    const uint32_t *power_starts;   /* the row of each parameter's first power, and the number of rows */
} term_list;

/* Adds polynomial k at point i to out[k count + i]. Parameter j is points[j count + i] there. */
void evaluate_terms(worker *, element *out, const term_list *, const element *points, size_t count,
                    element *scratch);
size_t terms_scratch(const term_list *);

#endif
