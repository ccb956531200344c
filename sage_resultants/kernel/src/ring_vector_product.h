/* The matrix product of ring_vector_template.h.

   A tile of C, TILE_ROWS rows of TILE_VECTORS registers, is summed unreduced. With lanes a
   register is one element. Without, it is WIDTH neighbours in a row, and entries of A are spread. */

/* A strip of C that is one tile wide, with the part of B that it needs. */
typedef struct {
    product_mode mode;
    size_t first_row, end_row, depth;
    size_t c_offset;
    size_t overlap;         /* doubles by which the last register is moved back to end with the row */
    const element *a, *b;
    size_t b_step, b_overlap;
} NAME(strip);

INLINE void NAME(store_tile)(const ring *R, const product *p, const NAME(strip) *s, size_t row,
                             vector sum[TILE_ROWS][TILE_VECTORS], const int rows, const int vectors,
                             const product_mode mode, const bool reduces, const size_t overlap)
{
    const field F = NAME(field_of)(R);
    element *starts[TILE_ROWS];
    UNROLL for (int i = 0; i < rows; i++)
        starts[i] = row_of_c(p, row + i) + s->c_offset;
    UNROLL for (int i = 0; i < rows; i++)
        UNROLL for (int j = 0; j < vectors; j++) {
            const bool moved = j + 1 == vectors && overlap;
            element *c = starts[i] + j * sizeof(vector) - (moved ? overlap * sizeof(double) : 0);
            vector value = sum[i][j];
            if (mode != SET)
                value = EITHER(mode == ADD, AT(c) + value, AT(c) - value);
            if (reduces)
                value = REDUCE(value, F);
            if (moved)
                value = CHOOSE(*(const vector_mask *)(TAIL_MASKS + MAX_LANES - overlap), value, AT(c));
            AT(c) = value;
        }
}

INLINE void NAME(tile)(const ring *R, const product *p, const NAME(strip) *s, size_t row,
                       const bool lanes, const int rows, const int vectors)
{
    vector sum[TILE_ROWS][TILE_VECTORS] = {{{0}}};
    const size_t a_step = p->a_step, a_column_step = p->a_column_step, b_step = s->b_step;
    const size_t last = (vectors - 1) * sizeof(vector) - (lanes ? 0 : s->b_overlap * sizeof(double));
    const element *a = s->a + row * a_step, *b = s->b;
    size_t k = s->depth;
    do {
        vector right[TILE_VECTORS];
        UNROLL for (int j = 0; j < vectors; j++)
            right[j] = AT(b + (ptrdiff_t)(j + 1 < vectors ? j * sizeof(vector) : last));
        UNROLL for (int i = 0; i < rows; i++) {
            vector left = EITHER(lanes, AT(a + i * a_step), SPREAD(*(const double *)(a + i * a_step)));
            IN_REGISTER(left);
            UNROLL for (int j = 0; j < vectors; j++)
                sum[i][j] += left * right[j];
        }
        a += a_column_step;
        b += b_step;
    } while (--k);

    const size_t overlap = lanes ? 0 : s->overlap;
    if (s->mode == SUBTRACT)
        NAME(store_tile)(R, p, s, row, sum, rows, vectors, SUBTRACT, true, overlap);
    else if (s->mode == ADD)
        NAME(store_tile)(R, p, s, row, sum, rows, vectors, ADD, true, overlap);
    else if (p->is_for_scatter && s->depth == p->inner)
        NAME(store_tile)(R, p, s, row, sum, rows, vectors, SET, false, overlap);
    else
        NAME(store_tile)(R, p, s, row, sum, rows, vectors, SET, true, overlap);
}

INLINE void NAME(tiles)(const ring *R, const product *p, const NAME(strip) *s, const bool lanes,
                        const int vectors)
{
    size_t row = s->first_row;
    for (; row + TILE_ROWS <= s->end_row; row += TILE_ROWS)
        NAME(tile)(R, p, s, row, lanes, TILE_ROWS, vectors);
    if (TILE_ROWS > 4 && row + 4 <= s->end_row) {
        NAME(tile)(R, p, s, row, lanes, 4, vectors);
        row += 4;
    }
    switch (s->end_row - row) {
    case 3: NAME(tile)(R, p, s, row, lanes, 3, vectors); break;
    case 2: NAME(tile)(R, p, s, row, lanes, 2, vectors); break;
    case 1: NAME(tile)(R, p, s, row, lanes, 1, vectors); break;
    }
}

/* Copies the strip's part of B to contiguous memory, where it stays in the first cache. */
INLINE void NAME(pack)(NAME(strip) *s, vector *packed, size_t vectors)
{
    for (size_t k = 0; k < s->depth; k++) {
        const double *row = (const double *)(s->b + k * s->b_step);
        for (size_t j = 0; j < TILE_VECTORS; j++)
            if (j < vectors)
                packed[k * TILE_VECTORS + j] = AT(row + j * WIDTH - (j + 1 == vectors ? s->overlap : 0));
    }
    s->b = (const element *)packed;
    s->b_step = TILE_VECTORS * sizeof(vector);
    s->b_overlap = 0;
}

INLINE void NAME(multiply)(const ring *R, const product *p, const bool lanes)
{
    enum { MOST_DEPTH = STRIP_BYTES / (TILE_VECTORS * sizeof(vector)) };
    vector packed[MOST_DEPTH * TILE_VECTORS] __attribute__((aligned(64)));
    const size_t size = lanes ? sizeof(vector) : sizeof(double);
    const size_t total_vectors = lanes ? p->columns : (p->columns + WIDTH - 1) / WIDTH;
    size_t depth = R->doubles.delay < MOST_DEPTH ? R->doubles.delay : MOST_DEPTH;
    size_t height = p->rows;
    if (p->inner <= depth) {
        depth = p->inner;
    } else {
        const size_t passes = (p->inner + depth - 1) / depth;
        depth = (p->inner + passes - 1) / passes;
    }
    if (height * (depth + 8) * size > PANEL_BYTES)
        height = (PANEL_BYTES / ((depth + 8) * size) / TILE_ROWS + 1) * TILE_ROWS;

    NAME(strip) s;
    for (s.first_row = 0; s.first_row < p->rows; s.first_row = s.end_row) {
        s.end_row = s.first_row + height < p->rows ? s.first_row + height : p->rows;
        for (size_t k = 0; k < p->inner; k += depth) {
            s.mode = k && p->mode == SET ? ADD : p->mode;
            s.depth = k + depth < p->inner ? depth : p->inner - k;
            s.a = p->a + k * p->a_column_step;
            for (size_t j = 0; j < total_vectors; j += TILE_VECTORS) {
                const size_t left = total_vectors - j;
                s.c_offset = j * sizeof(vector);
                s.b = p->b + k * p->b_step + s.c_offset;
                s.b_step = p->b_step;
                s.overlap = s.b_overlap = lanes || left > TILE_VECTORS ? 0 : -p->columns % WIDTH;
                if (!lanes && s.end_row - s.first_row >= PACKING_ROWS && s.depth >= PACKING_DEPTH)
                    NAME(pack)(&s, packed, left < TILE_VECTORS ? left : TILE_VECTORS);
                if (left >= 3)
                    NAME(tiles)(R, p, &s, lanes, 3);
                else if (left == 2)
                    NAME(tiles)(R, p, &s, lanes, 2);
                else
                    NAME(tiles)(R, p, &s, lanes, 1);
            }
        }
    }
}

static TARGET void NAME(multiply_lanes)(const ring *R, const product *p)
{
    NAME(multiply)(R, p, true);
}

static TARGET void NAME(multiply_doubles)(const ring *R, const product *p)
{
    if (p->columns >= WIDTH) {
        NAME(multiply)(R, p, false);
        return;
    }
    /* Rows shorter than a register. Like a tile, BLOCK_ROWS rows are summed before any is stored. */
    const scalar_field F = {R->doubles.modulus[0], R->doubles.reciprocal[0]};
    for (size_t row = 0; row < p->rows; row += BLOCK_ROWS)
        for (size_t j = 0; j < p->columns; j++) {
            const size_t rows = p->rows - row < BLOCK_ROWS ? p->rows - row : BLOCK_ROWS;
            double sums[BLOCK_ROWS];
            for (size_t i = 0; i < rows; i++) {
                const element *a = p->a + (row + i) * p->a_step;
                double sum = 0;
                for (size_t k = 0, room = R->doubles.delay; k < p->inner; k++) {
                    sum += *(const double *)(a + k * p->a_column_step)
                           * ((const double *)(p->b + k * p->b_step))[j];
                    if (!--room) {
                        sum = REDUCE(sum, F);
                        room = R->doubles.delay;
                    }
                }
                sums[i] = p->mode == SUBTRACT ? -sum : sum;
            }
            for (size_t i = 0; i < rows; i++) {
                double *c = (double *)row_of_c(p, row + i) + j;
                const double sum = p->mode == SET ? sums[i] : *c + sums[i];
                *c = REDUCE(sum, F);
            }
        }
}
