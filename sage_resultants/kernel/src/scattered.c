#include <stdlib.h>

#include "scattered.h"

typedef struct {
    const plan *P;
    const uint32_t *places;
    size_t place_count, count;
    const element *inputs;
    element *values;
    element *forms[MAX_THREADS], *workspaces[MAX_THREADS];
    _Atomic outcome result;
} systems;

static void evaluate_one(void *context, worker *w, int slot, size_t index)
{
    systems *S = context;
    const size_t size = w->ring->size;
    if (atomic_load(&S->result) != DONE)
        return;
    if (!S->forms[slot]) {
        S->forms[slot] = calloc(S->P->form_offsets[S->P->n], size);
        S->workspaces[slot] = allocate_workspace(workspace_bytes(S->P, size, w->threads));
    }
    outcome result = NO_MEMORY;
    if (S->forms[slot] && S->workspaces[slot]) {
        for (size_t k = 0; k < S->place_count; k++)
            copy_element(S->forms[slot] + S->places[k] * size, S->inputs + (k * S->count + index) * size, size);
        result = evaluate_resultant(w, S->P, S->forms[slot], S->values + index * size, S->workspaces[slot]);
    }
    if (result != DONE)
        atomic_store(&S->result, result);
}

outcome evaluate_systems(worker *w, const plan *P, const uint32_t *places, size_t place_count,
                         const element *inputs, size_t count, element *values)
{
    systems S = {P, places, place_count, count, inputs, values, .result = DONE};
    run_in_parallel(w, w->threads, count, evaluate_one, &S);
    for (int slot = 0; slot < w->threads; slot++) {
        free(S.forms[slot]);
        free(S.workspaces[slot]);
    }
    return proceed(w, 0) ? atomic_load(&S.result) : INTERRUPTED;
}
