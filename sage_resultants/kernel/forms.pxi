# Systems with integer coefficients, and their resultants.


@cython.final
cdef class Forms:
    cdef Plan plan
    cdef integer_system system
    cdef integer *integers
    cdef list long_integers

    def __cinit__(self, Plan plan not None, list exponents not None, list coefficients not None,
                  polynomial=(), unsigned short parameters=0):
        cdef int degree = max(len(polynomial), 1), n = plan.tables.n, form
        cdef size_t count = 0, term = 0, filled = 0, width = n + parameters
        if not len(exponents) == len(coefficients) == n:
            raise ValueError("the plan is for another number of forms")
        for form in range(n):
            if len(<list?>coefficients[form]) != degree * len(<list?>exponents[form]):
                raise ValueError("the exponents and the coefficients differ in number")
            count += len(<list>exponents[form])
        if count > plan.tables.form_offsets[n] and not parameters:
            raise ValueError("more terms than monomials")

        cdef size_t total = (count + 1) * degree
        self.plan = plan
        self.long_integers = []
        self.integers = <integer *>allocate(total * (sizeof(integer) + 8) + 8 * (n + 1) + count * 4 * (width + 1))
        cdef uint64_t *words = <uint64_t *>(self.integers + total)
        cdef size_t *starts = <size_t *>(words + total)
        cdef uint32_t *places = <uint32_t *>(starts + n + 1)
        cdef int *powers = <int *>(places + count)
        for form in range(n):
            starts[form] = term
            for monomial in <list>exponents[form]:
                places[term] = plan.read_monomial(form, <tuple?>monomial, powers + term * width, width)
                term += 1
            for value in <list>coefficients[form]:
                PyErr_CheckSignals()
                read_integer(self.integers + filled, words + filled, value, self.long_integers)
                filled += 1
        for value in polynomial:
            read_integer(self.integers + filled, words + filled, value, self.long_integers)
            filled += 1
        starts[n], self.system.form_starts = count, starts
        self.system.plan, self.system.term_count, self.system.places = plan.tables, count, places
        self.system.coefficients, self.system.degree = self.integers, degree
        self.system.modulus_polynomial = self.integers + count * degree
        self.system.parameters, self.system.exponents = parameters, powers

    def __dealloc__(self):
        PyMem_Free(self.integers)

    cpdef double bound_in_bits(self, double log_radius) except -1:
        cdef double bits = bound_in_bits(&self.system, log_radius)
        if bits < 0:
            raise MemoryError("could not allocate the norms of the coefficients")
        return bits

    def bound_degree(self, list weights not None):
        cdef int64_t bound
        if len(weights) != self.system.parameters:
            raise ValueError("each parameter needs a weight")
        cdef int64_t *numbers = read_numbers(weights)
        cdef bint fits = bound_degree(&self.system, numbers, &bound)
        PyMem_Free(numbers)
        if not fits:
            raise OverflowError("the resultant's degree is too large")
        return bound

    def extrapolation(self, int parameter, size_t element_size, bint has_lanes, double points):
        if not 0 <= parameter < self.system.parameters:
            raise ValueError("there is no such parameter")
        cdef size_t needed = points_for_bezoutian(&self.system, parameter)
        cdef double saved = saved_on_line(self.system.plan, element_size, needed, points)
        if not saved or not can_extrapolate(has_lanes, self.system.degree):
            return 0.0, 0, 0
        return saved / points, needed, line_memory_bytes(self.system.plan, element_size, needed)

    cdef size_t count_values(self, Sampling sampling) except 0:
        if sampling is None:
            if self.system.parameters:
                raise ValueError("parameters need a sampling")
            return self.system.degree
        cdef const grid *points = sampling.how.grid
        for k in range(points.dimension):
            if not 0 <= points.axes[k].parameter < self.system.parameters:
                raise ValueError("an axis has no parameter")
        if sampling.degree != <size_t>self.system.degree or not self.system.term_count:
            raise ValueError("the sampling is for another system")
        return points.count * self.system.degree

    cdef bint run_modulo(self, modulus, int threads, bint use_lanes, Sampling sampling,
                         const library.sampling *how, bytes residues) except -1:
        cdef integer number
        cdef uint64_t word
        cdef job state
        cdef resources means = prepare(&state, threads, use_lanes)
        cdef outcome result
        cdef list keep_alive = []
        read_integer(&number, &word, modulus, keep_alive)
        if modulus < 2 or number.length > MAX_LIMBS or (modulus >> VECTOR_BITS and not modulus & 1):
            raise ValueError("the kernel has no ring for this modulus")
        for limbs in self.long_integers + (sampling.long_integers if sampling is not None else []):
            if 1 < number.length < len(limbs) // 8:
                raise ValueError("the coefficients are longer than the modulus")
        cdef uint64_t *words = words_of(residues)
        with nogil:
            result = resultant_modulo(&self.system, how, &means, number, words)
        check(result)
        return result != NO_PIVOT

    def modulo(self, modulus, int threads, bint use_lanes=False, Sampling sampling=None):
        residues = blank_residues(self.count_values(sampling), modulus)
        cdef const library.sampling *how = NULL if sampling is None else &sampling.how
        return residues if self.run_modulo(modulus, threads, use_lanes, sampling, how, residues) else b""

    def at_points(self, modulus, int threads, bint use_lanes, Sampling sampling not None, size_t first,
                  size_t end):
        cdef library.sampling how = sampling.how
        self.count_values(sampling)
        if not first < end <= how.end:
            raise ValueError("the grid has no such points")
        how.interpolates, how.first, how.end = False, first, end
        residues = blank_residues((end - first) * self.system.degree, modulus)
        return residues if self.run_modulo(modulus, threads, use_lanes, sampling, &how, residues) else b""

    def from_points(self, modulus, Sampling sampling not None, list pieces not None):
        cdef library.sampling how = sampling.how
        how.evaluates = False
        # The kernel writes into these bytes, and join would not copy a single piece.
        residues = b"".join([*pieces, b""])
        if <size_t>len(residues) != 8 * count_limbs(modulus) * self.count_values(sampling):
            raise ValueError("each point needs a value")
        return residues if self.run_modulo(modulus, 1, False, sampling, &how, residues) else b""

    cpdef bytes modulo_primes(self, list primes, int threads, bint use_lanes, Sampling sampling=None):
        cdef job state
        cdef resources means = prepare(&state, threads, use_lanes)
        cdef outcome result
        cdef size_t count = len(primes), width = self.count_values(sampling), i
        cdef const library.sampling *how = NULL if sampling is None else &sampling.how
        table = PyBytes_FromStringAndSize(NULL, 8 * count * (width + 1))
        cdef uint64_t *moduli = words_of(table)
        cdef c_bool *failed = <c_bool *>allocate(count)
        try:
            for i in range(count):
                moduli[i] = primes[i]
                if moduli[i] < 2:
                    raise ValueError("a prime is below 2")
            with nogil:
                result = resultants_modulo_primes(&self.system, how, &means, moduli, count, moduli + count, failed)
            check(result)
            for i in range(count):
                if failed[i]:
                    moduli[i] = 0
                    memset(moduli + count + i * width, 0, 8 * width)
            return table
        finally:
            PyMem_Free(failed)


cdef long first_degree(list monomials) except -1:
    cdef long total = 0
    if monomials:
        for power in <tuple?>monomials[0]:
            total += <long>power
    return total


def small_resultant(list exponents not None, list coefficients not None, dict plans not None,
                    list primes not None, double bits_per_prime):
    plan = plans.get(tuple([first_degree(<list?>monomials) for monomials in exponents]))
    if plan is None:
        return None
    cdef Forms forms = Forms.__new__(Forms, plan, exponents, coefficients)
    cdef double count = (forms.bound_in_bits(0) + 1) / bits_per_prime + 1
    if count > len(primes):
        return None
    return combine([forms.modulo_primes(primes[:<size_t>count], 1, True)], 1)[0][0]
