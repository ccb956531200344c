/* The Bezoutian (D'Andrea and Dickenstein, formulas (3) and (4)) in one bidegree.

   Laplace's expansion along the left half of the columns, applied recursively, makes each minor a
   sum of products of two smaller ones. Summed over the splits of the rows, the products of all
   pairs of terms are one matrix product, whose entries are then added to their monomials. */
#include "bezoutian.h"

enum { DIRECT_BYTES = 96 }; /* rows at least this long are worth a matrix product each */

typedef struct {
    const plan *P;
    const minors *M;
    const element *left, *right;
    element *out, *task_scratch;
    int classes;    /* of exponents of the last Y, which only the right factor has: a task for each */
} wedge;

/* The splits of one set of rows whose left parts have the same degree. */
typedef struct {
    size_t count;
    const uint32_t *left_sets;
    uint32_t set;
    int left_degree, right_degree;
    size_t left_step;   /* between their left minors, in elements; 0 if it varies */
} splits;

/* Terms of the right factor. */
typedef struct {
    size_t count;
    uint32_t rows[BATCH_TERMS], columns[BATCH_TERMS], places[BATCH_TERMS];
    const block *block;
    element *values;    /* a row for each split */
} batch;

static bool is_odd_split(uint32_t left, uint32_t right)
{
    int inversions = 0;
    for (; right; right &= right - 1)
        inversions += __builtin_parity(left >> __builtin_ctz(right));
    return inversions & 1;
}

/* Makes `p` multiply by a run of terms of each left minor, copied to `spare` if need be. */
static void select_left_terms(const wedge *W, const splits *s, size_t size, size_t offset,
                              element *spare, product *p)
{
    const size_t *offsets = W->M->left->offsets;
    if (s->left_step) {
        p->b = W->left + (offsets[s->left_sets[0]] + offset) * size;
        p->b_step = s->left_step * size;
        return;
    }
    p->b = spare;
    p->b_step = p->columns * size;
    for (size_t k = 0; k < s->count; k++)
        memcpy(spare + k * p->b_step, W->left + (offsets[s->left_sets[k]] + offset) * size, p->b_step);
}

/* Adds (a block of the left minors) times (the batch) to a block of the result. */
static void add_products(const wedge *W, worker *w, const splits *s, const batch *terms,
                         const block *left, element *target, size_t width, bool keeps_columns)
{
    const minors *M = W->M;
    const size_t size = w->ring->size;
    element *sums = terms->values + s->count * terms->count * size;
    product p = {.rows = terms->count, .inner = s->count, .a = terms->values, .a_step = size,
                 .a_column_step = terms->count * size};
    uint32_t rows[larger_size(BATCH_TERMS, RUN_ELEMENTS)];

    if (keeps_columns && left->columns * size >= DIRECT_BYTES) {
        p.mode = ADD, p.columns = left->columns, p.c = target, p.c_step = width * size, p.c_rows = rows;
        for (size_t row = 0; row < left->rows; row++) {
            if (M->left_y_exponents && M->left_y_exponents[row] >= (uint32_t)W->P->largest_degree)
                continue; /* the left minors' last Y comes from one column, so this row is zero */
            for (size_t i = 0; i < terms->count; i++)
                rows[i] = products_of(&M->y_products, row)[terms->rows[i]];
            select_left_terms(W, s, size, left->offset + row * left->columns, sums, &p);
            multiply_matrices(w, &p);
        }
        return;
    }
    const size_t run = larger_size(RUN_ELEMENTS / left->columns, 1);
    for (size_t row = 0; row < left->rows; row += run) {
        const size_t count = left->rows - row < run ? left->rows - row : run;
        p.mode = SET, p.is_for_scatter = true;
        p.columns = count * left->columns, p.c = sums, p.c_step = p.columns * size;
        select_left_terms(W, s, size, left->offset + row * left->columns, sums + p.rows * p.c_step, &p);
        multiply_matrices(w, &p);
        if (!proceed(w, 0))
            return;
        for (size_t i = 0; i < terms->count; i++) {
            for (size_t k = 0; k < count; k++)
                rows[k] = products_of(&M->y_products, row + k)[terms->rows[i]];
            scattering move = {.target = target, .width = width, .rows = rows, .row_count = count,
                               .columns = products_of(&M->x_products, terms->columns[i]),
                               .column_count = left->columns, .source = sums + i * p.c_step};
            w->ring->operations->scatter(w->ring, &move);
        }
    }
}

/* Multiplies the left minors by the batch, and empties it. */
static void flush(const wedge *W, worker *w, const splits *s, batch *terms)
{
    const plan *P = W->P;
    const minors *M = W->M;
    const ring *R = w->ring;
    bool keeps_columns = true, is_gathered = false;
    for (size_t i = 0; i < terms->count; i++)
        keeps_columns &= terms->columns[i] == 0;

    block out = first_block(P, M, s->left_degree + s->right_degree);
    for (block left = first_block(P, M->left, s->left_degree); is_block(P, &left);
         next_block(P, M->left, &left)) {
        const int x_degree = left.x_degree + terms->block->x_degree;
        if (x_degree < out.x_degree)
            continue;
        if (x_degree > P->x_degree)
            break;
        while (out.x_degree < x_degree)
            next_block(P, M, &out);
        for (size_t k = 0; !is_gathered && k < s->count; k++) {
            const uint32_t right_set = s->set ^ s->left_sets[k];
            element *values = terms->values + k * terms->count * R->size;
            gather(R, values, W->right + M->right->offsets[right_set] * R->size, terms->places, terms->count);
            if (is_odd_split(s->left_sets[k], right_set))
                R->operations->negate(R, values, values, terms->count);
        }
        is_gathered = true;
        add_products(W, w, s, terms, &left, W->out + (M->offsets[s->set] + out.offset) * R->size,
                     out.columns, keeps_columns);
    }
    terms->count = 0;
}

static void add_splits(const wedge *W, worker *w, const splits *s, int class, element *scratch)
{
    const plan *P = W->P;
    const minors *M = W->M;
    batch terms;
    terms.count = 0;
    terms.values = scratch;
    for (block right = first_block(P, M->right, s->right_degree); is_block(P, &right);
         next_block(P, M->right, &right)) {
        if (is_pair(M) ? M->end == P->n && right.x_degree : right.y_degree > P->y_degree)
            continue;
        terms.block = &right;
        for (size_t row = 0; row < right.rows && proceed(w, 0); row++) {
            const uint32_t exponent = M->right_y_exponents[row];
            const bool is_for_others = W->classes > 1 && exponent % W->classes != (uint32_t)class;
            if (is_for_others || exponent >= (uint32_t)P->largest_degree)
                continue;
            for (size_t column = 0; column < right.columns; column++) {
                if (M->right_x_exponents && M->right_x_exponents[column])
                    continue;
                terms.rows[terms.count] = (uint32_t)row;
                terms.columns[terms.count] = (uint32_t)column;
                terms.places[terms.count] = (uint32_t)(right.offset + row * right.columns + column);
                if (++terms.count == BATCH_TERMS)
                    flush(W, w, s, &terms);
            }
        }
        if (terms.count)
            flush(W, w, s, &terms);
    }
}

/* In column j, the coefficient of X_j^(a + 1) Y_j^b is that of X_j^a Y_j^(b + 1). So only the
   terms free of X_j were multiplied, and the product gets the rest by the same recurrence. */
static void apply_horner_rule(const wedge *W, worker *w, uint32_t set)
{
    const plan *P = W->P;
    const minors *M = W->M;
    const size_t size = w->ring->size;
    element *minor = W->out + M->offsets[set] * size;
    block from = first_block(P, M, degree_of_set(P, set)), to = from;
    for (next_block(P, M, &to); is_block(P, &to); from = to, next_block(P, M, &to))
        for (uint32_t row = 0; row < to.rows && proceed(w, 4 * w->ring->cost * from.columns); row++) {
            const size_t source_row = products_of(&M->y_shifts, M->end - 1)[row];
            scattering move = {.target = minor + to.offset * size, .width = to.columns, .rows = &row,
                               .row_count = 1, .columns = products_of(&M->x_products, P->n - M->end),
                               .column_count = from.columns,
                               .source = minor + (from.offset + source_row * from.columns) * size};
            w->ring->operations->scatter(w->ring, &move);
        }
}

static void compute_minor(void *context, worker *w, int slot, size_t index)
{
    const wedge *W = context;
    const plan *P = W->P;
    const minors *M = W->M, *left = M->left;
    const uint32_t set = M->sets[index / W->classes];
    uint32_t waiting[count_splits(M)], chosen[count_splits(M)];
    size_t count = 0;
    for (size_t i = 0; i < left->set_count; i++)
        if (!(left->sets[i] & ~set))
            waiting[count++] = left->sets[i];

    while (count) {
        splits s = {.set = set, .left_sets = chosen, .left_degree = degree_of_set(P, waiting[0]),
                    .left_step = 1};
        s.right_degree = degree_of_set(P, set) - s.left_degree;
        size_t kept = 0;
        for (size_t i = 0; i < count; i++)
            if (degree_of_set(P, waiting[i]) == s.left_degree)
                chosen[s.count++] = waiting[i];
            else
                waiting[kept++] = waiting[i];
        count = kept;
        for (size_t k = 1; k < s.count; k++) {
            const size_t step = left->offsets[chosen[k]] - left->offsets[chosen[k - 1]];
            s.left_step = k == 1 || step == s.left_step ? step : 0;
        }
        add_splits(W, w, &s, (int)(index % W->classes),
                   W->task_scratch + slot * P->task_scratch * w->ring->size);
    }
    if (is_pair(M))
        apply_horner_rule(W, w, set);
}

static void compute_minors(worker *w, const plan *P, const minors *M, const element *forms,
                           element *out, element *scratch, element *task_scratch)
{
    const size_t size = w->ring->size;
    if (!M->left) {
        gather(w->ring, out, forms, M->sources, M->size);
        return;
    }
    element *left = scratch, *right = left + M->left->size * size;
    compute_minors(w, P, M->left, forms, left, right, task_scratch);
    compute_minors(w, P, M->right, forms, right, right + M->right->size * size, task_scratch);
    zero_elements(w, out, M->size);

    const int threads = threads_for(w, w->ring->cost * M->size * 10 * count_splits(M));
    wedge W = {.P = P, .M = M, .left = left, .right = right, .out = out, .task_scratch = task_scratch,
               .classes = M->set_count == 1 ? least(threads, P->largest_degree) : 1};
    run_in_parallel(w, threads, M->set_count * W.classes, compute_minor, &W);
}

void compute_bezoutian(worker *w, const plan *P, const element *forms, element *out, element *scratch,
                       element *task_scratch)
{
    compute_minors(w, P, P->bezoutian, forms, out, scratch, task_scratch);
}
