# Polynomials at many points, and eliminations that are learnt once and replayed.

from libc.stdlib cimport free

from array import array


cdef bytes as_words(numbers):
    return array("I", numbers).tobytes()


cdef inline const uint32_t *numbers_in(bytes words) noexcept:
    return <const uint32_t *>PyBytes_AS_STRING(words)


@cython.final
cdef class Terms:
    cdef bytes owners, factor_starts, factors, power_starts
    cdef size_t count, parameters, polynomials

    def __cinit__(self, list monomials not None, list owners not None, size_t parameters):
        cdef size_t j
        cdef list power_starts = [0], factor_starts = [0], factors = []
        if len(owners) != len(monomials):
            raise ValueError("each monomial needs an owner")
        for j in range(parameters):
            power_starts.append(power_starts[j] + max([monomial[j] for monomial in monomials], default=0))
        for monomial in monomials:
            for j in range(parameters):
                if monomial[j] > 0:
                    factors.append(power_starts[j] + monomial[j] - 1)
            factor_starts.append(len(factors))
        self.owners, self.power_starts = as_words(owners), as_words(power_starts)
        self.factors, self.factor_starts = as_words(factors), as_words(factor_starts)
        self.count, self.parameters, self.polynomials = len(owners), parameters, max(owners, default=-1) + 1

    def values_at(self, Vector coefficients not None, Vector points, size_t count):
        cdef job state
        cdef Field field = coefficients.field
        cdef worker caller = field.start(&state)
        coefficients.require_field(points)
        if coefficients.count != self.count or points.count != count * self.parameters:
            raise ValueError("the terms have other coefficients or parameters")
        cdef term_list terms = term_list(
            self.count, self.parameters, coefficients.at, numbers_in(self.owners), numbers_in(self.factor_starts),
            numbers_in(self.factors), numbers_in(self.power_starts),
        )
        cdef Vector made = field.zeros(self.polynomials * count), scratch = field.zeros(terms_scratch(&terms))
        evaluate_terms(&caller, made.at, &terms, points.at, count, scratch.at)
        field.finish()
        return made


cdef learn(list supports, Vector coefficients, size_t most_degree, size_t most_bytes, bint is_algebra):
    cdef job state
    cdef Field field = coefficients.field
    cdef worker caller = field.start(&state)
    cdef list starts = [0], powers = []
    cdef int variables = len(supports[0][0]) if len(supports) and len(supports[0]) else 0
    for support in supports:
        starts.append(starts[len(starts) - 1] + len(support))
        for monomial in support:
            powers.extend(monomial)
    if not variables or not all(supports) or len(powers) != variables * len(coefficients) or max(starts) != len(coefficients):
        raise ValueError("each polynomial needs terms, and each term a coefficient")
    cdef bytes start_words = as_words(starts), power_words = as_words(powers)
    cdef equations system = equations(variables, len(supports), numbers_in(start_words), numbers_in(power_words), coefficients.at)
    cdef lesson found
    cdef outcome result
    with nogil:
        if is_algebra:
            result = learn_quotient(&caller, &system, most_degree, most_bytes, &found)
        else:
            result = learn_minimal_polynomial(&caller, &system, most_degree, most_bytes, &found)
    try:
        field.finish()
        if result == NO_MEMORY or result == NO_PIVOT and found.coefficients == NULL:
            raise MemoryError("a Groebner basis of the equations does not fit in memory")
        if result == NO_PIVOT:
            raise ZeroDivisionError("a pivot is no unit", field.copy_of(found.coefficients, 1).integers())
        if result == SINGULAR:
            return None
        template = PyBytes_FromStringAndSize(<const char *>found.template, 4 * found.template_words)
        if is_algebra:
            values = field.zeros(0)
            if found.length:
                values = field.copy_of(found.coefficients, (<template_head *>found.template).values)
            return template, found.length if found.is_finite else None, found.products, values
        exponents = [found.powers[k] for k in range(found.length)]
        minimal = field.copy_of(found.coefficients, found.length)
        return template, exponents, minimal, found.is_finite, found.products, found.entries
    finally:
        free(found.powers)
        free(found.coefficients)
        free(found.template)


def learn_template(list supports not None, Vector coefficients not None, size_t most_degree, size_t most_bytes):
    return learn(supports, coefficients, most_degree, most_bytes, False)


def learn_algebra(list supports not None, Vector coefficients not None, size_t most_dimension, size_t most_bytes):
    return learn(supports, coefficients, most_dimension, most_bytes, True)


def replay(bytes template not None, Vector inputs not None, size_t count, int threads):
    cdef job state
    cdef Field field = inputs.field
    cdef worker caller = field.start(&state)
    cdef const uint32_t *words = numbers_in(template)
    cdef const template_head *head = <const template_head *>words
    if <size_t>len(template) < sizeof(template_head) or inputs.count != head.inputs * count:
        raise ValueError("the template is for other inputs")
    cdef Vector made = field.zeros(head.outputs * count)
    cdef outcome result
    caller.threads = max(1, min(threads, MAX_THREADS))
    with nogil:
        result = replay_template(&caller, words, inputs.at, count, made.at)
    field.finish()
    check(result)
    return made if result == DONE else None
