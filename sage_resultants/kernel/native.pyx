# cython: boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
"""Python's integers in, Python's integers out. native.pyi documents each call."""

cimport cython
from cpython.exc cimport PyErr_CheckSignals, PyErr_Occurred
from libc.stdint cimport int64_t, uint32_t, uint64_t

from . cimport library
from .library cimport *

from math import gcd

cdef extern from *:
    int leading_zeros "__builtin_clzll"(uint64_t) nogil

include "interrupt.pxi"
include "integers.pxi"

MOST_FORMS = MAX_FORMS
MOST_LINEAR_FORMS = MAX_LINEAR_FORMS
MOST_MODULUS_BITS = 64 * MAX_LIMBS
MOST_BINARY_DEGREE = 64 * MAX_BINARY_WORDS
MOST_TOWER_LEVELS = MOST_LEVELS
VECTOR_MODULUS_BITS = VECTOR_BITS
INSTRUCTION_SETS = {
    name: code
    for name, code in (("avx512", AVX512), ("avx2", AVX2), ("portable", PORTABLE))
    if is_supported(code)
}

cdef instruction_set instructions = next(iter(INSTRUCTION_SETS.values()))


def use_instruction_set(name):
    global instructions
    instructions = INSTRUCTION_SETS[name]


def lanes():
    return lane_count(instructions)


cdef worker start_job(job *state) noexcept:
    cdef worker caller
    state.stopped = False
    state.is_interrupted = is_interrupted
    caller.ring = NULL
    caller.job, caller.threads, caller.is_caller, caller.cycles = state, 1, True, 0
    return caller


cdef resources prepare(job *state, int threads, bint use_lanes) noexcept:
    start_job(state)
    return resources(instructions, max(1, min(threads, MAX_THREADS)), use_lanes, state)


cdef int check(outcome result) except -1:
    if PyErr_Occurred() != NULL:
        return -1
    if result == NO_MEMORY:
        raise MemoryError("could not allocate the matrices or the values of this resultant")
    return 0


include "plans.pxi"
include "grids.pxi"
include "forms.pxi"
include "residues.pxi"
include "vectors.pxi"
include "templates.pxi"
include "algebras.pxi"
include "towers.pxi"
include "packed.pxi"
include "scattered.pxi"
