/* Writing a template from a learner's records, and replaying it. */
#include <stdlib.h>

#include "learner.h"

enum { REPLAY_LANES = 8 }; /* they share each inversion, and each load of a column's number */

static void fill(learner *L, numbers *list, size_t count, uint32_t value)
{
    for (list->count = 0; list->count < count;)
        PUSH(L, *list, value);
}

/* Marks with 0 the rows and the polynomials that the results rest on. Returns the number of reductions. */
static uint32_t mark_needed(learner *L, const uint32_t *results, size_t result_count)
{
    uint32_t count = 0;
    fill(L, &L->kept_rows, L->rows.count, NONE);
    fill(L, &L->kept_values, L->polynomials.count, NONE);
    for (size_t k = 0; k < result_count; k++)
        L->kept_values.at[L->rows.at[results[k]].polynomial] = 0;
    for (size_t k = L->reductions.count; k--;) {
        const reduction r = L->reductions.at[k];
        if (L->kept_values.at[L->rows.at[r.result].polynomial] == NONE)
            continue;
        count++;
        L->kept_rows.at[r.result] = 0;
        for (uint32_t j = 0; j <= r.reducer_count; j++) {
            const uint32_t used = j < r.reducer_count ? L->reducers.at[r.reducers + j] : r.source;
            L->kept_rows.at[used] = L->kept_values.at[L->rows.at[used].polynomial] = 0;
        }
    }
    return count;
}

static uint32_t length_of(const learner *L, uint32_t own) { return L->polynomials.at[L->rows.at[own].polynomial].length; }

static const uint32_t *columns_of(const learner *L, uint32_t own) { return L->columns.at + L->rows.at[own].columns; }

/* Appends the columns of a row that nothing has marked for this reduction. */
static void note_vanishing(learner *L, uint32_t own, uint32_t mark)
{
    for (uint32_t k = 0; k < length_of(L, own); k++) {
        const uint32_t column = columns_of(L, own)[k];
        if (L->marks.at[column] != mark) {
            L->marks.at[column] = mark;
            PUSH(L, L->words, column);
        }
    }
}

static template_reduction write_reduction(learner *L, uint32_t number, double *products)
{
    const reduction r = L->reductions.at[number];
    const uint32_t *reducers = L->reducers.at + r.reducers;
    template_reduction out = {L->kept_rows.at[r.source], L->kept_rows.at[r.result], (uint32_t)L->words.count,
                              r.reducer_count, .is_monic = r.is_monic};
    for (uint32_t j = 0; j < r.reducer_count; j++) {
        PUSH(L, L->words, L->kept_rows.at[reducers[j]]);
        L->marks.at[columns_of(L, reducers[j])[0]] = number;
        *products += length_of(L, reducers[j]) + 2;
    }
    for (uint32_t k = 0; k < length_of(L, r.result); k++)
        L->marks.at[columns_of(L, r.result)[k]] = number;
    out.vanishing = (uint32_t)L->words.count;
    for (uint32_t j = 0; j <= r.reducer_count; j++)
        note_vanishing(L, j < r.reducer_count ? reducers[j] : r.source, number);
    out.vanishing_count = (uint32_t)L->words.count - out.vanishing;
    *products += 4.0 * length_of(L, r.result) + (r.is_monic ? 0 : 60);
    return out;
}

double write_template(learner *L, const uint32_t *results, size_t count)
{
    const uint32_t result = L->rows.at[results[0]].polynomial, inputs = (uint32_t)L->inputs;
    template_head head = {.inputs = inputs, .values = inputs + 2, .width = (uint32_t)L->width,
                          .reductions = mark_needed(L, results, count), .outputs = L->polynomials.at[result].length};
    for (size_t f = 0; f < L->polynomials.count; f++)
        if (L->polynomials.at[f].maker == NONE) {
            L->kept_values.at[f] = L->polynomials.at[f].values;
        } else if (L->kept_values.at[f] != NONE) {
            L->kept_values.at[f] = head.values;
            head.values += L->polynomials.at[f].length;
        }
    head.first_output = L->kept_values.at[result];
    for (size_t k = 0; k < L->rows.count; k++)
        if (L->kept_rows.at[k] != NONE)
            L->kept_rows.at[k] = head.rows++;

    size_t next = WORDS_OF(head);
    fill(L, &L->words, next + head.rows * WORDS_OF(template_row) + head.reductions * WORDS_OF(template_reduction), 0);
    memcpy(L->words.at, &head, sizeof head);
    for (uint32_t k = 0; k < L->rows.count; k++)
        if (L->kept_rows.at[k] != NONE) {
            const template_row out = {L->kept_values.at[L->rows.at[k].polynomial], (uint32_t)L->words.count, length_of(L, k)};
            RESERVE(L, L->words, out.length);
            memcpy(L->words.at + out.columns, columns_of(L, k), out.length * sizeof(uint32_t));
            memcpy(L->words.at + next, &out, sizeof out);
            L->words.count += out.length, next += WORDS_OF(out);
        }
    double products = 0;
    fill(L, &L->marks, L->width, NONE);
    for (uint32_t k = 0; k < L->reductions.count; k++)
        if (L->kept_rows.at[L->reductions.at[k].result] != NONE) {
            const double before = products;
            const template_reduction out = write_reduction(L, k, &products);
            memcpy(L->words.at + next, &out, sizeof out);
            next += WORDS_OF(out);
            if (!proceed(L->worker, products - before))
                give_up(L, INTERRUPTED);
        }
    return products;
}

typedef struct {
    const uint32_t *words;
    const element *inputs;
    element *outputs;
    size_t count, lanes;
    element *memories[MAX_THREADS];
    _Atomic outcome result;
} replay;

SPECIALISED bool scale_to_monic(const accumulator *A, size_t lanes, element *values, size_t length)
{
    const ring *R = A->ring;
    if (!invert_each(R, A->scratch, values, lanes))
        return false;
    if (!A->has_words)
        R->operations->multiply(R, &(product){.mode = SET, .rows = 1, .inner = 1, .columns = length,
                                              .c = values, .a = A->scratch, .b = values});
    const word_modulus N = R->word;
    for (size_t k = 0; A->has_words && k < length * lanes; k++)
        ((uint64_t *)values)[k] = times(&N, ((uint64_t *)values)[k], ((const uint64_t *)A->scratch)[k % lanes]);
    return true;
}

SPECIALISED outcome run_reductions(worker *w, const uint32_t *words, const accumulator *A, size_t lanes,
                                   element *values, element *entry)
{
    const template_head *head = (const template_head *)words;
    const template_row *rows = (const template_row *)(head + 1);
    const template_reduction *first = (const template_reduction *)(rows + head->rows);
    const size_t step = lanes * A->ring->size;
    for (const template_reduction *r = first; r < first + head->reductions; r++) {
        const template_row source = rows[r->source], result = rows[r->result];
        size_t products = 0;
        load_row(A, lanes, words + source.columns, values + source.values * step, source.length);
        for (uint32_t j = 0; j < r->reducer_count; j++) {
            const template_row reducer = rows[words[r->reducers + j]];
            take_entry(A, lanes, words[reducer.columns], entry);
            subtract_row(A, lanes, entry, words + reducer.columns + 1, values + (reducer.values + 1) * step,
                         reducer.length - 1);
            products += reducer.length;
        }
        for (uint32_t k = 0; k < result.length; k++)
            take_entry(A, lanes, words[result.columns + k], values + (result.values + k) * step);
        for (uint32_t k = 0; k < r->vanishing_count; k++)
            if (take_entry(A, lanes, words[r->vanishing + k], entry))
                return NO_PIVOT;
        if (!r->is_monic && !scale_to_monic(A, lanes, values + result.values * step, result.length))
            return NO_PIVOT;
        if (!proceed(w, 2 * A->ring->cost * lanes * (products + 100)))
            return INTERRUPTED;
    }
    return DONE;
}

outcome replay_values(worker *w, const uint32_t *template, element *values)
{
    const template_head *head = (const template_head *)template;
    const ring *R = w->ring;
    const size_t size = R->size, sums_bytes = head->width * column_bytes(R, 1);
    element *sums = calloc(1, sums_bytes + (head->width + 2) * size), *entry = sums + sums_bytes;
    if (!sums)
        return NO_MEMORY;
    const accumulator A = {R, suits_words(R), may_overflow(R, head->width), sums, entry + size};
    set_one(R, values + head->inputs * size);
    set_one(R, values + (head->inputs + 1) * size);
    const outcome result = run_reductions(w, template, &A, 1, values, entry);
    free(sums);
    return result;
}

static void replay_batch(void *context, worker *w, int slot, size_t index)
{
    replay *P = context;
    const template_head *head = (const template_head *)P->words;
    const ring *R = w->ring;
    const size_t size = R->size, lanes = P->lanes, step = lanes * size, first = index * lanes;
    const size_t sums_bytes = head->width * column_bytes(R, lanes);
    if (atomic_load(&P->result) != DONE)
        return;
    if (!P->memories[slot] && !(P->memories[slot] = calloc(1, sums_bytes + (head->values + head->width + 2) * step))) {
        atomic_store(&P->result, NO_MEMORY);
        return;
    }
    element *values = P->memories[slot] + sums_bytes, *entry = values + head->values * step;
    const accumulator A = {R, suits_words(R), may_overflow(R, head->width), P->memories[slot], entry + step};
    for (size_t lane = 0; lane < lanes; lane++) {
        const size_t own = first + lane < P->count ? first + lane : first;
        for (size_t k = 0; k < head->inputs; k++)
            copy_element(values + k * step + lane * size, P->inputs + (k * P->count + own) * size, size);
        set_one(R, values + head->inputs * step + lane * size);
        set_one(R, values + (head->inputs + 1) * step + lane * size);
    }
    const outcome result = lanes == 1 ? run_reductions(w, P->words, &A, 1, values, entry)
                                      : run_reductions(w, P->words, &A, REPLAY_LANES, values, entry);
    if (result != DONE)
        atomic_store(&P->result, result);
    for (size_t own = first; own < first + lanes && own < P->count; own++)
        for (size_t k = 0; k < head->outputs; k++)
            copy_element(P->outputs + (k * P->count + own) * size,
                         values + (head->first_output + k) * step + (own - first) * size, size);
}

outcome replay_template(worker *w, const uint32_t *template, const element *inputs, size_t count, element *outputs)
{
    const bool has_lanes = suits_words(w->ring) && 2 * count > (size_t)w->threads * REPLAY_LANES;
    replay P = {template, inputs, outputs, count, has_lanes ? REPLAY_LANES : 1, .result = DONE};
    run_in_parallel(w, w->threads, (count + P.lanes - 1) / P.lanes, replay_batch, &P);
    for (int slot = 0; slot < w->threads; slot++)
        free(P.memories[slot]);
    return proceed(w, 0) ? atomic_load(&P.result) : INTERRUPTED;
}
