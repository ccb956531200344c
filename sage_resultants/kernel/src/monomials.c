#include <stdlib.h>

#include "monomials.h"

struct allocation {
    struct allocation *next;
    max_align_t memory[];
};

void *allocate_table(numbering *N, size_t count, size_t size)
{
    struct allocation *block = N->out_of_memory ? NULL : calloc(1, sizeof *block + count * size);
    if (!block) {
        N->out_of_memory = true;
        return NULL;
    }
    block->next = N->allocations;
    N->allocations = block;
    return block->memory;
}

bool init_numbering(numbering *N, int variables, int top_degree)
{
    const size_t width = (size_t)top_degree + 2;
    *N = (numbering){.top_degree = top_degree};
    if (!(N->counts = allocate_table(N, (variables + 1) * width, sizeof(size_t))))
        return false;
    N->counts[1] = 1;
    for (int v = 1; v <= variables; v++)
        for (size_t i = v * width + 1; i < (v + 1) * width; i++)
            N->counts[i] = N->counts[i - 1] + N->counts[i - width];
    return true;
}

void clear_numbering(numbering *N)
{
    while (N->allocations) {
        struct allocation *block = N->allocations;
        N->allocations = block->next;
        free(block);
    }
}

uint32_t number_of_exponents(const numbering *N, const int *exponents, int variables)
{
    int sums[MAX_FORMS];
    for (int k = 0; k + 1 < variables; k++)
        sums[k] = exponents[k] + (k ? sums[k - 1] : 0);
    return number_of_sums(N, sums, variables);
}

void next_monomial(int *sums, int variables)
{
    int k = 0;
    for (; k + 2 < variables && sums[k] == sums[k + 1]; k++)
        sums[k] = 0;
    sums[k]++;
}

void exponents_of_sums(int *exponents, const int *sums, int variables, int degree)
{
    for (int k = 0; k < variables; k++)
        exponents[k] = (k + 1 < variables ? sums[k] : degree) - (k ? sums[k - 1] : 0);
}

product_table tabulate_products(numbering *N, int row_variables, int row_degree, int variables,
                                int degree, int limit)
{
    const size_t rows = count_monomials(N, row_variables, least(row_degree, limit));
    product_table table = {.starts = allocate_table(N, rows + 1, sizeof(size_t))};
    if (!table.starts)
        return table;
    int row_sums[MAX_FORMS] = {0};
    for (size_t row = 0; row < rows; row++, next_monomial(row_sums, row_variables)) {
        const int own_degree = row_variables > 1 ? row_sums[row_variables - 2] : 0;
        table.starts[row + 1] =
            table.starts[row] + count_monomials(N, variables, least(degree, limit - own_degree));
    }
    if (!(table.entries = allocate_table(N, table.starts[rows], sizeof(uint32_t))))
        return table;

    int padded[MAX_FORMS] = {0}, *own = padded + variables - row_variables;
    for (size_t row = 0; row < rows; row++, next_monomial(own, row_variables)) {
        int column_sums[MAX_FORMS] = {0}, sums[MAX_FORMS];
        /* While only s_1 grows, the product's number grows with it. */
        for (size_t i = table.starts[row]; i < table.starts[row + 1]; next_monomial(column_sums, variables)) {
            for (int k = 0; k + 1 < variables; k++)
                sums[k] = padded[k] + column_sums[k];
            uint32_t number = number_of_sums(N, sums, variables);
            table.entries[i++] = number;
            for (; variables > 2 && column_sums[0] < column_sums[1]; column_sums[0]++)
                table.entries[i++] = ++number;
        }
    }
    return table;
}

uint32_t *tabulate_first_exponents(numbering *N, int variables, int degree)
{
    const size_t count = count_monomials(N, variables, degree);
    uint32_t *exponents = allocate_table(N, count, sizeof(uint32_t));
    int sums[MAX_FORMS] = {0};
    for (size_t i = 0; exponents && i < count; i++, next_monomial(sums, variables))
        exponents[i] = sums[0];
    return exponents;
}
