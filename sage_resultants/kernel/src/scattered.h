/* The resultants of many systems over one field, as at the scattered points of a sparse interpolation. */
#ifndef SCATTERED_H
#define SCATTERED_H

#include "plan.h"

/* System i has inputs[k count + i] at places[k] of its dense forms, and zeros elsewhere. */
outcome evaluate_systems(worker *, const plan *, const uint32_t *places, size_t place_count,
                         const element *inputs, size_t count, element *values);

#endif
