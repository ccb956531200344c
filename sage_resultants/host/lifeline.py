"""Ending a child process with its parent, however the parent ends.

The parent holds one end of a pipe, which the system closes with it. The child cannot watch the other end
itself, as it may be stopped, or be deep in Singular. A shell does that, which takes a millisecond to start.
"""

from __future__ import annotations

import os
from weakref import WeakSet

_WATCH = 'read child || exit; read nothing; kill -s KILL "$child"'


class Lifeline:
    def __init__(self) -> None:
        from subprocess import DEVNULL, PIPE, Popen

        # In a session of its own, the signals of a terminal pass it by.
        self._watcher = Popen(
            ["/bin/sh", "-c", _WATCH],
            bufsize=0,
            stdin=PIPE,
            stdout=DEVNULL,
            stderr=DEVNULL,
            start_new_session=True,
        )
        assert self._watcher.stdin is not None
        self._pipe = self._watcher.stdin
        _held.add(self)

    def tie(self, child: int) -> None:
        self._pipe.write(b"%d\n" % child)

    def release(self) -> None:
        """Call this before the child is waited for, which frees its number for other processes."""
        self._watcher.kill()
        self._watcher.wait()
        self._pipe.close()


_held: WeakSet[Lifeline] = WeakSet()


def _let_go_in_fork() -> None:
    """A copy of the parent's end would keep the pipe open."""
    for lifeline in _held:
        lifeline._pipe.close()


os.register_at_fork(after_in_child=_let_go_in_fork)
