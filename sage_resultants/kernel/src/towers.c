/* A row holds its values at a run of points side by side, so each operation in K is on an array. */
#include <stdlib.h>

#include "towers.h"

enum {
    LONGEST_RUN = 32,
    RUN_BYTES = 64 << 20,   /* of all the rows, on each thread */
};

typedef struct {
    worker *w;
    const tower_program *program;
    element *rows;
    size_t counts[MOST_LEVELS + 1];     /* the elements of K in one of each level */
} machine;

static void multiply(const machine *M, uint32_t level, element *out, const element *x, const element *y,
                     element *scratch);

static size_t bytes_of(const machine *M, uint32_t level) { return M->counts[level] * M->w->ring->size; }

static element *rows_of(const machine *M, tower_register r) { return M->rows + r.first * bytes_of(M, 0); }

static bool is_zero(const element *x, size_t bytes)
{
    return !*(const uint64_t *)x && !memcmp(x, x + 8, bytes - 8);
}

/* out += x y or out -= x y, where y may have a lower level than x. */
static void accumulate(const machine *M, element *out, bool subtracts, const element *x, uint32_t x_level,
                       const element *y, uint32_t y_level, element *scratch)
{
    const ring *R = M->w->ring;
    const size_t bytes = bytes_of(M, y_level);
    if (is_zero(y, bytes))
        return;
    for (size_t start = 0; start < bytes_of(M, x_level); start += bytes)
        if (!is_zero(x + start, bytes)) {
            multiply(M, y_level, scratch, x + start, y, scratch + bytes);
            (subtracts ? R->operations->subtract : R->operations->add)(R, out + start, out + start, scratch,
                                                                       M->counts[y_level]);
        }
}

/* The 2 d - 1 coefficients of a product, before its reduction. */
typedef struct {
    const machine *M;
    uint32_t level;     /* of the coefficients */
    element *coefficients[2 * MOST_LEVEL_DEGREE];
    uint32_t written;   /* a bit for each; the others stand for zero */
    element *term, *scratch;
} long_product;

/* Adds x y to coefficient k. Returns where that product is, until the next call. */
static element *add_product(long_product *C, uint32_t k, const element *x, const element *y)
{
    const ring *R = C->M->w->ring;
    element *term = C->written >> k & 1 ? C->term : C->coefficients[k];
    multiply(C->M, C->level, term, x, y, C->scratch);
    if (term == C->term)
        R->operations->add(R, C->coefficients[k], C->coefficients[k], term, C->M->counts[C->level]);
    C->written |= UINT32_C(1) << k;
    return term;
}

/* x_i y_j + x_j y_i = (x_i + x_j) (y_i + y_j) - x_i y_i - x_j y_j. `sums` holds two coefficients. */
static void multiply_by_karatsuba(long_product *C, uint32_t degree, const element *x, const element *y,
                                  element *sums)
{
    const ring *R = C->M->w->ring;
    const size_t count = C->M->counts[C->level], bytes = count * R->size;
    for (uint32_t i = 0; i < degree; i++)
        for (uint32_t j = i + 1; j < degree; j++) {
            R->operations->add(R, sums, x + i * bytes, x + j * bytes, count);
            if (x != y)
                R->operations->add(R, sums + bytes, y + i * bytes, y + j * bytes, count);
            add_product(C, i + j, sums, x != y ? sums + bytes : sums);
        }
    for (uint32_t i = 0; i < degree; i++) {
        const element *term = add_product(C, 2 * i, x + i * bytes, y + i * bytes);
        for (uint32_t j = 0; j < degree; j++)
            if (j != i)
                R->operations->subtract(R, C->coefficients[i + j], C->coefficients[i + j], term, count);
    }
}

/* Lists the coefficients other than zero, and returns their number. */
static uint32_t find_support(uint32_t *powers, const element *x, uint32_t degree, size_t bytes)
{
    uint32_t count = 0;
    for (uint32_t i = 0; i < degree; i++)
        if (!is_zero(x + i * bytes, bytes))
            powers[count++] = i;
    return count;
}

/* out = x y. Each level takes degree + 2 of its coefficients from the scratch space. */
static void multiply(const machine *M, uint32_t level, element *out, const element *x, const element *y,
                     element *scratch)
{
    const ring *R = M->w->ring;
    if (!level) {
        R->operations->multiply_each(R, out, x, y, M->counts[0]);
        return;
    }
    const uint32_t below = level - 1, degree = M->program->degrees[below];
    const size_t bytes = bytes_of(M, below);
    if (!proceed(M->w, 30 * R->cost * (int64_t)M->counts[below]))
        return;
    long_product C;
    C.M = M, C.level = below, C.written = 0;
    C.term = scratch + (degree - 1) * bytes, C.scratch = C.term + 3 * bytes;
    for (uint32_t k = 0; k < 2 * degree - 1; k++)
        C.coefficients[k] = k < degree ? out + k * bytes : scratch + (k - degree) * bytes;

    uint32_t in_x[MOST_LEVEL_DEGREE], in_y[MOST_LEVEL_DEGREE];
    const uint32_t x_count = find_support(in_x, x, degree, bytes), y_count = find_support(in_y, y, degree, bytes);
    if (x_count * y_count > degree * (degree + 1) / 2)
        multiply_by_karatsuba(&C, degree, x, y, C.term + bytes);
    else
        for (uint32_t i = 0; i < x_count; i++)
            for (uint32_t j = 0; j < y_count; j++)
                add_product(&C, in_x[i] + in_y[j], x + in_x[i] * bytes, y + in_y[j] * bytes);
    for (uint32_t k = 0; k < 2 * degree - 1; k++)
        if (!(C.written >> k & 1))
            memset(C.coefficients[k], 0, bytes);

    for (uint32_t top = 2 * degree - 2; top >= degree; top--)
        for (uint32_t i = 0; i < degree; i++) {
            const uint32_t index = M->program->tails[below][i];
            const tower_register tail = M->program->registers[index];
            if (index)
                accumulate(M, C.coefficients[top - degree + i], true, C.coefficients[top], below,
                           rows_of(M, tail), tail.level, C.term);
        }
}

typedef struct {
    const tower_program *program;
    const progression *inputs;
    element *values;        /* of the inputs, at a block of points */
    size_t points, run;     /* in that block, and in a task */
    element *out;
    size_t ranks[MOST_LEVELS + 1], memory_bytes;
    element *memories[MAX_THREADS];
    atomic_bool out_of_memory;
} execution;

static void run_task(void *context, worker *w, int slot, size_t index)
{
    execution *E = context;
    const tower_program *P = E->program;
    if (!E->memories[slot] && !(E->memories[slot] = allocate_workspace(E->memory_bytes))) {
        E->out_of_memory = true;
        return;
    }
    const size_t size = w->ring->size, first = index * E->run;
    const size_t run = smaller_size(E->points - first, E->run);
    machine M = {w, P, E->memories[slot]};
    for (uint32_t level = 0; level <= P->height; level++)
        M.counts[level] = E->ranks[level] * run;
    zero_elements(w, M.rows, P->row_count * run);
    for (size_t k = 0; k < P->inputs.count; k++)
        memcpy(M.rows + P->input_rows[k] * run * size, E->values + (k * E->inputs->step + first) * size, run * size);

    for (size_t i = 0; i < P->instruction_count && proceed(w, 100); i++) {
        const tower_instruction step = P->instructions[i];
        const tower_register left = P->registers[step.left], right = P->registers[step.right];
        accumulate(&M, rows_of(&M, P->registers[step.target]), step.subtracts, rows_of(&M, left), left.level,
                   rows_of(&M, right), right.level, M.rows + P->row_count * run * size);
    }
    const tower_register result = P->registers[P->register_count - 1];
    for (size_t row = 0, rank = E->ranks[result.level]; row < rank; row++)
        for (size_t j = 0; j < run; j++)
            copy_element(E->out + ((first + j) * rank + row) * size,
                         rows_of(&M, result) + (row * run + j) * size, size);
}

static void run_blocks(execution *E, worker *w, size_t first, size_t end)
{
    const tower_program *P = E->program;
    size_t rows = P->row_count;
    double products = 10.0 * P->instruction_count;
    E->ranks[0] = 1;
    for (uint32_t level = 0; level < P->height; level++) {
        E->ranks[level + 1] = E->ranks[level] * P->degrees[level];
        rows += (2 * P->degrees[level] + 2) * E->ranks[level];
        products *= P->degrees[level] * (P->degrees[level] + 1) / 2;
    }
    const size_t row_bytes = (rows + 1) * w->ring->size, rank = E->ranks[P->registers[P->register_count - 1].level];
    const size_t longest = smaller_size(RUN_BYTES / row_bytes + 1, LONGEST_RUN);
    E->memory_bytes = longest * row_bytes;
    for (; first < end && !E->out_of_memory && proceed(w, 0); first += E->points) {
        E->points = smaller_size(end - first, E->inputs->block);
        evaluate_progression(w, E->inputs, E->values, first, E->points);
        const size_t threads = threads_for(w, products * w->ring->cost * E->points);
        const size_t tasks = (E->points + threads * longest - 1) / (threads * longest) * threads;
        E->run = (E->points + tasks - 1) / tasks;
        run_in_parallel(w, (int)threads, (E->points + E->run - 1) / E->run, run_task, E);
        E->out += E->points * rank * w->ring->size;
    }
}

outcome run_tower_program(worker *w, const tower_program *P, const element *ratio, size_t first, size_t end,
                          element *out)
{
    progression inputs;
    execution E = {.program = P, .inputs = &inputs, .out = out};
    outcome result = init_progression(&inputs, w, P->inputs, ratio, end - first);
    if (result == DONE && !(E.values = allocate_workspace(progression_bytes(&inputs, w->ring))))
        result = NO_MEMORY;
    if (result == DONE)
        run_blocks(&E, w, first, end);
    for (int slot = 0; slot < MAX_THREADS; slot++)
        free(E.memories[slot]);
    free(E.values);
    clear_progression(&inputs);
    return E.out_of_memory ? NO_MEMORY : proceed(w, 0) ? result : INTERRUPTED;
}
