"""What surrounds every computation: a pause of the garbage collector, and a clean end on Ctrl-C."""

import gc
import sys
from signal import SIGINT
from threading import get_ident, main_thread
from typing import Any, Callable

from cysignals.signals import python_check_interrupt

from .basics import Integer
from .exponents import is_sages_overflow, overflow

# Sage's wrappers of LinBox cannot raise. They report an interrupt as unraisable, and return nonsense.
_lost_interrupts: list[type[KeyboardInterrupt]] = []


def raise_lost_interrupt() -> None:
    if _lost_interrupts and get_ident() == main_thread().ident:
        raise _lost_interrupts[0]


def _catching_lost_interrupts(computation: Callable[[], Any]) -> Any:
    if get_ident() != main_thread().ident:  # no signal arrives here
        return computation()
    previous, previous_printer = sys.unraisablehook, sys.excepthook

    def record(event: Any) -> None:
        if issubclass(event.exc_type, KeyboardInterrupt):
            _lost_interrupts.append(event.exc_type)
        else:
            previous(event)

    def print_unless_interrupt(kind: type[BaseException], *details: Any) -> None:
        """Cython first prints such an error as if it had ended the program."""
        if not issubclass(kind, KeyboardInterrupt):
            previous_printer(kind, *details)

    sys.unraisablehook, sys.excepthook = record, print_unless_interrupt
    try:
        return computation()
    finally:
        sys.unraisablehook, sys.excepthook = previous, previous_printer
        if _lost_interrupts:
            kind = _lost_interrupts[0]
            _lost_interrupts.clear()
            raise kind


def run_guarded(computation: Callable[[], Any]) -> Any:
    # Terms are tuples by the thousand. They form no cycles, but they set off the collector, whose
    # every full pass over Sage's own objects takes longer than most resultants.
    was_collecting = gc.isenabled()
    if was_collecting:
        gc.disable()
    try:
        return _catching_lost_interrupts(computation)
    except OverflowError as error:
        if is_sages_overflow(error):
            raise overflow("this computation") from error
        raise
    except KeyboardInterrupt as interrupt:  # an alarm is one too
        kind, frames = type(interrupt), interrupt.__traceback__
        interrupt.__traceback__ = None
    finally:
        if was_collecting:
            gc.enable()
    try:
        # Where asyncio or Jupyter has put back Python's own handler, cysignals still holds the signal.
        python_check_interrupt(SIGINT, None)
    except KeyboardInterrupt as interrupt:
        kind = type(interrupt)
    # cysignals keeps the exception, whose frames hold all the intermediate results, so a fresh one
    # takes its place. In Sage 9.5 each Integer that dies runs the collector until cysignals lets
    # go, which it does at the first such death after the handler.
    Integer(1 << 70)
    del frames
    raise kind
