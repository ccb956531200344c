# Finite fields, and vectors of their elements.

from cpython.mem cimport PyMem_Calloc


@cython.final
cdef class Field:
    cdef finite_field field
    cdef list kept
    cdef size_t size, limbs
    cdef readonly object modulus
    cdef readonly tuple polynomial
    cdef readonly int degree
    cdef readonly double cycles
    cdef readonly Vector one

    def __cinit__(self, modulus, polynomial=()):
        self.modulus, self.polynomial = int(modulus), tuple([int(c % modulus) for c in polynomial])
        self.degree, self.limbs = max(len(polynomial), 1), count_limbs(self.modulus)
        adjoined = self.polynomial if self.degree > 1 else (1,)
        is_binary = modulus == 2 and adjoined[0] and self.degree <= MOST_BINARY_DEGREE
        if not (is_binary or modulus > 2 and modulus & 1) or self.limbs > MAX_LIMBS:
            raise ValueError("the kernel has no such field")
        cdef Integers own = Integers([self.modulus]), coefficients = Integers(list(adjoined))
        room = bytearray(8 * self.limbs * self.degree)
        self.kept = [own, room]
        init_field(&self.field, instructions, own.at[0], coefficients.at, self.degree, <element *><char *>room)
        self.size, self.cycles = self.field.ring.size, self.field.ring.cost
        self.one = self.zeros(1)
        set_one(self.field.ring, self.one.at)

    cdef worker start(self, job *state) noexcept:
        cdef worker caller = start_job(state)
        caller.ring = self.field.ring
        return caller

    cdef int finish(self) except -1:
        return check(NO_MEMORY if self.field.out_of_memory else DONE)

    cpdef Vector zeros(self, size_t count):
        cdef Vector made = Vector.__new__(Vector)
        made.at = <element *>PyMem_Calloc(count + 1, self.size)
        if made.at == NULL:
            raise MemoryError(f"could not allocate {count} elements of a field")
        made.field, made.count, made.size = self, count, self.size
        return made

    def vector(self, list integers not None):
        cdef Integers read = Integers([value % self.modulus for value in integers])
        cdef Vector made = self.zeros(len(integers) // self.degree)
        self.field.ring.operations.load(self.field.ring, made.at, read.at, made.count)
        return made

    def from_bytes(self, bytes residues not None):
        cdef size_t count = len(residues) // (8 * self.limbs * self.degree), i, e
        cdef Integers coordinates = Integers([0] * self.degree)
        cdef Vector made = self.zeros(count)
        for i in range(count):
            for e in range(<size_t>self.degree):
                coordinates.at[e] = integer(words_of(residues) + (i * self.degree + e) * self.limbs, self.limbs, False)
            self.field.ring.operations.load(self.field.ring, made.at + i * self.size, coordinates.at, 1)
        return made

    def joined(self, vectors):
        vectors = list(vectors)
        cdef Vector part, made = self.zeros(sum([len(own) for own in vectors]))
        cdef size_t filled = 0
        for part in vectors:
            made.require_field(part)
            memcpy(made.at + filled, part.at, part.count * self.size)
            filled += part.count * self.size
        return made

    cdef Vector copy_of(self, const element *elements, size_t count):
        cdef Vector made = self.zeros(count)
        memcpy(made.at, elements, count * self.size)
        return made


@cython.final
cdef class Integers:
    cdef integer *at
    cdef list long_integers

    def __cinit__(self, list values not None):
        cdef size_t count = len(values), i
        self.at, self.long_integers = <integer *>allocate(count * (sizeof(integer) + 8)), []
        for i in range(count):
            read_integer(self.at + i, <uint64_t *>(self.at + count) + i, values[i], self.long_integers)

    def __dealloc__(self):
        PyMem_Free(self.at)


@cython.final
@cython.no_gc
cdef class Vector:
    cdef readonly Field field
    cdef element *at
    cdef size_t count, size

    def __dealloc__(self):
        PyMem_Free(self.at)

    def __len__(self):
        return self.count

    cdef int require_field(self, Vector other) except -1:
        if other is None or other.field is not self.field:
            raise ValueError("the vectors lie in different fields")
        return 0

    cdef Vector matched(self, Vector other):
        """Return the other with this one's length, which repeats a single element."""
        self.require_field(other)
        if other.count == self.count:
            return other
        if other.count != 1:
            raise ValueError("the vectors differ in length")
        return other.take([0] * self.count)

    cdef size_t position(self, Py_ssize_t index) except? 1:
        if not 0 <= index < <Py_ssize_t>self.count:
            raise IndexError("the vector has no such element")
        return index * self.size

    def __getitem__(self, index):
        if not isinstance(index, slice):
            return self.field.copy_of(self.at + self.position(index + self.count if index < 0 else index), 1)
        cdef Py_ssize_t start, stop, step, i
        start, stop, step = index.indices(self.count)
        cdef Vector made = self.field.zeros(len(range(start, stop, step)))
        for i in range(<Py_ssize_t>made.count):
            copy_element(made.at + i * self.size, self.at + (start + i * step) * self.size, self.size)
        return made

    cpdef Vector take(self, list indices):
        cdef Vector made = self.field.zeros(len(indices))
        cdef size_t i
        for i in range(made.count):
            copy_element(made.at + i * self.size, self.at + self.position(indices[i]), self.size)
        return made

    def spread(self, list indices not None, size_t count):
        cdef job state
        cdef worker caller = self.field.start(&state)
        cdef Vector made = self.field.zeros(count)
        cdef size_t i
        if <size_t>len(indices) != self.count:
            raise ValueError("each element needs an index")
        for i in range(self.count):
            add_multiple(&caller, made.at + made.position(indices[i]), self.field.one.at, self.at + i * self.size, 1)
        self.field.finish()
        return made

    def nonzero(self):
        cdef const ring *own = self.field.field.ring
        cdef size_t i
        return [i for i in range(self.count) if not own.operations.is_zero(own, self.at + i * self.size)]

    def trimmed(self):
        cdef const ring *own = self.field.field.ring
        cdef size_t length = self.count
        while length and own.operations.is_zero(own, self.at + (length - 1) * self.size):
            length -= 1
        return self if length == self.count else self.field.copy_of(self.at, length)

    def to_bytes(self):
        cdef const ring *own = self.field.field.ring
        cdef size_t words = self.field.limbs * self.field.degree, i
        residues = blank_residues(self.count * self.field.degree, self.field.modulus)
        for i in range(self.count):
            own.operations.store(own, words_of(residues) + i * words, self.at + i * self.size, 0)
        return residues

    def integers(self):
        return read_residues(self.to_bytes(), self.field.modulus)

    cdef Vector plus(self, Vector factor, Vector other):
        cdef job state
        cdef worker caller = self.field.start(&state)
        cdef Vector made = self.field.copy_of(self.at, self.count), own = self.matched(other)
        add_multiple(&caller, made.at, factor.at, own.at, self.count)
        self.field.finish()
        return made

    def __add__(self, Vector other):
        return self.plus(self.field.one, other)

    def __sub__(self, Vector other):
        return self.plus(-self.field.one, other)

    def __neg__(self):
        cdef Vector made = self.field.zeros(self.count)
        self.field.field.ring.operations.negate(self.field.field.ring, made.at, self.at, self.count)
        return made

    def __mul__(self, Vector other):
        cdef job state
        cdef worker caller = self.field.start(&state)
        cdef Vector made = self.field.zeros(self.count), own
        self.require_field(other)
        if other.count == 1:
            add_multiple(&caller, made.at, other.at, self.at, self.count)
        else:
            own = self.matched(other)
            multiply_each(&caller, made.at, self.at, own.at, self.count)
        self.field.finish()
        return made

    def __invert__(self):
        cdef Vector made = self.field.zeros(self.count)
        if not invert_each(self.field.field.ring, made.at, self.at, self.count):
            raise ZeroDivisionError("an element is no unit")
        return made

    def power(self, size_t exponent):
        if exponent < 2:
            return self if exponent else self.matched(self.field.one)
        cdef Vector half = self.power(exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def powers(self, size_t count):
        cdef job state
        cdef worker caller = self.field.start(&state)
        cdef Vector made = self.field.zeros(count)
        if count:
            fill_with_powers(&caller, made.at, self.at + self.position(0), count)
        self.field.finish()
        return made

    def times(self, Vector other):
        cdef job state
        cdef worker caller = self.field.start(&state)
        self.require_field(other)
        if not self.count or not other.count:
            return self.field.zeros(0)
        cdef Vector made = self.field.zeros(self.count + other.count - 1)
        cdef Vector scratch = self.field.zeros(convolution_scratch(other.count))
        convolve(&caller, made.at, self.at, self.count, other.at, other.count, scratch.at)
        self.field.finish()
        return made

    def from_roots(self):
        cdef job state
        cdef worker caller = self.field.start(&state)
        cdef Vector made = self.field.zeros(self.count + 1), scratch = self.field.zeros(expansion_scratch(self.count))
        expand_roots(&caller, made.at, self.at, self.count, scratch.at)
        self.field.finish()
        return made

    def derivative(self):
        cdef job state
        cdef worker caller = self.field.start(&state)
        cdef Vector made = self.field.zeros(self.count - 1 if self.count else 0)
        differentiate(&caller, made.at, self.at, self.count)
        self.field.finish()
        return made

    def values_at(self, Vector nodes):
        cdef job state
        cdef worker caller = self.field.start(&state)
        self.require_field(nodes)
        cdef Vector made = self.field.zeros(nodes.count), scratch = self.field.zeros(nodes_scratch(self.count))
        evaluate_at_nodes(&caller, made.at, self.at, self.count, nodes.at, nodes.count, scratch.at)
        self.field.finish()
        return made

    def power_sums(self, Vector nodes, size_t count):
        cdef job state
        cdef worker caller = self.field.start(&state)
        cdef Vector own = self.matched(nodes)
        cdef Vector made = self.field.zeros(count), scratch = self.field.zeros(nodes_scratch(count))
        sum_powers(&caller, made.at, count, self.at, own.at, self.count, scratch.at)
        self.field.finish()
        return made

    def divided(self, Vector monic):
        cdef job state
        cdef worker caller = self.field.start(&state)
        self.require_field(monic)
        monic.position(0)
        cdef Vector made = self.field.copy_of(self.at, self.count)
        divide_in_place(&caller, made.at, made.count, monic.at, monic.count)
        self.field.finish()
        return made[monic.count - 1 :], made[: monic.count - 1]

    def gcd(self, Vector other):
        cdef job state
        cdef worker caller = self.field.start(&state)
        self.require_field(other)
        cdef Vector first = self.field.copy_of(self.at, self.count), second = self.field.copy_of(other.at, other.count)
        cdef element *common = first.at
        cdef size_t length = first.count
        cdef bint has_units = euclid_in_place(&caller, &common, &length, second.at, second.count)
        self.field.finish()
        if not has_units:
            raise ZeroDivisionError("a leading coefficient is no unit")
        return self.field.copy_of(common, length)

    def recurrence(self):
        cdef job state
        cdef worker caller = self.field.start(&state)
        cdef Vector made = self.field.zeros(self.count + 1), scratch = self.field.zeros(2 * self.count + 2)
        cdef size_t degree
        cdef bint has_units = find_recurrence(&caller, made.at, &degree, self.at, self.count, scratch.at)
        self.field.finish()
        if not has_units:
            raise ZeroDivisionError("a discrepancy is no unit")
        return made[: degree + 1]
