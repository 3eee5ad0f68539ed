"""Breaking rows into pages."""

import itertools
import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from portrel_addin.sheets.writer.rows import Row

_SCALES = (0.94, 0.9, 0.86)
THIN = 0.53
"""A page with less than this share of its printed area filled looks half empty: the area leaves some to spare."""
_MOST_LOOSENED = 5
"""In pixels a row."""
_AMPLE, _WORTH_A_PAGE = 0.6, 0.7


@dataclass(frozen=True)
class Pages:
    """The final rows of a sheet."""

    rows: list[Row]
    breaks: list[int]
    """The rows that open a page, after the first."""
    print_title: Row | None
    """The head that the spreadsheet itself repeats on each later page."""
    scale: float = 1.0
    """At which the pages are printed."""
    printed: int | None = None
    """How many of the rows are printed, if not all."""

    def _shortfalls(self, height: int) -> Iterator[tuple[list[Row], float]]:
        """Yield each half-empty page's rows of cells, and how much taller each would have to be to mend it."""
        for start, end in itertools.pairwise([0, *self.breaks, self.printed or len(self.rows)]):
            lacking = THIN * height / self.scale - height_of(self.rows[start:end])
            if lacking > 0:
                rows = [row for row in self.rows[start:end] if row.cells]
                yield rows, lacking / max(len(rows), 1)

    def thin_pages(self, height: int) -> int:
        """Return how many pages are half empty beyond what `loosen` mends."""
        return sum(more > _MOST_LOOSENED for _, more in self._shortfalls(height))

    def loosen(self, height: int) -> None:
        """Set the rows a little further apart on each page that is just under half full."""
        for rows, more in list(self._shortfalls(height)):
            for row in rows if more <= _MOST_LOOSENED else ():
                row.height += math.ceil(more)


def _runs(rows: Sequence[Row], height: int) -> Iterator[list[Row]]:
    """Yield the rows that belong on one page. A run that no page holds falls apart, but never within a chart."""
    run: list[Row] = []
    for row in rows:
        if run and (row.cells or row.chart) and (row.new_page or sum(each.height for each in run) > 0.7 * height):
            yield run
            run = []
        run.append(row)
        if not row.keep and (row.cells or len(run) > 1):
            yield run
            run = []
    if run:
        yield run


def _is_gap(row: Row) -> bool:
    return not row.cells and row.chart is None


def height_of(rows: Iterable[Row]) -> int:
    """Return the height of rows, in pixels."""
    return sum(row.height for row in rows)


def _opened(run: list[Row]) -> list[Row]:
    """Return rows as they stand at the top of a later page."""
    return run[1:] if _is_gap(run[0]) else run


def _head_height(rows: Sequence[Row]) -> int:
    return rows[0].head.height if rows and rows[0].head else 0


def _split(rows: Sequence[Row], height: int) -> list[list[Row]]:
    """Return the fewest pages, each as full as it can be while none is left thin."""
    runs = list(_runs(rows, height))
    heights = [height_of(run) for run in runs]
    # For the runs from each one on: their count of pages, how thin those are, and where the first of them ends.
    best = [(0, 0.0, 0)] * (len(runs) + 1)
    for start in reversed(range(len(runs))):
        top = _opened(runs[start]) if start else runs[0]
        used, options = height_of(top) + _head_height(top), []
        for end in range(start + 1, len(runs) + 1):
            count, thinness, _ = best[end]
            options.append((count + 1, thinness + max(_AMPLE * height - used, 0) ** 2, -end))
            if end == len(runs) or runs[end][0].new_page or (used := used + heights[end]) > height:
                break
        best[start] = min(options)
    pages, start = list[list[Row]](), 0
    while start < len(runs):
        end = -best[start][2]
        page = [row for run in runs[start:end] for row in run]
        pages.append(_opened(page) if start else page)
        start = end
    return [page for page in pages if page] or [[]]


def _filled(rows: Sequence[Row], height: int) -> tuple[list[list[Row]], float]:
    """Return pages of which none is half empty if that can be helped, and their scale.

    Where much of a page would be left blank, a slightly smaller print is tried, to save a page.
    """
    plain = _split(rows, height)
    if len(plain) == 1 or min(map(height_of, plain)) >= _WORTH_A_PAGE * height:
        return plain, 1.0

    def cost(option: tuple[list[list[Row]], float]) -> float:
        pages, scale = option
        return len(pages) + 2 * sum(scale * height_of(page) < THIN * height for page in pages) + 8 * (1 - scale)

    return min([(plain, 1.0), *((_split(rows, int(height / scale)), scale) for scale in _SCALES)], key=cost)


def first_page(rows: Sequence[Row], height: int) -> Pages:
    """Return all the rows, of which only those that fill one page are printed."""
    printed = sum(used <= height for used in itertools.accumulate(row.height for row in rows))
    return Pages(list(rows), [], None, printed=printed if printed < len(rows) else None)


def paginate(rows: Sequence[Row], height: int, unbroken: Collection[str]) -> Pages:
    """Break `rows` into pages, and repeat the head of a table on each page that it runs on to.

    The table that reaches the last page has its head repeated by the spreadsheet. Any other gets a copy of the head
    among its rows, unless its key is in `unbroken`.
    """
    pages, scale = _filled(rows, height)
    print_title = pages[-1][0].head
    final, breaks = list(pages[0]), []
    for page in pages[1:]:
        breaks.append(len(final))
        head = page[0].head
        if head and head is not print_title and page[0].table not in unbroken:
            final.append(Row(head.height, head.cells, part=page[0].part))
        final += page
    return Pages(final, breaks, print_title, scale)
