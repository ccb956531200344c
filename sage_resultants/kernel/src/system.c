#include "system.h"

static void adjoin_generator(residue_ring *Q, const integer_system *S, element *polynomial)
{
    Q->out_of_memory = false;
    Q->ring = &Q->base;
    if (S->degree == 1)
        return;
    Q->base.operations->load(&Q->base, polynomial, S->modulus_polynomial, S->degree);
    init_extension_ring(&Q->extension, &Q->base, polynomial, S->degree, &Q->out_of_memory);
    Q->ring = &Q->extension;
}

void init_residues(residue_ring *Q, const integer_system *S, instruction_set set, integer modulus,
                   element *polynomial)
{
    const uint64_t word = modulus.limbs[0];
    if (modulus.length > 1)
        init_montgomery_ring(&Q->base, modulus, Q->storage);
    else if (word >> VECTOR_BITS)
        init_word_ring(&Q->base, word);
    else
        init_double_ring(&Q->base, set, word);
    adjoin_generator(Q, S, polynomial);
    if (modulus.length == 1 && word == 2 && S->degree > 1 && S->degree <= 64 * MAX_BINARY_WORDS
        && S->modulus_polynomial[0].limbs[0] & 1)
        init_binary_ring(&Q->extension, set, S->modulus_polynomial, S->degree);
}

void init_lanes_of_residues(residue_ring *Q, const integer_system *S, instruction_set set,
                            const uint64_t *primes, element *polynomial)
{
    init_lanes_ring(&Q->base, set, primes);
    adjoin_generator(Q, S, polynomial);
}
