/* The minimal polynomial of the last variable t, modulo a Groebner basis.

   Row k is the normal form of a polynomial of degree k in t, beside that polynomial's own coefficients, its
   tags. Row k + 1 is t times row k, reduced by the basis and by the earlier rows. The first row that has
   nothing but tags is the minimal polynomial. The solutions need not be finitely many, so the normal form
   of a monomial is only computed once it is met. */
#include "learner.h"

static uint32_t new_place(learner *L, uint32_t m)
{
    PUSH(L, L->place_pivots, NONE);
    return PUSH(L, L->places, m);
}

/* A monomial that the basis reduces is put in `found`, to wait for its row. */
static uint32_t place_of(learner *L, uint32_t m)
{
    if (L->monomials.at[m].place == NONE) {
        const uint32_t place = L->monomials.at[m].place = new_place(L, m);
        if (reducer_for(L, m) == NONE) {
            PUSH(L, L->standard, place);
        } else {
            PUSH(L, L->border, place);
            PUSH(L, L->found, m);
        }
    }
    return L->monomials.at[m].place;
}

/* Gives each waiting monomial the row that is itself less its normal form. */
static void reduce_border(learner *L)
{
    const size_t count = L->found.count;
    if (!count)
        return;
    sort_downwards(L, L->found.at, count);
    begin_matrix(L);
    for (size_t k = 0; k < count; k++)
        add_multiple_row(L, reducer_for(L, L->found.at[k]), L->found.at[k], true);
    complete_matrix(L);
    for (size_t k = count; k--;) {
        const monomial m = L->monomials.at[L->found.at[k]];
        const uint32_t reduced = reduce_in_matrix(L, L->pivots.at[m.column], true);
        const row made = L->rows.at[reduced];
        const uint32_t placed = PUSH(L, L->rows, (row){made.polynomial, (uint32_t)L->columns.count});
        L->place_pivots.at[m.place] = placed;
        for (uint32_t j = 0; j < L->polynomials.at[made.polynomial].length; j++)
            PUSH(L, L->columns, place_of(L, L->headings.at[L->columns.at[made.columns + j]]));
    }
    L->found.count = 0;
}

/* A tag's place holds its power, counted down from NONE, in the place of a monomial. */
static bool is_tag(const learner *L, uint32_t place) { return L->places.at[place] >= L->monomials.count; }

static uint32_t power_of_tag(const learner *L, uint32_t place) { return NONE - L->places.at[place]; }

static void add_tag(learner *L) { PUSH(L, L->tags, new_place(L, NONE - (uint32_t)L->tags.count)); }

static uint32_t times_last_variable(learner *L, uint32_t source, uint32_t t)
{
    const row own = L->rows.at[source];
    const uint32_t shifted = PUSH(L, L->rows, (row){own.polynomial, (uint32_t)L->columns.count});
    add_tag(L);
    for (uint32_t k = 0; k < L->polynomials.at[own.polynomial].length; k++) {
        const uint32_t place = L->columns.at[own.columns + k];
        PUSH(L, L->columns, is_tag(L, place) ? L->tags.at[power_of_tag(L, place) + 1]
                                             : place_of(L, product_of(L, t, L->places.at[place])));
    }
    return shifted;
}

static uint32_t reduce_power(learner *L, uint32_t source)
{
    reduce_border(L);
    L->order.count = 0;
    for (size_t k = 0; k < L->border.count; k++)
        PUSH(L, L->order, L->border.at[k]);
    for (size_t k = 0; k < L->spanned.count; k++)
        PUSH(L, L->order, L->spanned.at[k]);
    for (size_t k = L->standard.count; k--;)
        if (L->place_pivots.at[L->standard.at[k]] == NONE)
            PUSH(L, L->order, L->standard.at[k]);
    for (size_t k = L->tags.count; k--;)
        PUSH(L, L->order, L->tags.at[k]);
    return reduce_row(L, source, L->order.at, L->order.count, L->place_pivots.at, L->places.count, false);
}

/* Returns the row of tags. */
static uint32_t minimal_polynomial(learner *L, size_t most_degree)
{
    uint32_t exponents[L->variables];
    memset(exponents, 0, sizeof exponents);
    const uint32_t one = monomial_of(L, exponents);
    exponents[L->variables - 1] = 1;
    const uint32_t t = monomial_of(L, exponents);

    uint32_t source = PUSH(L, L->rows, (row){L->ones, (uint32_t)L->columns.count});
    L->found.count = 0;
    add_tag(L);
    PUSH(L, L->columns, place_of(L, one));
    PUSH(L, L->columns, L->tags.at[0]);
    for (size_t degree = 0; degree <= most_degree; degree++) {
        const uint32_t reduced = reduce_power(L, source), lead = L->columns.at[L->rows.at[reduced].columns];
        if (is_tag(L, lead))
            return reduced;
        L->place_pivots.at[lead] = reduced;
        PUSH(L, L->spanned, lead);
        source = times_last_variable(L, reduced, t);
    }
    give_up(L, SINGULAR);
}

static void learn(learner *L, size_t most_degree, lesson *out)
{
    const size_t size = L->ring->size;
    const uint32_t last = minimal_polynomial(L, most_degree);
    const row tags = L->rows.at[last];
    const polynomial minimal = L->polynomials.at[tags.polynomial];
    out->length = minimal.length;
    out->coefficients = copy_of(L, L->values.at + minimal.values * size, minimal.length * size);
    out->powers = copy_of(L, L->columns.at + tags.columns, minimal.length * sizeof(uint32_t));
    for (size_t k = 0; k < minimal.length; k++)
        out->powers[k] = power_of_tag(L, out->powers[k]);
    out->products = write_template(L, &last, 1);
}

outcome learn_minimal_polynomial(worker *w, const equations *E, size_t most_degree, size_t most_bytes, lesson *out)
{
    return run_learner(w, E, most_degree, most_bytes, learn, out);
}
