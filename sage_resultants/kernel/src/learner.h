/* The state of an elimination that is being learnt. Any failure jumps to `exit`, which frees all its lists. */
#ifndef LEARNER_H
#define LEARNER_H

#include <setjmp.h>

#include "accumulator.h"
#include "template.h"

enum { MOST_LISTS = 40, LARGEST_EXPONENT = UINT16_MAX };
#define NONE UINT32_MAX
#define WORDS_OF(type) (sizeof(type) / sizeof(uint32_t))

#define LIST(type) struct { type *at; size_t count, capacity; }
#define RESERVE(L, list, more) \
    ((list).count + (more) <= (list).capacity \
         ? (void)0 : grow_list(L, (void **)&(list).at, &(list).capacity, (list).count + (more), sizeof *(list).at))
/* The value is computed first, as that may move the list. */
#define PUSH(L, list, ...) \
    ({ const __typeof__(*(list).at) pushed = (__VA_ARGS__); \
       RESERVE(L, list, 1); (list).at[(list).count] = pushed; (uint32_t)(list).count++; })

typedef LIST(uint32_t) numbers;

typedef struct {
    uint64_t hash;          /* linear in the exponents */
    uint64_t mask;          /* a divisor's bits are among its multiple's */
    uint32_t degree;
    uint32_t matrix, column;    /* the last matrix that had it, and its column there */
    uint32_t place;             /* its column among the powers of the last variable */
} monomial;

typedef struct {
    uint32_t values, monomials, length;
    uint32_t maker;         /* its reduction */
} polynomial;

typedef struct { uint32_t polynomial, columns; } row;
typedef struct { uint32_t source, result, reducers, reducer_count, is_monic; } reduction;
typedef struct { uint32_t first, second, lcm; } pair;   /* an input that waits has no second */
typedef struct { uint64_t mask; uint32_t lead, polynomial, index; } divisor;

typedef struct {
    worker *worker;
    const ring *ring;
    int variables;
    jmp_buf exit;
    outcome result;
    size_t spare_bytes;
    void **lists[MOST_LISTS];
    int list_count;

    LIST(monomial) monomials;
    LIST(uint16_t) exponents;
    numbers buckets;

    LIST(element) values, sums, scratch;
    numbers terms, columns, reducers;   /* the lists of the polynomials, the rows and the reductions */
    LIST(polynomial) polynomials;
    LIST(row) rows;
    LIST(reduction) reductions;
    size_t inputs;                      /* the first values */
    uint32_t ones;                      /* a polynomial of two ones */
    size_t width;                       /* the most columns so far */

    /* The current matrix: the monomial and the pivot row of each column, and the rows to reduce. */
    uint32_t matrix, first_row;
    numbers headings, pivots, waiting, order, found;

    LIST(pair) pairs, candidates;
    numbers basis, lcms;
    LIST(divisor) divisors;             /* the basis without its redundant elements */

    /* The columns of the powers: their monomials and pivot rows, and the columns of each kind. */
    numbers places, place_pivots, border, spanned, standard, tags;

    numbers marks, kept_rows, kept_values, words;   /* for writing the template */
} learner;

_Noreturn void give_up(learner *, outcome);
void grow_list(learner *, void **at, size_t *capacity, size_t count, size_t size);

/* learner.c: the goal starts from the basis, and writes the template. */
typedef void goal(learner *, size_t most_degree, lesson *);
outcome run_learner(worker *, const equations *, size_t most_degree, size_t most_bytes, goal *, lesson *);
void *copy_of(learner *, const void *data, size_t bytes);

/* exponents.c: each monomial has one number. */
uint32_t monomial_of(learner *, const uint32_t *exponents);
uint32_t product_of(learner *, uint32_t first, uint32_t second);
uint32_t quotient_of(learner *, uint32_t multiple, uint32_t divisor);
uint32_t lcm_of(learner *, uint32_t first, uint32_t second);
bool is_divisor(const learner *, uint32_t divisor, uint32_t multiple);
void sort_downwards(const learner *, uint32_t *monomials, size_t count);

static inline const uint16_t *powers_in(const learner *L, uint32_t m)
{
    return L->exponents.at + (size_t)m * L->variables;
}

static inline uint32_t lead_of(const learner *L, uint32_t f)
{
    return L->terms.at[L->polynomials.at[f].monomials];
}

/* macaulay.c: matrices of multiples, and the reduction of a row. */
void begin_matrix(learner *);
uint32_t add_multiple_row(learner *, uint32_t polynomial, uint32_t lead, bool may_be_pivot);
uint32_t reducer_for(const learner *, uint32_t monomial);
void complete_matrix(learner *);
uint32_t reduce_row(learner *, uint32_t source, const uint32_t *order, size_t count, const uint32_t *pivots,
                    size_t width, bool is_monic);
uint32_t reduce_in_matrix(learner *, uint32_t source, bool keeps_lead);
uint32_t with_monomials(learner *, uint32_t row);

/* basis.c: leaves a Groebner basis of the first so many polynomials in `divisors`. */
void compute_basis(learner *, size_t inputs);

/* template.c: writes into `words` what these rows rest on, and returns the products of a replay. The first
   of them is its output. */
double write_template(learner *, const uint32_t *results, size_t count);

#endif
