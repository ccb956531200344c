/* A system with integer coefficients, and the rings of the kernel that it can be reduced into. */
#ifndef SYSTEM_H
#define SYSTEM_H

#include "plan.h"

/* Forms over Z[a] / (a^degree + modulus_polynomial(a)); the degree is 1 for plain integers.
   With parameters, each term also has a monomial in those, and several terms may share a place. */
typedef struct {
    const plan *plan;
    size_t term_count;
    size_t *form_starts;                /* the first term of each form, and then term_count */
    const uint32_t *places;             /* of each term among the dense forms */
    const integer *coefficients;        /* `degree` for each term */
    int degree;
    const integer *modulus_polynomial;

    int parameters;
    const int *exponents;               /* for each term, those of the variables and of the parameters */
} integer_system;

typedef struct {
    instruction_set instructions;
    int threads;
    bool use_lanes;     /* allowed for prime moduli only */
    job *job;
} resources;

/* The system's ring modulo a number, or modulo a prime in each lane. */
typedef struct {
    const ring *ring;
    ring base, extension;
    bool out_of_memory;
    uint64_t storage[MAX_LIMBS];
} residue_ring;

/* The modulus is odd unless it has at most VECTOR_BITS. The ring keeps `polynomial`, which has
   room for one element. */
void init_residues(residue_ring *, const integer_system *, instruction_set, integer modulus,
                   element *polynomial);
void init_lanes_of_residues(residue_ring *, const integer_system *, instruction_set, const uint64_t *primes,
                            element *polynomial);

/* bounds.c. An upper bound for log2 of the absolute value of each integer in the resultant, if the
   generator a counts as 2^log_radius. Negative if memory runs out. */
double bound_in_bits(const integer_system *, double log_radius);

/* An upper bound for the resultant's degree when the parameters have these weights, which may be
   negative. False if it does not fit in 62 bits, or if memory runs out. */
bool bound_degree(const integer_system *, const int64_t *weights, int64_t *bound);

#endif
