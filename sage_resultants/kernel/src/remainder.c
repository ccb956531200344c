/* Chinese remaindering of one piece's residues, in quadratic time. Sage joins the pieces. */
#include "modular.h"

/* out += factor in; returns the carry. */
static uint64_t add_multiple(uint64_t *out, const uint64_t *in, size_t length, uint64_t factor)
{
    uint128 sum = 0;
    for (size_t i = 0; i < length; i++)
        out[i] = (uint64_t)(sum = (sum >> 64) + (uint128)in[i] * factor + out[i]);
    return (uint64_t)(sum >> 64);
}

typedef struct {
    uint64_t value, reciprocal;
    int shift;
} divisor;

static divisor make_divisor(uint64_t value)
{
    const int shift = __builtin_clzll(value);
    return (divisor){value, (uint64_t)(~(uint128)0 / (value << shift)), shift};
}

/* The remainder of high 2^64 + low, for high below the divisor: Möller and Granlund, "Improved
   division by invariant integers" (2011), Algorithm 4. */
static inline uint64_t reduce(divisor d, uint64_t high, uint64_t low)
{
    const uint64_t shifted = d.value << d.shift;
    high = high << d.shift | low >> 1 >> (63 - d.shift);
    low <<= d.shift;
    const uint128 estimate = (uint128)d.reciprocal * high + ((uint128)high << 64 | low);
    uint64_t remainder = low - ((uint64_t)(estimate >> 64) + 1) * shifted;
    remainder += -(uint64_t)(remainder > (uint64_t)estimate) & shifted;
    return (remainder < shifted ? remainder : remainder - shifted) >> d.shift;
}

static uint64_t remainder_of(divisor d, const uint64_t *limbs, size_t length)
{
    uint64_t value = 0;
    while (length--)
        value = reduce(d, value, limbs[length]);
    return value;
}

/* (target - known) inverse, modulo the divisor: the next digit in Garner's algorithm. */
static uint64_t next_digit(divisor d, uint64_t target, uint64_t known, uint64_t inverse)
{
    const uint128 digit = (uint128)(target - known + (target < known ? d.value : 0)) * inverse;
    return reduce(d, (uint64_t)(digit >> 64), (uint64_t)digit);
}

/* Subtracts the modulus if that brings the value nearer to zero. */
static void balance(uint64_t *value, const uint64_t *modulus, size_t used, size_t length)
{
    size_t i = used - 1;
    while (i && value[i] == (modulus[i] >> 1 | modulus[i + 1] << 63))
        i--;
    if (value[i] <= (modulus[i] >> 1 | modulus[i + 1] << 63))
        return;
    uint64_t borrow = 0;
    for (i = 0; i < length; i++) {
        const uint128 difference = (uint128)value[i] - modulus[i] - borrow;
        value[i] = (uint64_t)difference;
        borrow = (uint64_t)(difference >> 127);
    }
}

void combine_residues(worker *w, const uint64_t *primes, size_t count, const uint64_t *residues, size_t width,
                      uint64_t *out, size_t length)
{
    uint64_t *modulus = out + width * length;
    size_t used = 1;
    memset(out, 0, (width + 1) * length * sizeof *out);
    modulus[0] = 1;
    for (size_t i = 0; i < count; i++) {
        /* Two small primes go in as one word, which quarters the work. */
        const uint64_t *first = residues + i * width, prime = primes[i];
        const bool is_pair = i + 1 < count && !((prime | primes[i + 1]) >> 32);
        const uint64_t partner = is_pair ? primes[++i] : 1;
        const uint64_t pair_inverse = is_pair ? invert_word(prime % partner, partner) : 0;
        const divisor d = make_divisor(prime * partner);
        const uint64_t inverse = invert_word(remainder_of(d, modulus, used), d.value);
        for (size_t j = 0; j < width && proceed(w, 15.0 * (int)used); j++) {
            uint64_t *value = out + j * length, target = first[j];
            if (is_pair)
                target += (first[width + j] + partner - target % partner) % partner
                    * pair_inverse % partner * prime;
            value[used] = add_multiple(value, modulus, used,
                                       next_digit(d, target, remainder_of(d, value, used), inverse));
        }
        modulus[used] = add_multiple(modulus, modulus, used, d.value - 1);
        used += modulus[used] != 0;
    }
    for (size_t j = 0; j < width; j++)
        balance(out + j * length, modulus, used, length);
}
