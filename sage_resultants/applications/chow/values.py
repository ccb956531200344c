"""A form in many brackets, at polynomials."""

from __future__ import annotations

from collections.abc import Callable
from itertools import compress, count

from ...model import Element, Ring, Terms

_Term = tuple[list[tuple[int, int]], Element]  # the places and powers of the generators that occur


def value_at(
    terms: Terms,
    value: Callable[[int], Element],
    ring: Ring,
    reduced: Callable[[Element], Element] = lambda product: product,
) -> Element:
    """Horner's rule. It asks for the values that occur only, and the partial sums can be reduced."""

    def horner(group: list[_Term], depth: int) -> Element:
        total, by_place = ring.zero(), dict[int, dict[int, list[_Term]]]()
        for term in group:
            if len(term[0]) == depth:
                total += term[1]
            else:
                place, power = term[0][depth]
                by_place.setdefault(place, {}).setdefault(power, []).append(term)
        for place, by_power in by_place.items():
            part = ring.zero()
            for power in range(max(by_power), 0, -1):
                if power in by_power:
                    part += horner(by_power[power], depth + 1)
                part *= value(place)
                part = reduced(part) if power > 1 else part
            total += part
        return reduced(total) if by_place else total

    return horner([([(k, m[k]) for k in compress(count(), m)], c) for m, c in terms.items()], 0)
