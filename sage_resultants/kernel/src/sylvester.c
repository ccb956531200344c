/* The Sylvester blocks D_t of the hybrid matrix, with the rest of the resultant complex
   (D'Andrea and Dickenstein, Theorems 3.2 and 5.1).

   The Koszul complex of f_1, ..., f_i is the cone of multiplication by f_i on that of the forms
   before it. So in degree u its determinant is

       K(i, u) = K(i - 1, u) / K(i - 1, u - d_i) * (product of the pivots of the rows m f_i),

   where m runs over a basis of S / (f_1, ..., f_(i-1)) in degree u - d_i: the columns that have no
   pivot there. If no column is exchanged, these rows are D_t and the other factors 1 / det(E_t). If
   the extraneous minor vanishes, the exchanges choose other minors of the complex. If a row becomes
   zero, the forms are no regular sequence and the resultant is zero. */
#include "plan.h"

/* Macaulay's order: first the multiples of x_1^d_1, then the other multiples of x_2^d_2, and so
   on, each in the order of its multipliers. The rows of x_1^d_1, ..., x_n^d_n are then the
   identity matrix, which fixes the sign. */
static void order_columns(plan *P, int degree)
{
    numbering *N = &P->numbering;
    const int n = P->n;
    const size_t count = count_monomials(N, n, degree);
    sylvester_block *B = &P->blocks[degree];
    B->order = allocate_table(N, count, sizeof(uint32_t));
    B->places = allocate_table(N, count, sizeof(uint32_t));
    if (N->out_of_memory)
        return;
    size_t filled = 0;
    for (int i = 0; i < n; i++) {
        B->starts[i] = filled;
        if (P->degrees[i] > degree)
            continue;
        int power[MAX_FORMS] = {0};
        power[i] = P->degrees[i];
        const uint32_t term = number_of_exponents(N, power, n);
        const sylvester_block *lower = B - P->degrees[i];
        for (size_t k = lower->starts[i]; k < count_monomials(N, n, degree - P->degrees[i]); k++)
            B->order[filled++] = products_of(&P->multiples, lower->order[k])[term];
    }
    B->starts[n] = filled;
    for (size_t k = 0; k < filled; k++)
        B->places[B->order[k]] = 1;
    for (uint32_t monomial = 0; monomial < count; monomial++)
        if (!B->places[monomial])
            B->order[filled++] = monomial;
    for (size_t k = 0; k < count; k++)
        B->places[B->order[k]] = (uint32_t)k;
}

/* Unrolls the recurrence for K(n, t) K(n, t_n - t). */
static void find_powers(plan *P)
{
    const int n = P->n;
    for (int side = 0; side < 2; side++) {
        sylvester_block *B = &P->blocks[side ? P->y_degree : P->x_degree];
        B->powers[n - 1]++;
        B->forms = n;
    }
    for (int i = n - 1; i > 0; i--)
        for (int degree = 0; degree <= P->y_degree; degree++) {
            sylvester_block *B = &P->blocks[degree];
            B->powers[i - 1] += B->powers[i];
            if (B->forms > i && degree >= P->degrees[i]) {
                sylvester_block *lower = B - P->degrees[i];
                lower->powers[i - 1] -= B->powers[i];
                lower->forms = greatest(lower->forms, i);
                lower->cuts |= 1u << i;
            }
        }
}

void plan_sylvester(plan *P)
{
    numbering *N = &P->numbering;
    int smallest = P->largest_degree, largest = 0;
    for (int i = 0; i < P->n; i++) {
        smallest = least(smallest, P->degrees[i]);
        largest = P->degrees[i] <= P->y_degree ? greatest(largest, P->degrees[i]) : largest;
    }
    P->blocks = allocate_table(N, P->y_degree + 1, sizeof *P->blocks);
    P->multiples = tabulate_products(N, P->n, greatest(P->y_degree - smallest, 0), P->n, largest, P->y_degree);
    for (int degree = 0; degree <= P->y_degree && !N->out_of_memory; degree++)
        order_columns(P, degree);
    if (N->out_of_memory)
        return;
    find_powers(P);
    for (int degree = 0; degree <= P->y_degree; degree++) {
        sylvester_block *B = &P->blocks[degree];
        const double rows = (double)B->starts[B->forms];
        B->swaps_offset = P->swap_count;
        P->swap_count += B->starts[B->forms];
        P->sylvester_products += rows * rows * (count_monomials(N, P->n, degree) - 2 * rows / 3);
    }
    P->core_size = P->x_count - P->blocks[P->x_degree].starts[P->n];
}

/* The order of the columns in one degree, once the multiples of so many forms were reduced. */
static void replay_swaps(const plan *P, const quotient_ring *Q, int degree, int forms, uint32_t *order)
{
    const sylvester_block *B = &P->blocks[degree];
    const uint32_t *swaps = Q->swaps + B->swaps_offset;
    memcpy(order, B->order, count_monomials(&P->numbering, P->n, degree) * sizeof *order);
    for (size_t row = 0; row < B->starts[forms]; row++) {
        const uint32_t kept = order[row];
        order[row] = order[swaps[row]];
        order[swaps[row]] = kept;
    }
}

static void fill_rows(worker *w, const plan *P, const element *forms, const quotient_ring *Q,
                      int degree, const elimination *e)
{
    const sylvester_block *B = &P->blocks[degree];
    const size_t size = w->ring->size;
    for (int i = 0; i < B->forms; i++) {
        if (P->degrees[i] > degree)
            continue;
        replay_swaps(P, Q, degree - P->degrees[i], i, Q->indices);
        const uint32_t *multiplier = Q->indices + (B - P->degrees[i])->starts[i];
        const size_t terms = P->form_offsets[i + 1] - P->form_offsets[i];
        for (size_t row = B->starts[i]; row < B->starts[i + 1] && proceed(w, e->step); row++) {
            const uint32_t *monomials = products_of(&P->multiples, *multiplier++);
            const element *term = forms + P->form_offsets[i] * size;
            element *entries = memset(e->entries + row * e->step, 0, e->step);
            for (size_t k = 0; k < terms; k++, term += size)
                copy_element(entries + B->places[monomials[k]] * size, term, size);
        }
    }
}

/* The forms between two cuts have the same power, and their rows are reduced together. */
static int next_cut(const sylvester_block *B, int form)
{
    while (++form < B->forms && !(B->cuts >> form & 1)) {}
    return form;
}

static void collect_pivots(worker *w, const sylvester_block *B, const elimination *e, quotient_ring *Q)
{
    for (int first = 0, end; first < B->forms; first = end) {
        const int64_t power = B->powers[first];
        end = next_cut(B, first);
        const size_t row = B->starts[first], count = B->starts[end] - row;
        if (!power || !count)
            continue;
        element *pivots = e->pivots + row * w->ring->size;
        multiply_together(w, pivots, count);
        multiply_by_power(w, power > 0 ? Q->numerator : Q->denominator, pivots, power > 0 ? power : -power);
        Q->has_denominator |= power < 0;
        Q->is_negated ^= (power & 1) && has_odd_swaps(e->swaps, row, row + count);
    }
}

static outcome eliminate_by_forms(worker *w, const sylvester_block *B, const elimination *e)
{
    outcome result = DONE;
    for (int first = 0, end; first < B->forms && result == DONE; first = end) {
        end = next_cut(B, first);
        result = extend_elimination(w, e, 0, B->starts[first], B->starts[end]);
    }
    return result;
}

outcome compute_quotient_ring(worker *w, const plan *P, const element *forms, quotient_ring *Q)
{
    const size_t size = w->ring->size;
    set_one(w->ring, Q->numerator);
    copy_element(Q->denominator, Q->numerator, size);
    Q->is_negated = Q->has_denominator = false;
    for (int degree = 0; degree <= P->y_degree; degree++) {
        const sylvester_block *B = &P->blocks[degree];
        const size_t columns = count_monomials(&P->numbering, P->n, degree);
        normal_forms *side = degree == P->x_degree ? &Q->x : &Q->y; /* lower degrees borrow y */
        elimination e = {.entries = side->matrix, .step = padded_width(columns) * size,
                         .rows = B->starts[B->forms], .columns = columns, .candidates = columns,
                         .swaps = Q->swaps + B->swaps_offset, .pivots = Q->pivots};
        if (e.rows) {
            fill_rows(w, P, forms, Q, degree, &e);
            const outcome result = eliminate_by_forms(w, B, &e);
            if (result != DONE)
                return result;
            collect_pivots(w, B, &e, Q);
        }
        if (degree >= P->x_degree) {
            side->rank = e.rows;
            side->step = e.step;
            side->reduced = side->matrix + e.rows * size;
            replay_swaps(P, Q, degree, P->n, side->order);
        }
    }
    if (P->x_degree == P->y_degree)
        Q->y = Q->x;
    return DONE;
}
