/* Sparse matrices of multiples of polynomials, and the one step that a template records: reducing a row. */
#include "learner.h"

static void count_work(learner *L, double cycles)
{
    if (!proceed(L->worker, cycles))
        give_up(L, INTERRUPTED);
}

void begin_matrix(learner *L)
{
    L->matrix++;
    L->first_row = (uint32_t)L->rows.count;
    L->headings.count = L->pivots.count = L->waiting.count = 0;
}

/* Until the matrix is complete, columns are numbered as they come, and a row lists its monomials. */
static uint32_t column_for(learner *L, uint32_t m)
{
    if (L->monomials.at[m].matrix != L->matrix) {
        L->monomials.at[m].matrix = L->matrix;
        L->monomials.at[m].column = PUSH(L, L->headings, m);
        PUSH(L, L->pivots, NONE);
    }
    return L->monomials.at[m].column;
}

/* Adds the multiple with this leading monomial: as its column's pivot if it may, or to the waiting rows. */
uint32_t add_multiple_row(learner *L, uint32_t f, uint32_t lead, bool may_be_pivot)
{
    const polynomial own = L->polynomials.at[f];
    const uint32_t factor = lead == NONE ? NONE : quotient_of(L, lead, lead_of(L, f));
    const uint32_t added = PUSH(L, L->rows, (row){f, (uint32_t)L->columns.count});
    count_work(L, 60.0 * own.length);
    RESERVE(L, L->columns, own.length);
    for (uint32_t k = 0; k < own.length; k++) {
        const uint32_t term = L->terms.at[own.monomials + k], m = factor == NONE ? term : product_of(L, factor, term);
        column_for(L, m);
        L->columns.at[L->columns.count++] = m;
    }
    if (may_be_pivot && L->pivots.at[L->monomials.at[lead].column] == NONE)
        L->pivots.at[L->monomials.at[lead].column] = added;
    else
        PUSH(L, L->waiting, added);
    return added;
}

/* The shortest element of the basis whose leading monomial divides this one, or NONE. */
uint32_t reducer_for(const learner *L, uint32_t m)
{
    const uint64_t missing = ~L->monomials.at[m].mask;
    uint32_t best = NONE, shortest = NONE;
    for (const divisor *d = L->divisors.at; d < L->divisors.at + L->divisors.count; d++)
        if (!(d->mask & missing) && L->polynomials.at[d->polynomial].length < shortest && is_divisor(L, d->lead, m))
            shortest = L->polynomials.at[best = d->polynomial].length;
    return best;
}

/* Gives each column a pivot if the basis has one, and sorts the columns. */
void complete_matrix(learner *L)
{
    for (size_t column = 0; column < L->headings.count; column++) {
        const uint32_t f = L->pivots.at[column] == NONE ? reducer_for(L, L->headings.at[column]) : NONE;
        if (f != NONE)
            add_multiple_row(L, f, L->headings.at[column], true);
        count_work(L, (double)L->divisors.count);
    }
    const size_t width = L->headings.count;
    sort_downwards(L, L->headings.at, width);
    L->order.count = 0;
    RESERVE(L, L->order, width);
    for (uint32_t column = 0; column < width; column++) {
        monomial *m = &L->monomials.at[L->headings.at[column]];
        L->order.at[column] = L->pivots.at[m->column];
        m->column = column;
    }
    for (uint32_t column = 0; column < width; column++) {
        L->pivots.at[column] = L->order.at[column];
        L->order.at[column] = column;
    }
    for (size_t k = L->rows.at[L->first_row].columns; k < L->columns.count; k++)
        L->columns.at[k] = L->monomials.at[L->columns.at[k]].column;
}

static accumulator accumulator_for(learner *L, size_t width)
{
    const size_t bytes = width * column_bytes(L->ring, 1);
    if (bytes > L->sums.count) {
        RESERVE(L, L->sums, bytes - L->sums.count);
        memset(L->sums.at, 0, L->sums.count = bytes);
    }
    RESERVE(L, L->scratch, (width + 1) * L->ring->size);
    L->width = width > L->width ? width : L->width;
    return (accumulator){L->ring, suits_words(L->ring), may_overflow(L->ring, width), L->sums.at, L->scratch.at + L->ring->size};
}

/* Visits the columns in this order, in which a pivot row has only later ones. Returns the monic row that is
   left, whose polynomial has no monomials yet, or NONE for zero. */
uint32_t reduce_row(learner *L, uint32_t source, const uint32_t *order, size_t count, const uint32_t *pivots,
                    size_t width, bool is_monic)
{
    const ring *R = L->ring;
    const size_t size = R->size, first_reducer = L->reducers.count;
    const accumulator A = accumulator_for(L, width);
    RESERVE(L, L->values, count * size);
    RESERVE(L, L->columns, count);
    RESERVE(L, L->reducers, count);
    element *values = L->values.at + L->values.count;
    uint32_t *columns = L->columns.at + L->columns.count, length = 0;

    const polynomial *own = &L->polynomials.at[L->rows.at[source].polynomial];
    load_row(&A, 1, L->columns.at + L->rows.at[source].columns, L->values.at + own->values * size, own->length);
    for (const uint32_t *column = order; column < order + count; column++) {
        element *entry = values + length * size;
        if (is_untouched(&A, *column) || !take_entry(&A, 1, *column, entry))
            continue;
        if (pivots[*column] == NONE) {
            columns[length++] = *column;
            continue;
        }
        const row reducer = L->rows.at[L->reducers.at[L->reducers.count++] = pivots[*column]];
        const polynomial *f = &L->polynomials.at[reducer.polynomial];
        subtract_row(&A, 1, entry, L->columns.at + reducer.columns + 1, L->values.at + (f->values + 1) * size,
                     f->length - 1);
        count_work(L, 2 * R->cost * f->length);
    }
    count_work(L, (double)count);
    if (!length) {
        L->reducers.count = first_reducer;
        return NONE;
    }
    if (!is_monic) {
        if (!R->operations->invert(R, L->scratch.at, values))
            give_up(L, NO_PIVOT);
        R->operations->multiply(R, &(product){.mode = SET, .rows = 1, .inner = 1, .columns = length,
                                              .c = values, .a = L->scratch.at, .b = values});
    }
    const polynomial made = {(uint32_t)(L->values.count / size), NONE, length, (uint32_t)L->reductions.count};
    const uint32_t result = PUSH(L, L->rows, (row){PUSH(L, L->polynomials, made), (uint32_t)L->columns.count});
    PUSH(L, L->reductions, (reduction){source, result, (uint32_t)first_reducer,
                                       (uint32_t)(L->reducers.count - first_reducer), is_monic});
    L->values.count += length * size;
    L->columns.count += length;
    return result;
}

/* A row that keeps its lead is its column's pivot, and the result takes its place. */
uint32_t reduce_in_matrix(learner *L, uint32_t source, bool keeps_lead)
{
    const size_t width = L->headings.count;
    const uint32_t *columns = L->columns.at + L->rows.at[source].columns;
    const uint32_t length = L->polynomials.at[L->rows.at[source].polynomial].length;
    uint32_t first = columns[0];
    for (uint32_t k = 1; k < length; k++) /* the terms of an input come in any order */
        first = columns[k] < first ? columns[k] : first;
    if (keeps_lead)
        L->pivots.at[first] = NONE;
    const uint32_t result = reduce_row(L, source, L->order.at + first, width - first, L->pivots.at, width, keeps_lead);
    if (result != NONE)
        L->pivots.at[L->columns.at[L->rows.at[result].columns]] = result;
    return result;
}

/* Returns the polynomial of a row that the current matrix has made. */
uint32_t with_monomials(learner *L, uint32_t made)
{
    const row own = L->rows.at[made];
    L->polynomials.at[own.polynomial].monomials = (uint32_t)L->terms.count;
    for (uint32_t k = 0; k < L->polynomials.at[own.polynomial].length; k++)
        PUSH(L, L->terms, L->headings.at[L->columns.at[own.columns + k]]);
    return own.polynomial;
}
