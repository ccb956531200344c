"""What the places of its entries say about a matrix, which has the columns of each row."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Optional

Pattern = Mapping[int, Collection[int]]
Lines = tuple[list[int], list[int]]  # rows and columns, each in increasing order
_Visit = tuple[int, Optional[int]]  # a row, and the column that it would give up


def _columns_of(rows: Pattern) -> dict[int, list[int]]:
    meeting: dict[int, list[int]] = {}
    for row, columns in rows.items():
        for column in columns:
            meeting.setdefault(column, []).append(row)
    return meeting


def components(rows: Pattern) -> Iterator[Lines]:
    """Yield the rows and the columns that entries connect."""
    meeting, unseen = _columns_of(rows), set(rows)
    for start in rows:
        if start in unseen:
            unseen.remove(start)
            own, columns = [start], []
            for row in own:
                for column in filter(meeting.__contains__, rows[row]):
                    reached = unseen.intersection(meeting.pop(column))
                    unseen -= reached
                    own += reached
                    columns.append(column)
            yield sorted(own), sorted(columns)


def matching(rows: Pattern) -> dict[int, int] | None:
    """Give each row a column of its own, by shortest augmenting paths. Return the row of each column."""
    owners: dict[int, int] = {}
    for start in rows:
        reached: list[_Visit] = [(start, None)]
        before, free = dict[int, _Visit](), None
        for row, through in reached:
            if (free := next((column for column in rows[row] if column not in owners), None)) is not None:
                before[free] = row, through
                break
            for column in rows[row]:
                if column not in before:
                    before[column] = row, through
                    reached.append((owners[column], column))
        if free is None:
            return None
        while free is not None:
            owners[free], free = before[free]
    return owners


def _finished_first(start: int, neighbours: Mapping[int, Iterable[int]], seen: set[int]) -> list[int]:
    """Return the new vertices that a search in depth reaches, in the order in which it leaves them."""
    if start in seen:
        return []
    seen.add(start)
    path, finished = [(start, iter(neighbours[start]))], []
    while path:
        vertex = next((other for other in path[-1][1] if other not in seen), None)
        if vertex is None:
            finished.append(path.pop()[0])
        else:
            seen.add(vertex)
            path.append((vertex, iter(neighbours[vertex])))
    return finished


def diagonal_blocks(rows: Pattern) -> list[Lines] | None:
    """Return those of a square matrix in its finest triangular form; None if its determinant has no term.

    After a matching they are the strong components, which Kosaraju's two searches find.
    """
    owners = matching(rows)
    if owners is None:
        return None
    forwards = {column: rows[row] for column, row in owners.items()}
    backwards, seen = _columns_of(forwards), set[int]()
    order = [column for start in forwards for column in _finished_first(start, forwards, seen)]
    seen.clear()
    blocks = (_finished_first(start, backwards, seen) for start in reversed(order))
    return [(sorted(map(owners.__getitem__, columns)), sorted(columns)) for columns in blocks if columns]
