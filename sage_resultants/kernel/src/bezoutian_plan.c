/* The tree of minors for bezoutian.c, with its sizes and index tables. */
#include "bezoutian.h"

static void lay_out(plan *P, minors *M)
{
    numbering *N = &P->numbering;
    M->offsets = allocate_table(N, (size_t)1 << P->n, sizeof(size_t));
    M->sets = allocate_table(N, (size_t)1 << P->n, sizeof(uint32_t));
    for (uint32_t set = 0; M->sets && set >> P->n == 0; set++) {
        if (__builtin_popcount(set) != M->end - M->first)
            continue;
        M->sets[M->set_count++] = set;
        M->offsets[set] = M->size;
        for (block b = first_block(P, M, degree_of_set(P, set)); is_block(P, &b); next_block(P, M, &b))
            M->size += b.rows * b.columns;
    }
}

/* The coefficient of X^a Y^b in the quotient for column j is that of x^a x^b x_j in the form. */
static void tabulate_sources(plan *P, minors *M)
{
    const int j = M->first, n = P->n;
    uint32_t *source = M->sources = allocate_table(&P->numbering, M->size, sizeof(uint32_t));
    for (int i = 0; source && i < n; i++)
        for (block b = first_block(P, M, P->degrees[i] - 1); is_block(P, &b); next_block(P, M, &b)) {
            int y_sums[MAX_FORMS] = {0}, y_exponents[MAX_FORMS], sums[MAX_FORMS];
            for (size_t row = 0; row < b.rows; row++, next_monomial(y_sums, j + 1)) {
                exponents_of_sums(y_exponents, y_sums, j + 1, b.y_degree);
                for (int k = 0; k < j; k++)
                    sums[k] = y_exponents[j - k] + (k ? sums[k - 1] : 0);
                int x_sums[MAX_FORMS] = {0};
                for (size_t column = 0; column < b.columns; column++, next_monomial(x_sums, n - j)) {
                    for (int k = j; k + 1 < n; k++)
                        sums[k] = b.y_degree + 1 + x_sums[k - j];
                    *source++ = (uint32_t)P->form_offsets[i] + number_of_sums(&P->numbering, sums, n);
                }
            }
        }
}

/* The largest degree of a minor of so many columns. */
static int degree_bound(const plan *P, const minors *M)
{
    int bound = 0;
    for (size_t i = 0; i < M->set_count; i++)
        bound = greatest(bound, degree_of_set(P, M->sets[i]));
    return bound;
}

static void tabulate_wedge(plan *P, minors *M)
{
    numbering *N = &P->numbering;
    const minors *left = M->left, *right = M->right;
    const int n = P->n, left_degree = degree_bound(P, left), right_degree = degree_bound(P, right);
    const int x_limit = P->x_degree, y_limit = is_pair(M) ? degree_bound(P, M) : P->y_degree;
    M->x_products = tabulate_products(N, n - right->first, greatest(right_degree, 1), n - left->first,
                                      is_pair(M) ? x_limit : left_degree, x_limit);
    M->y_products = tabulate_products(N, left->end, left_degree, right->end, right_degree, y_limit);
    M->right_y_exponents = tabulate_first_exponents(N, right->end, least(right_degree, y_limit));
    if (left->end > 1)
        M->left_y_exponents = tabulate_first_exponents(N, left->end, least(left_degree, y_limit));
    if (is_pair(M))
        M->y_shifts = tabulate_products(N, M->end, 1, M->end, y_limit, y_limit);
    if (is_pair(M) && M->end < n)
        M->right_x_exponents = tabulate_first_exponents(N, n - right->first, least(right_degree, x_limit));
}

static minors *plan_minors(plan *P, int first, int end)
{
    minors *M = allocate_table(&P->numbering, 1, sizeof *M);
    if (!M)
        return NULL;
    M->first = first;
    M->end = end;
    lay_out(P, M);
    if (end - first == 1) {
        tabulate_sources(P, M);
        return M;
    }
    const int middle = (first + end + 1) / 2;
    const minors *left = M->left = plan_minors(P, first, middle);
    const minors *right = M->right = plan_minors(P, middle, end);
    if (P->numbering.out_of_memory)
        return NULL;
    tabulate_wedge(P, M);
    M->scratch = left->size + larger_size(left->scratch, right->size + right->scratch);

    const size_t splits = count_splits(M);
    const size_t widest = count_monomials(&P->numbering, P->n - first, P->x_degree);
    const size_t run = larger_size(widest, RUN_ELEMENTS);
    P->task_scratch = larger_size(P->task_scratch, splits * (BATCH_TERMS + run) + BATCH_TERMS * run);
    /* Only about one pair of terms in so many has a wanted degree, or enters Horner's rule. */
    const double share = M->end - M->first == P->n || is_pair(M) ? 1 + P->x_degree / 4.0 : 1;
    P->bezoutian_products += (double)M->set_count * (splits + 3) / share
                             * left->size / left->set_count * right->size / right->set_count;
    return M;
}

void plan_bezoutian(plan *P)
{
    const int n = P->n;
    P->bezoutian = plan_minors(P, 0, n);
    P->first_exponents = tabulate_first_exponents(&P->numbering, n, P->y_degree);
    P->mirror = allocate_table(&P->numbering, P->y_count, sizeof(uint32_t));
    int sums[MAX_FORMS] = {0}, reversed[MAX_FORMS];
    for (size_t i = 0; P->mirror && i < P->y_count; i++, next_monomial(sums, n)) {
        for (int k = 0; k + 1 < n; k++)
            reversed[k] = P->y_degree - sums[n - 2 - k];
        P->mirror[i] = number_of_sums(&P->numbering, reversed, n);
    }
}
