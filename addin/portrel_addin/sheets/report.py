"""A report as data: headings, tables and charts, in no language and on no page yet."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from portrel.arrays import Floats
from portrel.declare import Model
from portrel.text import Text

RESULTS_MARK = "portrel:results"
"""Stands unseen in cell A1 of every sheet of a report, so that the sheet is never taken for input."""

Words = Text | str
"""A `Text` is shown in the report's language. A str (a symbol, or a user's own text) is shown as it is, as text."""


@dataclass(frozen=True)
class Formula:
    """A live cell. It may refer only to its own sheet, so that the sheet can be copied into another workbook."""

    template: str
    """Excel syntax without the leading "=". ``{key}`` is the column of that key in the same row of a table, or else
    the `Fact` of that key; ``{table.key}`` is the whole body of a table's column, ``{table.key.3}`` its third cell, and
    ``{table.key.total}`` its cell in the last row."""
    value: float | str
    """What the engine computed: shown until the spreadsheet recalculates."""


@dataclass(frozen=True)
class Link:
    """Text that opens a file."""

    text: Words
    path: str
    """Relative to the workbook's folder, or absolute."""


Value = Words | float | int | bool | datetime.date | Formula | Link | None
"""None, NaN and infinity are shown as a dash; a bool as OK or NG."""


@dataclass(frozen=True)
class Heading:
    """A numbered heading, kept on the page of what follows it."""

    text: Words
    level: Literal[1, 2] = 1
    """A heading of level 2 is smaller and has no number."""


@dataclass(frozen=True)
class PageBreak:
    """Starts a new page."""


@dataclass(frozen=True)
class Paragraph:
    """Wrapped text."""

    text: Words
    style: Literal["body", "note", "warning", "equation"] = "body"


@dataclass(frozen=True)
class Verdict:
    """A banner: green if passed, red if not, neutral if there is nothing to pass."""

    passed: bool | None
    text: Words


@dataclass(frozen=True)
class Fact:
    """One labelled value."""

    label: Words
    value: Value
    unit: str = ""
    format: str = "0.000"
    _: KW_ONLY
    note: Words = ""
    key: str = ""
    """The name by which a `Formula` refers to it."""


@dataclass(frozen=True)
class Facts:
    """Labelled values, one to a row."""

    rows: Sequence[Fact]


@dataclass(frozen=True)
class Step:
    """One line of a `Working`: a figure, and how it follows from those before it."""

    label: Words
    symbol: str
    formula: str
    """Excel syntax without the leading "=", or "" for a figure that is given. ``{name}`` is the last earlier step of
    the sheet with that symbol, one of the working's constants, a `Fact`'s key, or a cell of a table as in a `Formula`.
    Write an angle in degrees as ``TAN(RADIANS({φ}))``."""
    value: float
    """What the engine computed."""
    unit: str = ""
    format: str = "0.000"
    _: KW_ONLY
    note: Words = ""
    key: str = ""
    """The name by which a `Formula` refers to it."""


@dataclass(frozen=True)
class Working:
    """A calculation to follow by hand. Each step shows its formula, the same in numbers, and a live result."""

    steps: Sequence[Step]
    constants: Mapping[str, float] = field(default_factory=dict)
    """Figures by symbol that need no line of their own, such as dimensions that the design conditions list."""


@dataclass(frozen=True)
class Column:
    """The head of a table's column."""

    label: Words
    unit: str = ""
    format: str = "0.000"
    _: KW_ONLY
    key: str = ""
    symbol: str = ""
    """What a `Step` calls its cells, and after a Σ its total; its key by default."""


@dataclass(frozen=True)
class Table:
    """A table. Its columns share the width of the page according to their content."""

    columns: Sequence[Column]
    rows: Sequence[Sequence[Value]]
    _: KW_ONLY
    caption: Words = ""
    total: Sequence[Value] = ()
    """A last row in bold, outside the body."""
    key: str = ""
    sortable: bool = False
    """Whether the head has filter buttons: for a table that is alone on its sheet."""
    paired: bool = False
    """Whether its rows go in twos, which no page break parts."""


Numbers = Sequence[float] | Floats


@dataclass(frozen=True)
class Series:
    """Points of a chart. NaN breaks a line, so that one series can hold many strokes."""

    name: Words
    """Its entry in the legend; "" for none."""
    x: Numbers
    y: Numbers
    style: Literal["line", "dashed", "line_points", "points", "dots", "squares", "cross", "area", "labels"] = "line"
    """"dots" are for clouds of samples; "area" shades the polygons that the strokes enclose; "labels" shows only
    `labels`."""
    _: KW_ONLY
    colour: str = ""
    """As "#RRGGBB"; the next colour of the palette by default."""
    weight: float = 1.0
    """Scales the width of a line or the size of a marker."""
    labels: Sequence[Words] = ()
    """Text beside each point."""
    label_side: Literal["", "center", "above", "below", "left", "right"] = ""
    """By default on the point for "labels", and above it otherwise."""
    label_ground: bool = False
    """Whether the labels stand on white, so that no line strikes them through."""


def strokes(lines: Iterable[ArrayLike]) -> tuple[Floats, Floats]:
    """Return the x and y of one series that draws each of several lines of points."""
    parts = [part for line in lines for part in (np.asarray(line, dtype=float), np.full((1, 2), np.nan))]
    points = np.vstack(parts[:-1] or [np.empty((0, 2))])
    return points[:, 0], points[:, 1]


@dataclass(frozen=True)
class Axis:
    """An axis. A missing end is fitted to the data."""

    title: Words
    low: float | None = None
    high: float | None = None
    _: KW_ONLY
    log: bool = False
    reverse: bool = False
    format: str = "General"


@dataclass(frozen=True)
class Chart:
    """A native scatter chart as wide as the page."""

    title: Words
    x: Axis
    y: Axis
    series: Sequence[Series]
    _: KW_ONLY
    true_scale: bool = False
    """Whether a unit is as long on both axes."""
    height: float = 0.55
    """Height over width. With `true_scale` it is the greatest height."""


@dataclass(frozen=True)
class Bars:
    """A native bar chart: one bar per category and series."""

    title: Words
    categories: Sequence[Words]
    series: Sequence[tuple[Words, Numbers]]
    axis: Axis
    _: KW_ONLY
    horizontal: bool = False
    height: float = 0.45


@dataclass(frozen=True)
class Inputs:
    """Every input of a case, laid out from its declaration."""

    case: Model
    idle: Sequence[str] = ()
    """The names of inputs that play no part. They are left out unless they were changed."""
    built: bool = False
    """Whether portrel made the case from other inputs, so that nobody left anything of it blank."""


Block = Heading | PageBreak | Paragraph | Verdict | Facts | Working | Table | Chart | Bars | Inputs


@dataclass(frozen=True)
class Sheet:
    """One worksheet of a report, printed on A4."""

    name: Text
    blocks: Sequence[Block]
    landscape: bool = False
    excerpt: bool = False
    """Whether only its first page is printed: for a list that is of use on screen alone."""
    mode: str = ""
    """The one failure mode that it works out, if it is of use only for the load case that governs that mode."""
    title: Text | None = None
    """What heads it and stands in the contents, if that is more than its name."""


@dataclass(frozen=True)
class Cover:
    """The front matter of a report. The writer adds the title, the verdict and the contents."""

    facts: Sequence[Fact]
    signers: Sequence[tuple[Words, str]]
    """Each role, with the name that was entered for it."""
    references: Sequence[Words] = ()


@dataclass(frozen=True)
class Report:
    """A whole calculation report."""

    title: Text
    subject: str
    """The case's name."""
    sheets: Sequence[Sheet]
    origin: Words = ""
    """One line under the title: the version, the seed and the input file."""
    cover: Cover | None = None
    """With one, the workbook is in the order of its print, and opens at the first of `sheets`. A sheet that would leave
    a page half empty then shares a worksheet with its neighbour."""
