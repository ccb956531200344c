/* Sums of products of packed polynomials.

   The monomials of a sum are cut into windows, at the quantiles of a sample. A term of a shorter factor
   times the longer factor is a row. Rows increase, so each meets a window in one stretch. These stretches
   are added up in a hash table that stays in the cache, and leave it as increasing runs, which are merged.
   A run of windows is a task for a thread. */
#include <stdlib.h>

#include "packed.h"

enum {
    WINDOW_PRODUCTS = 1 << 14,
    STRETCH_PRODUCTS = 16,      /* a window is wide enough for so many from an average row */
    MOST_WINDOWS = 1 << 18,
    SAMPLES_PER_WINDOW = 3,
    TASKS_PER_THREAD = 8,
    PRODUCT_CYCLES = 15,
    FIRST_TABLE_BITS = 6,
    SLOTS_PER_TERM = 4,
};

static const uint64_t VACANT = ~(uint64_t)0, GOLDEN_RATIO = 0x9e3779b97f4a7c15;

/* What the sums of one call share. */
typedef struct {
    const packed_sum *sums;
    uint64_t modulus;
    size_t most_bytes;
    atomic_size_t bytes;
    atomic_bool is_out_of_memory;
} batch;

typedef struct {
    batch *batch;
    const packed_sum *sum;
    size_t words, limbs, rows, windows, tasks;
    uint64_t *fences;   /* window k has the monomials from fence k up to, but without, fence k + 1 */
    packed *pieces;     /* of each window */
} windowed_sum;

typedef struct {
    uint64_t *slots;
    size_t *taken, count;   /* the slots in use, from the oldest */
    int bits;
    uint64_t *terms, *spare;    /* to sort in */
} table;

static bool give_up(batch *b)
{
    atomic_store(&b->is_out_of_memory, true);
    return false;
}

static uint64_t *allocate_terms(batch *b, size_t bytes)
{
    uint64_t *terms = atomic_fetch_add(&b->bytes, bytes) + bytes > b->most_bytes ? NULL : malloc(bytes + 1);
    if (!terms)
        give_up(b);
    return terms;
}

static void free_table(table *t)
{
    free(t->slots);
    free(t->taken);
    free(t->terms);
    free(t->spare);
}

/* Returns the slot that has the monomial, or else the vacant one where it belongs. */
SPECIALISED size_t find_slot(const uint64_t *slots, int bits, const uint64_t *monomial, size_t words, size_t step)
{
    uint64_t hash = 0;
    for (size_t k = 0; k < words; k++) {
        hash = (hash + monomial[k]) * GOLDEN_RATIO;
        hash ^= hash >> 29;
    }
    for (size_t i = hash * GOLDEN_RATIO >> (64 - bits);; i = (i + 1) & (((size_t)1 << bits) - 1)) {
        uint64_t difference = 0;
        for (size_t k = 0; k < words; k++)
            difference |= slots[i * step + k] ^ monomial[k];
        if (!difference || slots[i * step] == VACANT)
            return i;
    }
}

static bool enlarge(table *t, size_t words, size_t step)
{
    const int bits = t->slots ? t->bits + 1 : FIRST_TABLE_BITS;
    const size_t size = (size_t)1 << bits, most = size / SLOTS_PER_TERM;
    table larger = {malloc(8 * step * size), malloc(sizeof(size_t) * most), t->count, bits,
                    malloc(8 * step * most), malloc(8 * step * most)};
    if (!larger.slots || !larger.taken || !larger.terms || !larger.spare) {
        free_table(&larger);
        return false;
    }
    memset(larger.slots, 0xff, 8 * step * size);
    for (size_t i = 0; i < t->count; i++) {
        const uint64_t *term = t->slots + t->taken[i] * step;
        larger.taken[i] = find_slot(larger.slots, bits, term, words, step);
        copy_words(larger.slots + larger.taken[i] * step, term, step);
    }
    free_table(t);
    *t = larger;
    return true;
}

SPECIALISED uint128 two_limbs(const uint64_t *number, size_t limbs)
{
    return (uint128)(limbs > 1 ? number[1] : sign_of(number, 1)) << 64 | number[0];
}

/* Modulo 2^(64 limbs), adds a b. A negative b of n limbs is its unsigned value less 2^(64 n). */
static void add_long_product(uint64_t *sum, size_t limbs, const uint64_t *a, size_t a_limbs, const uint64_t *b,
                             size_t b_limbs)
{
    const uint64_t sign = sign_of(a, a_limbs);
    for (size_t j = 0; j < b_limbs && j < limbs; j++) {
        uint128 carry = 0;
        for (size_t k = 0; j + k < limbs; k++, carry >>= 64) {
            carry += (uint128)(k < a_limbs ? a[k] : sign) * b[j] + sum[j + k];
            sum[j + k] = (uint64_t)carry;
        }
    }
    if (sign_of(b, b_limbs)) {
        uint128 carry = 1;
        for (size_t k = 0; b_limbs + k < limbs; k++, carry >>= 64) {
            carry += (uint128)~(k < a_limbs ? a[k] : sign) + sum[b_limbs + k];
            sum[b_limbs + k] = (uint64_t)carry;
        }
    }
}

/* Adds a row's terms from `*cursor` up to the fence. False if it has to stop. */
SPECIALISED bool add_stretch(worker *w, batch *b, table *t, packed_product product, const uint64_t *factor,
                             const uint64_t **cursor, const uint64_t *fence, uint64_t *restrict monomial,
                             size_t words, size_t limbs)
{
    const size_t step = words + limbs, own_limbs = product.longer->limbs, factor_limbs = product.shorter->limbs;
    const uint64_t *term = *cursor, *end = product.longer->terms + product.longer->count * (words + own_limbs);
    const uint128 scalar = two_limbs(factor + words, factor_limbs);
    uint64_t *slots = t->slots;
    int bits = t->bits;
    for (; term < end; term += words + own_limbs) {
        for (size_t k = 0; k < words; k++)
            monomial[k] = term[k] + factor[k];
        if (!precedes(monomial, fence, words))
            break;
        const size_t place = find_slot(slots, bits, monomial, words, step);
        uint64_t *slot = slots + place * step, *sum = slot + words;
        const bool is_new = slot[0] == VACANT;
        if (is_new) {
            copy_words(slot, monomial, words);
            for (size_t k = 0; k < limbs; k++)
                sum[k] = 0;
            t->taken[t->count++] = place;
        }
        if (limbs == 1) {
            sum[0] += term[words] * (uint64_t)scalar;
        } else if (limbs == 2) {
            const uint128 total = two_limbs(sum, 2) + two_limbs(term + words, own_limbs) * scalar;
            sum[0] = (uint64_t)total, sum[1] = (uint64_t)(total >> 64);
        } else {
            if (own_limbs < factor_limbs)
                add_long_product(sum, limbs, factor + words, factor_limbs, term + words, own_limbs);
            else
                add_long_product(sum, limbs, term + words, own_limbs, factor + words, factor_limbs);
            if (!proceed(w, 4.0 * limbs * (own_limbs < factor_limbs ? own_limbs : factor_limbs)))
                return false;
        }
        if (is_new && (t->count * SLOTS_PER_TERM) >> bits) {
            if (!enlarge(t, words, step))
                return give_up(b);
            slots = t->slots, bits = t->bits;
        }
    }
    const double cycles = PRODUCT_CYCLES * (1.0 + (term - *cursor));
    *cursor = term;
    return proceed(w, cycles);
}

static inline void reduce(uint64_t *number, size_t limbs, uint64_t modulus)
{
    const bool is_negative = sign_of(number, limbs);
    if (is_negative)
        negate_limbs(number, limbs);
    const uint64_t rest = divide_limbs(number, limbs, modulus);
    for (size_t k = 1; k < limbs; k++)
        number[k] = 0;
    number[0] = is_negative && rest ? modulus - rest : rest;
}

/* Moves the table's terms to a polynomial. */
SPECIALISED bool drain(batch *b, table *t, packed *piece, size_t words, size_t limbs)
{
    const size_t step = words + limbs;
    size_t count = 0;
    for (size_t i = 0; i < t->count; i++) {
        uint64_t *slot = t->slots + t->taken[i] * step, seen = 0;
        if (b->modulus)
            reduce(slot + words, limbs, b->modulus);
        for (size_t k = 0; k < limbs; k++)
            seen |= slot[words + k];
        copy_words(t->terms + count * step, slot, step);
        count += seen != 0;
        slot[0] = VACANT;
    }
    t->count = 0;
    *piece = (packed){allocate_terms(b, 8 * step * count), count, words, limbs, 0};
    if (!piece->terms)
        return false;
    memcpy(piece->terms, merge_runs(t->terms, t->spare, count, words, step), 8 * step * count);
    measure_packed(piece);
    return true;
}

/* Returns the first term of f whose product with the factor does not precede the fence. */
static const uint64_t *row_start(const packed *f, const uint64_t *factor, const uint64_t *fence, uint64_t *monomial)
{
    const size_t step = f->words + f->limbs;
    size_t low = 0, high = f->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        for (size_t k = 0; k < f->words; k++)
            monomial[k] = f->terms[middle * step + k] + factor[k];
        if (precedes(monomial, fence, f->words))
            low = middle + 1;
        else
            high = middle;
    }
    return f->terms + low * step;
}

SPECIALISED void fill_windows(worker *w, windowed_sum *s, table *t, const uint64_t **cursors, size_t first,
                              size_t end, size_t words, size_t limbs)
{
    uint64_t monomial[words], searched[words];
    for (size_t window = first; window < end && !atomic_load(&s->batch->is_out_of_memory); window++) {
        const uint64_t **cursor = cursors, *fence = s->fences + (window + 1) * words;
        for (size_t p = 0; p < s->sum->count; p++) {
            const packed_product product = s->sum->products[p];
            for (size_t i = 0; i < product.shorter->count; i++, cursor++) {
                const uint64_t *factor = product.shorter->terms + i * (words + product.shorter->limbs);
                if (window == first)
                    *cursor = window ? row_start(product.longer, factor, fence - words, searched)
                                     : product.longer->terms;
                if (!add_stretch(w, s->batch, t, product, factor, cursor, fence, monomial, words, limbs))
                    return;
            }
        }
        if (!drain(s->batch, t, s->pieces + window, words, limbs))
            return;
    }
}

static void run_windows(void *context, worker *w, int slot, size_t index)
{
    windowed_sum *s = context;
    const size_t first = index * s->windows / s->tasks, end = (index + 1) * s->windows / s->tasks;
    const uint64_t **cursors = malloc(s->rows * sizeof *cursors + 1);
    table t = {0};
    if (!cursors || !enlarge(&t, s->words, s->words + s->limbs))
        give_up(s->batch);
    else if (s->words == 1 && s->limbs == 1)
        fill_windows(w, s, &t, cursors, first, end, 1, 1);
    else if (s->words == 1 && s->limbs == 2)
        fill_windows(w, s, &t, cursors, first, end, 1, 2);
    else if (s->words == 2 && s->limbs == 1)
        fill_windows(w, s, &t, cursors, first, end, 2, 1);
    else if (s->words == 2 && s->limbs == 2)
        fill_windows(w, s, &t, cursors, first, end, 2, 2);
    else
        fill_windows(w, s, &t, cursors, first, end, s->words, s->limbs);
    free_table(&t);
    free(cursors);
}

static double products_in(const packed_sum *sum)
{
    double count = 0;
    for (size_t p = 0; p < sum->count; p++)
        count += (double)sum->products[p].longer->count * sum->products[p].shorter->count;
    return count;
}

static size_t rows_in(const packed_sum *sum)
{
    size_t rows = 0;
    for (size_t p = 0; p < sum->count; p++)
        rows += sum->products[p].shorter->count;
    return rows;
}

/* Each row adds at most one product to a coefficient. */
size_t limbs_of_sum(const packed_sum *sum)
{
    size_t bits = 0;
    for (size_t p = 0; p < sum->count; p++) {
        const size_t own = sum->products[p].longer->bits + sum->products[p].shorter->bits;
        bits = own > bits ? own : bits;
    }
    return (bits + 64 - __builtin_clzll(rows_in(sum) | 1)) / 64 + 1;
}

static const uint64_t *random_term(const packed *f, uint64_t *state)
{
    *state = *state * 6364136223846793005 + 1442695040888963407;
    return f->terms + (size_t)((uint128)*state * f->count >> 64) * (f->words + f->limbs);
}

/* The sample decides only how evenly the work is shared. */
static bool place_fences(windowed_sum *s)
{
    const size_t words = s->words, count = SAMPLES_PER_WINDOW * s->windows;
    memset(s->fences, 0, 8 * words);
    memset(s->fences + s->windows * words, 0xff, 8 * words);
    if (s->windows == 1)
        return true;
    packed sample = {malloc(8 * words * count), count, words, 0, 0};
    if (!sample.terms)
        return false;
    const double spacing = products_in(s->sum) / count;
    const packed_product *product = s->sum->products, *last = product + s->sum->count - 1;
    double passed = 0;
    uint64_t state = 0;
    for (size_t i = 0; i < count; i++) {
        for (; product < last; product++) {
            const double own = (double)product->longer->count * product->shorter->count;
            if (passed + own > i * spacing)
                break;
            passed += own;
        }
        const uint64_t *a = random_term(product->longer, &state), *b = random_term(product->shorter, &state);
        for (size_t k = 0; k < words; k++)
            sample.terms[i * words + k] = a[k] + b[k];
    }
    const bool is_sorted = sort_packed(&sample);
    for (size_t window = 1; window < s->windows; window++)
        copy_words(s->fences + window * words, sample.terms + SAMPLES_PER_WINDOW * window * words, words);
    free(sample.terms);
    return is_sorted;
}

/* Joins the pieces, with no more limbs than they need. */
static void join_pieces(worker *w, windowed_sum *s)
{
    packed whole = {.words = s->words};
    for (const packed *piece = s->pieces; piece < s->pieces + s->windows; piece++) {
        whole.count += piece->count;
        whole.bits = piece->bits > whole.bits ? piece->bits : whole.bits;
    }
    whole.limbs = whole.bits / 64 + 1;
    const size_t step = whole.words + whole.limbs, wide_step = s->words + s->limbs;
    uint64_t *out = whole.terms = allocate_terms(s->batch, 8 * step * whole.count);
    if (!out)
        return;
    *s->sum->value = whole;
    for (packed *piece = s->pieces; piece < s->pieces + s->windows; piece++) {
        if (!proceed(w, 4.0 * step * piece->count))
            return;
        if (step == wide_step)
            memcpy(out, piece->terms, 8 * step * piece->count);
        else
            for (size_t i = 0; i < piece->count; i++)
                copy_words(out + i * step, piece->terms + i * wide_step, step);
        out += step * piece->count;
        atomic_fetch_sub(&s->batch->bytes, 8 * wide_step * piece->count);
    }
}

static void run_sum(void *context, worker *w, int slot, size_t index)
{
    batch *b = context;
    const packed_sum *sum = b->sums + index;
    windowed_sum s = {b, sum, sum->value->words, limbs_of_sum(sum), rows_in(sum)};
    const double products = products_in(sum);
    const double windows = 1 + products / (WINDOW_PRODUCTS + (double)STRETCH_PRODUCTS * s.rows);
    const int threads = threads_for(w, PRODUCT_CYCLES * products * s.limbs);
    s.windows = windows < MOST_WINDOWS ? (size_t)windows : MOST_WINDOWS;
    s.tasks = threads > 1 ? (size_t)TASKS_PER_THREAD * threads : 1;
    s.tasks = s.tasks < s.windows ? s.tasks : s.windows;
    s.fences = malloc(8 * s.words * (s.windows + 1));
    s.pieces = calloc(s.windows, sizeof *s.pieces);
    if (s.fences && s.pieces && place_fences(&s))
        run_in_parallel(w, threads, s.tasks, run_windows, &s);
    else
        give_up(b);
    if (proceed(w, 0) && !atomic_load(&b->is_out_of_memory))
        join_pieces(w, &s);
    for (size_t window = 0; s.pieces && window < s.windows; window++)
        free(s.pieces[window].terms);
    free(s.pieces);
    free(s.fences);
}

outcome sum_packed_products(worker *w, const packed_sum *sums, size_t count, uint64_t modulus, size_t most_bytes)
{
    batch b = {.sums = sums, .modulus = modulus, .most_bytes = most_bytes};
    double products = 0;
    for (size_t i = 0; i < count; i++)
        products += products_in(sums + i);
    const bool are_many = count >= (size_t)TASKS_PER_THREAD * w->threads;
    run_in_parallel(w, are_many ? threads_for(w, PRODUCT_CYCLES * products) : 1, count, run_sum, &b);
    return !proceed(w, 0) ? INTERRUPTED : atomic_load(&b.is_out_of_memory) ? NO_MEMORY : DONE;
}
