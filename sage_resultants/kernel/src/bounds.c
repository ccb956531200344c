/* Proven bounds for the resultant's coefficients and degrees.

   With D the product of the degrees, the resultant has degree D / d_i in the coefficients of form
   i, and weight D in each variable. A sparse resultant has its own degrees and weights in their
   place, and the same bounds. */
#include <math.h>
#include <stdlib.h>

#include "system.h"

/* D, for a dense resultant. */
static double largest_total(const plan *P)
{
    double total = 1;
    for (int j = 0; j < P->n; j++)
        total = fmax(total, fmax(P->totals[j], P->weights[j]));
    return total;
}

/* At least |x| / 2^scale, up to rounding. */
static double scaled_magnitude(integer x, double scale)
{
    const uint32_t top = x.length - 1;
    const double leading = (double)x.limbs[top] + (top ? ((double)x.limbs[top - 1] + 1) * 0x1p-64 : 0);
    return top || scale ? leading * exp2(fmax(64.0 * top - scale, -900)) : leading;
}

/* |Res| is at most the product of the forms' 1-norms, each to the resultant's degree in that form.
   For two forms, and for linear ones, Hadamard's bound puts 2-norms in their place. A polynomial
   in the parameters counts with its 1-norm, which bounds it on the unit torus, where the largest
   value of the resultant bounds its coefficients. */
double bound_in_bits(const integer_system *S, double log_radius)
{
    const plan *P = S->plan;
    double bits = 0, *sums = NULL;
    const bool has_hadamard = (P->n == 2 || P->is_determinant) && !P->map_count && S->degree == 1;
    if (has_hadamard && !(sums = calloc(P->form_offsets[P->n], sizeof *sums)))
        return -1;
    for (int i = 0; i < P->n; i++) {
        const size_t first = S->form_starts[i] * S->degree, end = S->form_starts[i + 1] * S->degree;
        double scale = 0, norm = 0;
        for (size_t k = first; k < end; k++) {
            const integer x = S->coefficients[k];
            if (x.length > 1 || (log_radius && x.limbs[0]))
                scale = fmax(scale, 64.0 * (x.length - 1) + k % S->degree * log_radius);
        }
        for (size_t k = first; k < end; k++) {
            const integer x = S->coefficients[k];
            const double own_scale = log_radius ? scale - k % S->degree * log_radius : scale;
            if (x.limbs[x.length - 1])
                *(sums ? &sums[S->places[k]] : &norm) += scaled_magnitude(x, own_scale);
        }
        if (sums) {
            for (size_t place = P->form_offsets[i]; place < P->form_offsets[i + 1]; place++)
                norm += sums[place] * sums[place];
            norm = sqrt(norm);
        }
        if (norm > 0)
            bits += P->weights[i] * fmax(log2(norm * (1 + 1e-6)) + scale, 0);
    }
    free(sums);
    return bits * (1 + 1e-9); /* both margins cover the rounding of these doubles */
}

/* Give the variables the weights u, and let c_i be the largest weight of a term of form i. Then the
   resultant's weight is at most (sum of c_i D / d_i) - D (sum of u_j), whatever u is.

   The best u solves a linear program, whose dual picks a distribution on the terms of each form so
   that their exponents, each over d_i, have means that add up to (1, ..., 1). The simplex method
   runs on that in doubles. The bound is then computed exactly from the u that it found, so rounding
   can make the bound weaker but never wrong. */
enum { MAX_ROWS = 2 * MAX_FORMS - 1, FRACTION_BITS = 28, MOST_PIVOTS = 400 };

typedef struct {
    const integer_system *S;
    const int64_t *heights;     /* the weight of each term's monomial in the parameters */
    int rows;
    double inverse[MAX_ROWS][MAX_ROWS], values[MAX_ROWS], gains[MAX_ROWS], prices[MAX_ROWS];
    double shares[MAX_FORMS];   /* 1 / d_i */
} simplex;

static const int *exponents_of(const integer_system *S, size_t term)
{
    return S->exponents + term * (S->plan->n + S->parameters);
}

/* Rows 0, ..., n - 1 make the distributions add up to 1; the others are the first n - 1 variables. */
static void fill_column(const simplex *L, int form, size_t term, double *column)
{
    const plan *P = L->S->plan;
    for (int row = 0; row < L->rows; row++)
        column[row] = row < P->n ? row == form
                                 : exponents_of(L->S, term)[row - P->n] * L->shares[form];
}

static bool improve(simplex *L, double tolerance)
{
    const integer_system *S = L->S;
    const int n = S->plan->n;
    for (int k = 0; k < L->rows; k++) {
        L->prices[k] = 0;
        for (int row = 0; row < L->rows; row++)
            L->prices[k] += L->gains[row] * L->inverse[row][k];
    }
    double best = tolerance, gain = 0, column[MAX_ROWS], direction[MAX_ROWS];
    for (int form = 0; form < n; form++)
        for (size_t term = S->form_starts[form]; term < S->form_starts[form + 1]; term++) {
            double profit = (double)L->heights[term];
            for (int j = 0; j + 1 < n; j++)
                profit -= L->prices[n + j] * exponents_of(S, term)[j];
            profit = profit * L->shares[form] - L->prices[form];
            if (profit > best) {
                best = profit;
                gain = (double)L->heights[term] * L->shares[form];
                fill_column(L, form, term, column);
            }
        }
    if (best == tolerance)
        return false;

    int leaving = -1;
    for (int row = 0; row < L->rows; row++) {
        direction[row] = 0;
        for (int k = 0; k < L->rows; k++)
            direction[row] += L->inverse[row][k] * column[k];
        if (direction[row] > 1e-9
            && (leaving < 0 || L->values[row] * direction[leaving] < L->values[leaving] * direction[row]))
            leaving = row;
    }
    if (leaving < 0)
        return false;
    L->gains[leaving] = gain;
    L->values[leaving] /= direction[leaving];
    for (int k = 0; k < L->rows; k++)
        L->inverse[leaving][k] /= direction[leaving];
    for (int row = 0; row < L->rows; row++) {
        if (row == leaving)
            continue;
        L->values[row] -= direction[row] * L->values[leaving];
        for (int k = 0; k < L->rows; k++)
            L->inverse[row][k] -= direction[row] * L->inverse[leaving][k];
    }
    return true;
}

/* The bound for the weights u / 2^FRACTION_BITS, the last of which is zero; without u, all are. */
static __int128 bound_for(const integer_system *S, const int64_t *heights, const int64_t *u)
{
    const plan *P = S->plan;
    __int128 total = 0;
    for (int form = 0; form < P->n; form++) {
        __int128 top = 0;
        for (size_t term = S->form_starts[form]; term < S->form_starts[form + 1]; term++) {
            __int128 weight = (__int128)heights[term] * (1 << FRACTION_BITS);
            for (int j = 0; u && j + 1 < P->n; j++)
                weight += (__int128)u[j] * exponents_of(S, term)[j];
            top = term == S->form_starts[form] || weight > top ? weight : top;
        }
        total += top * (int64_t)P->weights[form] - (__int128)(u ? u[form] : 0) * (int64_t)P->totals[form];
    }
    return total >> FRACTION_BITS;
}

bool bound_degree(const integer_system *S, const int64_t *weights, int64_t *bound)
{
    const int n = S->plan->n;
    int64_t *heights = malloc(S->term_count * sizeof *heights);
    if (!heights)
        return false;
    double largest = 1;
    for (size_t term = 0; term < S->term_count; term++) {
        __int128 height = 0;
        for (int k = 0; k < S->parameters; k++)
            height += (__int128)weights[k] * exponents_of(S, term)[n + k];
        heights[term] = (int64_t)height;
        largest = fmax(largest, fabs((double)height));
    }
    const double total = largest_total(S->plan);
    const bool fits = largest * total < 0x1p52;
    if (fits && n > MAX_FORMS) {
        *bound = (int64_t)bound_for(S, heights, NULL);
    } else if (fits) {
        /* The first basis is artificial, at a heavy loss. Unequal right sides prevent cycling. */
        simplex L = {.S = S, .heights = heights, .rows = 2 * n - 1};
        for (int form = 0; form < n; form++)
            L.shares[form] = S->plan->weights[form] / total;
        for (int row = 0; row < L.rows; row++) {
            L.inverse[row][row] = 1;
            L.values[row] = row < n ? 1 + 1e-8 * (n + row)
                                    : S->plan->totals[row - n] / total + 1e-8 * (row - n + 1) / (2 * n);
            L.gains[row] = -64.0 * n * largest;
        }
        for (int pivots = 0; pivots < MOST_PIVOTS && improve(&L, 1e-9 * largest); pivots++) {}
        const __int128 plain = bound_for(S, heights, NULL);
        int64_t u[MAX_FORMS] = {0};
        for (int j = 0; j + 1 < n; j++)
            u[j] = fabs(L.prices[n + j]) < 0x1p33 ? llround(-L.prices[n + j] * (1 << FRACTION_BITS)) : 0;
        const __int128 best = bound_for(S, heights, u);
        *bound = (int64_t)(best < -((__int128)1 << 60) ? -((__int128)1 << 60) : best < plain ? best : plain);
    }
    free(heights);
    return fits;
}
