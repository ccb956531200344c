# Sparse polynomials over Z in many variables.

from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy

cdef enum:
    LOW_EXPONENTS = 32

_REMAINDER = "a division that must be exact has a remainder; please report this"


@cython.final
cdef class Packing:
    cdef exponent_field *fields
    cdef size_t count
    cdef readonly size_t words

    def __cinit__(self, degrees):
        cdef size_t k
        cdef int width, shift = 0
        widths = [int(degree).bit_length() for degree in degrees]
        if max(widths, default=0) > 62 or len(widths) > 1 << 14:
            raise OverflowError("these monomials are too long to be packed")
        self.count, self.words = len(widths), 1
        self.fields = <exponent_field *>allocate(self.count * sizeof(exponent_field))
        for k, width in enumerate(widths):
            if shift + width > 63:
                self.words, shift = self.words + 1, 0
            self.fields[k] = exponent_field(self.words - 1, shift, (1ULL << width) - 1)
            shift += width

    def __dealloc__(self):
        PyMem_Free(self.fields)

    cdef exponent_field field(self, size_t variable) except *:
        if variable >= self.count:
            raise IndexError("there is no such variable")
        return self.fields[variable]

    cdef Packed blank(self, size_t count, size_t limbs):
        cdef Packed made = Packed.__new__(Packed, self)
        made.own = packed_polynomial(<uint64_t *>calloc(count * (self.words + limbs) + 1, 8), count, self.words, limbs, 0)
        if made.own.terms == NULL:
            check(NO_MEMORY)
        return made

    def polynomial(self, monomials, coefficients):
        cdef list terms = [(monomial, int(c)) for monomial, c in zip(monomials, coefficients) if c]
        cdef size_t limbs = max([c.bit_length() for _, c in terms], default=0) // 64 + 1, k
        cdef Packed made = self.blank(len(terms), limbs)
        cdef uint64_t *term = made.own.terms
        cdef uint64_t exponent
        cdef exponent_field field
        for monomial, c in terms:
            PyErr_CheckSignals()
            for k, exponent in enumerate(monomial):
                field = self.field(k)
                if exponent > field.mask:
                    raise OverflowError("an exponent exceeds the degree of its packing")
                term[field.word] |= exponent << field.shift
            digits = c.to_bytes(8 * limbs, "little", signed=True)
            memcpy(term + self.words, words_of(digits), 8 * limbs)
            term += self.words + limbs
        if not sort_packed(&made.own):
            check(NO_MEMORY)
        measure_packed(&made.own)
        return made

    def sums(self, sums, uint64_t modulus, int threads, room):
        cdef list kept = [[(f, g) for f, g in pairs if f and g] for pairs in sums]
        cdef list values = [Packed.__new__(Packed, self) for _ in kept]
        cdef size_t count = len(kept), products = sum(map(len, kept)), most_bytes, i
        cdef double worst = 0, terms
        cdef Packed left, right
        cdef job state
        cdef worker caller = start_job(&state)
        cdef outcome result
        if modulus >> 63:
            raise ValueError("the modulus is too long")
        caller.threads = max(1, min(threads, MAX_THREADS))
        cdef packed_sum *wanted = <packed_sum *>allocate(count * sizeof(packed_sum) + products * sizeof(packed_product))
        cdef packed_product *product = <packed_product *>(wanted + count)
        try:
            for i in range(count):
                PyErr_CheckSignals()
                wanted[i], terms = packed_sum(product, len(kept[i]), &(<Packed>values[i]).own), 0
                for left, right in kept[i]:
                    if left.packing is not self or right.packing is not self:
                        raise ValueError("the factors have another packing")
                    if left.own.count < right.own.count:
                        left, right = right, left
                    product[0] = packed_product(&left.own, &right.own)
                    product += 1
                    terms += <double>left.own.count * right.own.count
                worst += 16 * terms * (self.words + limbs_of_sum(wanted + i))
            most_bytes = room(worst)
            with nogil:
                result = sum_packed_products(&caller, wanted, count, modulus, most_bytes)
            if result == NO_MEMORY and PyErr_Occurred() == NULL:
                return None
            check(result)
        finally:
            PyMem_Free(wanted)
        return values


@cython.final
cdef class Packed:
    cdef Packing packing
    cdef packed_polynomial own

    def __cinit__(self, Packing packing not None):
        self.packing, self.own = packing, packed_polynomial(NULL, 0, packing.words, 1, 0)

    def __dealloc__(self):
        free(self.own.terms)

    def __len__(self):
        return self.own.count

    cdef inline uint64_t *term(self, size_t i) noexcept:
        return self.own.terms + i * (self.own.words + self.own.limbs)

    def bits(self):
        return self.own.bits

    def size(self):
        return 8 * self.own.count * (self.own.words + self.own.limbs)

    def degree(self, size_t variable):
        cdef exponent_field field = self.packing.field(variable)
        cdef uint64_t degree = 0
        cdef size_t i
        for i in range(self.own.count):
            degree = max(degree, exponent_in(self.term(i), field))
        return degree

    def parts(self, size_t variable):
        cdef size_t count = self.degree(variable) + 1, power
        cdef exponent_field field = self.packing.field(variable)
        cdef job state
        cdef worker caller = start_job(&state)
        cdef outcome result
        cdef Packed part
        cdef dict made = {}
        cdef packed_polynomial *parts = <packed_polynomial *>calloc(count, sizeof(packed_polynomial))
        if parts == NULL:
            check(NO_MEMORY)
        try:
            with nogil:
                result = split_packed(&caller, parts, count, &self.own, field)
            check(result)
            for power in range(count):
                if parts[power].count:
                    made[power] = part = Packed.__new__(Packed, self.packing)
                    part.own, parts[power].terms = parts[power], NULL
        finally:
            for power in range(count):
                free(parts[power].terms)
            free(parts)
        return made

    def divided(self, uint64_t divisor, variable=None):
        if not divisor:
            raise ZeroDivisionError("the divisor is zero")
        cdef Packed made = self.packing.blank(self.own.count, self.own.limbs)
        if self.own.count:
            memcpy(made.own.terms, self.own.terms, self.size())
        if not divide_coefficients(&made.own, divisor):
            raise ArithmeticError(_REMAINDER)
        if variable is not None and not divide_monomials(&made.own, self.packing.field(variable)):
            raise ArithmeticError(_REMAINDER)
        return made

    def coefficients(self, size_t first, size_t end):
        cdef size_t words = self.own.words, limbs = self.own.limbs, i
        if self.own.bits < 64:
            return [<int64_t>self.term(i)[words] for i in range(first, min(end, self.own.count))]
        return [
            integer_from_bytes(<const unsigned char *>(self.term(i) + words), 8 * limbs, 1, 1)
            for i in range(first, min(end, self.own.count))
        ]

    def monomials(self, size_t first, size_t end, variables):
        return _Monomials(self, first, end, variables, False)

    def sparse_monomials(self, size_t first, size_t end, variables):
        return _Monomials(self, first, end, variables, True)


@cython.final
@cython.no_gc
@cython.freelist(8)
cdef class _SparseMonomial:
    cdef tuple powers

    def sparse_iter(self):
        return self.powers


@cython.final
cdef class _Monomials:
    cdef Packed polynomial
    cdef exponent_field *fields
    cdef size_t count, at, end
    cdef list powers  # for sparse monomials: the pairs of each variable and a low exponent, made once

    def __cinit__(self, Packed polynomial not None, size_t first, size_t end, variables, bint is_sparse):
        cdef size_t k
        self.polynomial, self.at, self.end = polynomial, first, min(end, polynomial.own.count)
        self.count = len(variables)
        self.fields = <exponent_field *>allocate(self.count * sizeof(exponent_field))
        for k in range(self.count):
            self.fields[k] = exponent_field(0, 0, 0)
            if variables[k] is not None:
                self.fields[k] = polynomial.packing.field(variables[k])
        if is_sparse:
            self.powers = [(k, e) for k in range(self.count) for e in range(LOW_EXPONENTS)]

    def __dealloc__(self):
        PyMem_Free(self.fields)

    def __iter__(self):
        return self

    def __next__(self):
        if self.at >= self.end:
            raise StopIteration
        self.at += 1
        cdef const uint64_t *term = self.polynomial.term(self.at - 1)
        return self.dense(term) if self.powers is None else self.sparse(term)

    cdef object dense(self, const uint64_t *term):
        cdef size_t k
        cdef tuple monomial = PyTuple_New(self.count)
        for k in range(self.count):
            set_item(monomial, k, <long>exponent_in(term, self.fields[k]))
        return monomial

    cdef object sparse(self, const uint64_t *term):
        cdef size_t count = 0, k
        cdef uint64_t e
        for k in range(self.count):
            count += exponent_in(term, self.fields[k]) != 0
        cdef _SparseMonomial monomial = _SparseMonomial.__new__(_SparseMonomial)
        monomial.powers, count = PyTuple_New(count), 0
        for k in range(self.count):
            e = exponent_in(term, self.fields[k])
            if e:
                set_item(monomial.powers, count, self.powers[k * LOW_EXPONENTS + e] if e < LOW_EXPONENTS else (k, e))
                count += 1
        return monomial


cdef inline void set_item(tuple fresh, size_t place, value) noexcept:
    Py_INCREF(value)
    PyTuple_SET_ITEM(fresh, place, value)
