"""A sheet as laid out: rows of cells whose edges are in pixels."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from portrel.text import Language
from portrel_addin.sheets.report import Bars, Chart, Formula, Link
from portrel_addin.sheets.writer.measure import line_height, wrapped
from portrel_addin.sheets.writer.styles import Style

Content = str | float | Formula | Link
PADDING = 9
"""What a cell's margins and borders take of its width."""
INDENT = 12
_TALLEST_ROW = 540
"""Excel's limit is 409 points."""


class Page(NamedTuple):
    """The printed part of an A4 page, in pixels. The height leaves some to spare: printers stretch rows a little."""

    width: int
    height: int


PORTRAIT, LANDSCAPE = Page(672, 940), Page(1008, 615)


class Cell(NamedTuple):
    """One cell, which may span several of the worksheet's columns."""

    left: int
    right: int
    content: Content
    style: Style
    key: str = ""
    """The key of its column or fact."""


@dataclass(eq=False)
class Row:
    """One row of the worksheet. A row without cells or a chart is a gap."""

    height: int
    cells: Sequence[Cell] = ()
    keep: bool = False
    """Whether it stays on the page of the next row."""
    new_page: bool = False
    head: "Row | None" = None
    """The head of its table, to be repeated if the row opens a page."""
    chart: Chart | Bars | None = None
    table: str | None = None
    """The key of the table whose body or total it belongs to; "" if that has none."""
    is_total: bool = False
    twins: list["Row"] = field(default_factory=list)
    """Every part of this row, where a table is too wide for the page and is set in several."""
    part: int = 0
    """Which of the report's sheets on this worksheet it belongs to."""


def fitted(cells: Sequence[Cell], language: Language, spare: int = 4) -> Row:
    """Return a row as tall as its wrapped text."""
    height = 0
    for cell in cells:
        style, lines = cell.style, 1
        text = cell.content.text if isinstance(cell.content, Link) else cell.content
        text = text.value if isinstance(text, Formula) and not style.number_format else text
        if isinstance(text, str):
            lines = len(wrapped(text, cell.right - cell.left - PADDING - INDENT * style.indent, style.size, style.bold))
        height = max(height, lines * line_height(style.size, language))
    return Row(min(height + spare, _TALLEST_ROW), cells)


def text_rows(text: str, style: Style, width: int, language: Language, spare: int = 4) -> list[Row]:
    """Return `text` across the page, in several rows if it is too long for one."""
    lines = wrapped(text, width - PADDING - INDENT * style.indent, style.size, style.bold)
    pieces = ("".join(lines[start : start + 14]).rstrip() for start in range(0, len(lines), 14))
    return [fitted([Cell(0, width, piece, style)], language, spare) for piece in pieces]


def kept(rows: list[Row]) -> list[Row]:
    """Keep each of `rows` on the page of the row after it."""
    for row in rows:
        row.keep = True
    return rows
