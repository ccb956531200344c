/* GF(2)[a] / (modulus) with one bit to a coefficient, in Montgomery's form for the radix a^(64 words). */
#include "ring.h"

typedef uint64_t word_pair __attribute__((vector_size(16)));

static inline __attribute__((always_inline)) word_pair
carryless_product(uint64_t x, uint64_t y, const bool by_instruction)
{
#ifdef __x86_64__
    if (by_instruction) {
        word_pair value = {x, 0};
        __asm__("vpclmulqdq $0, %1, %0, %0" : "+x"(value) : "x"((word_pair){y, 0}));
        return value;
    }
#endif
    uint128 value = 0;
    for (; x; x &= x - 1)
        value ^= (uint128)y << __builtin_ctzll(x);
    return (word_pair){(uint64_t)value, (uint64_t)(value >> 64)};
}

/* out = (keep ? out : 0) + (the sum of `depth` products) / radix */
static inline __attribute__((always_inline)) void
sum_of_products(const ring *R, uint64_t *out, bool keep, const element *a, size_t a_step, const element *b,
                size_t b_step, size_t depth, const int words, const bool by_instruction)
{
    const uint64_t *modulus = R->binary.modulus;
    word_pair sums[2 * MAX_BINARY_WORDS + 1];
    for (int i = 0; i <= 2 * words; i++)
        sums[i] = (word_pair){0, 0};
    for (; depth; depth--, a += a_step, b += b_step)
        for (int i = 0; i < words; i++)
            for (int j = 0; j < words; j++)
                sums[i + j] ^= carryless_product(((const uint64_t *)a)[i], ((const uint64_t *)b)[j],
                                                 by_instruction);
    for (int i = 0; i < words; i++) {
        const uint64_t low = sums[i][0] ^ (i ? sums[i - 1][1] : 0);
        const uint64_t quotient = carryless_product(low, R->binary.inverse, by_instruction)[0];
        for (int j = 0; j < words; j++)
            sums[i + j] ^= carryless_product(quotient, modulus[j], by_instruction);
        sums[i + words] ^= (word_pair){quotient & -modulus[words], 0};
    }
    for (int i = 0; i < words; i++)
        out[i] = (keep ? out[i] : 0) ^ sums[words + i][0] ^ sums[words + i - 1][1];
}

static inline __attribute__((always_inline)) void
multiply_sized(const ring *R, const product *p, const int words, const bool by_instruction)
{
    for (size_t j = 0; j < p->columns; j++)
        for (size_t i = 0; i < p->rows; i++)
            sum_of_products(R, (uint64_t *)row_of_c(p, i) + j * words, p->mode != SET, p->a + i * p->a_step,
                            p->a_column_step, p->b + j * R->size, p->b_step, p->inner, words, by_instruction);
}

static void multiply(const ring *R, const product *p)
{
    if (!R->binary.has_instruction)
        multiply_sized(R, p, R->binary.words, false);
    else if (R->binary.words == 1)
        multiply_sized(R, p, 1, true);
    else if (R->binary.words == 2)
        multiply_sized(R, p, 2, true);
    else
        multiply_sized(R, p, R->binary.words, true);
}

static void scatter(const ring *R, const scattering *s)
{
    const uint64_t *source = (const uint64_t *)s->source;
    const size_t words = R->binary.words;
    for (size_t i = 0; i < s->row_count; i++)
        for (size_t j = 0; j < s->column_count; j++)
            for (size_t k = 0; k < words; k++)
                ((uint64_t *)s->target)[(s->rows[i] * s->width + s->columns[j]) * words + k] ^= *source++;
}

static void negate(const ring *R, element *out, const element *in, size_t count)
{
    memmove(out, in, count * R->size);
}

static int degree_of(const uint64_t *x, int words)
{
    while (words--)
        if (x[words])
            return 64 * words + 63 - __builtin_clzll(x[words]);
    return -1;
}

static bool is_zero(const ring *R, const element *x)
{
    return degree_of((const uint64_t *)x, R->binary.words) < 0;
}

/* x += y a^shift */
static void add_shifted(uint64_t *x, const uint64_t *y, int shift, int words)
{
    for (int i = words - 1, from = i - shift / 64; from >= 0; i--, from--)
        x[i] ^= y[from] << shift % 64 ^ (from ? y[from - 1] >> 1 >> (63 - shift % 64) : 0);
}

static void leave_montgomery_form(const ring *R, uint64_t *out, const element *in)
{
    static const uint64_t one[MAX_BINARY_WORDS] = {1};
    multiply_elements(R, (element *)out, in, (const element *)one);
}

/* Euclid's algorithm, one bit of a quotient at a time. */
static bool invert(const ring *R, element *out, const element *in)
{
    const int words = R->binary.words + 1;
    uint64_t storage[4][words];
    uint64_t *x = storage[0], *y = storage[1], *of_x = storage[2], *of_y = storage[3], *kept;
    memset(storage, 0, sizeof storage);
    leave_montgomery_form(R, x, in);
    memcpy(y, R->binary.modulus, sizeof storage[1]);
    of_x[0] = 1;
    int degree;
    while ((degree = degree_of(x, words)) > 0) {
        int shift = degree - degree_of(y, words);
        if (shift < 0) {
            kept = x, x = y, y = kept;
            kept = of_x, of_x = of_y, of_y = kept;
            shift = -shift;
        }
        add_shifted(x, y, shift, words);
        add_shifted(of_x, of_y, shift, words);
    }
    multiply_elements(R, out, (const element *)of_x, (const element *)R->binary.radix_squared);
    return degree == 0;
}

static void set_to_one(const ring *R, element *out)
{
    leave_montgomery_form(R, (uint64_t *)out, (const element *)R->binary.radix_squared);
}

static void pack_bits(uint64_t *out, const integer *in, int count)
{
    for (int e = 0; e < count; e++)
        out[e / 64] |= (in[e].limbs[0] & 1) << e % 64;
}

static void load(const ring *R, element *out, const integer *in, size_t count)
{
    for (; count--; out += R->size, in += R->degree) {
        pack_bits(memset(out, 0, R->size), in, R->degree);
        multiply_elements(R, out, out, (const element *)R->binary.radix_squared);
    }
}

static void store(const ring *R, uint64_t *out, const element *in, int lane)
{
    uint64_t bits[MAX_BINARY_WORDS];
    leave_montgomery_form(R, bits, in);
    for (int e = 0; e < R->degree; e++)
        out[e] = bits[e / 64] >> e % 64 & 1;
}

static void add_each(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    for (size_t i = 0; i < count * R->binary.words; i++)
        ((uint64_t *)out)[i] = ((const uint64_t *)x)[i] ^ ((const uint64_t *)y)[i];
}

void init_binary_ring(ring *R, instruction_set set, const integer *modulus, int degree)
{
    static const ring_operations operations = {
        multiply, multiply_each_as_matrix, scatter, negate, invert, is_zero, set_to_one, load, store,
        add_each, add_each, NULL,
    };
    const int words = (degree + 63) / 64;
    *R = (ring){.operations = &operations, .size = words * sizeof(uint64_t), .lanes = 1, .limbs = 1,
                .degree = degree, .binary = {.words = words}};
#ifdef __x86_64__
    R->binary.has_instruction = set != PORTABLE && is_supported(AVX2) && __builtin_cpu_supports("pclmul");
#endif
    R->cost = (R->binary.has_instruction ? 2.5 : 20.0 + degree / words) * words * words;
    uint64_t *bits = R->binary.modulus;
    pack_bits(bits, modulus, degree);
    bits[degree / 64] |= UINT64_C(1) << degree % 64;

    for (uint64_t i = 0, rest = 1; i < 64; i++)
        if (rest >> i & 1) {
            R->binary.inverse |= UINT64_C(1) << i;
            rest ^= bits[0] << i;
        }
    uint64_t power[MAX_BINARY_WORDS + 1] = {1};
    for (int i = 0; i < 128 * words; i++) {
        for (int k = words; k >= 0; k--)
            power[k] = power[k] << 1 | (k ? power[k - 1] >> 63 : 0);
        if (degree_of(power, words + 1) == degree)
            add_shifted(power, bits, 0, words + 1);
    }
    memcpy(R->binary.radix_squared, power, R->size);
}
