/* The coefficients are lifted to the integers, multiplied modulo enough of the transforms' primes, and
   reduced again. In an extension of degree k, an element takes 2 k - 1 places, as in Kronecker's substitution.

   With P the product of the primes p_i, the transforms give y_i = x / (P / p_i) modulo p_i. An integer x in
   [0, P / 2) is then the sum of the y_i P / p_i, less P times the integer part of the sum of the y_i / p_i. */
#include <math.h>
#include <stdlib.h>

#include "convolution.h"

enum {
    CHUNK = 64,                 /* places that are converted together */
    TASK_PLACES = 4096,
    MOST_ELEMENT_WORDS = 1024,  /* they are kept on the stack */
};

#define RESIDUE_WORDS(R) ((size_t)(R)->degree * (R)->limbs)

/* Only for a ring that passes `convolution_cycles`. Returns the bits of the modulus. */
static int find_modulus(const ring *R, uint64_t *modulus)
{
    _Alignas(16) element minus_one[R->size];
    uint64_t residues[RESIDUE_WORDS(R)];
    set_one(R, minus_one);
    R->operations->negate(R, minus_one, minus_one, 1);
    R->operations->store(R, residues, minus_one, 0);
    memcpy(modulus, residues, R->limbs * sizeof *modulus);
    modulus[0]++;   /* there is no carry, as a long modulus is odd */
    return 64 * R->limbs - __builtin_clzll(modulus[R->limbs - 1]);
}

static int count_primes(const ring *R, int bits, size_t terms)
{
    return (int)ceil((2 * bits + log2((double)terms * R->degree) + 1) / TRANSFORM_PRIME_BITS);
}

static size_t transform_length(const ring *R, size_t span)
{
    size_t length = CHUNK;
    while (length < span * (2 * R->degree - 1))
        length *= 2;
    return length;
}

size_t round_span(const ring *R, size_t span)
{
    return transform_length(R, span) / (2 * R->degree - 1);
}

double convolution_cycles(const ring *R, size_t span)
{
    const size_t length = transform_length(R, span);
    if (R->lanes > 1 || RESIDUE_WORDS(R) > MOST_ELEMENT_WORDS || length > LONGEST_TRANSFORM || !has_transforms())
        return INFINITY;
    uint64_t modulus[R->limbs];
    const int primes = count_primes(R, find_modulus(R, modulus), span);
    if (primes > MOST_TRANSFORM_PRIMES)
        return INFINITY;
    return 3000 + length * (primes * (log2((double)length) + 3 * R->limbs) + 20 + 5 * R->limbs * R->limbs);
}

/* One polynomial on its way through the transforms, in a plane of doubles for each prime. */
typedef struct {
    const multiplier *M;
    double *planes;
    const element *x;
    size_t x_length;
    element *out;
    size_t first, count;
} passage;

static double digit_of(const uint64_t *limbs, int limb_count, int k)
{
    const int limb = k * DIGIT_BITS / 64;
    const uint128 pair = (uint128)(limb + 1 < limb_count ? limbs[limb + 1] : 0) << 64 | limbs[limb];
    return (double)(int64_t)(pair >> k * DIGIT_BITS % 64 & ((UINT64_C(1) << DIGIT_BITS) - 1));
}

static void lift_task(void *context, worker *w, int slot, size_t index)
{
    const passage *X = context;
    const multiplier *M = X->M;
    const ring *R = w->ring;
    const size_t start = index * TASK_PLACES, end = smaller_size(start + TASK_PLACES, M->length);
    size_t place = start, number = start / M->stride, coordinate = start % M->stride;
    uint64_t residues[RESIDUE_WORDS(R)];
    double digits[M->digits][CHUNK];
    for (; place < end && number < X->x_length; place += CHUNK) {
        for (size_t i = 0; i < CHUNK; i++) {
            const bool is_used = number < X->x_length && coordinate < (size_t)R->degree;
            if (is_used && (!coordinate || place + i == start))
                R->operations->store(R, residues, X->x + number * R->size, 0);
            for (int k = 0; k < M->digits; k++)
                digits[k][i] = is_used ? digit_of(residues + coordinate * R->limbs, R->limbs, k) : 0;
            if (++coordinate == M->stride)
                coordinate = 0, number++;
        }
        for (int p = 0; p < M->primes; p++)
            reduce_digits(&M->transforms[p], X->planes + p * M->length + place, digits[0], CHUNK, M->digits, CHUNK);
    }
    for (int p = 0; p < M->primes; p++)
        memset(X->planes + p * M->length + place, 0, (end - place) * sizeof(double));
    proceed(w, 5.0 * TASK_PLACES * M->primes * M->digits);
}

/* sum += factor x, where the sum has a limb more. Returns the carry. */
static inline bool add_multiple(uint64_t *sum, uint64_t factor, const uint64_t *x, const int limbs)
{
    uint128 carry = 0;
    for (int i = 0; i < limbs; i++)
        sum[i] = (uint64_t)(carry = (carry >> 64) + (uint128)factor * x[i] + sum[i]);
    return __builtin_add_overflow(sum[limbs], (uint64_t)(carry >> 64), &sum[limbs]);
}

/* Returns an integer that the ring can load, in `sum`, which has a limb more than the modulus. */
static inline __attribute__((always_inline)) integer
recombine(const multiplier *M, const double *residues, const double *reciprocals, uint64_t inverse, uint64_t *sum,
          const int limbs)
{
    double multiple = 0.25;
    memset(sum, 0, (limbs + 1) * sizeof *sum);
    for (int p = 0; p < M->primes; p++) {
        multiple += residues[p * M->length] * reciprocals[p];
        add_multiple(sum, (uint64_t)(int64_t)residues[p * M->length], M->cofactors + p * limbs, limbs);
    }
    add_multiple(sum, (uint64_t)(int64_t)multiple, M->cofactors + M->primes * limbs, limbs);
    if (limbs == 1 && !(M->modulus[0] & 1))
        return (integer){sum, 2, false};

    /* A step of Montgomery's removes a limb, and the factor 2^64 that these cofactors have. */
    if (add_multiple(sum, -inverse * sum[0], M->modulus, limbs))
        for (uint64_t i = 0, borrow = 0; i < (uint64_t)limbs; i++) {
            const uint128 difference = (uint128)sum[i + 1] - M->modulus[i] - borrow;
            sum[i + 1] = (uint64_t)difference;
            borrow = (uint64_t)(difference >> 127);
        }
    return (integer){sum + 1, limbs, false};
}

static size_t task_elements(const multiplier *M) { return TASK_PLACES / M->stride + 1; }

static void reduce_task(void *context, worker *w, int slot, size_t index)
{
    static const uint64_t zero = 0;
    const passage *X = context;
    const multiplier own = *X->M, *M = &own;    /* which no store can change */
    const ring *R = w->ring;
    const size_t degree = R->degree, most = CHUNK / RESIDUE_WORDS(R) + 1, share = task_elements(M);
    const size_t end = smaller_size((index + 1) * share, X->count);
    const uint64_t inverse = invert_modulo_radix(M->modulus[0]);
    uint64_t sums[most * M->stride][R->limbs + 1];
    integer halves[2][most * degree];   /* the coordinates below the degree, and the others */
    _Alignas(16) element high[most * R->size];
    double reciprocals[M->primes];
    for (int p = 0; p < M->primes; p++)
        reciprocals[p] = 1 / (double)M->transforms[p].prime;

    for (size_t done = index * share, count; done < end; done += count) {
        count = smaller_size(end - done, most);
        const bool has_words = degree == 1 && R->limbs == 1;
        for (size_t i = 0; has_words && i < count; i++)
            halves[0][i] = recombine(M, X->planes + (-(X->first + done + i) & (M->length - 1)), reciprocals, inverse,
                                     sums[i], 1);
        for (size_t i = 0, k = 0; !has_words && i < count; i++) {
            for (size_t e = 0; e < M->stride; e++, k++) {
                const double *residues = X->planes + (-((X->first + done) * M->stride + k) & (M->length - 1));
                *(e < degree ? &halves[0][i * degree + e] : &halves[1][i * degree + e - degree]) =
                    R->limbs == 1   ? recombine(M, residues, reciprocals, inverse, sums[k], 1)
                    : R->limbs == 4 ? recombine(M, residues, reciprocals, inverse, sums[k], 4)
                                    : recombine(M, residues, reciprocals, inverse, sums[k], R->limbs);
            }
            halves[1][(i + 1) * degree - 1] = (integer){&zero, 1, false};
        }
        element *out = X->out + done * R->size;
        R->operations->load(R, out, halves[0], count);
        if (degree > 1) {
            R->operations->load(R, high, halves[1], count);
            R->operations->multiply(R, &(product){.mode = ADD, .rows = 1, .inner = 1, .columns = count, .c = out,
                                                  .a = M->overflow, .b = high});
        }
    }
    proceed(w, 5.0 * TASK_PLACES * M->primes * R->limbs);
}

static void spectrum_task(void *context, worker *w, int slot, size_t p)
{
    const multiplier *M = ((passage *)context)->M;
    uint64_t cofactor = 1;
    for (size_t other = 0; other < (size_t)M->primes; other++)
        if (other != p)
            cofactor = (uint64_t)((uint128)cofactor * M->transforms[other].prime % M->transforms[p].prime);
    prepare_spectrum(&M->transforms[p], M->spectra + p * M->length, cofactor);
    proceed(w, 10.0 * M->length);
}

static void product_task(void *context, worker *w, int slot, size_t p)
{
    const passage *X = context;
    convolve_cyclically(&X->M->transforms[p], X->planes + p * X->M->length, X->M->spectra + p * X->M->length);
    proceed(w, 20.0 * X->M->length);
}

static void run_stage(worker *w, passage *X, size_t count, task *stage)
{
    run_in_parallel(w, threads_for(w, 5.0 * X->M->length * X->M->primes), count, stage, X);
}

static void lift(worker *w, passage *X)
{
    run_stage(w, X, (X->M->length + TASK_PLACES - 1) / TASK_PLACES, lift_task);
}

/* The element whose only coordinate other than zero is this number. */
static void load_monomial(const ring *R, element *out, int power, integer number)
{
    static const uint64_t zero = 0;
    integer coordinates[R->degree];
    for (int e = 0; e < R->degree; e++)
        coordinates[e] = e == power ? number : (integer){&zero, 1, false};
    R->operations->load(R, out, coordinates, 1);
}

/* The P / p_i and then -P, modulo the ring's modulus; for an odd one, times 2^64. */
static void find_cofactors(multiplier *M, const ring *R)
{
    _Alignas(16) element value[R->size], factor[R->size];
    uint64_t residues[RESIDUE_WORDS(R)];
    for (int p = 0; p <= M->primes; p++) {
        const uint64_t is_odd = M->modulus[0] & 1, scale[2] = {!is_odd, is_odd};
        load_monomial(R, value, 0, (integer){scale, 2, p == M->primes});
        for (int other = 0; other < M->primes; other++)
            if (other != p) {
                load_monomial(R, factor, 0, (integer){&M->transforms[other].prime, 1, false});
                multiply_elements(R, value, value, factor);
            }
        R->operations->store(R, residues, value, 0);
        memcpy(M->cofactors + p * R->limbs, residues, R->limbs * sizeof *residues);
    }
    if (R->degree > 1) {
        const integer one = {&(uint64_t){1}, 1, false};
        load_monomial(R, value, R->degree - 1, one);
        load_monomial(R, factor, 1, one);
        multiply_elements(R, M->overflow, value, factor);
    }
}

bool init_multiplier(multiplier *M, worker *w, const element *y, size_t y_length, size_t span)
{
    const ring *R = w->ring;
    uint64_t modulus[R->limbs];
    const int bits = find_modulus(R, modulus), primes = count_primes(R, bits, y_length);
    const size_t length = transform_length(R, span), doubles = primes * (length + length / 4);
    *M = (multiplier){.span = round_span(R, span), .length = length, .stride = 2 * R->degree - 1, .primes = primes,
                      .digits = (bits + DIGIT_BITS - 1) / DIGIT_BITS};
    M->memory = allocate_workspace(doubles * sizeof(double) + primes * sizeof(transform)
                                   + (primes + 2) * sizeof modulus + R->size);
    if (!M->memory)
        return false;
    M->spectra = (double *)M->memory;
    M->transforms = (transform *)(M->spectra + doubles);
    M->modulus = memcpy(M->transforms + primes, modulus, sizeof modulus);
    M->cofactors = M->modulus + R->limbs;
    M->overflow = (element *)(M->cofactors + (primes + 1) * R->limbs);
    for (int p = 0; p < primes; p++)
        init_transform(&M->transforms[p], p, length, M->spectra + primes * length + p * (length / 4));
    find_cofactors(M, R);

    passage Y = {.M = M, .planes = M->spectra, .x = y, .x_length = y_length};
    lift(w, &Y);
    run_stage(w, &Y, primes, spectrum_task);
    return true;
}

void clear_multiplier(multiplier *M)
{
    free(M->memory);
    *M = (multiplier){0};
}

void apply_multiplier(worker *w, const multiplier *M, element *out, size_t first, size_t count, const element *x,
                      size_t x_length, void *scratch)
{
    passage X = {M, scratch, x, x_length, out, first, count};
    lift(w, &X);
    run_stage(w, &X, M->primes, product_task);
    run_stage(w, &X, (count + task_elements(M) - 1) / task_elements(M), reduce_task);
}
