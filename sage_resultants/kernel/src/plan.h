/* The resultant of n forms over a ring of the kernel, and the tables that depend on their degrees.

   The forms are given densely, one after another, each in the order of monomials.h. */
#ifndef PLAN_H
#define PLAN_H

#include "matrix.h"
#include "monomials.h"

/* The minors of the columns [first, end) of the matrix of incremental quotients, one for each set
   of rows. They are polynomials in X_first, ..., X_n and Y_end, ..., Y_1, in these orders. A minor
   is a run of blocks, one for each degree in X, with a row for each monomial in Y. */
typedef struct minors {
    int first, end;
    struct minors *left, *right;
    size_t *offsets;            /* of the minor of each set of rows, as a bit mask */
    uint32_t *sets;
    size_t set_count;
    size_t size;                /* elements in all the minors */
    size_t scratch;             /* elements that computing them needs besides */
    uint32_t *sources;          /* for one column: where each element is in the forms */
    product_table x_products, y_products, y_shifts;
    uint32_t *right_x_exponents, *right_y_exponents, *left_y_exponents;
} minors;

/* The multiples of the forms in one degree. */
typedef struct {
    int forms;                      /* whose multiples are needed */
    uint32_t cuts;                  /* bit i: a higher degree needs the basis that i forms leave */
    size_t starts[MAX_FORMS + 1];   /* the first row of each form's multiples */
    int64_t powers[MAX_FORMS];      /* of the product of their pivots, in the resultant */
    uint32_t *order, *places;       /* the monomial of each column, and the inverse */
    size_t swaps_offset;
} sylvester_block;

typedef struct {
    numbering numbering;
    int n, *degrees, largest_degree;
    size_t *form_offsets;           /* n + 1 of them */
    bool is_determinant;            /* of three or more linear forms, each in the order of the variables */
    int x_degree, y_degree;         /* t and t_n - t */
    size_t x_count, y_count, core_size;

    minors *bezoutian;
    size_t task_scratch;            /* elements for each thread of the Bezoutian */
    uint32_t *mirror;               /* the Bezoutian's row of each monomial in Y */
    uint32_t *first_exponents;      /* of each monomial up to y_degree */

    sylvester_block *blocks;        /* for each degree up to y_degree */
    product_table multiples;
    size_t swap_count;

    /* The resultant's degree in each form, and its weight in each variable. */
    double *weights, *totals;

    /* With maps, the plan is a complex, and a form has only the coefficients of its support. */
    size_t map_count, ranks[MAX_FORMS + 1];     /* from the top down */
    uint64_t *row_starts;       /* of the entries of each basis vector's image, through all the terms */
    uint64_t *entries;          /* 2^32 column + place, with the negated coefficients after all the others */

    double bezoutian_products, sylvester_products, core_products; /* multiply-adds */
} plan;

/* Takes 2 to MAX_FORMS positive degrees, or up to MAX_LINEAR_FORMS ones. NULL if memory runs out. */
plan *make_plan(const int *degrees, int n);
/* The caller fills in the tables of this one. */
plan *make_complex_plan(int n, size_t map_count, size_t row_count, size_t entry_count);
void free_plan(plan *);

/* The place of a monomial of one form among all the dense forms. */
uint32_t place_of_monomial(const plan *, int form, const int *exponents);

size_t workspace_bytes(const plan *, size_t element_size, int threads);

/* DONE, with the resultant in `value`, or NO_PIVOT or INTERRUPTED. */
outcome evaluate_resultant(worker *, const plan *, const element *forms, element *value, element *workspace);

/* The same for a plan with a Bezoutian, which stays in the workspace. The flag says on entry that it is
   there already, and on return that it is there now. */
outcome evaluate_with_bezoutian(worker *, const plan *, const element *forms, element *value,
                                element *workspace, bool *has_bezoutian);
element *bezoutian_in_workspace(const plan *, size_t element_size, element *workspace);

/* bezoutian.c: the y_count by x_count block of the Bezoutian. */
void plan_bezoutian(plan *);
void compute_bezoutian(worker *, const plan *, const element *forms, element *out, element *scratch,
                       element *task_scratch);

/* sylvester.c: the quotient ring in one degree. Monomial order[i], for i < rank, is minus row i
   of `reduced` times the basis order[rank], order[rank + 1], ... */
typedef struct {
    element *matrix;
    const element *reduced;
    size_t step, rank;
    uint32_t *order;
} normal_forms;

typedef struct {
    normal_forms x, y;
    element *numerator, *denominator;   /* the determinant of the two Koszul complexes */
    bool is_negated, has_denominator;
    element *pivots;
    uint32_t *swaps, *indices;
} quotient_ring;

void plan_sylvester(plan *);
outcome compute_quotient_ring(worker *, const plan *, const element *forms, quotient_ring *);

/* An odd number of elements to a row spreads the rows over the cache's sets. */
static inline size_t padded_width(size_t columns) { return columns | 1; }

static inline size_t sylvester_elements(size_t monomials, size_t core_size)
{
    return (monomials - core_size) * padded_width(monomials);
}

/* euclid.c: several pairs of forms, one after another. A pair fails if one of its leading coefficients is no
   unit, unless that is zero in all the pairs. */
size_t euclid_bytes(const plan *, size_t element_size, size_t count);
void evaluate_binary_resultants(worker *, const plan *, const element *forms, size_t count, element *values,
                                bool *has_failed, element *workspace);

/* complex.c */
size_t complex_bytes(const plan *, size_t element_size);
outcome evaluate_complex(worker *, const plan *, const element *forms, element *value, element *workspace);

/* determinant.c: linear forms. */
size_t determinant_bytes(const plan *, size_t element_size);
outcome evaluate_determinant(worker *, const plan *, const element *forms, element *value,
                             element *workspace);

#endif
