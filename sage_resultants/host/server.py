"""A Sage process for each thread that needs PARI."""

import os
import pickle
import sys
import threading
import weakref
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from .lifeline import Lifeline

_START = "import sys; sys.path[:] = sys.argv[2:]; from sage_resultants.host.server import serve; serve()"


def serve() -> None:
    """The other process."""
    from multiprocessing.connection import Connection

    pipe = Connection(int(sys.argv[1]))
    with suppress(EOFError, ConnectionError):
        while True:
            request = pipe.recv_bytes()
            try:
                function, arguments = pickle.loads(request)
                reply = function(*arguments)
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


def ask_server(function: Callable[..., bytes], *arguments: Any) -> bytes:
    """Return the bytes that the function returns there, or the pickle of its error."""
    server = _own.__dict__.pop("server", None)
    if server is None or server.owner != os.getpid() or server.process.poll() is not None:
        server = _Server()
    try:
        server.pipe.send_bytes(pickle.dumps((function, arguments)))
        reply = server.pipe.recv_bytes()
    except (EOFError, OSError):
        raise RuntimeError(
            "the process that computes for this thread has died, perhaps for lack of memory"
        ) from None
    _own.server = server
    return reply
