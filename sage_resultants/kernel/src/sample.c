/* The resultant at the points of a grid modulo one number: a point in each lane, on all threads. */
#include <stdlib.h>

#include "extrapolate.h"
#include "substitution.h"

enum {
    TASK_CYCLES = 100000,
    TASKS_OF_LINES = 16,    /* for each thread, where a task takes whole lines */
    PAIRS_BYTES = 256 << 10,    /* of the pairs of forms that go through Euclid's algorithm together */
    FEWEST_PAIRS = 8,
    MOST_PAIRS = 32,
};

/* What one thread holds. */
typedef struct {
    substitution_state substituted;     /* its memory goes on with the forms, the values and the workspace */
    element *forms, *own_forms, *values, *workspace;
    line_memory line;
    uint32_t line_end;      /* the first point after the line that it has met last */
    bool follows_line;
} station;

typedef struct {
    const integer_system *system;
    const grid *grid;
    const ring *single, *lanes;     /* the same ring if there are no lanes */
    substitution at_points;
    uint32_t *todo;
    size_t todo_count, task_points;
    size_t batch;                   /* the elements of the lanes that are evaluated together */

    element *values;                /* from the point `first` on */
    size_t first, end;
    station *stations;              /* one for each thread */
    size_t needed;                  /* points that determine the Bezoutian on a line; 0 not to extrapolate */
    int sharers;                    /* of one line */
    size_t memory_bytes;
    _Atomic outcome failure;
} survey;

static size_t head_bytes(const survey *V)
{
    const size_t places = V->system->plan->form_offsets[V->system->plan->n];
    const size_t elements = (V->batch + 1) * places + V->batch + 2 + V->needed;
    return substitution_bytes(&V->at_points) + (elements * V->lanes->size + 63) / 64 * 64;
}

static bool open_station(const survey *V, station *own)
{
    const size_t bytes = V->system->plan->form_offsets[V->system->plan->n] * V->lanes->size;
    element *memory = own->substituted.memory = allocate_workspace(V->memory_bytes);
    if (!memory)
        return false;
    own->forms = memory + substitution_bytes(&V->at_points);
    own->own_forms = own->forms + V->batch * bytes;
    own->values = own->own_forms + bytes;
    own->workspace = memory + head_bytes(V);
    return true;
}

/* Lines run along the last axis, so their points are neighbours. */
static uint32_t place_on_line(const grid *G, size_t point)
{
    return G->points[(point + 1) * G->dimension - 1];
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
static outcome evaluate_on_line(const survey *V, worker *w, station *own, const uint32_t *points, size_t count)
{
    const plan *P = V->system->plan;
    const size_t size = V->lanes->size, lanes = V->lanes->lanes;
    const uint32_t last = points[count - 1], line_start = last - place_on_line(V->grid, last);
    const element *forms = own->forms;
    element *value = own->values, *workspace = own->workspace, *node = value + size, *powers = node + 2 * size;
    if (last >= own->line_end)
        enter_line(V, own, last);
    if (!own->follows_line)
        return evaluate_resultant(w, P, forms, value, workspace);

    for (size_t lane = 0; lane < lanes; lane++)
        load_power(&V->at_points, place_on_line(V->grid, points[lane < count ? lane : 0]), node, node + size,
                   (int)lane);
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

/* Keeps the values at the points of one element of the lanes. If it has failed, they are redone one by one. */
static outcome keep_values(const survey *V, worker *w, station *own, const uint32_t *points, size_t count,
                           size_t index, bool has_failed)
{
    const plan *P = V->system->plan;
    const size_t size = V->lanes->size, single_size = V->single->size, places = P->form_offsets[P->n];
    outcome result = has_failed && V->lanes == V->single && V->batch == 1 ? NO_PIVOT : DONE;
    w->ring = V->single;
    for (size_t lane = 0; lane < count && result == DONE; lane++) {
        element *out = V->values + (points[lane] - V->first) * single_size;
        for (size_t i = 0; has_failed && i < places; i++)
            move_lane(&V->at_points, own->forms + (index * places + i) * size, (int)lane,
                      own->own_forms + i * single_size, false);
        if (has_failed)
            result = evaluate_resultant(w, P, own->own_forms, out, own->workspace);
        else
            move_lane(&V->at_points, own->values + index * size, (int)lane, out, false);
    }
    return result;
}

static outcome evaluate_batch(const survey *V, worker *w, station *own, const uint32_t *points, size_t count,
                              size_t horizon)
{
    const plan *P = V->system->plan;
    const size_t lanes = V->lanes->lanes, elements = (count + lanes - 1) / lanes;
    for (size_t i = 0; i < elements; i++)
        substitute(&V->at_points, w, &own->substituted, points + i * lanes, smaller_size(lanes, count - i * lanes),
                   horizon, own->forms + i * P->form_offsets[P->n] * V->lanes->size);
    if (!proceed(w, 1000))
        return INTERRUPTED;
    w->ring = V->lanes;
    bool has_failed[MOST_PAIRS];
    outcome result = DONE;
    if (V->batch > 1) {
        evaluate_binary_resultants(w, P, own->forms, elements, own->values, has_failed, own->workspace);
    } else {
        result = V->needed ? evaluate_on_line(V, w, own, points, count)
                           : evaluate_resultant(w, P, own->forms, own->values, own->workspace);
        if ((has_failed[0] = result == NO_PIVOT))
            result = DONE;
    }
    for (size_t i = 0; i < elements && result == DONE; i++)
        result = keep_values(V, w, own, points + i * lanes, smaller_size(lanes, count - i * lanes), i, has_failed[i]);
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
    if (!own->forms && !open_station(V, own))
        V->failure = NO_MEMORY;
    const size_t end = start_of_task(V, index + 1);
    for (size_t i = start_of_task(V, index), count; i < end && V->failure == DONE; i += count) {
        count = smaller_size(end - i, V->batch * V->lanes->lanes);
        const outcome result = evaluate_batch(V, w, own, V->todo + i, count, V->todo[end - 1] + (size_t)1);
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
    if (!V->grid->dimension || V->batch > 1 || !can_extrapolate(V->lanes != V->single, V->single->degree))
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

static size_t batch_for(const plan *P, const ring *lanes)
{
    const size_t fitting = PAIRS_BYTES / (P->form_offsets[2] * lanes->size);
    return P->n > 2 || P->map_count || !fitting ? 1 : smaller_size(larger_size(fitting, FEWEST_PAIRS), MOST_PAIRS);
}

static outcome evaluate_all(survey *V, worker *w)
{
    const plan *P = V->system->plan;
    const progression *along_axis = &V->at_points.along_axis;
    const size_t lanes = V->lanes->lanes, elements = (V->todo_count + lanes - 1) / lanes;
    const double cycles = 3000 + V->at_points.cycles
                          + V->lanes->cost * (P->bezoutian_products + P->sylvester_products + P->core_products);
    const int threads = (int)smaller_size(threads_for(w, cycles * elements), elements);
    V->batch = smaller_size(batch_for(P, V->lanes), (elements + threads - 1) / threads);
    V->task_points = lanes * V->batch * (1 + (size_t)(TASK_CYCLES / cycles / V->batch));
    if (along_axis->chirp.memory)   /* a part of its block costs as much as the whole */
        V->task_points = along_axis->block;
    else if (V->batch > 1)
        V->task_points = larger_size(V->task_points, 2 * along_axis->block);
    plan_lines(V, threads);
    V->memory_bytes = head_bytes(V) + (V->batch > 1 ? euclid_bytes(P, V->lanes->size, V->batch)
                                                    : workspace_bytes(P, V->lanes->size, w->threads));
    station stations[threads];
    V->stations = memset(stations, 0, sizeof stations);
    run_in_parallel(w, threads, (V->todo_count + V->task_points - 1) / V->task_points, evaluate_task, V);
    for (int slot = 0; slot < threads; slot++) {
        free(stations[slot].substituted.memory);
        free(stations[slot].line.rows);
    }
    return proceed(w, 0) ? V->failure : INTERRUPTED;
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
    if (!V->todo_count)
        return DONE;
    V->at_points = (substitution){V->system, V->grid, V->single, V->lanes};
    outcome result = init_substitution(&V->at_points, w, ratio, (V->end - V->first + w->threads - 1) / w->threads);
    if (result == DONE)
        result = evaluate_all(V, w);
    clear_substitution(&V->at_points);
    return result;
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
    free(V.values);
    free(V.todo);
    free(spares);
    return single.out_of_memory || lanes.out_of_memory ? NO_MEMORY : proceed(&w, 0) ? result : INTERRUPTED;
}
