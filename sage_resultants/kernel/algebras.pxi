# Univariate representations, from the template of a quotient algebra.


cdef size_t dimension_of(bytes template, size_t count, bint has_all_values) except 0:
    cdef const template_head *head = <const template_head *>numbers_in(template)
    if <size_t>len(template) < sizeof(template_head) or not head.algebra or count != (head.values if has_all_values else head.inputs):
        raise ValueError("the template is for other inputs")
    return algebra_in(numbers_in(template)).dimension


def represent_in_field(bytes template not None, Vector values not None, size_t variables, uint64_t seed):
    cdef job state
    cdef Field field = values.field
    cdef worker caller = field.start(&state)
    cdef size_t dimension = dimension_of(template, values.count, True)
    cdef Vector minimal = field.zeros(dimension + 1), polynomials = field.zeros((variables + 1) * dimension)
    cdef representation found = representation(variables, seed, False, 0, 0, minimal.at, polynomials.at)
    cdef const uint32_t *words = numbers_in(template)
    cdef outcome result
    with nogil:
        result = represent(&caller, words, values.at, &found)
    field.finish()
    check(result)
    if result != DONE:
        raise ZeroDivisionError("a pivot is no unit")
    return minimal[: found.minimal_degree + 1], polynomials[: (variables + 1) * found.degree]


def represent_at_primes(bytes template not None, list inputs not None, tuple pattern, list primes, int threads):
    cdef job state
    cdef worker caller = start_job(&state)
    cdef size_t dimension = dimension_of(template, len(inputs), False), count = len(primes), i
    cdef Integers integers = Integers(inputs)
    variables, degree, minimal_degree = pattern
    cdef representation wanted = representation(variables, 0, degree == dimension, minimal_degree, degree, NULL, NULL)
    cdef bytes table = bytes(8 * count * ((wanted.variables + 1) * wanted.degree + 1))
    cdef uint64_t *moduli = words_of(table)
    cdef const uint32_t *words = numbers_in(template)
    cdef outcome result
    for i in range(count):
        moduli[i] = primes[i]
    caller.threads = max(1, min(threads, MAX_THREADS))
    with nogil:
        result = represent_modulo_primes(&caller, words, integers.at, &wanted, moduli, count, moduli + count)
    check(result)
    return table
