"""Finished pieces in an SQLite file. doc/long-jobs.md describes the format.

A piece is named by a hash of what the kernel was asked, and carries a checksum. So whatever happens to
the file, a piece is either right for the call that finds it, or is not used.
"""

from __future__ import annotations

import errno
import fcntl
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path
from threading import Lock
from warnings import warn

FORMAT = 1
_MAGIC, _APPLICATION = b"SQLite format 3\0", b"SRes"
_APPLICATION_OFFSET = 68
_LOCK_SECONDS = 0.5  # a process that has just been killed may still hold the file
_NO_LOCKS = (errno.ENOLCK, errno.ENOSYS, errno.EOPNOTSUPP)

# Closing any descriptor of a file ends this process's locks on it, so a file in use is not even looked at.
_in_use: set[Path] = set()
_in_use_lock = Lock()


def _checksum(stage: bytes, first: int, end: int, residues: bytes) -> bytes:
    digest = sha256(stage + f"{first} {end} ".encode())
    digest.update(residues)
    return digest.digest()


class Checkpoint:
    """The file of one call, locked until it is closed."""

    def __init__(self, path: Path, call: str) -> None:
        self.path = path.resolve()
        self._database: sqlite3.Connection
        self._has_warned = False
        with _in_use_lock:
            if self.path in _in_use:
                raise self._busy()
            _in_use.add(self.path)
        try:
            self._require_own_header()
            with self._explained():
                self._database = sqlite3.connect(self.path, timeout=_LOCK_SECONDS, isolation_level=None)
                self._claim(call)
        except BaseException as error:
            if hasattr(self, "_database"):
                self._database.close()
            try:
                if isinstance(error, (RuntimeError, OSError)):
                    self._require_locks()
            finally:
                _in_use.discard(self.path)
            raise

    def close(self) -> None:
        if hasattr(self, "_database"):
            self._database.close()
        _in_use.discard(self.path)

    def _busy(self) -> Exception:
        return RuntimeError(f"checkpoint {self.path} is in use by another call; wait, or pass another path")

    def _require_locks(self) -> None:
        """Where the file system has none, SQLite reports that another process holds one."""
        try:
            with self.path.open("rb+") as file:
                fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB, 1)
        except OSError as error:
            if error.errno in _NO_LOCKS:
                raise OSError(
                    f"checkpoint {self.path} lies on a file system without locks ({error.strerror}); "
                    "pass a path on another one, such as a local disk"
                ) from None

    def _damaged(self, reason: object) -> Exception:
        return ValueError(f"checkpoint {self.path} is damaged ({reason}); delete it to start again")

    def _require_own_header(self) -> None:
        """SQLite would take a file of one byte for empty, and would repair another program's database."""
        if not self.path.parent.is_dir():
            raise FileNotFoundError(f"checkpoint {self.path} lies in no folder; make that first")
        if not self.path.exists():
            return
        if not self.path.is_file():
            raise ValueError(f"checkpoint {self.path} is not a plain file; pass the path of a file")
        with self.path.open("rb") as file:
            header = file.read(_APPLICATION_OFFSET + len(_APPLICATION))
        if header and not (header.startswith(_MAGIC) and header[_APPLICATION_OFFSET:] == _APPLICATION):
            raise ValueError(
                f"checkpoint {self.path} is some other file, or is damaged at its start; it is left as it "
                "is, so pass another path"
            )

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, UnicodeDecodeError) as error:
            text = str(error)  # the errors' codes need Python 3.11
            if "is locked" in text:
                raise self._busy() from None
            if any(words in text for words in ("is full", "I/O error", "readonly", "unable to open")):
                raise OSError(f"checkpoint {self.path} cannot be written ({text})") from None
            raise self._damaged(text) from None

    def _claim(self, call: str) -> None:
        run = self._database.execute
        run("PRAGMA locking_mode = EXCLUSIVE")
        run("BEGIN EXCLUSIVE")
        if not run("PRAGMA application_id").fetchone()[0]:
            run(f"PRAGMA application_id = {int.from_bytes(_APPLICATION, 'big')}")
            run(f"PRAGMA user_version = {FORMAT}")
            run("CREATE TABLE call (identity TEXT NOT NULL)")
            run("INSERT INTO call VALUES (?)", [call])
            run(
                "CREATE TABLE pieces (stage BLOB, first INTEGER, end INTEGER, checksum BLOB, residues BLOB, "
                "PRIMARY KEY (stage, first))"
            )
        (version,) = run("PRAGMA user_version").fetchone()
        if version > FORMAT:
            raise ValueError(
                f"checkpoint {self.path} has the format {version}, of a later release; upgrade the package"
            )
        if run("SELECT identity FROM call").fetchall() != [(call,)]:
            raise ValueError(
                f"checkpoint {self.path} belongs to a call with another input; pass another path"
            )
        (verdict,) = run("PRAGMA quick_check(1)").fetchone()
        if verdict != "ok":  # writing would spread the damage
            raise self._damaged(verdict.splitlines()[-1])
        run("COMMIT")

    def pieces(self, stage: bytes, units: range) -> Iterator[tuple[int, int, bytes]]:
        """Yield in order the sound pieces that start among these units. No two overlap."""
        position = after = units.start
        while True:
            with self._explained():
                row = self._database.execute(
                    "SELECT first, end, checksum, residues FROM pieces "
                    "WHERE stage = ? AND first >= ? AND first < ? ORDER BY first LIMIT 1",
                    [stage, after, units.stop],
                ).fetchone()
            if row is None or not isinstance(row[0], int):
                return
            first, end, checksum, residues = row
            is_whole = isinstance(residues, bytes) and checksum == _checksum(stage, first, end, residues)
            if is_whole and first >= position:
                yield first, end, residues
                position = end
            after = max(after, first) + 1

    def add(self, stage: bytes, first: int, end: int, residues: bytes) -> None:
        """Store a piece. A failure is no reason to give up days of work, so it only warns."""
        row = [stage, first, end, _checksum(stage, first, end, residues), residues]
        try:
            self._database.execute("INSERT OR REPLACE INTO pieces VALUES (?, ?, ?, ?, ?)", row)
        except (sqlite3.Error, OverflowError) as error:
            with suppress(sqlite3.Error):
                self._database.rollback()
            if not self._has_warned:
                self._has_warned = True
                warn(
                    f"checkpoint {self.path} cannot be written ({error}); the computation goes on, and "
                    "stores its pieces again once that is possible",
                    RuntimeWarning,
                    stacklevel=2,
                )
