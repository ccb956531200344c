"""A free resolution of the coordinate ring, restricted to the linear space, in one degree.

It has the determinant of the Koszul complex, as both compute the same Tor. In low codimension it is smaller.
"""

from operator import add

from sage.libs.singular.function import singular_function
from sage.structure.sequence import Sequence

from ...formulas.monomials import monomials
from .cayley import Map
from .chart import Chart
from .scheme import Scheme


def resolution_maps(scheme: Scheme, chart: Chart, t: int) -> list[Map]:
    """For a scheme without parameters, over a field in which Singular has syzygies."""
    maps: list[Map] = []
    ring, target_shifts = scheme.equations.ring, [0]
    vectors = [(g,) for g in scheme.generators]
    while True:
        degrees = [next(int(f.degree()) + s for f, s in zip(v, target_shifts) if f) for v in vectors]
        order = sorted((i for i, degree in enumerate(degrees) if degree <= t), key=degrees.__getitem__)
        vectors, shifts = [vectors[i] for i in order], [degrees[i] for i in order]
        if not vectors:
            return maps
        labels = [
            (i, m) for i, shift in enumerate(target_shifts) for m in monomials(chart.columns, t - shift)
        ]
        index, rows = {label: k for k, label in enumerate(labels)}, []
        for vector, shift in zip(vectors, shifts):
            terms = [(i, m, c) for i, f in enumerate(vector) for m, c in chart.restricted(f).items()]
            for factor in monomials(chart.columns, t - shift):
                rows.append({index[i, tuple(map(add, m, factor))]: c for i, m, c in terms})
        maps.append(Map(rows, len(labels)))
        if shifts[0] == t:
            return maps
        module = Sequence([(ring ** len(target_shifts))(vector) for vector in vectors])
        syzygies = singular_function("minbase")(singular_function("syz")(module, ring=ring), ring=ring)
        vectors, target_shifts = [tuple(vector) for vector in syzygies if vector], shifts
