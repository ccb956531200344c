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

static uint64_t remainder_of(const ring *R, const uint64_t *limbs, size_t length)
{
    const integer x = {limbs, (uint32_t)length, false};
    uint64_t value;
    R->operations->load(R, (element *)&value, &x, 1);
    return value;
}

/* (target - known) inverse modulo the ring's modulus: the next digit in Garner's algorithm. */
static uint64_t next_digit(const ring *R, uint64_t target, uint64_t known, uint64_t inverse)
{
    const uint128 digit = (uint128)(target - known + (target < known ? R->word.modulus : 0)) * inverse;
    const uint64_t limbs[2] = {(uint64_t)digit, (uint64_t)(digit >> 64)};
    return remainder_of(R, limbs, 2);
}

void combine_residues(const uint64_t *primes, size_t count, const uint64_t *residues, size_t width,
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
        ring R;
        init_word_ring(&R, prime * partner);
        const uint64_t inverse = invert_word(remainder_of(&R, modulus, used), R.word.modulus);
        for (size_t j = 0; j < width; j++) {
            uint64_t *value = out + j * length, target = first[j];
            if (is_pair)
                target += (first[width + j] + partner - target % partner) % partner * pair_inverse % partner * prime;
            value[used] = add_multiple(value, modulus, used, next_digit(&R, target, remainder_of(&R, value, used), inverse));
        }
        modulus[used] = add_multiple(modulus, modulus, used, R.word.modulus - 1);
        used += modulus[used] != 0;
    }
}
