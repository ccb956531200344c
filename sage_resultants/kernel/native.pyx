# cython: boundscheck=False, wraparound=False, cdivision=True, auto_pickle=False
"""Python's integers in, Python's integers out. native.pyi documents each call."""

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.long cimport PyLong_AsLongLongAndOverflow
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from cysignals.signals cimport cython_check_exception, sig_check
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memcpy

from .library cimport *

include "interrupt.pxi"

MOST_FORMS = MAX_FORMS
MOST_MODULUS_BITS = 64 * MAX_LIMBS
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


cdef void *allocate(size_t size) except NULL:
    cdef void *memory = PyMem_Malloc(size + 1)
    if memory == NULL:
        raise MemoryError(f"could not allocate {size} bytes")
    return memory


cdef int read_integer(integer *out, uint64_t *word, value, list keep_alive) except -1:
    """Point ``out`` at the limbs of ``value``: in ``word``, or in bytes that join ``keep_alive``."""
    cdef int overflow
    value = int(value)
    cdef long long small = PyLong_AsLongLongAndOverflow(value, &overflow)
    if not overflow:
        word[0] = -<uint64_t>small if small < 0 else <uint64_t>small
        out[0] = integer(word, 1, small < 0)
        return 0
    cdef size_t length = (value.bit_length() + 63) // 64
    limbs = abs(value).to_bytes(8 * length, "little")
    keep_alive.append(limbs)
    out[0] = integer(<uint64_t *>PyBytes_AS_STRING(limbs), length, overflow < 0)
    return 0


cdef object write_integer(const uint64_t *limbs, size_t length):
    if length == 1:
        return limbs[0]
    return int.from_bytes(PyBytes_FromStringAndSize(<const char *>limbs, 8 * length), "little")


cdef void prepare(resources *means, job *state, int threads, bint use_lanes) noexcept:
    state.stopped = False
    state.is_interrupted = is_interrupted
    means[0] = resources(instructions, max(1, min(threads, MAX_THREADS)), use_lanes, state)


cdef int check(outcome result) except -1:
    cython_check_exception()
    if result == NO_MEMORY:
        raise MemoryError("could not allocate the matrices of this resultant")
    return 0


@cython.final
cdef class Plan:
    cdef plan *tables
    cdef readonly double products

    def __cinit__(self, degrees):
        cdef int values[MAX_FORMS]
        cdef int n = len(degrees)
        if not 2 <= n <= MAX_FORMS or min(degrees) < 1:
            raise ValueError(f"the kernel takes 2 to {MOST_FORMS} forms of positive degrees")
        for i in range(n):
            values[i] = degrees[i]
        with nogil:
            self.tables = make_plan(values, n)
        if self.tables == NULL:
            raise MemoryError("could not allocate the index tables of this resultant")
        self.products = (
            self.tables.bezoutian_products + self.tables.sylvester_products + self.tables.core_products
        )

    def __dealloc__(self):
        free_plan(self.tables)

    def memory(self, size_t element_size, int threads):
        return bytes_for_system(self.tables, element_size, min(threads, MAX_THREADS))

    cdef uint32_t place(self, int form, tuple exponents) except? 0xffffffff:
        cdef int values[MAX_FORMS]
        cdef int n = self.tables.n
        cdef long room = self.tables.degrees[form]
        if len(exponents) < n - 1:
            raise ValueError("too few exponents")
        for k in range(n - 1):
            values[k] = exponents[k]
            room -= values[k]
            if values[k] < 0 or room < 0:
                raise ValueError("a term does not have the degree of its form")
        return self.tables.form_offsets[form] + number_of_exponents(&self.tables.numbering, values, n)


@cython.final
cdef class Forms:
    cdef Plan plan
    cdef integer_system system
    cdef integer *integers
    cdef list long_integers

    def __cinit__(self, Plan plan not None, list exponents not None, list coefficients not None,
                  polynomial=()):
        cdef int degree = max(len(polynomial), 1), form
        cdef size_t count = 0, term = 0, filled = 0
        if not len(exponents) == len(coefficients) == plan.tables.n:
            raise ValueError("the plan is for another number of forms")
        for form in range(plan.tables.n):
            if len(<list?>coefficients[form]) != degree * len(<list?>exponents[form]):
                raise ValueError("the exponents and the coefficients differ in number")
            count += len(<list>exponents[form])
        if count > plan.tables.form_offsets[plan.tables.n]:
            raise ValueError("more terms than monomials")

        cdef size_t total = (count + 1) * degree
        self.plan = plan
        self.long_integers = []
        self.integers = <integer *>allocate(total * (sizeof(integer) + 8) + count * 4)
        cdef uint64_t *words = <uint64_t *>(self.integers + total)
        cdef uint32_t *places = <uint32_t *>(words + total)
        for form in range(plan.tables.n):
            for monomial in <list>exponents[form]:
                places[term] = plan.place(form, <tuple?>monomial)
                term += 1
            for value in <list>coefficients[form]:
                sig_check()
                read_integer(self.integers + filled, words + filled, value, self.long_integers)
                filled += 1
        for value in polynomial:
            read_integer(self.integers + filled, words + filled, value, self.long_integers)
            filled += 1
        self.system = integer_system(
            plan.tables, count, places, self.integers, degree, self.integers + count * degree
        )

    def __dealloc__(self):
        PyMem_Free(self.integers)

    def modulo(self, modulus, int threads):
        cdef integer number
        cdef uint64_t word
        cdef resources means
        cdef job state
        cdef outcome result
        cdef list keep_alive = []
        read_integer(&number, &word, modulus, keep_alive)
        if modulus < 2 or number.length > MAX_LIMBS or (modulus >> VECTOR_BITS and not modulus & 1):
            raise ValueError("the kernel has no ring for this modulus")
        if any(len(limbs) > 8 * number.length for limbs in self.long_integers):
            raise ValueError("the coefficients are longer than the modulus")
        prepare(&means, &state, threads, False)
        cdef uint64_t *residues = <uint64_t *>allocate(8 * number.length * self.system.degree)
        try:
            with nogil:
                result = resultant_modulo(&self.system, &means, number, residues)
            check(result)
            if result == NO_PIVOT:
                return None
            return [write_integer(residues + e * number.length, number.length)
                    for e in range(self.system.degree)]
        finally:
            PyMem_Free(residues)

    def modulo_primes(self, list primes not None, int threads, bint use_lanes):
        cdef resources means
        cdef job state
        cdef outcome result
        cdef size_t count = len(primes), width = self.system.degree, length = count + 2, kept = 0, i
        cdef uint64_t *moduli = <uint64_t *>allocate(8 * (count * (width + 2) + (width + 1) * length))
        cdef uint64_t *residues = moduli + count
        cdef uint64_t *values = residues + count * width
        cdef c_bool *failed = <c_bool *>(values + (width + 1) * length)
        prepare(&means, &state, threads, use_lanes)
        try:
            for i in range(count):
                moduli[i] = primes[i]
                if moduli[i] < 2:
                    raise ValueError("a prime is below 2")
            with nogil:
                result = resultants_modulo_primes(&self.system, &means, moduli, count, residues, failed)
            check(result)
            for i in range(count):
                if not failed[i]:
                    if kept < i:
                        moduli[kept] = moduli[i]
                        memcpy(residues + kept * width, residues + i * width, 8 * width)
                    kept += 1
            combine_residues(moduli, kept, residues, width, values, length)
            count = length
            while not values[width * length + count - 1]:
                count -= 1
            return (
                [write_integer(values + i * length, count) for i in range(width)],
                write_integer(values + width * length, count),
            )
        finally:
            PyMem_Free(moduli)
