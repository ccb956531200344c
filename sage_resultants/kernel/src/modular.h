/* A system with integer coefficients, evaluated modulo one number or modulo many primes. */
#ifndef MODULAR_H
#define MODULAR_H

#include "plan.h"

/* Forms over Z[a] / (a^degree + modulus_polynomial(a)); the degree is 1 for plain integers. */
typedef struct {
    const plan *plan;
    size_t term_count;
    const uint32_t *places;             /* of each term among the dense forms */
    const integer *coefficients;        /* `degree` for each term */
    int degree;
    const integer *modulus_polynomial;
} integer_system;

typedef struct {
    instruction_set instructions;
    int threads;
    bool use_lanes;
    job *job;
} resources;

/* The bytes that one thread needs for one system, if an element has so many. */
size_t bytes_for_system(const plan *, size_t element_size, int threads);

/* Writes `degree` residues as long as the modulus, which is odd unless it has at most VECTOR_BITS. */
outcome resultant_modulo(const integer_system *, const resources *, integer modulus, uint64_t *residues);

/* Writes `degree` residues for each prime. Primes with no unit pivot are marked as failed, which
   only happens in an extension that is no field. */
outcome resultants_modulo_primes(const integer_system *, const resources *, const uint64_t *primes,
                                 size_t count, uint64_t *residues, bool *failed);

/* remainder.c. Row i of `residues` holds `width` values modulo primes[i]. Writes those values
   modulo the product of the primes, and then that product, in `length` limbs each. */
void combine_residues(const uint64_t *primes, size_t count, const uint64_t *residues, size_t width,
                      uint64_t *out, size_t length);

#endif
