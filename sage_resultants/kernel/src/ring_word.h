/* Montgomery's arithmetic modulo one word, for loops that cannot afford a call for each element. */
#ifndef RING_WORD_H
#define RING_WORD_H

#include "ring.h"

bool is_word_ring(const ring *);

static inline uint64_t subtract(uint64_t x, uint64_t y, uint64_t modulus)
{
    return x - y + (-(uint64_t)(x < y) & modulus);
}

static inline uint64_t add(uint64_t x, uint64_t y, uint64_t modulus)
{
    return subtract(x, modulus - y, modulus);
}

/* (high 2^64 + low) / 2^64 modulo N, for high < N. */
static inline uint64_t reduce(const word_modulus *N, uint64_t high, uint64_t low)
{
    return subtract(high, (uint64_t)((uint128)(low * N->inverse) * N->value >> 64), N->value);
}

/* x modulo N, after Barrett. */
static inline uint64_t shorten(const word_modulus *N, uint64_t x)
{
    x -= (uint64_t)((uint128)x * N->reciprocal >> 64) * N->value;
    return x < N->value ? x : x - N->value;
}

static inline uint64_t times(const word_modulus *N, uint64_t x, uint64_t y)
{
    const uint128 value = (uint128)x * y;
    return reduce(N, (uint64_t)(value >> 64), (uint64_t)value);
}

#endif
