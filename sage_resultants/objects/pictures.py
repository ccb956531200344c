"""The picture of a resultant matrix."""

from collections.abc import Iterator
from typing import Any

try:
    import numpy
    from matplotlib.colors import ListedColormap, to_rgb
    from sage.plot.matrix_plot import matrix_plot
    from sage.plot.polygon import polygon2d
    from sage.plot.text import text
except ImportError as error:
    raise ImportError(f"plot() needs Sage's graphics; run `pip install passagemath-plot` ({error})") from None

from sage.misc.latex import latex

from .matrix_data import MatrixData

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_FORM_COLOURS = ("#0072b2", "#e69f00", "#009e73", "#d55e00", "#56b4e9", "#f0e442")
_BEZOUTIAN_COLOUR = "#cc79a7"
_LABELLED_SIZE = 40
_PALE, _DARK = 0.13, 0.55


def _shades(colour: str) -> list[tuple[float, ...]]:
    """Return the colours of a zero and of an entry, outside the extraneous minor and then inside it."""
    full = to_rgb(colour)
    pale = tuple(1 - _PALE * (1 - part) for part in full)
    return [pale, full, tuple(0.85 * part for part in pale), tuple(_DARK * part for part in full)]


def _shade_numbers(data: MatrixData) -> Any:
    """Return four times each entry's block, which is 0 for the empty one, plus its place in ``_shades``."""
    n = len(data.degrees)
    rows, columns = (
        numpy.array([0 if form is None else form + 1 for form in forms])
        for forms in (data.row_forms, data.column_forms)
    )
    blocks = numpy.add.outer(rows, columns)
    blocks[numpy.ix_(rows == 0, columns == 0)] = n + 1
    blocks[numpy.ix_(rows > 0, columns > 0)] = 0
    numbers = 4 * blocks
    for position in data.matrix.nonzero_positions():
        numbers[position] += 1
    if data.extraneous_rows:
        numbers[numpy.ix_(data.extraneous_rows, data.extraneous_columns)] += 2
    return numbers


def _legend(data: MatrixData, colours: list[str]) -> Iterator[Any]:
    """Sage's own legend is cut off beside labels, so this one is part of the drawing."""
    size = data.matrix.nrows()
    entries = [(f"polynomials[{i}]", colour) for i, colour in enumerate(colours[:-1])]
    if None in data.row_forms:
        entries.append(("Jacobian" if data.algorithm in ("salmon", "jacobian") else "Bezoutian", colours[-1]))
    if data.extraneous_rows:
        entries.append(("extraneous minor (dark)", "#444444"))
    step, left = size / max(16, len(entries)), 1.05 * size - 0.5
    for k, (name, colour) in enumerate(entries):
        top, side = k * step - 0.5, 0.7 * step
        corners = [(left, top), (left + side, top), (left + side, top + side), (left, top + side)]
        yield polygon2d(corners, color=colour)
        yield text(name, (left + step, top + side / 2), color="black", horizontal_alignment="left")


def _labels(data: MatrixData) -> Iterator[Any]:
    size = data.matrix.nrows()
    style, edge = {"color": "black", "fontsize": min(11, 280 // size)}, -0.5 - size / 60
    for k, (row, column) in enumerate(zip(data.row_labels, data.column_labels)):
        yield text(f"${latex(row)}$", (edge, k), horizontal_alignment="right", **style)
        yield text(f"${latex(column)}$", (k, edge), vertical_alignment="bottom", rotation=90, **style)


def plot_blocks(data: MatrixData, options: dict[str, Any]) -> Any:
    colours = [*(_FORM_COLOURS[i % len(_FORM_COLOURS)] for i in range(len(data.degrees))), _BEZOUTIAN_COLOUR]
    palette = ListedColormap([shade for colour in ("white", *colours) for shade in _shades(colour)])
    style = {"cmap": palette, "vmin": -0.5, "vmax": palette.N - 0.5, "frame": False, "axes": False}
    picture = matrix_plot(_shade_numbers(data), **{**style, **options})
    labels = _labels(data) if data.matrix.nrows() <= _LABELLED_SIZE else ()
    return sum([*_legend(data, colours), *labels], picture)
