/* The resultant from the smallest hybrid matrix M_t (D'Andrea and Dickenstein, Corollary 4.2).

   Eliminating its two Sylvester blocks reduces the Bezoutian modulo the forms, in X and in Y, and
   leaves a dense core whose size is the Hilbert function H(t). */
#include <stdlib.h>

#include "plan.h"

/* The arrays with an entry for each form follow the plan, in the same block. */
static plan *blank_plan(int n)
{
    plan *P = calloc(1, sizeof *P + (n + 1) * (2 * sizeof(double) + sizeof(size_t) + sizeof(int)));
    if (!P)
        return NULL;
    P->n = n;
    P->weights = (double *)(P + 1);
    P->totals = P->weights + n;
    P->form_offsets = (size_t *)(P->totals + n);
    P->degrees = (int *)(P->form_offsets + n + 1);
    return P;
}

plan *make_plan(const int *degrees, int n)
{
    plan *P = blank_plan(n);
    if (!P)
        return NULL;
    int critical_degree = 0;
    double product = 1;
    for (int i = 0; i < n; i++) {
        P->degrees[i] = degrees[i];
        P->largest_degree = greatest(P->largest_degree, degrees[i]);
        critical_degree += degrees[i] - 1;
        product *= degrees[i];
    }
    for (int i = 0; i < n; i++) {
        P->weights[i] = product / degrees[i];
        P->totals[i] = product;
    }
    P->x_degree = critical_degree / 2;
    P->y_degree = critical_degree - P->x_degree;
    numbering *N = &P->numbering;
    P->is_determinant = n > 2 && !critical_degree;
    if (P->is_determinant) {
        for (int i = 0; i <= n; i++)
            P->form_offsets[i] = (size_t)i * n;
        P->core_products = (n / 3.0 + 10) * n * n;
    } else if (init_numbering(N, n, n == 2 ? P->largest_degree : critical_degree + 1)) {
        for (int i = 0; i < n; i++)
            P->form_offsets[i + 1] = P->form_offsets[i] + count_monomials(N, n, degrees[i]);
        P->x_count = count_monomials(N, n, P->x_degree);
        P->y_count = count_monomials(N, n, P->y_degree);
        if (n == 2) {
            P->core_products = 4.0 * degrees[0] * degrees[1];
        } else {
            plan_bezoutian(P);
            plan_sylvester(P);
            const double core = (double)P->core_size;
            P->core_products = core * ((double)P->x_count * P->y_count - 2 * core * core / 3);
        }
    }
    if (!N->out_of_memory)
        return P;
    free_plan(P);
    return NULL;
}

plan *make_complex_plan(int n, size_t map_count, size_t row_count, size_t entry_count)
{
    plan *P = blank_plan(n);
    if (!P)
        return NULL;
    P->map_count = map_count;
    P->row_starts = allocate_table(&P->numbering, row_count + 1, sizeof *P->row_starts);
    P->entries = allocate_table(&P->numbering, entry_count + 1, sizeof *P->entries);
    if (!P->numbering.out_of_memory)
        return P;
    free_plan(P);
    return NULL;
}

void free_plan(plan *P)
{
    if (P)
        clear_numbering(&P->numbering);
    free(P);
}

uint32_t place_of_monomial(const plan *P, int form, const int *exponents)
{
    uint32_t number = P->is_determinant ? 0 : number_of_exponents(&P->numbering, exponents, P->n);
    while (P->is_determinant && !exponents[number])
        number++;
    return (uint32_t)P->form_offsets[form] + number;
}

/* One evaluation's share of the workspace. */
typedef struct {
    const plan *P;
    const element *forms;
    element *bezoutian, *scratch, *task_scratch;
    quotient_ring quotient;
    _Atomic outcome result;
} evaluation;

static void *take(element *workspace, size_t *used, size_t bytes)
{
    const size_t start = *used;
    *used += (bytes + 63) / 64 * 64;
    return workspace ? workspace + start : NULL;
}

/* Without a workspace, only counts its bytes. */
static size_t divide_workspace(evaluation *E, size_t size, int threads, element *workspace)
{
    const plan *P = E->P;
    quotient_ring *Q = &E->quotient;
    const size_t sorted = P->y_count * padded_width(P->x_count);
    size_t used = 0;
    Q->numerator = take(workspace, &used, size);
    Q->denominator = take(workspace, &used, size);
    Q->pivots = take(workspace, &used, P->y_count * size);
    Q->swaps = take(workspace, &used, P->swap_count * sizeof(uint32_t));
    Q->indices = take(workspace, &used, P->y_count * sizeof(uint32_t));
    Q->x.order = take(workspace, &used, P->x_count * sizeof(uint32_t));
    Q->y.order = take(workspace, &used, P->y_count * sizeof(uint32_t));
    Q->y.matrix = take(workspace, &used, sylvester_elements(P->y_count, P->core_size) * size);
    Q->x.matrix = P->x_degree == P->y_degree
                      ? Q->y.matrix
                      : take(workspace, &used, sylvester_elements(P->x_count, P->core_size) * size);
    E->bezoutian = take(workspace, &used, P->bezoutian->size * size);
    E->scratch = take(workspace, &used, larger_size(P->bezoutian->scratch, sorted) * size);
    E->task_scratch = take(workspace, &used, threads * P->task_scratch * size);
    return used;
}

size_t workspace_bytes(const plan *P, size_t element_size, int threads)
{
    if (P->map_count)
        return complex_bytes(P, element_size);
    if (P->n == 2)
        return euclid_bytes(P, element_size, 1);
    if (P->is_determinant)
        return determinant_bytes(P, element_size);
    evaluation E = {.P = P};
    return divide_workspace(&E, element_size, threads, NULL);
}

static void compute_half(void *context, worker *w, int slot, size_t index)
{
    evaluation *E = context;
    if (index == 0)
        E->result = compute_quotient_ring(w, E->P, E->forms, &E->quotient);
    else if (atomic_load(&E->result) == DONE)
        compute_bezoutian(w, E->P, E->forms, E->bezoutian, E->scratch, E->task_scratch);
}

/* Reduces the Bezoutian to the two bases of the quotient ring. Returns that core, in rows of `step`. */
static element *reduce_bezoutian(worker *w, const evaluation *E, size_t step)
{
    const plan *P = E->P;
    const normal_forms *x = &E->quotient.x, *y = &E->quotient.y;
    const size_t size = w->ring->size, core = P->core_size;

    /* X_1 and Y_n come from one column each, so their high powers are absent. Those monomials
       are the first pivots in X, and the last in Y. */
    const uint32_t absent = (uint32_t)P->largest_degree;
    size_t x_first = 0, y_count = y->rank;
    while (x_first < x->rank && P->first_exponents[x->order[x_first]] >= absent)
        x_first++;
    while (y_count && P->first_exponents[P->mirror[y->order[y_count - 1]]] >= absent)
        y_count--;
    for (size_t row = 0; row < y_count + core && proceed(w, step); row++) {
        const uint32_t monomial = y->order[row < y_count ? row : row - y_count + y->rank];
        gather(w->ring, E->scratch + row * step, E->bezoutian + P->mirror[monomial] * P->x_count * size,
               x->order + x_first, P->x_count - x_first);
    }

    element *columns = E->scratch + (x->rank - x_first) * size, *entries = columns + y_count * step;
    product in_x = {.mode = SUBTRACT, .rows = y_count + core, .inner = x->rank - x_first, .columns = core,
                    .c = columns, .c_step = step, .a = E->scratch, .a_step = step,
                    .a_column_step = size, .b = x->reduced + x_first * x->step, .b_step = x->step};
    product in_y = {.mode = SUBTRACT, .rows = core, .inner = y_count, .columns = core,
                    .c = entries, .c_step = step, .a = y->reduced, .a_step = size,
                    .a_column_step = y->step, .b = columns, .b_step = step};
    multiply_matrices(w, &in_x);
    multiply_matrices(w, &in_y);
    return entries;
}

static outcome eliminate_core(worker *w, evaluation *E, element *value)
{
    const ring *R = w->ring;
    quotient_ring *Q = &E->quotient;
    const size_t size = R->size, core = E->P->core_size, step = padded_width(E->P->x_count) * size;
    element *entries = reduce_bezoutian(w, E, step);

    /* For x_1^d_1, ..., x_n^d_n the core is antidiagonal: reversed rows spare every exchange. */
    for (size_t row = 0; row < core / 2; row++)
        swap_elements(entries + row * step, entries + (core - 1 - row) * step, core * size);
    elimination e = {.entries = entries, .step = step, .rows = core, .columns = core,
                     .candidates = core, .swaps = Q->indices, .pivots = Q->pivots};
    const outcome result = eliminate(w, &e, 0, core);
    if (result != DONE)
        return result;
    multiply_together(w, e.pivots, core);
    multiply_elements(R, value, Q->numerator, e.pivots);
    if (Q->has_denominator) {
        if (!R->operations->invert(R, e.pivots, Q->denominator))
            return NO_PIVOT;
        multiply_elements(R, value, value, e.pivots);
    }
    if (Q->is_negated != has_odd_swaps(e.swaps, 0, core))
        R->operations->negate(R, value, value, 1);
    return DONE;
}

static outcome settled(worker *w, outcome result, element *value)
{
    if (!proceed(w, 0))
        return INTERRUPTED;
    if (result != SINGULAR)
        return result;
    memset(value, 0, w->ring->size);
    return DONE;
}

element *bezoutian_in_workspace(const plan *P, size_t element_size, element *workspace)
{
    evaluation E = {.P = P};
    divide_workspace(&E, element_size, 1, workspace);
    return E.bezoutian;
}

outcome evaluate_with_bezoutian(worker *w, const plan *P, const element *forms, element *value,
                                element *workspace, bool *has_bezoutian)
{
    evaluation E = {.P = P, .forms = forms};
    divide_workspace(&E, w->ring->size, w->threads, workspace);
    /* The halves run side by side where each is too short to be shared out well by itself. */
    const double cycles = w->ring->cost * (P->bezoutian_products + P->sylvester_products);
    const bool side_by_side = threads_for(w, cycles) > 1 && cycles < 8.0 * w->threads * THREAD_CYCLES;
    run_in_parallel(w, side_by_side ? 2 : 1, *has_bezoutian ? 1 : 2, compute_half, &E);
    if (!proceed(w, 0))
        return INTERRUPTED;
    *has_bezoutian |= E.result == DONE;
    return settled(w, E.result == DONE ? eliminate_core(w, &E, value) : E.result, value);
}

outcome evaluate_resultant(worker *w, const plan *P, const element *forms, element *value, element *workspace)
{
    if (P->bezoutian)
        return evaluate_with_bezoutian(w, P, forms, value, workspace, &(bool){false});
    if (!P->map_count && P->n == 2) {
        bool has_failed;
        evaluate_binary_resultants(w, P, forms, 1, value, &has_failed, workspace);
        return settled(w, has_failed ? NO_PIVOT : DONE, value);
    }
    const outcome result = (P->map_count ? evaluate_complex : evaluate_determinant)(w, P, forms, value, workspace);
    return settled(w, result, value);
}
