"""The picture of a resultant matrix."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

try:
    import numpy
    from matplotlib.colors import ListedColormap, to_rgb
    from sage.plot.matrix_plot import matrix_plot
    from sage.plot.point import point2d
    from sage.plot.text import text
except ImportError as error:
    raise ImportError(f"plot() needs Sage's graphics; run `pip install passagemath-plot` ({error})") from None

from sage.misc.latex import latex

if TYPE_CHECKING:
    from .matrices import MatrixData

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


def plot_blocks(data: MatrixData, options: dict[str, Any]) -> Any:
    n, size = len(data.degrees), data.matrix.nrows()
    colours = [*(_FORM_COLOURS[i % len(_FORM_COLOURS)] for i in range(n)), _BEZOUTIAN_COLOUR]
    palette = ListedColormap([shade for colour in ("white", *colours) for shade in _shades(colour)])
    picture = matrix_plot(_shade_numbers(data), cmap=palette, vmin=-0.5, vmax=palette.N - 0.5)

    names = [f"polynomials[{i}]" for i in range(n)]
    if None in data.row_forms:
        names.append("Jacobian" if data.algorithm in ("salmon", "jacobian") else "Bezoutian")
    legend = list(zip(names, colours)) + [("extraneous minor (dark)", "#444444")] * bool(data.extraneous_rows)
    for name, colour in legend:
        picture += point2d([(0, 0)], color=colour, marker="s", size=60, legend_label=name, zorder=-1)
    is_labelled = size <= _LABELLED_SIZE
    for k, (row, column) in enumerate(zip(data.row_labels, data.column_labels) if is_labelled else ()):
        style = {"color": "black", "fontsize": min(11, 280 // size)}
        edge = -0.5 - size / 80
        picture += text(f"${latex(row)}$", (edge, k), horizontal_alignment="right", **style)
        picture += text(f"${latex(column)}$", (k, edge), vertical_alignment="bottom", rotation=90, **style)
    picture.set_legend_options(loc=(1.02, 0), shadow=False, back_color="white")
    limits = {"xmin": -0.5, "xmax": size - 0.5, "ymin": -0.5, "ymax": size - 0.5}
    ticks: dict[str, Any] = {"ticks": [[], []]} if is_labelled else {}
    picture._extra_kwds.update({"figsize": [6, 6], **limits, **ticks, **options})
    return picture
