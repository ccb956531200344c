/* Univariate representations, from the template of a quotient algebra.

   Let t be the last variable, and l a pseudo-random functional. The sequence l(t^k) has a minimal polynomial m,
   which divides that of t. With f its squarefree part, the sequences l(x t^k) give for each variable x a
   polynomial g, and x = g / f' at the roots of f. That is certain if m has the algebra's dimension as its degree,
   and f has all its roots. See Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional polynomial
   systems using duality" (2003). */
#ifndef UNIVARIATE_H
#define UNIVARIATE_H

#include "template.h"

typedef struct {
    size_t variables;       /* the first so many get their g */
    uint64_t seed;          /* of the functional */
    bool is_squarefree;     /* taken on trust, so that f is m */
    size_t minimal_degree, degree;
    element *minimal;       /* room for the dimension and one more */
    element *polynomials;   /* f without its leading 1, and each g, in `degree` elements apiece */
} representation;

/* NO_PIVOT for a zero divisor. */
outcome represent(worker *, const uint32_t *template, const element *values, representation *);

/* Row i of the residues gets the polynomials modulo primes[i], which becomes 0 unless it gives the degrees of
   the pattern. */
outcome represent_modulo_primes(worker *, const uint32_t *template, const integer *inputs,
                                const representation *pattern, uint64_t *primes, size_t count, uint64_t *residues);

#endif
