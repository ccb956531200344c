#include <stdlib.h>

#include "modular.h"

enum { STACK_BYTES = 96 << 10 }; /* a workspace this small spares the call of malloc */

/* A ring that may be an extension, with the memory for one system over it. */
typedef struct {
    ring base, extension;
    bool out_of_memory;
    element *memory;
} desk;

size_t bytes_for_system(const plan *P, size_t element_size, int threads)
{
    const size_t elements = 2 * P->form_offsets[P->n] + 2;
    return (elements * element_size + 63) / 64 * 64 + workspace_bytes(P, element_size, threads);
}

/* Evaluates over the desk's base ring, and writes the residues of the first `lanes` lanes. */
static outcome evaluate(const integer_system *S, worker w, desk *D, int lanes, uint64_t *residues)
{
    const plan *P = S->plan;
    const size_t size = D->base.size * S->degree, dense_count = P->form_offsets[P->n];
    element *value = D->memory, *polynomial = value + size, *forms = polynomial + size;
    element *terms = forms + dense_count * size;
    element *workspace = D->memory + ((2 * dense_count + 2) * size + 63) / 64 * 64;
    const ring *R = w.ring = S->degree > 1 ? &D->extension : &D->base;
    if (S->degree > 1) {
        D->base.operations->load(&D->base, polynomial, S->modulus_polynomial, S->degree);
        init_extension_ring(&D->extension, &D->base, polynomial, S->degree, &D->out_of_memory);
    }
    R->operations->load(R, terms, S->coefficients, S->term_count);
    if (S->term_count < dense_count)
        memset(forms, 0, dense_count * size);
    for (size_t i = 0; i < S->term_count; i++)
        copy_element(forms + S->places[i] * size, terms + i * size, size);

    const outcome result = evaluate_resultant(&w, P, forms, value, workspace);
    for (int lane = 0; result == DONE && lane < lanes; lane++)
        R->operations->store(R, residues + lane * S->degree, value, lane);
    return D->out_of_memory ? NO_MEMORY : result;
}

static void init_single_ring(ring *R, instruction_set instructions, uint64_t modulus)
{
    if (modulus >> VECTOR_BITS)
        init_word_ring(R, modulus);
    else
        init_double_ring(R, instructions, modulus);
}

outcome resultant_modulo(const integer_system *S, const resources *means, integer modulus, uint64_t *residues)
{
    _Alignas(64) element small[STACK_BYTES];
    uint64_t storage[modulus.length];
    desk D = {0};
    if (modulus.length > 1)
        init_montgomery_ring(&D.base, modulus, storage);
    else
        init_single_ring(&D.base, means->instructions, modulus.limbs[0]);
    const size_t bytes = bytes_for_system(S->plan, D.base.size * S->degree, means->threads);
    if (!(D.memory = bytes <= STACK_BYTES ? small : allocate_workspace(bytes)))
        return NO_MEMORY;
    worker w = {.job = means->job, .threads = means->threads, .is_caller = true};
    const outcome result = evaluate(S, w, &D, 1, residues);
    if (D.memory != small)
        free(D.memory);
    return result;
}

typedef struct {
    const integer_system *system;
    instruction_set instructions;
    const uint64_t *primes;
    size_t count, lanes, bytes;
    uint64_t *residues;
    bool *failed;
    element **memories;     /* one for each thread, which is the first to touch it */
    atomic_bool out_of_memory;
} campaign;

static void evaluate_batch(void *context, worker *w, int slot, size_t index)
{
    campaign *C = context;
    const size_t first = index * C->lanes, degree = C->system->degree;
    const size_t count = C->count - first < C->lanes ? C->count - first : C->lanes;
    if (!C->memories[slot])
        C->memories[slot] = allocate_workspace(C->bytes);
    desk D;
    D.out_of_memory = false;
    D.memory = C->memories[slot];
    outcome result = D.memory ? NO_PIVOT : NO_MEMORY;
    if (D.memory && count > 1) {
        uint64_t primes[MAX_LANES];
        for (size_t lane = 0; lane < C->lanes; lane++)
            primes[lane] = C->primes[first + (lane < count ? lane : 0)];
        init_lanes_ring(&D.base, C->instructions, primes);
        result = evaluate(C->system, *w, &D, (int)count, C->residues + first * degree);
    }
    /* Lanes that agree on no pivot are redone one by one. */
    const bool singly = result == NO_PIVOT;
    for (size_t i = first; i < first + count && result != NO_MEMORY; i++) {
        if (singly) {
            init_single_ring(&D.base, C->instructions, C->primes[i]);
            result = evaluate(C->system, *w, &D, 1, C->residues + i * degree);
        }
        C->failed[i] = result != DONE;
    }
    if (result == NO_MEMORY) {
        atomic_store(&C->out_of_memory, true);
        atomic_store(&w->job->stopped, true);
    }
    proceed(w, POLLING_CYCLES / 64);
}

outcome resultants_modulo_primes(const integer_system *S, const resources *means, const uint64_t *primes,
                                 size_t count, uint64_t *residues, bool *failed)
{
    _Alignas(64) element small[STACK_BYTES];
    campaign C = {.system = S, .instructions = means->instructions, .primes = primes, .count = count,
                  .lanes = means->use_lanes ? lane_count(means->instructions) : 1,
                  .residues = residues, .failed = failed};
    for (size_t i = 0; i < count; i++)
        if (primes[i] >> VECTOR_BITS)
            C.lanes = 1;
    const size_t batches = (count + C.lanes - 1) / C.lanes;
    const int threads = batches < (size_t)means->threads ? (int)batches : means->threads;
    if (!threads)
        return DONE;
    C.bytes = bytes_for_system(S->plan, C.lanes * sizeof(double) * S->degree, means->threads / threads);
    element *memories[threads];
    memset(memories, 0, sizeof memories);
    memories[0] = C.bytes <= STACK_BYTES ? small : NULL;
    C.memories = memories;

    worker w = {.job = means->job, .threads = means->threads, .is_caller = true};
    run_in_parallel(&w, threads, batches, evaluate_batch, &C);
    for (int slot = 0; slot < threads; slot++)
        if (memories[slot] != small)
            free(memories[slot]);
    return atomic_load(&C.out_of_memory) ? NO_MEMORY : proceed(&w, 0) ? DONE : INTERRUPTED;
}
