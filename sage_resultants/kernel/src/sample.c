/* The resultant at the points of a grid modulo one number: a point in each lane, on all threads. */
#include <stdlib.h>

#include "extrapolate.h"
#include "grid.h"

enum {
    TASK_CYCLES = 100000,
    TASKS_OF_LINES = 16,    /* for each thread, where a task takes whole lines */
};

/* What one thread holds. */
typedef struct {
    element *memory;
    line_memory line;
    uint32_t line_end;      /* the first point after the line that it has met last */
    bool follows_line;
} station;

typedef struct {
    const integer_system *system;
    const grid *grid;
    const ring *single, *lanes;     /* the same ring if there are no lanes */
    uint32_t *todo;
    size_t todo_count, task_points;

    size_t monomial_count;
    const int **monomials;          /* the parameters' exponents in each that occurs */
    element *coefficients;          /* in the lanes: a row for each place, a column for each monomial */
    element *low_powers, *high_powers;  /* of the ratio: power e is the product of one of each */
    int low_bits;

    element *values;                /* from the point `first` on */
    size_t first, end;
    station *stations;              /* one for each thread */
    size_t needed;                  /* points that determine the Bezoutian on a line; 0 not to extrapolate */
    int sharers;                    /* of one line */
    size_t memory_bytes;
    _Atomic outcome failure;
} survey;

/* An element of lanes is a register for each coefficient in the generator. */
static inline void move_lane(const survey *V, element *lanes, int lane, element *single, bool into_lanes)
{
    if (V->lanes == V->single) {
        copy_element(into_lanes ? lanes : single, into_lanes ? single : lanes, V->single->size);
        return;
    }
    for (int e = 0; e < V->single->degree; e++) {
        double *x = (double *)lanes + e * V->lanes->lanes + lane, *y = (double *)single + e;
        *(into_lanes ? x : y) = *(into_lanes ? y : x);
    }
}

static size_t head_bytes(const survey *V)
{
    const size_t elements = 2 * V->monomial_count + 2 * V->system->plan->form_offsets[V->system->plan->n] + 3
                            + V->needed;
    return (elements * V->lanes->size + 63) / 64 * 64;
}

/* Lines run along the last axis, so their points are neighbours. */
static uint32_t place_on_line(const grid *G, size_t point)
{
    return G->points[(point + 1) * G->dimension - 1];
}

static void load_power(const survey *V, uint64_t power, element *low, element *high, int lane)
{
    const uint64_t upper = power >> V->low_bits;
    move_lane(V, low, lane, V->low_powers + (power - (upper << V->low_bits)) * V->single->size, true);
    move_lane(V, high, lane, V->high_powers + upper * V->single->size, true);
}

static void enter_line(const survey *V, station *own, uint32_t point)
{
    const plan *P = V->system->plan;
    for (own->line_end = point + 1; own->line_end < V->end && place_on_line(V->grid, own->line_end);)
        own->line_end++;
    const double share = (double)V->todo_count / (V->end - V->first) / V->sharers;
    own->follows_line = saved_on_line(P, V->single->size, V->needed, share * (own->line_end - point)) > 0
                        && begin_line(&own->line, P, V->single->size, V->needed);
}

/* Evaluates in the lanes, with the Bezoutian from the earlier points of the line if they are enough. */
static outcome evaluate_on_line(const survey *V, worker *w, station *own, const uint32_t *points, size_t count,
                                const element *forms, element *value)
{
    const plan *P = V->system->plan;
    const size_t size = V->lanes->size, lanes = V->lanes->lanes;
    const uint32_t last = points[count - 1], line_start = last - place_on_line(V->grid, last);
    element *workspace = own->memory + head_bytes(V), *node = value + size, *powers = node + 2 * size;
    if (last >= own->line_end)
        enter_line(V, own, last);
    if (!own->follows_line)
        return evaluate_resultant(w, P, forms, value, workspace);

    for (size_t lane = 0; lane < lanes; lane++)
        load_power(V, place_on_line(V->grid, points[lane < count ? lane : 0]), node, node + size, (int)lane);
    multiply_elements(V->lanes, node, node, node + size);
    fill_with_powers(w, powers, node, V->needed);
    element *bezoutian = bezoutian_in_workspace(P, size, workspace);
    bool has_bezoutian = own->line.known == V->needed;
    w->ring = V->single;
    if (has_bezoutian)
        extrapolate(w, &own->line, powers, bezoutian, lanes);
    w->ring = V->lanes;
    const outcome result = evaluate_with_bezoutian(w, P, forms, value, workspace, &has_bezoutian);
    w->ring = V->single;
    for (size_t lane = 0; has_bezoutian && lane < count && own->line.known < V->needed; lane++)
        if (points[lane] >= line_start)
            own->follows_line = learn_point(w, &own->line, powers + lane * V->single->size,
                                            bezoutian + lane * V->single->size, lanes);
    return result;
}

static outcome evaluate_points(const survey *V, worker *w, const uint32_t *points, size_t count, station *own)
{
    const plan *P = V->system->plan;
    const grid *G = V->grid;
    const size_t size = V->lanes->size, single_size = V->single->size, places = P->form_offsets[P->n];
    element *memory = own->memory;
    element *low = memory, *high = low + V->monomial_count * size, *forms = high + V->monomial_count * size;
    element *own_forms = forms + places * size, *value = own_forms + places * size;
    for (int lane = 0; lane < V->lanes->lanes; lane++) {
        const uint32_t *point = G->points + (size_t)points[(size_t)lane < count ? lane : 0] * G->dimension;
        for (size_t i = 0; i < V->monomial_count; i++) {
            uint64_t power = 0;
            for (int k = 0; k < G->dimension; k++)
                power += (uint64_t)point[k] * V->monomials[i][G->axes[k].parameter];
            load_power(V, power, low + i * size, high + i * size, lane);
        }
    }
    w->ring = V->lanes;
    multiply_each(w, low, low, high, V->monomial_count);
    product p = {.mode = SET, .rows = places, .inner = V->monomial_count, .columns = 1,
                 .c = forms, .c_step = size,
                 .a = V->coefficients, .a_step = V->monomial_count * size, .a_column_step = size,
                 .b = low, .b_step = size};
    multiply_matrices(w, &p);
    outcome result = !proceed(w, 1000) ? INTERRUPTED
                     : V->needed       ? evaluate_on_line(V, w, own, points, count, forms, value)
                                       : evaluate_resultant(w, P, forms, value, memory + head_bytes(V));

    /* Lanes that agree on no pivot are redone one by one. */
    const bool singly = result == NO_PIVOT && V->lanes != V->single;
    w->ring = V->single;
    for (size_t lane = 0; lane < count && (result == DONE || (singly && !lane)); lane++) {
        element *out = V->values + (points[lane] - V->first) * single_size;
        for (size_t i = 0; singly && i < places; i++)
            move_lane(V, forms + i * size, (int)lane, own_forms + i * single_size, false);
        if (singly)
            result = evaluate_resultant(w, P, own_forms, out, memory + head_bytes(V));
        else
            move_lane(V, value, (int)lane, out, false);
    }
    return result;
}

/* Where a line has one thread, it belongs to the task in which it starts. */
static size_t start_of_task(const survey *V, size_t index)
{
    size_t start = index * V->task_points;
    while (V->needed && V->grid->dimension > 1 && V->sharers == 1 && start && start < V->todo_count
           && place_on_line(V->grid, V->todo[start]))
        start++;
    return start < V->todo_count ? start : V->todo_count;
}

static void evaluate_task(void *context, worker *w, int slot, size_t index)
{
    survey *V = context;
    station *own = &V->stations[slot];
    if (!own->memory && !(own->memory = allocate_workspace(V->memory_bytes)))
        V->failure = NO_MEMORY;
    const size_t end = start_of_task(V, index + 1);
    for (size_t i = start_of_task(V, index), count; i < end && V->failure == DONE; i += count) {
        count = end - i < (size_t)V->lanes->lanes ? end - i : (size_t)V->lanes->lanes;
        const outcome result = evaluate_points(V, w, V->todo + i, count, own);
        if (result != DONE)
            V->failure = result;
    }
}

size_t points_for_bezoutian(const integer_system *S, int parameter)
{
    const int n = S->plan->n;
    size_t needed = 1;
    for (int i = 0; i < n; i++) {
        int degree = 0;
        for (size_t term = S->form_starts[i]; term < S->form_starts[i + 1]; term++)
            degree = greatest(degree, S->exponents[term * (n + S->parameters) + n + parameter]);
        needed += degree;
    }
    return needed;
}

static void plan_lines(survey *V, int threads)
{
    if (!V->grid->dimension || !can_extrapolate(V->lanes != V->single, V->single->degree))
        return;
    const axis *line = &V->grid->axes[V->grid->dimension - 1];
    const size_t needed = points_for_bezoutian(V->system, line->parameter), lanes = V->lanes->lanes;
    const bool has_many = V->grid->dimension > 1 && V->todo_count >= (size_t)4 * threads * line->length;
    V->sharers = has_many ? 1 : threads;
    if (needed > 1 && saved_on_line(V->system->plan, V->single->size, needed, line->length / V->sharers) > 0)
        V->needed = needed;
    if (V->needed && has_many)
        V->task_points = larger_size(V->task_points, V->todo_count / threads / TASKS_OF_LINES / lanes * lanes);
}

static outcome evaluate_all(survey *V, worker *w)
{
    const plan *P = V->system->plan;
    const size_t lanes = V->lanes->lanes, batches = (V->todo_count + lanes - 1) / lanes;
    const double cycles =
        3000 + V->lanes->cost * (P->bezoutian_products + P->sylvester_products + P->core_products
                                                   + (double)V->monomial_count * P->form_offsets[P->n]);
    int threads = threads_for(w, cycles * batches);
    threads = (size_t)threads < batches ? threads : (int)batches;
    V->task_points = lanes * (1 + (size_t)(TASK_CYCLES / cycles));
    plan_lines(V, threads);
    V->memory_bytes = head_bytes(V) + workspace_bytes(P, V->lanes->size, w->threads);
    station stations[threads];
    V->stations = memset(stations, 0, sizeof stations);
    run_in_parallel(w, threads, (V->todo_count + V->task_points - 1) / V->task_points, evaluate_task, V);
    for (int slot = 0; slot < threads; slot++) {
        free(stations[slot].memory);
        free(stations[slot].line.rows);
    }
    return proceed(w, 0) ? V->failure : INTERRUPTED;
}

/* Finds the different monomials in the parameters by hashing, and fills the matrix of coefficients. */
static bool load_coefficients(survey *V)
{
    const integer_system *S = V->system;
    const size_t slots = 2 * S->term_count + 1, size = V->lanes->size, bytes = S->parameters * sizeof(int);
    uint32_t *table = calloc(slots + S->term_count, sizeof *table), *columns = table + slots;
    V->monomials = table ? malloc(S->term_count * sizeof *V->monomials) : NULL;
    for (size_t term = 0; V->monomials && term < S->term_count; term++) {
        const int *monomial = S->exponents + term * (S->plan->n + S->parameters) + S->plan->n;
        uint64_t slot = 0;
        for (int k = 0; k < S->parameters; k++)
            slot = (slot + monomial[k]) * UINT64_C(0x9e3779b97f4a7c15);
        for (slot = (slot >> 20) % slots;
             table[slot] && memcmp(V->monomials[table[slot] - 1], monomial, bytes);)
            slot = (slot + 1) % slots;
        if (!table[slot]) {
            V->monomials[V->monomial_count] = monomial;
            table[slot] = (uint32_t)++V->monomial_count;
        }
        columns[term] = table[slot] - 1;
    }
    const size_t total = S->plan->form_offsets[S->plan->n] * V->monomial_count * size;
    if (V->monomials && (V->coefficients = allocate_workspace(total)))
        memset(V->coefficients, 0, total);
    for (size_t term = 0; V->coefficients && term < S->term_count; term++)
        V->lanes->operations->load(V->lanes,
                                   V->coefficients + (S->places[term] * V->monomial_count + columns[term]) * size,
                                   S->coefficients + term * S->degree, 1);
    free(table);
    return V->coefficients;
}

static bool tabulate_powers(survey *V, worker *w, const element *ratio)
{
    uint64_t top = 0;
    for (size_t i = 0; i < V->monomial_count; i++) {
        uint64_t power = 0;
        for (int k = 0; k < V->grid->dimension; k++)
            power += (uint64_t)(V->grid->axes[k].length - 1) * V->monomials[i][V->grid->axes[k].parameter];
        top = power > top ? power : top;
    }
    V->low_bits = (65 - __builtin_clzll(top | 1)) / 2;
    const size_t low_count = ((size_t)1 << V->low_bits) + 1, high_count = (top >> V->low_bits) + 1;
    if (!(V->low_powers = malloc((low_count + high_count) * w->ring->size)))
        return false;
    V->high_powers = V->low_powers + low_count * w->ring->size;
    fill_with_powers(w, V->low_powers, ratio, low_count);
    fill_with_powers(w, V->high_powers, V->high_powers - w->ring->size, high_count);
    return true;
}

static uint64_t conjugate_of(const sampling *how, uint64_t point)
{
    return (uint64_t)((uint128)point * how->subfield % how->period);
}

static bool is_first_conjugate(const sampling *how, uint64_t point)
{
    uint64_t other = point;
    while (how->subfield && (other = conjugate_of(how, other)) > point) {}
    return other == point;
}

/* `spare` holds two elements. */
static void fill_in_conjugates(const survey *V, const sampling *how, worker *w, element *spare)
{
    const size_t size = w->ring->size;
    for (size_t i = 0; how->subfield && i < V->todo_count && proceed(w, 0); i++) {
        const uint64_t first = V->todo[i];
        copy_element(spare, V->values + first * size, size);
        for (uint64_t point = conjugate_of(how, first); point != first; point = conjugate_of(how, point)) {
            copy_element(spare + size, spare, size);
            multiply_by_power(w, spare, spare + size, how->subfield - 1);
            if (point < V->grid->count)
                copy_element(V->values + point * size, spare, size);
        }
    }
}

static outcome evaluate_values(survey *V, worker *w, const element *ratio)
{
    if (!load_coefficients(V) || !tabulate_powers(V, w, ratio))
        return NO_MEMORY;
    return V->todo_count ? evaluate_all(V, w) : DONE;
}

static outcome load_values(const survey *V, worker *w, const uint64_t *residues, uint32_t length)
{
    const int degree = V->system->degree;
    integer *coordinates = malloc(degree * sizeof *coordinates);
    if (!coordinates)
        return NO_MEMORY;
    for (size_t i = 0; i < V->grid->count && proceed(w, 10 * V->single->cost); i++) {
        for (int e = 0; e < degree; e++, residues += length)
            coordinates[e] = (integer){residues, length, false};
        V->single->operations->load(V->single, V->values + i * V->single->size, coordinates, 1);
    }
    free(coordinates);
    return DONE;
}

outcome interpolate_resultant(const integer_system *S, const sampling *how, const resources *means, worker w,
                              integer modulus, uint64_t *residues)
{
    const size_t count = how->end - how->first, widest = larger_size(MAX_LANES, modulus.length) * S->degree * 8;
    element *spares = malloc(5 * widest), *ratio = spares + 2 * widest;
    if (!spares)
        return NO_MEMORY;
    residue_ring single, lanes;
    init_residues(&single, S, means->instructions, modulus, spares);
    const ring *R = w.ring = single.ring;
    survey V = {.system = S, .grid = how->grid, .single = R, .lanes = R, .first = how->first,
                .end = how->end};
    lanes.out_of_memory = false;
    const bool is_doubles =
        modulus.length == 1 && !(modulus.limbs[0] >> VECTOR_BITS) && R->size == 8u * S->degree;
    if (means->use_lanes && is_doubles && count > 1) {
        uint64_t primes[MAX_LANES];
        for (int lane = 0; lane < MAX_LANES; lane++)
            primes[lane] = modulus.limbs[0];
        init_lanes_of_residues(&lanes, S, means->instructions, primes, spares + widest);
        V.lanes = lanes.ring;
    }
    R->operations->load(R, ratio, how->ratio, 1);

    /* Only a large prime field is all but sure to have these nodes, and not worth the check. */
    const bool is_large = S->degree == 1 && means->use_lanes && (modulus.length > 1 || modulus.limbs[0] >> 22);
    outcome result = is_large || how->first || !how->evaluates ? DONE : interpolate(&w, V.grid, ratio, NULL);
    V.todo = malloc(count * sizeof *V.todo);
    V.values = calloc(count + 1, R->size);
    if (result == DONE && !(V.todo && V.values))
        result = NO_MEMORY;
    for (size_t point = how->first; result == DONE && point < how->end; point++)
        if (is_first_conjugate(how, point))
            V.todo[V.todo_count++] = (uint32_t)point;
    if (result == DONE)
        result = how->evaluates ? evaluate_values(&V, &w, ratio) : load_values(&V, &w, residues, modulus.length);
    w.ring = R;
    if (result == DONE && how->interpolates) {
        fill_in_conjugates(&V, how, &w, ratio + widest);
        result = interpolate(&w, V.grid, ratio, V.values);
    }
    for (size_t i = 0; result == DONE && i < count && proceed(&w, 10 * R->cost); i++)
        R->operations->store(R, residues + i * S->degree * modulus.length, V.values + i * R->size, 0);
    free(V.low_powers);
    free(V.coefficients);
    free(V.monomials);
    free(V.values);
    free(V.todo);
    free(spares);
    return single.out_of_memory || lanes.out_of_memory ? NO_MEMORY : proceed(&w, 0) ? result : INTERRUPTED;
}
