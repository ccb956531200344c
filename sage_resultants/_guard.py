"""What surrounds every computation: a pause of the garbage collector, and a clean end on Ctrl-C."""

import gc
from typing import Callable

from sage.rings.integer import Integer

from ._types import Element


def run_guarded(computation: Callable[[], Element]) -> Element:
    # Terms are tuples by the thousand. They form no cycles, but they set off the collector, whose
    # every full pass over Sage's own objects takes longer than most resultants.
    was_collecting = gc.isenabled()
    if was_collecting:
        gc.disable()
    try:
        return computation()
    except KeyboardInterrupt as interrupt:  # an alarm is one too
        kind, frames = type(interrupt), interrupt.__traceback__
        interrupt.__traceback__ = None
    finally:
        if was_collecting:
            gc.enable()
    # cysignals keeps the exception, whose frames hold all the intermediate results, so a fresh one
    # takes its place. In Sage 9.5 each Integer that dies runs the collector until cysignals lets
    # go, which it does at the first such death after the handler.
    Integer(1 << 70)
    del frames
    raise kind
