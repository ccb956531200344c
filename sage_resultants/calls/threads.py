"""Calls from other threads than the main one, where Sage's PARI crashes.

Factors, extension fields, large primes and many rings need PARI. The engine says so before it gets there,
and the call then starts again in a Sage process that serves this thread.
"""

from __future__ import annotations

import io
import pickle
from collections.abc import Callable
from typing import Any

from sage.rings.finite_rings.finite_field_pari_ffelt import FiniteField_pari_ffelt
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..host.basics import Integer
from ..host.server import ask_server
from ..host.singular import SINGULAR_PRIMES, is_singular
from ..host.versions import is_polynomial_ring
from ..model import tower_of


def _dumps(value: Any, name: Callable[[Any], int | None]) -> bytes:
    class Pickler(pickle.Pickler):
        def persistent_id(self, thing: Any) -> int | None:
            return name(thing)

    stream = io.BytesIO()
    Pickler(stream).dump(value)
    return stream.getvalue()


def _loads(data: bytes, rings: list[Any]) -> Any:
    class Unpickler(pickle.Unpickler):
        def persistent_load(self, index: int) -> Any:
            return rings[index]

    return Unpickler(io.BytesIO(data)).load()


def refusal(reason: str) -> RuntimeError:
    return RuntimeError(
        f"{reason} in the main thread only; make the call there, or use processes, as with @parallel"
    )


def _rings_in(value: Any) -> list[Any]:
    found: dict[int, Any] = {}

    def note(thing: Any) -> None:
        ring = thing.parent() if isinstance(thing, Element) else thing
        if isinstance(ring, Parent) and isinstance(tower_of(ring).scalars, FiniteField_pari_ffelt):
            raise refusal("Sage keeps the elements of this finite field in PARI, which works")
        if isinstance(thing, Parent):
            found[id(thing)] = thing

    _dumps(value, note)
    return list(found.values())


def _reply(rings: list[Any], function: Callable[..., Any], arguments: tuple[Any, ...]) -> bytes:
    """Name the caller's rings by number, as building one again may need PARI."""
    places = {id(ring): index for index, ring in enumerate(rings)}

    def name(thing: Any) -> int | None:
        if isinstance(thing, Parent) and is_polynomial_ring(thing) and id(thing) not in places:
            modulus = Integer(thing.characteristic())
            # A new ring asks PARI about a modulus beyond a word, and Singular's about all but small primes.
            is_small_prime = modulus < SINGULAR_PRIMES and modulus.is_prime()
            if modulus >> 62 or (is_singular(thing) and modulus and not is_small_prime):
                raise refusal(f"the result lies in a new ring modulo {modulus}, which Sage can make")
        return places.get(id(thing))

    return _dumps(function(*arguments), name)


def in_other_process(function: Callable[..., Any], *arguments: Any) -> Any:
    rings = _rings_in(arguments)
    outcome = _loads(ask_server(_reply, rings, function, arguments), rings)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome
