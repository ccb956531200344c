/* An odd modulus N of several limbs. The residue x is held as x 2^(64 (limbs + 1)) in [0, N): with
   the spare limb in the radix, a whole sum of products needs one Montgomery reduction. */
#include "ring.h"

enum { STRIP_BYTES = 8 << 10 };

static inline uint64_t add_limbs(uint64_t *out, const uint64_t *x, const uint64_t *y, int length)
{
    uint128 sum = 0;
    for (int i = 0; i < length; i++)
        out[i] = (uint64_t)(sum = (sum >> 64) + x[i] + y[i]);
    return (uint64_t)(sum >> 64);
}

static inline uint64_t subtract_limbs(uint64_t *out, const uint64_t *x, const uint64_t *y, int length)
{
    uint64_t borrow = 0;
    for (int i = 0; i < length; i++) {
        const uint128 difference = (uint128)x[i] - y[i] - borrow;
        out[i] = (uint64_t)difference;
        borrow = (uint64_t)(difference >> 127);
    }
    return borrow;
}

static inline bool is_less(const uint64_t *x, const uint64_t *y, int length)
{
    while (--length && x[length] == y[length]) {}
    return x[length] < y[length];
}

static bool is_zero(const ring *R, const element *x)
{
    for (int i = 0; i < R->limbs; i++)
        if (((const uint64_t *)x)[i])
            return false;
    return true;
}

static inline void add(const ring *R, uint64_t *out, const uint64_t *x, const uint64_t *y)
{
    if (add_limbs(out, x, y, R->limbs) || !is_less(out, R->montgomery.modulus, R->limbs))
        subtract_limbs(out, out, R->montgomery.modulus, R->limbs);
}

static inline void subtract(const ring *R, uint64_t *out, const uint64_t *x, const uint64_t *y)
{
    if (subtract_limbs(out, x, y, R->limbs))
        add_limbs(out, out, R->montgomery.modulus, R->limbs);
}

/* The sum of `depth` products, divided by the radix. It goes limb by limb through the result, so
   that the sum and its reduction share one accumulator of three words. */
static inline __attribute__((always_inline)) void
sum_of_products(const ring *R, uint64_t *out, const element *a, size_t a_step, const element *b,
                size_t b_step, size_t depth, const int length)
{
    const uint64_t *modulus = R->montgomery.modulus;
    uint64_t quotient[length + 1], result[length + 1], carries = 0;
    uint128 sum = 0;
    result[length] = 0;
#define ACCUMULATE(x, y) \
    do { const uint128 term = (uint128)(x) * (y); sum += term; carries += sum < term; } while (0)
    _Pragma("GCC unroll 10") for (int place = 0; place < 2 * length + 2; place++) {
        const int first = place < length ? 0 : place - length + 1;
        const int end = place < length ? place + 1 : length;
        if (first < end)
            for (size_t k = 0; k < depth; k++) {
                const uint64_t *x = (const uint64_t *)(a + k * a_step), *y = (const uint64_t *)(b + k * b_step);
                _Pragma("GCC unroll 4") for (int i = first; i < end; i++)
                    ACCUMULATE(x[i], y[place - i]);
            }
        _Pragma("GCC unroll 4") for (int i = first; i < place && i <= length; i++)
            ACCUMULATE(quotient[i], modulus[place - i]);
        if (place <= length) {
            quotient[place] = (uint64_t)sum * R->montgomery.negated_inverse;
            ACCUMULATE(quotient[place], modulus[0]);
        } else {
            result[place - length - 1] = (uint64_t)sum;
        }
        sum = sum >> 64 | (uint128)carries << 64;
        carries = 0;
    }
#undef ACCUMULATE
    if (result[length] || !is_less(result, modulus, length))
        subtract_limbs(result, result, modulus, length);
    memcpy(out, result, length * sizeof(uint64_t));
}

static void dot(const ring *R, uint64_t *out, const element *a, size_t a_step, const element *b,
                size_t b_step, size_t depth)
{
    switch (R->limbs) { /* short loops of known length are unrolled */
    case 2: sum_of_products(R, out, a, a_step, b, b_step, depth, 2); break;
    case 3: sum_of_products(R, out, a, a_step, b, b_step, depth, 3); break;
    case 4: sum_of_products(R, out, a, a_step, b, b_step, depth, 4); break;
    default: sum_of_products(R, out, a, a_step, b, b_step, depth, R->limbs);
    }
}

static void multiply(const ring *R, const product *p)
{
    uint64_t value[R->limbs];
    const size_t most = STRIP_BYTES / R->size + 8;
    for (size_t k = 0; k < p->inner; k += most) {
        const size_t depth = p->inner - k < most ? p->inner - k : most;
        for (size_t j = 0; j < p->columns; j++)
            for (size_t i = 0; i < p->rows; i++) {
                uint64_t *c = (uint64_t *)(row_of_c(p, i) + j * R->size);
                dot(R, value, p->a + i * p->a_step + k * p->a_column_step, p->a_column_step,
                    p->b + k * p->b_step + j * R->size, p->b_step, depth);
                if (p->mode == SUBTRACT)
                    subtract(R, c, c, value);
                else if (p->mode == ADD || k)
                    add(R, c, c, value);
                else
                    memcpy(c, value, R->size);
            }
    }
}

static void scatter(const ring *R, const scattering *s)
{
    const uint64_t *source = (const uint64_t *)s->source;
    for (size_t i = 0; i < s->row_count; i++)
        for (size_t j = 0; j < s->column_count; j++, source += R->limbs) {
            uint64_t *target = (uint64_t *)(s->target + (s->rows[i] * s->width + s->columns[j]) * R->size);
            add(R, target, target, source);
        }
}

static void negate(const ring *R, element *out, const element *in, size_t count)
{
    for (; count--; out += R->size, in += R->size)
        if (is_zero(R, in))
            memset(out, 0, R->size);
        else
            subtract_limbs((uint64_t *)out, R->montgomery.modulus, (const uint64_t *)in, R->limbs);
}

static void add_each(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    for (size_t i = 0; i < count * R->size; i += R->size)
        add(R, (uint64_t *)(out + i), (const uint64_t *)(x + i), (const uint64_t *)(y + i));
}

static void subtract_each(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    for (size_t i = 0; i < count * R->size; i += R->size)
        subtract(R, (uint64_t *)(out + i), (const uint64_t *)(x + i), (const uint64_t *)(y + i));
}

/* Divides x by the power of two that it holds, and its cofactor by the same modulo N. */
static void remove_twos(const ring *R, uint64_t *x, uint64_t *cofactor)
{
    const int length = R->limbs;
    while (!(x[0] & 1)) {
        const int shift = __builtin_ctzll(x[0] | UINT64_C(1) << 63);
        const uint64_t multiple = cofactor[0] * R->montgomery.negated_inverse & ((UINT64_C(1) << shift) - 1);
        uint128 sum = 0;
        for (int i = 0; i < length; i++)
            cofactor[i] = (uint64_t)(sum = (sum >> 64) + (uint128)multiple * R->montgomery.modulus[i]
                                     + cofactor[i]);
        for (int i = 0; i < length; i++) {
            const bool last = i + 1 == length;
            x[i] = x[i] >> shift | (last ? 0 : x[i + 1]) << (64 - shift);
            cofactor[i] = cofactor[i] >> shift
                | (last ? (uint64_t)(sum >> 64) : cofactor[i + 1]) << (64 - shift);
        }
    }
}

/* The binary gcd of x and N. Each cofactor times x is its number times the radix squared. */
static bool invert(const ring *R, element *out, const element *in)
{
    const int length = R->limbs;
    uint64_t storage[4][length];
    uint64_t *larger = storage[0], *smaller = storage[1], *of_larger = storage[2], *of_smaller = storage[3];
    memcpy(larger, in, R->size);
    memcpy(smaller, R->montgomery.modulus, R->size);
    memcpy(of_larger, R->montgomery.radix_squared, R->size);
    memset(of_smaller, 0, R->size);
    while (!is_zero(R, (const element *)larger)) {
        remove_twos(R, larger, of_larger);
        if (is_less(larger, smaller, length)) {
            uint64_t *kept = larger;
            larger = smaller, smaller = kept;
            kept = of_larger, of_larger = of_smaller, of_smaller = kept;
        }
        subtract_limbs(larger, larger, smaller, length);
        subtract(R, of_larger, of_larger, of_smaller);
    }
    memcpy(out, of_smaller, R->size);
    smaller[0] ^= 1;
    return is_zero(R, (const element *)smaller);
}

/* The integers must be no longer than the modulus. */
static void load(const ring *R, element *out, const integer *in, size_t count)
{
    for (size_t i = 0; i < count; i++, out += R->size) {
        memset(out, 0, R->size);
        memcpy(out, in[i].limbs, in[i].length * sizeof(uint64_t));
        dot(R, (uint64_t *)out, out, 0, (const element *)R->montgomery.radix_squared, 0, 1);
        if (in[i].negative)
            negate(R, out, out, 1);
    }
}

static void store(const ring *R, uint64_t *out, const element *in, int lane)
{
    memset(out, 0, R->size);
    out[0] = 1;
    dot(R, out, in, 0, (const element *)out, 0, 1);
}

void init_montgomery_ring(ring *R, integer modulus, uint64_t *storage)
{
    static const ring_operations operations = {
        multiply, multiply_each_as_matrix, scatter, negate, invert, is_zero, load_one, load, store,
        add_each, subtract_each, NULL,
    };
    R->operations = &operations;
    R->limbs = modulus.length;
    R->size = modulus.length * sizeof(uint64_t);
    R->lanes = R->degree = 1;
    R->cost = 2.0 * modulus.length * modulus.length;
    R->montgomery.modulus = modulus.limbs;
    R->montgomery.radix_squared = storage;
    R->montgomery.negated_inverse = -invert_modulo_radix(modulus.limbs[0]);

    memset(storage, 0, R->size);
    storage[0] = 1;
    for (int i = 0; i < 128 * (R->limbs + 1); i++)
        add(R, storage, storage, storage);
}
