"""Whole objects from a forked process, and a race of several."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from io import BytesIO
from math import inf
from pickle import Pickler, Unpickler
from typing import Any, TypeVar

from ...host.children import Child, forked, in_child, run_until_one_succeeds
from ...model import Ring, term_dictionary

Value = TypeVar("Value")


def _ring() -> None:
    """Stands in a pickle for a function that returns the ring."""


def _element() -> None:
    """Stands in a pickle for the ring's constructor."""


def in_child_over(ring: Ring, job: Callable[[], Value]) -> Value:
    """Return its value, over this very ring: a pickled one can come back with another implementation."""

    class Writer(Pickler):
        dispatch_table = {  # noqa: RUF012
            type(ring): lambda other: (_ring, ()) if other is ring else other.__reduce__(),
            type(ring.one()): lambda f: (
                (_element, (term_dictionary(f),)) if f.parent() is ring else f.__reduce__()
            ),
        }

    class Reader(Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            found = super().find_class(module, name)
            return ring if found is _element else (lambda: ring) if found is _ring else found

    def pickled() -> bytes:
        stream = BytesIO()
        Writer(stream).dump(job())
        return stream.getvalue()

    return Reader(BytesIO(in_child(pickled))).load()


def first_of(jobs: Sequence[Callable[[], Value]]) -> Value:
    """Run them side by side, and return the first value."""
    children: list[Child] = []
    try:
        children += filter(None, map(forked, jobs))
        if not children:
            return jobs[0]()
        run_until_one_succeeds(children, inf)
        return max(children, key=Child.has_value).value()
    finally:
        for child in children:
            child.end()
