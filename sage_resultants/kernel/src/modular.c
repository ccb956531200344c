#include <stdlib.h>

#include "modular.h"

enum { STACK_BYTES = 96 << 10 }; /* a workspace this small spares the call of malloc */

static size_t head_bytes(const plan *P, size_t element_size)
{
    return ((2 * P->form_offsets[P->n] + 2) * element_size + 63) / 64 * 64;
}

size_t bytes_for_system(const plan *P, size_t element_size, int threads)
{
    return head_bytes(P, element_size) + workspace_bytes(P, element_size, threads);
}

/* Writes the residues of the first `lanes` lanes. The first element of `memory` is the ring's. */
static outcome evaluate(const integer_system *S, worker w, const residue_ring *Q, element *memory, int lanes,
                        uint64_t *residues)
{
    const plan *P = S->plan;
    const ring *R = w.ring = Q->ring;
    const size_t size = R->size, dense_count = P->form_offsets[P->n];
    element *value = memory + size, *forms = value + size, *terms = forms + dense_count * size;
    for (size_t i = 0, run; i < S->term_count; i += run) {
        run = S->term_count - i < 64 ? S->term_count - i : 64;
        if (proceed(&w, 30.0 * run * S->degree * S->coefficients[i * S->degree].length))
            R->operations->load(R, terms + i * size, S->coefficients + i * S->degree, run);
    }
    if (S->term_count < dense_count)
        memset(forms, 0, dense_count * size);
    for (size_t i = 0; i < S->term_count; i++)
        copy_element(forms + S->places[i] * size, terms + i * size, size);

    const outcome result =
        proceed(&w, 0) ? evaluate_resultant(&w, P, forms, value, memory + head_bytes(P, size)) : INTERRUPTED;
    for (int lane = 0; result == DONE && lane < lanes; lane++)
        R->operations->store(R, residues + lane * S->degree, value, lane);
    return Q->out_of_memory ? NO_MEMORY : result;
}

static outcome evaluate_once(const integer_system *S, const resources *means, worker w, integer modulus,
                             uint64_t *residues)
{
    _Alignas(64) element small[STACK_BYTES];
    element *polynomial = malloc(8 * modulus.length * S->degree), *memory = NULL;
    outcome result = NO_MEMORY;
    if (polynomial) {
        residue_ring Q;
        init_residues(&Q, S, means->instructions, modulus, polynomial);
        const size_t bytes = bytes_for_system(S->plan, Q.ring->size, means->threads);
        if ((memory = bytes <= STACK_BYTES ? small : allocate_workspace(bytes)))
            result = evaluate(S, w, &Q, memory, 1, residues);
    }
    if (memory != small)
        free(memory);
    free(polynomial);
    return result;
}

outcome resultant_modulo(const integer_system *S, const sampling *how, const resources *means, integer modulus,
                         uint64_t *residues)
{
    const fenv_t former = use_default_floats();
    const worker w = {.job = means->job, .threads = means->threads, .is_caller = true};
    const outcome result = how ? interpolate_resultant(S, how, means, w, modulus, residues)
                               : evaluate_once(S, means, w, modulus, residues);
    fesetenv(&former);
    return result;
}

typedef struct {
    const integer_system *system;
    const sampling *how;
    const resources *means;
    const uint64_t *primes;
    size_t count, lanes, bytes;
    uint64_t *residues;
    bool *failed;
    element **memories;     /* one for each thread, which is the first to touch it */
    atomic_bool out_of_memory;
} campaign;

static void finish_task(campaign *C, worker *w, outcome result)
{
    if (result == NO_MEMORY) {
        atomic_store(&C->out_of_memory, true);
        atomic_store(&w->job->stopped, true);
    }
    proceed(w, POLLING_CYCLES / 64); /* the task counted its work on a copy of the worker */
}

static void evaluate_batch(void *context, worker *w, int slot, size_t index)
{
    campaign *C = context;
    const integer_system *S = C->system;
    const size_t first = index * C->lanes, count = C->count - first < C->lanes ? C->count - first : C->lanes;
    if (!C->memories[slot])
        C->memories[slot] = allocate_workspace(C->bytes);
    element *memory = C->memories[slot];
    residue_ring Q;
    outcome result = memory ? NO_PIVOT : NO_MEMORY;
    if (memory && count > 1) {
        uint64_t primes[MAX_LANES];
        for (size_t lane = 0; lane < C->lanes; lane++)
            primes[lane] = C->primes[first + (lane < count ? lane : 0)];
        init_lanes_of_residues(&Q, S, C->means->instructions, primes, memory);
        result = evaluate(S, *w, &Q, memory, (int)count, C->residues + first * S->degree);
    }
    /* Lanes that agree on no pivot are redone one by one. */
    const bool singly = result == NO_PIVOT;
    for (size_t i = first; i < first + count && result != NO_MEMORY; i++) {
        if (singly) {
            init_residues(&Q, S, C->means->instructions, (integer){&C->primes[i], 1, false}, memory);
            result = evaluate(S, *w, &Q, memory, 1, C->residues + i * S->degree);
        }
        C->failed[i] = result != DONE;
    }
    finish_task(C, w, result);
}

static void interpolate_for_prime(void *context, worker *w, int slot, size_t i)
{
    campaign *C = context;
    const outcome result = interpolate_resultant(C->system, C->how, C->means, *w,
                                                 (integer){&C->primes[i], 1, false},
                                                 C->residues + i * C->how->grid->count * C->system->degree);
    C->failed[i] = result != DONE;
    finish_task(C, w, result);
}

static void evaluate_batches(campaign *C, worker *w)
{
    _Alignas(64) element small[STACK_BYTES];
    C->lanes = C->means->use_lanes ? lane_count(C->means->instructions) : 1;
    for (size_t i = 0; i < C->count; i++)
        if (C->primes[i] >> VECTOR_BITS)
            C->lanes = 1;
    const size_t batches = (C->count + C->lanes - 1) / C->lanes;
    const int threads = batches < (size_t)w->threads ? (int)batches : w->threads;
    C->bytes = bytes_for_system(C->system->plan, C->lanes * sizeof(double) * C->system->degree,
                                w->threads / threads);
    element *memories[threads];
    C->memories = memset(memories, 0, sizeof memories);
    memories[0] = C->bytes <= STACK_BYTES ? small : NULL;
    run_in_parallel(w, threads, batches, evaluate_batch, C);
    for (int slot = 0; slot < threads; slot++)
        if (memories[slot] != small)
            free(memories[slot]);
}

outcome resultants_modulo_primes(const integer_system *S, const sampling *how, const resources *means,
                                 const uint64_t *primes, size_t count, uint64_t *residues, bool *failed)
{
    campaign C = {.system = S, .how = how, .means = means, .primes = primes, .count = count,
                  .residues = residues, .failed = failed};
    worker w = {.job = means->job, .threads = means->threads, .is_caller = true};
    /* Where none would idle for long, each thread takes whole primes, so that interpolating is shared too. */
    const bool shares_primes = count >= 6 * (size_t)w.threads || count % w.threads == 0;
    const fenv_t former = use_default_floats();
    if (how)
        run_in_parallel(&w, shares_primes ? w.threads : 1, count, interpolate_for_prime, &C);
    else if (count)
        evaluate_batches(&C, &w);
    const bool is_finished = proceed(&w, 0);
    fesetenv(&former);
    return atomic_load(&C.out_of_memory) ? NO_MEMORY : is_finished ? DONE : INTERRUPTED;
}
