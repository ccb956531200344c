/* Small moduli in vector registers: the template for each instruction set, and the choice. */
#include <float.h>

#include "ring.h"

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || FLT_EVAL_METHOD < 0 || FLT_EVAL_METHOD == 2
#error "the kernel needs IEEE double arithmetic: compile without -ffast-math and without x87"
#endif

/* Adding and subtracting this rounds a double below 2^51 to the nearest integer. */
#define ROUNDER 0x1.8p52

enum {
    TILE_VECTORS = 3,
    STRIP_BYTES = 16 << 10,     /* of B: half of a first-level cache */
    PANEL_BYTES = 160 << 10,    /* of A: well inside a second-level cache */
    PACKING_ROWS = 16,          /* fewer rows do not repay the copy of B */
    PACKING_DEPTH = 8,
    LONGEST_DELAY = 4096,       /* keeps the quotients of tiny moduli in the range of ROUNDER */
};

static const int64_t TAIL_MASKS[2 * MAX_LANES] = {0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1, -1, -1};

typedef struct { double modulus, reciprocal; } scalar_field;

static bool is_zero(const ring *R, const element *x)
{
    for (int lane = 0; lane < R->lanes; lane++)
        if (((const double *)x)[lane] != 0)
            return false;
    return true;
}

static void set_to_one(const ring *R, element *out)
{
    for (int lane = 0; lane < R->lanes; lane++)
        ((double *)out)[lane] = 1;
}

static void store(const ring *R, uint64_t *out, const element *in, int lane)
{
    const int64_t value = (int64_t)((const double *)in)[lane];
    *out = value < 0 ? value + (int64_t)R->doubles.modulus[lane] : value;
}

static bool invert_double(const ring *R, element *out, const element *in)
{
    const uint64_t modulus = (uint64_t)R->doubles.modulus[0];
    uint64_t value;
    store(R, &value, in, 0);
    value = invert_word(value, modulus);
    *(double *)out = 2 * value > modulus ? -(double)(modulus - value) : (double)value;
    return value != 0;
}

#define IN_REGISTER(x)
#define WIDTH 2
#define TILE_ROWS 4
#define TARGET
#define NAME(x) x##_portable
#include "ring_vector_template.h"

#ifdef __x86_64__
/* Left alone, the compiler folds the load into each of the multiply-adds that use it. */
#undef IN_REGISTER
#define IN_REGISTER(x) __asm__("" : "+v"(x))
#define WIDTH 4
#define TILE_ROWS 4
#define TARGET __attribute__((target("avx2,fma")))
#define NAME(x) x##_avx2
#include "ring_vector_template.h"

#define WIDTH 8
#define TILE_ROWS 8
#define NAME(x) x##_avx512
#ifdef EMULATE_AVX512 /* the same code in narrower registers, to test it on any x86-64 processor */
#undef IN_REGISTER
#define IN_REGISTER(x)
#define TARGET
#else
#define TARGET __attribute__((target("avx512f,avx2,fma")))
#endif
#include "ring_vector_template.h"

#define FOR_SET(set, name) \
    ((set) == AVX512 ? &name##_avx512 : (set) == AVX2 ? &name##_avx2 : &name##_portable)
#else
#define FOR_SET(set, name) (&name##_portable)
#endif

bool is_supported(instruction_set set)
{
#ifdef __x86_64__
    if (set == AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#ifdef EMULATE_AVX512
    return true;
#endif
    if (set == AVX512)
        return is_supported(AVX2) && __builtin_cpu_supports("avx512f");
#endif
    return set == PORTABLE;
}

int lane_count(instruction_set set)
{
    return set == AVX512 ? 8 : set == AVX2 ? 4 : 2;
}

static void set_moduli(ring *R, const uint64_t *moduli, int lanes)
{
    uint64_t largest = 0;
    for (int lane = 0; lane < MAX_LANES; lane++) {
        const uint64_t modulus = moduli[lane < lanes ? lane : 0];
        R->doubles.modulus[lane] = (double)modulus;
        R->doubles.reciprocal[lane] = 1 / (double)modulus;
        largest = modulus > largest ? modulus : largest;
    }
    /* The rounded quotient is off by little enough that a residue exceeds half the modulus by
       less than 4. The sum must leave room for an entry of C and for the subtracted multiple. */
    const double residue = (double)(largest / 2 + 4);
    const double delay = (0x1p53 - 4 * residue) / (residue * residue);
    R->doubles.delay = delay < LONGEST_DELAY ? (size_t)delay : LONGEST_DELAY;
    R->size = lanes * sizeof(double);
    R->lanes = lanes;
    R->limbs = R->degree = 1;
}

void init_lanes_ring(ring *R, instruction_set set, const uint64_t *primes)
{
    R->operations = FOR_SET(set, lanes_operations);
    R->cost = 0.7;
    set_moduli(R, primes, lane_count(set));
}

void init_double_ring(ring *R, instruction_set set, uint64_t modulus)
{
    R->operations = FOR_SET(set, double_operations);
    R->cost = 0.7 / lane_count(set);
    set_moduli(R, &modulus, 1);
}
