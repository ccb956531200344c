# The tables that depend on the degrees, or on the supports, alone.


@cython.final
cdef class Plan:
    cdef plan *tables
    cdef list places  # for a complex: those of each form's monomials
    cdef readonly double products

    def __cinit__(self, degrees, **complex):
        cdef int n = len(degrees)
        most = MOST_LINEAR_FORMS if n and max(degrees) == 1 else MOST_FORMS
        if not 2 <= n <= most or min(degrees) < 1:
            raise ValueError(f"the kernel takes 2 to {most} forms of positive degrees")
        if complex:
            self.read_complex(degrees, complex["monomials"], complex["weights"], complex["totals"],
                              complex["ranks"], complex["rows"])
            return
        cdef int *values = <int *>allocate(n * sizeof(int))
        try:
            for i in range(n):
                values[i] = degrees[i]
            with nogil:
                self.tables = make_plan(values, n)
        finally:
            PyMem_Free(values)
        if self.tables == NULL:
            raise MemoryError("could not allocate the index tables of this resultant")
        self.products = (
            self.tables.bezoutian_products + self.tables.sylvester_products + self.tables.core_products
        )

    cdef read_complex(self, degrees, monomials, weights, totals, ranks, list rows):
        cdef size_t n = len(degrees), count = 0, row = 0, pivots = 0, places = sum(map(len, monomials))
        cdef uint64_t entry
        if not 2 <= len(ranks) <= n + 1 <= MAX_FORMS + 1 or len(rows) != sum(ranks) - ranks[len(ranks) - 1]:
            raise ValueError("the complex has the wrong number of terms or of rows")
        cdef plan *tables = make_complex_plan(n, len(ranks) - 1, len(rows), sum(map(len, rows)))
        if tables == NULL:
            raise MemoryError("could not allocate the complex of this resultant")
        self.tables, self.places = tables, []
        for i in range(n):
            tables.degrees[i], tables.weights[i], tables.totals[i] = degrees[i], weights[i], totals[i]
            tables.form_offsets[i + 1] = tables.form_offsets[i] + len(monomials[i])
            self.places.append({tuple(m): k for k, m in enumerate(monomials[i], tables.form_offsets[i])})
        tables.ranks[0] = ranks[0]
        for level in range(1, len(ranks)):
            tables.ranks[level] = ranks[level]
            pivots = tables.ranks[level - 1] - pivots
            if not 0 < pivots <= tables.ranks[level] or (level == len(ranks) - 1 and pivots != ranks[level]):
                raise ValueError("these ranks admit no exact complex")
            self.products += <double>pivots * pivots * (pivots / 3.0 + 10)
            for _ in range(tables.ranks[level - 1]):
                PyErr_CheckSignals()
                for entry in rows[row]:
                    if entry >> 32 >= tables.ranks[level] or <uint32_t>entry >= 2 * places:
                        raise ValueError("an entry lies outside its map")
                    tables.entries[count] = entry
                    count += 1
                row += 1
                tables.row_starts[row] = count

    def __dealloc__(self):
        free_plan(self.tables)

    def memory(self, size_t element_size, int threads):
        return bytes_for_system(self.tables, element_size, min(threads, MAX_THREADS))

    cdef uint32_t read_monomial(self, int form, tuple exponents, int *out, size_t width) except? 0xffffffff:
        """Copy the exponents, and return the term's place among the dense forms."""
        cdef size_t n = self.tables.n, k
        cdef long missing = self.tables.degrees[form]
        if <size_t>len(exponents) != width:
            raise ValueError("a term has the wrong number of exponents")
        for k in range(width):
            out[k] = exponents[k]
            if out[k] < 0:
                raise ValueError("an exponent is negative")
            missing -= out[k] if k < n else 0
        if missing:
            raise ValueError("a term does not have the degree of its form")
        if self.places is not None:
            return self.places[form][exponents[:n]]
        return place_of_monomial(self.tables, form, out)
