# Programs in a tower of monic extensions, and the way back from their values.


@cython.final
cdef class TowerProgram:
    cdef tower_program program
    cdef Vector coefficients
    cdef size_t result_rows
    cdef void *memory

    def __cinit__(self, list tails not None, list levels not None, instructions, inputs, Vector coefficients not None):
        cdef size_t count = len(levels), k, i
        ranks = [1]
        for tail in tails:
            ranks.append(ranks[len(ranks) - 1] * len(tail))
        _check_tower(tails, levels, instructions, inputs, ranks, coefficients.count)
        self.memory = allocate(8 * (count + 2 * len(instructions) + 2 * len(inputs) + 1))
        cdef size_t *starts = <size_t *>self.memory
        cdef tower_register *registers = <tower_register *>(starts + len(inputs) + 1)
        cdef tower_instruction *steps = <tower_instruction *>(registers + count)
        cdef uint32_t *input_rows = <uint32_t *>(steps + len(instructions))
        for k, tail in enumerate(tails):
            self.program.degrees[k] = len(tail)
            for i, register in enumerate(tail):
                self.program.tails[k][i] = register
        for k, level in enumerate(levels):
            registers[k] = tower_register(self.program.row_count, level)
            self.result_rows = ranks[level]
            self.program.row_count += self.result_rows
        for k, (target, left, right, subtracts) in enumerate(instructions):
            steps[k] = tower_instruction(target, left, right, subtracts)
        starts[0] = 0
        for k, (register, row, length) in enumerate(inputs):
            input_rows[k], starts[k + 1] = registers[<size_t>register].first + row, starts[k] + length
        self.coefficients = coefficients
        self.program.height, self.program.register_count = len(tails), count
        self.program.registers, self.program.input_rows = registers, input_rows
        self.program.instructions, self.program.instruction_count = steps, len(instructions)
        self.program.inputs = polynomial_list(len(inputs), starts, coefficients.at)

    def __dealloc__(self):
        PyMem_Free(self.memory)

    def values(self, Vector ratio, size_t first, size_t end, int threads):
        cdef Field field = self.coefficients.field
        cdef job state
        cdef worker caller = field.start(&state)
        cdef outcome result
        self.coefficients.require_field(ratio)
        if not first < end < 1ULL << 32:
            raise ValueError("there are no such points")
        cdef Vector made = field.zeros((end - first) * self.result_rows)
        cdef element *node = ratio.at + ratio.position(0)
        caller.threads = max(1, min(threads, MAX_THREADS))
        with nogil:
            result = run_tower_program(&caller, &self.program, node, first, end, made.at)
        check_units(field, result)
        return made


def _check_tower(tails, levels, instructions, inputs, ranks, coefficient_count):
    level_of = dict(enumerate(levels))
    fits = (
        len(tails) <= MOST_LEVELS
        and all([2 <= len(tail) <= MOST_LEVEL_DEGREE for tail in tails])
        and 0 <= min(levels) <= max(levels) <= len(tails)
        and sum([ranks[level] for level in levels]) < 1 << 32
        and all([level_of[register] <= k for k, tail in enumerate(tails) for register in tail])
        and all([level_of[target] >= level_of[x] >= level_of[y] for target, x, y, _ in instructions])
        and all([0 <= row < ranks[level_of[register]] and length > 0 for register, row, length in inputs])
        and sum([length for _, _, length in inputs]) == coefficient_count
    )
    if not fits:
        raise ValueError("the program does not fit its tower")


cdef int check_units(Field field, outcome result) except -1:
    check(result)
    if result == NO_PIVOT:
        raise ZeroDivisionError("the ratio has too few powers")
    return field.finish()


def interpolate_rows(Vector values not None, Vector ratio, size_t count):
    cdef job state
    cdef worker caller = values.field.start(&state)
    cdef outcome result
    values.require_field(ratio)
    if not count or not values.count or values.count % count:
        raise ValueError("each row needs a value at each point")
    cdef Vector made = values.field.copy_of(values.at, values.count)
    cdef element *node = ratio.at + ratio.position(0)
    with nogil:
        result = interpolate_columns(&caller, node, made.at, made.count // count, count)
    check_units(values.field, result)
    rows = {row: made[row::count].trimmed() for row in range(count)}
    return {row: polynomial for row, polynomial in rows.items() if polynomial}
