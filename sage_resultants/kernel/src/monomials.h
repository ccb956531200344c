/* The numbering of monomials.

   A monomial in v variables is known by its partial degrees s_1 <= ... <= s_(v-1), where s_k is its
   degree in the first k variables. They are numbered in colexicographic order. The last variable
   plays no part, so the monomials of one degree are a prefix of those of the next, and
   multiplying by the last variable keeps the number. */
#ifndef MONOMIALS_H
#define MONOMIALS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_FORMS = 16, MAX_LINEAR_FORMS = 65535 };  /* the places of a matrix are counted in 32 bits */

/* Owns every table of a plan, so that one call frees them all. */
typedef struct {
    struct allocation *allocations;
    bool out_of_memory;
    size_t *counts;
    int top_degree;
} numbering;

/* Row r holds the numbers of monomial r times the monomials of another list. */
typedef struct {
    uint32_t *entries;
    size_t *starts;
} product_table;

/* For up to `variables` variables and degrees up to `top_degree`. */
bool init_numbering(numbering *, int variables, int top_degree);
void clear_numbering(numbering *);

/* Zeroed memory that lives as long as the numbering; NULL raises `out_of_memory`. */
void *allocate_table(numbering *, size_t count, size_t size);

/* The number of monomials of a degree, which may be -1. */
static inline size_t count_monomials(const numbering *N, int variables, int degree)
{
    return N->counts[(size_t)variables * (N->top_degree + 2) + degree + 1];
}

static inline uint32_t number_of_sums(const numbering *N, const int *sums, int variables)
{
    size_t number = 0;
    for (int k = 1; k < variables; k++)
        number += count_monomials(N, k + 1, sums[k - 1] - 1);
    return (uint32_t)number;
}

uint32_t number_of_exponents(const numbering *, const int *exponents, int variables);

/* Steps the partial degrees to the next monomial. All zeros is the first. */
void next_monomial(int *sums, int variables);

void exponents_of_sums(int *exponents, const int *sums, int variables, int degree);

/* Rows: monomials of degree up to `row_degree` in the last `row_variables` variables. Columns:
   those of degree up to `degree` in all. Rows end where the product's degree must pass `limit`. */
product_table tabulate_products(numbering *, int row_variables, int row_degree, int variables,
                                int degree, int limit);

/* The exponent of the first variable in each monomial, for two or more variables. */
uint32_t *tabulate_first_exponents(numbering *, int variables, int degree);

static inline const uint32_t *products_of(const product_table *table, size_t row)
{
    return table->entries + table->starts[row];
}

static inline int least(int x, int y) { return x < y ? x : y; }
static inline int greatest(int x, int y) { return x > y ? x : y; }

#endif
