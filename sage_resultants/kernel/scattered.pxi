# Resultants at points that lie on no grid.

cdef extern from "scattered.h" nogil:
    outcome evaluate_systems(
        worker *, const plan *, const uint32_t *places, size_t place_count, const element *inputs, size_t count,
        element *values,
    )


@cython.final
cdef class Systems:
    cdef Plan plan
    cdef bytes places
    cdef size_t place_count

    def __cinit__(self, Plan plan not None, list supports not None):
        cdef size_t n = plan.tables.n
        if <size_t>len(supports) != n:
            raise ValueError("the plan is for another number of forms")
        room = bytearray(n * sizeof(int))
        places = [
            plan.read_monomial(form, <tuple?>monomial, <int *><char *>room, n)
            for form, support in enumerate(supports)
            for monomial in support
        ]
        self.plan, self.places, self.place_count = plan, as_words(places), len(places)

    def resultants(self, Vector inputs not None, size_t count, int threads):
        cdef job state
        cdef Field field = inputs.field
        cdef worker caller = field.start(&state)
        if inputs.count != self.place_count * count:
            raise ValueError("each monomial needs a coefficient in each system")
        cdef Vector made = field.zeros(count)
        cdef const uint32_t *places = numbers_in(self.places)
        cdef outcome result
        caller.threads = max(1, min(threads, MAX_THREADS))
        with nogil:
            result = evaluate_systems(&caller, self.plan.tables, places, self.place_count, inputs.at, count, made.at)
        check_units(field, result)
        return made
