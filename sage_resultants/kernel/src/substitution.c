#include <stdlib.h>

#include "substitution.h"

enum {
    FEW_MONOMIALS = 16,     /* their values cost little beside any resultant */
    MONOMIAL_CYCLES = 10,   /* to look up one at one point */
};

static size_t places_of(const substitution *U) { return U->system->plan->form_offsets[U->system->plan->n]; }

static const int *monomial_of(const integer_system *S, size_t term)
{
    return S->exponents + term * (S->plan->n + S->parameters) + S->plan->n;
}

/* Finds the different monomials in the parameters by hashing, and the one of each term. */
static bool find_monomials(substitution *U, uint32_t *columns)
{
    const integer_system *S = U->system;
    const size_t slots = 2 * S->term_count + 1, bytes = S->parameters * sizeof(int);
    uint32_t *table = calloc(slots, sizeof *table);
    U->monomials = table ? malloc(S->term_count * sizeof *U->monomials) : NULL;
    for (size_t term = 0; U->monomials && term < S->term_count; term++) {
        const int *monomial = monomial_of(S, term);
        uint64_t slot = 0;
        for (int k = 0; k < S->parameters; k++)
            slot = (slot + monomial[k]) * UINT64_C(0x9e3779b97f4a7c15);
        for (slot = (slot >> 20) % slots;
             table[slot] && memcmp(U->monomials[table[slot] - 1], monomial, bytes);)
            slot = (slot + 1) % slots;
        if (!table[slot]) {
            U->monomials[U->monomial_count] = monomial;
            table[slot] = (uint32_t)++U->monomial_count;
        }
        columns[term] = table[slot] - 1;
    }
    free(table);
    return U->monomials;
}

static bool tabulate_powers(substitution *U, worker *w, const element *ratio)
{
    uint64_t top = 0;
    for (size_t i = 0; i < U->monomial_count; i++) {
        uint64_t power = 0;
        for (int k = 0; k < U->grid->dimension; k++)
            power += (uint64_t)(U->grid->axes[k].length - 1) * U->monomials[i][U->grid->axes[k].parameter];
        top = power > top ? power : top;
    }
    U->low_bits = (65 - __builtin_clzll(top | 1)) / 2;
    const size_t low_count = ((size_t)1 << U->low_bits) + 1, high_count = (top >> U->low_bits) + 1;
    if (!(U->low_powers = malloc((low_count + high_count) * w->ring->size)))
        return false;
    U->high_powers = U->low_powers + low_count * w->ring->size;
    fill_with_powers(w, U->low_powers, ratio, low_count);
    fill_with_powers(w, U->high_powers, U->high_powers - w->ring->size, high_count);
    return true;
}

void load_power(const substitution *U, uint64_t power, element *low, element *high, int lane)
{
    const uint64_t upper = power >> U->low_bits;
    move_lane(U, low, lane, U->low_powers + (power - (upper << U->low_bits)) * U->single->size, true);
    move_lane(U, high, lane, U->high_powers + upper * U->single->size, true);
}

static bool load_matrix(substitution *U, const uint32_t *columns)
{
    const integer_system *S = U->system;
    const size_t size = U->lanes->size, total = places_of(U) * U->monomial_count * size;
    if (!(U->coefficients = allocate_workspace(total)))
        return false;
    memset(U->coefficients, 0, total);
    for (size_t term = 0; term < S->term_count; term++)
        U->lanes->operations->load(U->lanes,
                                   U->coefficients + (S->places[term] * U->monomial_count + columns[term]) * size,
                                   S->coefficients + term * S->degree, 1);
    return true;
}

/* The greatest common divisor of the exponents along the only axis, or 1 if all are zero. */
static uint32_t common_step(const substitution *U)
{
    uint32_t step = 0;
    for (size_t i = 0; i < U->monomial_count && step != 1; i++)
        for (uint32_t other = U->monomials[i][U->grid->axes[0].parameter], rest; other; step = other, other = rest)
            rest = step % other;
    return step ? step : 1;
}

static size_t power_of(const substitution *U, size_t term, uint32_t step)
{
    return monomial_of(U->system, term)[U->grid->axes[0].parameter] / step;
}

/* Sets `starts` if dense polynomials along the only axis beat the matrix of coefficients. */
static void consider_progression(substitution *U, uint32_t step, size_t points)
{
    const size_t places = places_of(U);
    size_t *starts = calloc(places + 1, sizeof *starts);
    if (!starts)
        return;
    for (size_t term = 0; term < U->system->term_count; term++) {
        size_t *length = &starts[U->system->places[term] + 1];
        *length = larger_size(*length, power_of(U, term, step) + 1);
    }
    for (size_t place = 0; place < places; place++)
        starts[place + 1] += starts[place];
    const double cycles = U->lanes->lanes * progression_cycles(U->single, (polynomial_list){places, starts}, points);
    if (cycles < U->cycles)
        U->starts = starts, U->cycles = cycles;
    else
        free(starts);
}

static outcome load_progression(substitution *U, worker *w, const element *ratio, uint32_t step, size_t points)
{
    const integer_system *S = U->system;
    const ring *R = U->single;
    const size_t places = places_of(U), total = U->starts[places];
    if (!(U->coefficients = calloc(total + 2, R->size)))
        return NO_MEMORY;
    element *spare = U->coefficients + total * R->size, *power = spare + R->size;
    for (size_t term = 0; term < S->term_count && proceed(w, 10 * R->cost); term++) {
        /* The other parameters are 1, so terms can meet. */
        element *sum = U->coefficients + (U->starts[S->places[term]] + power_of(U, term, step)) * R->size;
        R->operations->load(R, spare, S->coefficients + term * S->degree, 1);
        R->operations->add(R, sum, sum, spare, 1);
    }
    set_one(R, power);
    copy_element(spare, ratio, R->size);
    multiply_by_power(w, power, spare, step);
    return init_progression(&U->along_axis, w, (polynomial_list){places, U->starts, U->coefficients}, power, points);
}

outcome init_substitution(substitution *U, worker *w, const element *ratio, size_t points)
{
    uint32_t *columns = malloc(U->system->term_count * sizeof *columns);
    outcome result = NO_MEMORY;
    if (columns && find_monomials(U, columns) && tabulate_powers(U, w, ratio)) {
        const uint32_t step = U->grid->dimension == 1 && U->monomial_count > FEW_MONOMIALS ? common_step(U) : 0;
        U->cycles = U->monomial_count * (U->lanes->cost * places_of(U) + MONOMIAL_CYCLES * U->lanes->lanes);
        if (step)
            consider_progression(U, step, points);
        result = U->starts ? load_progression(U, w, ratio, step, points) : load_matrix(U, columns) ? DONE : NO_MEMORY;
    }
    free(columns);
    return result;
}

void clear_substitution(substitution *U)
{
    clear_progression(&U->along_axis);
    free(U->starts);
    free(U->coefficients);
    free(U->low_powers);
    free(U->monomials);
}

size_t substitution_bytes(const substitution *U)
{
    const size_t bytes = U->starts ? progression_bytes(&U->along_axis, U->single)
                                   : 2 * U->monomial_count * U->lanes->size;
    return (bytes + 63) / 64 * 64;
}

static void substitute_by_matrix(const substitution *U, worker *w, element *memory, const uint32_t *points,
                                 size_t count, element *forms)
{
    const grid *G = U->grid;
    const size_t size = U->lanes->size;
    element *low = memory, *high = low + U->monomial_count * size;
    for (int lane = 0; lane < U->lanes->lanes; lane++) {
        const uint32_t *point = G->points + (size_t)points[(size_t)lane < count ? lane : 0] * G->dimension;
        for (size_t i = 0; i < U->monomial_count; i++) {
            uint64_t power = 0;
            for (int k = 0; k < G->dimension; k++)
                power += (uint64_t)point[k] * U->monomials[i][G->axes[k].parameter];
            load_power(U, power, low + i * size, high + i * size, lane);
        }
    }
    w->ring = U->lanes;
    multiply_each(w, low, low, high, U->monomial_count);
    product p = {.mode = SET, .rows = places_of(U), .inner = U->monomial_count, .columns = 1,
                 .c = forms, .c_step = size,
                 .a = U->coefficients, .a_step = U->monomial_count * size, .a_column_step = size,
                 .b = low, .b_step = size};
    multiply_matrices(w, &p);
}

static void substitute_along_axis(const substitution *U, worker *w, substitution_state *own, size_t point,
                                  size_t horizon, int lane, element *forms)
{
    const progression *G = &U->along_axis;
    if (point < own->first || point >= own->end) {
        own->first = point;
        own->end = smaller_size(point + G->block, horizon);
        w->ring = U->single;
        evaluate_progression(w, G, own->memory, point, own->end - point);
    }
    const substitution rings = {.single = U->single, .lanes = U->lanes};   /* which no copy can overwrite */
    const size_t size = U->lanes->size, step = G->step * U->single->size;
    element *value = own->memory + (point - own->first) * U->single->size;
    for (size_t place = 0, places = places_of(U); place < places; place++)
        move_lane(&rings, forms + place * size, lane, value + place * step, true);
}

void substitute(const substitution *U, worker *w, substitution_state *own, const uint32_t *points, size_t count,
                size_t horizon, element *forms)
{
    if (!U->starts) {
        substitute_by_matrix(U, w, own->memory, points, count, forms);
        return;
    }
    for (int lane = 0; lane < U->lanes->lanes; lane++)
        substitute_along_axis(U, w, own, points[smaller_size(lane, count - 1)], horizon, lane, forms);
}
