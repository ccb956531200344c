/* The resultant of a system with integer coefficients, modulo one number or modulo many primes.

   Without a sampling there are no parameters, and the resultant is `degree` residues. With one, it
   is that many for each point of the grid. */
#ifndef MODULAR_H
#define MODULAR_H

#include "grid.h"

/* The bytes that one thread needs for one system, if an element has so many. */
size_t bytes_for_system(const plan *, size_t element_size, int threads);

/* Each residue is as long as the modulus, which is odd unless it has at most VECTOR_BITS. */
outcome resultant_modulo(const integer_system *, const sampling *, const resources *, integer modulus,
                         uint64_t *residues);

/* The resultant for each prime in turn. A prime fails if it lacks pivots, which only happens in an
   extension that is no field, or if the ratio's order is too small there. */
outcome resultants_modulo_primes(const integer_system *, const sampling *, const resources *,
                                 const uint64_t *primes, size_t count, uint64_t *residues, bool *failed);

/* remainder.c. Row i of `residues` holds `width` values modulo primes[i]. Writes the values with
   these residues that are nearest to zero, in two's complement, and then the product of the primes,
   in `length` limbs each. That must leave two limbs to spare. */
void combine_residues(worker *, const uint64_t *primes, size_t count, const uint64_t *residues, size_t width,
                      uint64_t *out, size_t length);

#endif
