#include <stdlib.h>

#include "grid.h"

/* Steps to the next point, keeping each inequality's slack. False after the last. */
static bool next_point(uint32_t *point, int dimension, const int64_t *weights, int64_t *slacks,
                       size_t inequalities)
{
    for (int k = dimension - 1; k >= 0; k--) {
        bool fits = true;
        for (size_t i = 0; i < inequalities; i++)
            fits &= slacks[i] >= weights[i * dimension + k];
        const int64_t change = fits ? 1 : -(int64_t)point[k];
        point[k] += (uint32_t)change;
        for (size_t i = 0; i < inequalities; i++)
            slacks[i] -= change * weights[i * dimension + k];
        if (fits)
            return true;
    }
    return false;
}

static bool is_step_along(const grid *G, size_t from, size_t to, int along)
{
    for (int k = 0; k < G->dimension; k++)
        if (G->points[from * G->dimension + k] + (k == along) != G->points[to * G->dimension + k])
            return false;
    return true;
}

static outcome find_lines(grid *G, worker *w, int k, uint32_t *next)
{
    axis *A = &G->axes[k];
    /* A step along the axis keeps the lexicographic order, so one pass finds every predecessor. */
    memset(next, 0, G->count * sizeof *next);
    for (size_t to = 0, from = 0; to < G->count; to++) {
        const uint32_t coordinate = G->points[to * G->dimension + k];
        if (!proceed(w, 20))
            return INTERRUPTED;
        if (coordinate >= A->length)
            A->length = coordinate + 1;
        if (!coordinate)
            continue;
        while (!is_step_along(G, from, to, k))
            from++;
        next[from] = (uint32_t)to;
    }
    A->lines = malloc(G->count * sizeof *A->lines);
    A->line_counts = calloc(2 * ((size_t)A->length + 1), sizeof *A->line_counts);
    if (!A->lines || !A->line_counts)
        return NO_MEMORY;
    size_t *ends = A->line_counts + A->length + 1;
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t start = 0; start < G->count && proceed(w, 20); start++) {
            if (G->points[(size_t)start * G->dimension + k])
                continue;
            size_t length = 1;
            for (uint32_t point = start; next[point]; point = next[point])
                length++;
            A->line_counts[length] += !pass;
            for (uint32_t point = start, j = 0; pass && j < length; j++, point = next[point])
                A->lines[ends[length]++] = point;
        }
        for (size_t length = 1; !pass && length < A->length; length++)
            ends[length + 1] = ends[length] + length * A->line_counts[length];
    }
    return proceed(w, 0) ? DONE : INTERRUPTED;
}

outcome init_grid(grid *G, worker *w, const int64_t *weights, const int64_t *bounds,
                  size_t inequalities, size_t most)
{
    const int dimension = G->dimension;
    uint32_t point[dimension + 1];
    int64_t slacks[inequalities + 1];
    memset(point, 0, sizeof point);
    memcpy(slacks, bounds, inequalities * sizeof *slacks);
    for (G->count = 1; next_point(point, dimension, weights, slacks, inequalities);) {
        if (!proceed(w, 10 + 4 * inequalities))
            return INTERRUPTED;
        if (++G->count > most || G->count >= UINT32_MAX)
            return NO_MEMORY;
    }
    G->points = malloc(G->count * dimension * sizeof *G->points + 1);
    uint32_t *next = malloc(G->count * sizeof *next);
    outcome result = G->points && next ? DONE : NO_MEMORY;
    for (size_t i = 0; result == DONE && i < G->count; i++) {
        memcpy(G->points + i * dimension, point, dimension * sizeof *point);
        next_point(point, dimension, weights, slacks, inequalities);
        result = proceed(w, 10 + 4 * inequalities) ? DONE : INTERRUPTED;
    }
    for (int k = 0; result == DONE && k < dimension; k++)
        result = find_lines(G, w, k, next);
    free(next);
    return result;
}

void clear_grid(grid *G)
{
    for (int k = 0; k < G->dimension; k++) {
        free(G->axes[k].lines);
        free(G->axes[k].line_counts);
    }
    free(G->points);
}
