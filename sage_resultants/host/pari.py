"""PARI's state belongs to the main thread, and it crashes in any other."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from sage.libs.pari import pari
from sage.misc.randstate import seed

_PARI_THREAD = threading.main_thread().ident  # a fork keeps the identity, as it keeps PARI's state


class NeedsPariError(Exception):
    pass


def has_pari() -> bool:
    return threading.get_ident() == _PARI_THREAD


def require_pari() -> None:
    if not has_pari():
        raise NeedsPariError


@contextmanager
def fixed_random_state() -> Iterator[None]:
    """Sage's ``seed`` does not bring back the state of PARI, whose factors and roots draw numbers."""
    state = pari.getrand()
    try:
        with seed(0):
            yield
    finally:
        pari.setrand(state)
