/* An elimination that is learnt on one system, and replayed on others with the same monomials.

   Learning is Faugere's F4 in the degrevlex order, and then the first linear relation among the normal forms of
   the powers of the last variable. It records each row that it reduces. A template keeps those that the
   result rests on, so a replay has no symbolic work and no reduction to zero. It serves any field in which
   the same entries vanish, and a replay checks that they do. */
#ifndef TEMPLATE_H
#define TEMPLATE_H

#include "vectors.h"

/* A template is an array of 32-bit words: this head, the rows, the reductions, and all their lists. */
typedef struct {
    uint32_t inputs;            /* the first values; two ones follow them */
    uint32_t values, width, rows, reductions;
    uint32_t first_output, outputs;
    uint32_t algebra;           /* where its head lies, if there is one */
} template_head;

typedef struct {
    uint32_t values, columns, length;   /* where its values and its columns start */
} template_row;

/* The source, less multiples of the monic reducers in turn, is the result times a unit. */
typedef struct {
    uint32_t source, result;
    uint32_t reducers, reducer_count;
    uint32_t vanishing, vanishing_count;    /* columns that cancel without a reducer of their own */
    uint32_t is_monic;                      /* already, so that nothing needs inverting */
} template_reduction;

/* The standard monomials have the first places, and the border's monomials the next. This head is followed by a
   row for each of those, which is minus its normal form; then by the place of the last variable times each
   standard monomial; and by the place of each variable. */
typedef struct { uint32_t dimension, border; } algebra_head;

static inline const algebra_head *algebra_in(const uint32_t *template)
{
    return (const algebra_head *)(template + ((const template_head *)template)->algebra);
}

typedef struct {
    int variables;
    size_t count;
    const uint32_t *starts;     /* the first term of each polynomial, and the number of terms */
    const uint32_t *exponents;
    const element *coefficients;
} equations;

/* All arrays are the caller's to free. */
typedef struct {
    size_t length;              /* of the monic minimal polynomial, which is 1 if there is no solution */
    uint32_t *powers;           /* from the highest down */
    element *coefficients;      /* after NO_PIVOT, the element that is no unit */
    bool is_finite;             /* the solutions are finitely many */
    uint32_t *template;
    size_t template_words;
    double products;            /* of a replay */
    size_t entries;             /* of all the matrices, which the time of learning follows */
} lesson;

/* SINGULAR if an exponent or the minimal polynomial exceeds its limit, and NO_PIVOT for a zero divisor. */
outcome learn_minimal_polynomial(worker *, const equations *, size_t most_degree, size_t most_bytes, lesson *);

/* The lesson's length is the dimension. If that is finite and not zero, it has a template, and all the
   template's values as its coefficients. */
outcome learn_quotient(worker *, const equations *, size_t most_dimension, size_t most_bytes, lesson *);

/* Replays it for one system, whose inputs are the first values, and fills in the others. */
outcome replay_values(worker *, const uint32_t *template, element *values);

/* Input k of system i is inputs[k count + i], and the outputs lie alike. NO_PIVOT if any system has a zero
   pivot, or an entry that fails to vanish; the outputs then mean nothing. */
outcome replay_template(worker *, const uint32_t *template, const element *inputs, size_t count, element *outputs);

#endif
