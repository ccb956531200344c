/* Arithmetic in a tower of monic extensions of K[x], at the powers of one element in the place of x.

   Level k adjoins a root z of z^d + (a tail of lower degree over the levels below). An element of level k is d
   elements of level k - 1, its coefficients in z, and one of level 0 is a row: a polynomial in x. */
#ifndef TOWERS_H
#define TOWERS_H

#include "progression.h"

enum { MOST_LEVELS = 32, MOST_LEVEL_DEGREE = 16 };

/* The rows from `first` on hold an element of this level. */
typedef struct { uint32_t first, level; } tower_register;

/* target += left right, or -=. The target's level is at least the left's, and that at least the right's. */
typedef struct { uint32_t target, left, right, subtracts; } tower_instruction;

/* All rows start as zero, but for the inputs. Register 0 stays zero, and the last one is the result. */
typedef struct {
    uint32_t height, degrees[MOST_LEVELS];
    uint32_t tails[MOST_LEVELS][MOST_LEVEL_DEGREE];     /* the register of each coefficient */
    size_t register_count, instruction_count, row_count;
    const tower_register *registers;
    const tower_instruction *instructions;
    polynomial_list inputs;
    const uint32_t *input_rows;
} tower_program;

/* Writes the result's rows at ratio^first, then those at the next point, and so on before ratio^end. */
outcome run_tower_program(worker *, const tower_program *, const element *ratio, size_t first, size_t end,
                          element *out);

#endif
