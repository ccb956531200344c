/* Residues as doubles of absolute value about modulus / 2, for one instruction set.

   Included once for each, with WIDTH (doubles in a register), TILE_ROWS, TARGET and NAME(x) set.
   Every sum stays below 2^53, so it is exact with or without fused multiply-adds. */

#define vector NAME(vector)
#define vector_mask NAME(vector_mask)
#define field NAME(field)
#define INLINE static inline __attribute__((always_inline)) TARGET
#define AT(pointer) (*(vector *)(pointer))
#define EITHER(condition, yes, no) \
    ({ vector chosen; if (condition) chosen = (yes); else chosen = (no); chosen; })
#define SPREAD(x) ((x) - (vector){0})

typedef double vector __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));
typedef int64_t vector_mask __attribute__((vector_size(8 * WIDTH), aligned(8), may_alias));
typedef struct { vector modulus, reciprocal; } field;

INLINE field NAME(field_of)(const ring *R)
{
    return (field){AT(R->doubles.modulus), AT(R->doubles.reciprocal)};
}

#define REDUCE(x, F) ((x) - (((x) * (F).reciprocal + ROUNDER) - ROUNDER) * (F).modulus)
#define CHOOSE(mask, yes, no) ((vector)(((vector_mask)(yes) & (mask)) | ((vector_mask)(no) & ~(mask))))

#include "ring_vector_product.h"

static TARGET void NAME(multiply_each)(const ring *R, element *out, const element *x, const element *y,
                                       size_t count)
{
    const field F = NAME(field_of)(R);
    const scalar_field first = {F.modulus[0], F.reciprocal[0]};
    size_t i = 0;
    for (; i + sizeof(vector) <= count * R->size; i += sizeof(vector)) {
        const vector value = AT(x + i) * AT(y + i);
        AT(out + i) = REDUCE(value, F);
    }
    for (; i < count * R->size; i += sizeof(double)) {
        const double value = *(const double *)(x + i) * *(const double *)(y + i);
        *(double *)(out + i) = REDUCE(value, first);
    }
}

INLINE void NAME(add_signed)(const ring *R, element *out, const element *x, double sign, const element *y,
                             size_t count)
{
    const field F = NAME(field_of)(R);
    const scalar_field first = {F.modulus[0], F.reciprocal[0]};
    size_t i = 0;
    for (; i + sizeof(vector) <= count * R->size; i += sizeof(vector)) {
        const vector value = AT(x + i) + sign * AT(y + i);
        AT(out + i) = REDUCE(value, F);
    }
    for (; i < count * R->size; i += sizeof(double)) {
        const double value = *(const double *)(x + i) + sign * *(const double *)(y + i);
        *(double *)(out + i) = REDUCE(value, first);
    }
}

static TARGET void NAME(add)(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    NAME(add_signed)(R, out, x, 1, y, count);
}

static TARGET void NAME(subtract)(const ring *R, element *out, const element *x, const element *y, size_t count)
{
    NAME(add_signed)(R, out, x, -1, y, count);
}

static TARGET void NAME(scatter_lanes)(const ring *R, const scattering *s)
{
    const field F = NAME(field_of)(R);
    const vector *source = (const vector *)s->source;
    const uint32_t *columns = s->columns;
    const size_t count = s->column_count;
    for (size_t i = 0; i < s->row_count; i++, source += count) {
        vector *row = (vector *)s->target + s->rows[i] * s->width;
        for (size_t j = 0; j < count; j++) {
            vector sum = row[columns[j]] + source[j];
            row[columns[j]] = REDUCE(sum, F);
        }
    }
}

static TARGET void NAME(scatter_doubles)(const ring *R, const scattering *s)
{
    const scalar_field F = {R->doubles.modulus[0], R->doubles.reciprocal[0]};
    const double *source = (const double *)s->source;
    const uint32_t *columns = s->columns;
    const size_t count = s->column_count;
    for (size_t i = 0; i < s->row_count; i++, source += count) {
        double *row = (double *)s->target + s->rows[i] * s->width;
        for (size_t j = 0; j < count; j++) {
            double sum = row[columns[j]] + source[j];
            row[columns[j]] = REDUCE(sum, F);
        }
    }
}

static TARGET void NAME(negate)(const ring *R, element *out, const element *in, size_t count)
{
    for (size_t i = 0; i < count * R->lanes; i++)
        ((double *)out)[i] = -((const double *)in)[i];
}

static TARGET bool NAME(invert)(const ring *R, element *out, const element *in)
{
    if (R->lanes == 1)
        return invert_double(R, out, in);
    for (int lane = 0; lane < WIDTH; lane++)
        if (((const double *)in)[lane] == 0)
            return false;

    /* Fermat's little theorem. The squarings and the products are two chains that overlap. */
    const field F = NAME(field_of)(R);
    vector_mask exponent;
    int64_t bits = 0;
    for (int lane = 0; lane < WIDTH; lane++)
        bits |= exponent[lane] = (int64_t)R->doubles.modulus[lane] - 2;
    vector square = AT(in), power = SPREAD(1.0);
    for (; bits; bits >>= 1, exponent >>= 1) {
        vector next = power * CHOOSE(-(exponent & 1), square, SPREAD(1.0));
        power = REDUCE(next, F);
        next = square * square;
        square = REDUCE(next, F);
    }
    AT(out) = power;
    return true;
}

static TARGET void NAME(load)(const ring *R, element *out, const integer *in, size_t count)
{
    const field F = NAME(field_of)(R);
    const vector radix = REDUCE(SPREAD(0x1p32), F);
    for (size_t i = 0; i < count; i++) {
        vector value = {0};
        for (size_t k = in[i].length; k--;) {
            value = value * radix + (double)(uint32_t)(in[i].limbs[k] >> 32);
            value = REDUCE(value, F) * radix + (double)(uint32_t)in[i].limbs[k];
            value = REDUCE(value, F);
        }
        if (in[i].negative)
            value = -value;
        if (R->lanes == 1)
            ((double *)out)[i] = value[0];
        else
            ((vector *)out)[i] = value;
    }
}

/* The inverse of the block is its adjugate over its determinant. A smaller block is bordered by
   the identity. */
static TARGET bool NAME(reduce_block)(const ring *R, element *rows, size_t step, size_t row_count,
                                      size_t column_count, element *determinant)
{
    const field F = NAME(field_of)(R);
    const size_t size = R->size;
    vector block[4][4], minor[2][4][4], adjugate[4][4];
    for (size_t i = 0; i < 4; i++)
        for (size_t j = 0; j < 4; j++) {
            const element *entry = rows + i * step + j * size;
            if (i >= row_count || j >= row_count)
                block[i][j] = SPREAD((double)(i == j));
            else
                block[i][j] = EITHER(R->lanes == 1, SPREAD(*(const double *)entry), AT(entry));
        }
    UNROLL for (int half = 0; half < 2; half++)
        UNROLL for (int j = 0; j < 4; j++)
            UNROLL for (int k = j + 1; k < 4; k++) {
                const vector *upper = block[2 * half], *lower = block[2 * half + 1];
                vector value = upper[j] * lower[k] - upper[k] * lower[j];
                minor[half][j][k] = REDUCE(value, F);
            }
    UNROLL for (int i = 0; i < 4; i++)
        UNROLL for (int j = 0; j < 4; j++) {
            /* Without row i and column j: expand along the row that shares a half with row i. */
            const int u = j == 0, v = 1 + (j <= 1), w = 2 + (j <= 2), other = i < 2;
            const vector *row = block[i ^ 1];
            vector value = row[u] * minor[other][v][w] - row[v] * minor[other][u][w]
                           + row[w] * minor[other][u][v];
            value = REDUCE(value, F);
            adjugate[j][i] = (i + j) & 1 ? -value : value;
        }
    vector value = {0}, inverse;
    UNROLL for (int j = 0; j < 4; j++)
        value += block[0][j] * adjugate[j][0];
    value = REDUCE(value, F);

    if (column_count > row_count) {
        if (!NAME(invert)(R, (element *)&inverse, (const element *)&value))
            return false;
        if (R->lanes == 1)
            inverse = SPREAD(inverse[0]);
        UNROLL for (int i = 0; i < 4; i++)
            UNROLL for (int j = 0; j < 4; j++) {
                vector entry = adjugate[i][j] * inverse;
                adjugate[i][j] = REDUCE(entry, F);
            }
        /* One tile covers all the rows, so each column is read before it is overwritten. */
        element *rest = rows + row_count * size;
        product p = {.mode = SET, .rows = row_count, .inner = row_count,
                     .columns = column_count - row_count, .c = rest, .c_step = step,
                     .a = (const element *)adjugate, .a_step = sizeof adjugate[0],
                     .a_column_step = sizeof(vector), .b = rest, .b_step = step};
        R->operations->multiply(R, &p);
    }
    memcpy(determinant, &value, R->lanes == 1 ? sizeof(double) : sizeof value);
    return true;
}

static const ring_operations NAME(lanes_operations) = {
    NAME(multiply_lanes), NAME(multiply_each), NAME(scatter_lanes), NAME(negate), NAME(invert),
    is_zero, set_to_one, NAME(load), store, NAME(add), NAME(subtract), NAME(reduce_block),
};

static const ring_operations NAME(double_operations) = {
    NAME(multiply_doubles), NAME(multiply_each), NAME(scatter_doubles), NAME(negate), NAME(invert),
    is_zero, set_to_one, NAME(load), store, NAME(add), NAME(subtract), NAME(reduce_block),
};

#undef vector
#undef vector_mask
#undef field
#undef INLINE
#undef AT
#undef EITHER
#undef SPREAD
#undef REDUCE
#undef CHOOSE
#undef WIDTH
#undef TILE_ROWS
#undef TARGET
#undef NAME
