/* The learner's memory, and its table of monomials. */
#include <stdlib.h>

#include "learner.h"

_Noreturn void give_up(learner *L, outcome reason)
{
    L->result = reason;
    longjmp(L->exit, 1);
}

void grow_list(learner *L, void **at, size_t *capacity, size_t count, size_t size)
{
    const size_t larger = count + count / 2 + 64, more = (larger - *capacity) * size;
    void *moved = more <= L->spare_bytes && larger < NONE ? realloc(*at, larger * size) : NULL;
    if (!moved)
        give_up(L, NO_MEMORY);
    if (!*at)
        L->lists[L->list_count++] = at;
    *at = moved, *capacity = larger;
    L->spare_bytes -= more;
}

static size_t first_bucket(const learner *L, uint64_t hash)
{
    return (hash >> 32) & (L->buckets.count - 1);
}

static size_t next_bucket(const learner *L, size_t bucket)
{
    return (bucket + 1) & (L->buckets.count - 1);
}

static void double_buckets(learner *L)
{
    const size_t more = L->buckets.count ? L->buckets.count : 1024;
    RESERVE(L, L->buckets, more);
    L->buckets.count += more;
    memset(L->buckets.at, 0xff, L->buckets.count * sizeof(uint32_t));
    for (uint32_t m = 0; m < L->monomials.count; m++) {
        size_t bucket = first_bucket(L, L->monomials.at[m].hash);
        while (L->buckets.at[bucket] != NONE)
            bucket = next_bucket(L, bucket);
        L->buckets.at[bucket] = m;
    }
}

/* Room for the exponents of a monomial that may be new. */
static uint16_t *next_exponents(learner *L)
{
    RESERVE(L, L->exponents, L->variables);
    if (2 * L->monomials.count >= L->buckets.count)
        double_buckets(L);
    return L->exponents.at + L->exponents.count;
}

/* The number of the monomial that `next_exponents` holds. */
static uint32_t look_up(learner *L, uint64_t hash)
{
    const int n = L->variables, bits = n < 64 ? 64 / n : 1;
    const uint16_t *exponents = L->exponents.at + L->exponents.count;
    size_t bucket = first_bucket(L, hash);
    for (uint32_t m; (m = L->buckets.at[bucket]) != NONE; bucket = next_bucket(L, bucket))
        if (L->monomials.at[m].hash == hash && !memcmp(powers_in(L, m), exponents, n * sizeof *exponents))
            return m;
    monomial fresh = {.hash = hash, .place = NONE};
    for (int j = 0; j < n; j++) {
        fresh.degree += exponents[j];
        for (int bit = 0; bit < bits && bit < exponents[j]; bit++)
            fresh.mask |= (uint64_t)1 << (j * bits + bit) % 64;
    }
    if (fresh.degree > LARGEST_EXPONENT)
        give_up(L, SINGULAR);
    L->exponents.count += n;
    L->buckets.at[bucket] = (uint32_t)L->monomials.count;
    return PUSH(L, L->monomials, fresh);
}

static uint64_t hash_of(const uint16_t *exponents, int count)
{
    uint64_t hash = 0;
    for (int j = 0; j < count; j++)
        hash = (hash + exponents[j]) * 0x9e3779b97f4a7c15;
    return hash;
}

uint32_t monomial_of(learner *L, const uint32_t *exponents)
{
    uint16_t *own = next_exponents(L);
    for (int j = 0; j < L->variables; j++)
        if ((own[j] = (uint16_t)exponents[j]) != exponents[j])
            give_up(L, SINGULAR);
    return look_up(L, hash_of(own, L->variables));
}

uint32_t product_of(learner *L, uint32_t first, uint32_t second)
{
    uint16_t *restrict own = next_exponents(L);
    const uint16_t *x = powers_in(L, first), *y = powers_in(L, second);
    if (L->monomials.at[first].degree + L->monomials.at[second].degree > LARGEST_EXPONENT)
        give_up(L, SINGULAR);
    for (int j = 0, n = L->variables; j < n; j++)
        own[j] = x[j] + y[j];
    return look_up(L, L->monomials.at[first].hash + L->monomials.at[second].hash);
}

uint32_t quotient_of(learner *L, uint32_t multiple, uint32_t divisor)
{
    uint16_t *own = next_exponents(L);
    for (int j = 0; j < L->variables; j++)
        own[j] = powers_in(L, multiple)[j] - powers_in(L, divisor)[j];
    return look_up(L, L->monomials.at[multiple].hash - L->monomials.at[divisor].hash);
}

uint32_t lcm_of(learner *L, uint32_t first, uint32_t second)
{
    uint16_t *own = next_exponents(L);
    const uint16_t *x = powers_in(L, first), *y = powers_in(L, second);
    for (int j = 0; j < L->variables; j++)
        own[j] = x[j] > y[j] ? x[j] : y[j];
    return look_up(L, hash_of(own, L->variables));
}

bool is_divisor(const learner *L, uint32_t divisor, uint32_t multiple)
{
    if (L->monomials.at[divisor].mask & ~L->monomials.at[multiple].mask)
        return false;
    const uint16_t *x = powers_in(L, divisor), *y = powers_in(L, multiple);
    for (int j = 0; j < L->variables; j++)
        if (x[j] > y[j])
            return false;
    return true;
}

static _Thread_local const learner *sorting;

static int compare_downwards(const void *first, const void *second)
{
    const learner *L = sorting;
    const uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    if (L->monomials.at[a].degree != L->monomials.at[b].degree)
        return L->monomials.at[a].degree > L->monomials.at[b].degree ? -1 : 1;
    const uint16_t *x = powers_in(L, a), *y = powers_in(L, b);
    int j = L->variables - 1;
    while (j && x[j] == y[j])
        j--;
    return x[j] - y[j];
}

void sort_downwards(const learner *L, uint32_t *monomials, size_t count)
{
    sorting = L;
    if (count > 1)
        qsort(monomials, count, sizeof *monomials, compare_downwards);
}
