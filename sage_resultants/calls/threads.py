"""Calls from other threads than the main one, where Sage's PARI crashes.

Factors, extension fields, large primes and many rings need PARI. The engine says so before it gets there,
and the call then starts again in a Sage process that serves this thread.
"""

from __future__ import annotations

import io
import os
import pickle
import sys
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from sage.rings.finite_rings.finite_field_pari_ffelt import FiniteField_pari_ffelt
from sage.rings.integer import Integer
from sage.structure.element import Element
from sage.structure.parent import Parent

from ..host.lifeline import Lifeline
from ..model.tower import is_polynomial_ring, tower_of

_PARI_THREAD = threading.main_thread().ident  # a fork keeps the identity, as it keeps PARI's state
# A new polynomial ring asks PARI about a longer modulus, and Singular's about all but small primes.
_WORD_BITS, _SINGULAR_BITS = 62, 29
_START = "import sys; sys.path[:] = sys.argv[2:]; from sage_resultants.calls.threads import serve; serve()"


class NeedsPariError(Exception):
    pass


def has_pari() -> bool:
    return threading.get_ident() == _PARI_THREAD


def require_pari() -> None:
    if not has_pari():
        raise NeedsPariError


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


def _reply(request: bytes) -> bytes:
    """Name the caller's rings by number, as building one again may need PARI."""
    rings, function, arguments = pickle.loads(request)
    places = {id(ring): index for index, ring in enumerate(rings)}

    def name(thing: Any) -> int | None:
        if isinstance(thing, Parent) and is_polynomial_ring(thing) and id(thing) not in places:
            modulus, is_singular = Integer(thing.characteristic()), tower_of(thing).is_singular
            if modulus >> _WORD_BITS or (
                is_singular and modulus and (modulus >> _SINGULAR_BITS or not modulus.is_prime())
            ):
                raise refusal(f"the result lies in a new ring modulo {modulus}, which Sage can make")
        return places.get(id(thing))

    return _dumps(function(*arguments), name)


def serve() -> None:
    """The other process."""
    from multiprocessing.connection import Connection

    pipe = Connection(int(sys.argv[1]))
    with suppress(EOFError, ConnectionError):
        while True:
            request = pipe.recv_bytes()
            try:
                reply = _reply(request)
            except Exception as error:
                reply = pickle.dumps(error)
            pipe.send_bytes(reply)


class _Server:
    def __init__(self) -> None:
        from multiprocessing import Pipe
        from subprocess import DEVNULL, Popen

        self.pipe, end = Pipe()
        self.owner = os.getpid()
        lifeline = Lifeline()
        with end:
            command = [sys.executable, "-c", _START, str(end.fileno()), *sys.path]
            # In a session of its own, Ctrl-C passes it by, as it does the thread.
            self.process = Popen(command, stdin=DEVNULL, pass_fds=[end.fileno()], start_new_session=True)
        # Until its first request, it ends by itself when the pipe closes.
        lifeline.tie(self.process.pid)
        weakref.finalize(self, _end, self.process, lifeline, self.owner)


def _end(process: Any, lifeline: Lifeline, owner: int) -> None:
    if owner == os.getpid():
        process.kill()
        lifeline.release()
        process.wait()


_own = threading.local()


def in_other_process(function: Callable[..., Any], *arguments: Any) -> Any:
    rings = _rings_in(arguments)
    server = _own.__dict__.pop("server", None)
    if server is None or server.owner != os.getpid() or server.process.poll() is not None:
        server = _Server()
    try:
        server.pipe.send_bytes(pickle.dumps((rings, function, arguments)))
        reply = server.pipe.recv_bytes()
    except (EOFError, OSError):
        raise RuntimeError(
            "the process that computes for this thread has died, perhaps for lack of memory"
        ) from None
    _own.server = server
    outcome = _loads(reply, rings)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome
