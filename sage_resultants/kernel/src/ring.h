/* The arithmetic that every algorithm of the kernel is written against.

   An element is `size` opaque bytes, and all bytes zero is zero. Operations are as coarse as a
   matrix product, so that the indirect call costs nothing beside them. An element of a ring with
   several lanes holds one residue for each lane, and each lane may have its own prime. */
#ifndef RING_H
#define RING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

enum {
    MAX_LANES = 8,
    MAX_LIMBS = 512,        /* one inversion stays far below the second that Ctrl-C may take */
    VECTOR_BITS = 26,       /* doubles hold the sum of several products of residues this long */
    MAX_BINARY_WORDS = 16,
    BLOCK_ROWS = 4,         /* the most rows that `reduce_block` takes */
};

#define UNROLL _Pragma("GCC unroll 8")

typedef unsigned char element;
typedef unsigned __int128 uint128;

/* A signed integer of any length, least significant limb first. */
typedef struct {
    const uint64_t *limbs;
    uint32_t length;
    bool negative;
} integer;

typedef enum { SET, ADD, SUBTRACT } product_mode;

/* C = A B, C += A B or C -= A B. Steps are in bytes. The rows of B and C are contiguous.
   C may overlap A or B only in mode SET, when A is a single element. */
typedef struct {
    product_mode mode;
    bool is_for_scatter;    /* C, in mode SET, is only a source for `scatter`, and may stay unreduced */
    size_t rows, inner, columns;
    element *c;
    size_t c_step;
    const uint32_t *c_rows; /* if not NULL, row i of C is row c_rows[i] at `c` */
    const element *a;
    size_t a_step, a_column_step;
    const element *b;
    size_t b_step;
} product;

/* target[rows[i] * width + columns[j]] += source[i * column_count + j] */
typedef struct {
    element *target;
    size_t width;
    const uint32_t *rows, *columns;
    size_t row_count, column_count;
    const element *source;
} scattering;

typedef struct {
    uint64_t value, inverse, reciprocal, radix_squared;
    size_t short_depth;     /* products whose sum stays below value 2^64 */
    size_t delay;           /* products whose sum stays below 2^128 */
    bool has_vectors;       /* those of AVX2, in which a difference of residues shows its sign */
} word_modulus;

typedef struct ring ring;

typedef struct {
    void (*multiply)(const ring *, const product *);
    /* out[i] = x[i] y[i]; `out` may be either factor. */
    void (*multiply_each)(const ring *, element *out, const element *x, const element *y, size_t count);
    void (*scatter)(const ring *, const scattering *);
    void (*negate)(const ring *, element *out, const element *in, size_t count);
    /* False unless `in` is a unit in every lane. */
    bool (*invert)(const ring *, element *out, const element *in);
    bool (*is_zero)(const ring *, const element *);
    void (*set_one)(const ring *, element *out);
    /* Reads `degree` integers for each of `count` elements. */
    void (*load)(const ring *, element *out, const integer *in, size_t count);
    /* Writes `degree` residues of `limbs` limbs each. */
    void (*store)(const ring *, uint64_t *out, const element *in, int lane);
    /* out[i] = x[i] + y[i], and x[i] - y[i]; `out` may be either of them. */
    void (*add)(const ring *, element *out, const element *x, const element *y, size_t count);
    void (*subtract)(const ring *, element *out, const element *x, const element *y, size_t count);
    /* Optional. Multiplies a few rows by the inverse of their leading square block, with a single
       inversion. False, and nothing changed, unless the block's determinant is a unit. */
    bool (*reduce_block)(const ring *, element *rows, size_t step, size_t row_count,
                         size_t column_count, element *determinant);
} ring_operations;

struct ring {
    const ring_operations *operations;
    size_t size;
    int lanes, limbs, degree;
    double cost;            /* processor cycles for one multiply-add, roughly */
    union {
        struct {
            double modulus[MAX_LANES], reciprocal[MAX_LANES];
            size_t delay;   /* products that may be summed before a reduction */
        } doubles;
        word_modulus word;
        struct {
            const uint64_t *modulus;
            uint64_t negated_inverse;
            uint64_t *radix_squared;
        } montgomery;
        struct {
            const ring *base;
            const element *modulus;
            bool *out_of_memory;
        } extension;
        struct {
            uint64_t modulus[MAX_BINARY_WORDS + 1], inverse, radix_squared[MAX_BINARY_WORDS];
            int words;
            bool has_instruction;
        } binary;
    };
};

typedef enum { PORTABLE, AVX2, AVX512 } instruction_set;

bool is_supported(instruction_set);
int lane_count(instruction_set);

/* One prime below 2^VECTOR_BITS in each lane. */
void init_lanes_ring(ring *, instruction_set, const uint64_t *primes);
/* One modulus below 2^VECTOR_BITS; vectors run along the rows of a matrix. */
void init_double_ring(ring *, instruction_set, uint64_t modulus);
/* An odd modulus of one limb. */
void init_word_ring(ring *, uint64_t modulus);
/* An odd modulus of up to MAX_LIMBS limbs. The ring keeps `storage`, as long as the modulus. */
void init_montgomery_ring(ring *, integer modulus, uint64_t *storage);
/* base[a] / (a^degree + modulus(a)). The flag is raised if scratch space cannot be had. */
void init_extension_ring(ring *, const ring *base, const element *modulus, int degree,
                         bool *out_of_memory);
/* That of such an extension, and otherwise the ring itself. */
const ring *base_of(const ring *);

/* GF(2)[a] / (a^degree + modulus(a)), for an odd constant term and up to MAX_BINARY_WORDS words. */
void init_binary_ring(ring *, instruction_set, const integer *modulus, int degree);

/* The inverse of x modulo `modulus`, or 0 if there is none. */
uint64_t invert_word(uint64_t x, uint64_t modulus);

/* The inverse of an odd number modulo 2^64, by Newton's iteration. */
static inline uint64_t invert_modulo_radix(uint64_t x)
{
    uint64_t inverse = 1;
    for (int bits = 1; bits < 64; bits *= 2)
        inverse *= 2 - inverse * x;
    return inverse;
}

static inline size_t larger_size(size_t x, size_t y) { return x > y ? x : y; }
static inline size_t smaller_size(size_t x, size_t y) { return x < y ? x : y; }

static inline element *row_of_c(const product *p, size_t i)
{
    return p->c + (p->c_rows ? p->c_rows[i] : i) * p->c_step;
}

/* A copy of known size compiles to a single move. */
static inline void copy_element(element *out, const element *in, size_t size)
{
    switch (size) {
    case 8: memcpy(out, in, 8); break;
    case 32: memcpy(out, in, 32); break;
    case 64: memcpy(out, in, 64); break;
    default: memcpy(out, in, size);
    }
}

static inline void multiply_elements(const ring *R, element *out, const element *x, const element *y)
{
    R->operations->multiply_each(R, out, x, y, 1);
}

static inline void set_one(const ring *R, element *out)
{
    R->operations->set_one(R, out);
}

/* `set_one` for a ring of degree 1. */
static inline void load_one(const ring *R, element *out)
{
    static const uint64_t limb = 1;
    R->operations->load(R, out, &(integer){&limb, 1, false}, 1);
}

/* `multiply_each` for a ring whose elements are too large to gain from a loop of its own. */
static inline void multiply_each_as_matrix(const ring *R, element *out, const element *x, const element *y,
                                           size_t count)
{
    for (size_t i = 0; i < count * R->size; i += R->size) {
        product p = {.mode = SET, .rows = 1, .inner = 1, .columns = 1, .c = out + i, .a = x + i, .b = y + i};
        R->operations->multiply(R, &p);
    }
}

#endif
