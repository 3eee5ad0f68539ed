"""Writing laid-out sheets with XlsxWriter."""

import io
import itertools
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook

from portrel.text import Language
from portrel.version import __version__
from portrel_addin import atomic
from portrel_addin.sheets.report import RESULTS_MARK, Formula, Link, Report, Sheet
from portrel_addin.sheets.writer import styles
from portrel_addin.sheets.writer.charts import Charts
from portrel_addin.sheets.writer.formulas import Addresses
from portrel_addin.sheets.writer.frames import frame_of
from portrel_addin.sheets.writer.front import COVER, front_pages, on_paper
from portrel_addin.sheets.writer.layout import Layout, page_of
from portrel_addin.sheets.writer.measure import say
from portrel_addin.sheets.writer.overrides import FixedChartSheet
from portrel_addin.sheets.writer.pages import Pages
from portrel_addin.sheets.writer.rows import Cell, Row
from portrel_addin.sheets.writer.tabs import LONGEST_NAME, Tab, tabs_of

_FIRST = 1
"""The first printed row and column. Those before are a margin on screen, and hold the mark."""
_A4 = 9


def _tab_names(tabs: Sequence[Tab], language: Language) -> Iterator[str]:
    taken = {"history"}  # Excel keeps this name for itself.
    for tab in tabs:
        stem = re.sub(r"[\[\]:*?/\\'!\n]", " ", say(tab.name, language)).strip() or "Sheet"
        names = itertools.chain([stem[:LONGEST_NAME]], (f"{stem[:25]} ({number})" for number in itertools.count(2)))
        name = next(name for name in names if name.lower() not in taken)
        taken.add(name.lower())
        yield name


def _margin_text(text: str, language: Language) -> str:
    short = " ".join(text.split())
    limit = 50 if short.isascii() else 30
    short = short if len(short) <= limit else short[: limit - 1] + "…"
    # The space keeps a leading digit out of the font size.
    return f'&"{styles.FONTS[language]},Regular"&8 ' + short.replace("&", "&&")


class _Writer:
    """Writes one report into one workbook."""

    def __init__(self, book: Any, report: Report, language: Language) -> None:
        self._book, self._report, self._language = book, report, language
        self._layout = Layout(report, language)
        self._formats: dict[styles.Style, Any] = {}

    def laid_out(self) -> list[tuple[Tab, Pages]]:
        """Return every worksheet with its pages, in the order of the tabs."""
        report = self._report
        sheets = [(sheet, self._layout.rows(sheet)) for sheet in on_paper(report)]
        if not report.cover:
            return [(tab, tab.pages()) for tab in (Tab([sheet], [rows]) for sheet, rows in sheets)]
        tabs = [(tab, tab.pages()) for tab in tabs_of(sheets, report.sheets[0])]
        for tab, pages in tabs:
            pages.loosen(page_of(tab.sheets[0]).height)
        front = front_pages(report, report.cover, tabs, self._language)
        return [(Tab([COVER], [front.rows]), front), *tabs]

    def add(self, tab: Tab, pages: Pages, name: str) -> None:
        sheet = tab.sheets[0]
        page = page_of(sheet)
        edges = sorted({0, page.width, *(cell.right for row in pages.rows for cell in row.cells)})
        columns = {edge: column for column, edge in enumerate(edges, _FIRST)}
        native = self._book.add_worksheet(name, FixedChartSheet)
        native.write_string(0, 0, RESULTS_MARK, self._format(styles.Style(number_format=";;;")))
        native.set_row_pixels(0, 10)
        if sheet is self._report.sheets[0]:
            native.activate()
        for column, (left, right) in enumerate(itertools.pairwise([-16, *edges])):
            native.set_column_pixels(column, column, right - left)
        self._cells(native, pages, columns)
        self._charts(native, sheet, pages, columns[page.width] + 1)
        self._printing(native, sheet, pages, columns[page.width] - 1)
        if tab.sortable:
            _make_sortable(native, pages, columns)

    def _format(self, style: styles.Style) -> Any:
        if style not in self._formats:
            self._formats[style] = self._book.add_format(styles.properties(style, self._language))
        return self._formats[style]

    def _cells(self, native: Any, pages: Pages, columns: Mapping[int, int]) -> None:
        addresses = {part: Addresses(pages.rows, _FIRST, columns, part) for part in {row.part for row in pages.rows}}
        for number, row in enumerate(pages.rows, _FIRST):
            # A row of exactly the default height would be refitted by the spreadsheet.
            native.set_row_pixels(number, row.height + 0.02 * (row.height == 20))
            for cell in row.cells:
                first, last, look = columns[cell.left], columns[cell.right] - 1, self._format(cell.style)
                if last > first:
                    native.merge_range(number, first, number, last, "", look)
                _put(native, (number, first), cell, look, row, addresses[row.part])

    def _charts(self, native: Any, sheet: Sheet, pages: Pages, first_column: int) -> None:
        charts = Charts(self._book, native, first_column, self._language)
        for number, row in enumerate(pages.rows, _FIRST):
            if row.chart:
                chart = charts.draw(row.chart, frame_of(row.chart, page_of(sheet), self._language))
                options = {"object_position": 2, "description": say(row.chart.title, self._language)}
                native.insert_chart(number, _FIRST, chart, options)
        if charts.next_column > first_column:
            native.set_column(first_column, charts.next_column - 1, None, None, {"hidden": True})

    def _printing(self, native: Any, sheet: Sheet, pages: Pages, last_column: int) -> None:
        language = self._language
        native.hide_gridlines(2)
        native.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        native.set_paper(_A4)
        if sheet.landscape:
            native.set_landscape()
        native.set_margins(left=0.7, right=0.45, top=0.8, bottom=0.7)
        native.print_area(_FIRST, _FIRST, _FIRST + (pages.printed or len(pages.rows)) - 1, last_column)
        if pages.scale == 1.0:
            native.fit_to_pages(1, 0)
        else:
            native.set_print_scale(round(100 * pages.scale))
            native.center_horizontally()
        native.set_h_pagebreaks([_FIRST + row for row in pages.breaks])
        if pages.print_title:
            native.repeat_rows(_FIRST + pages.rows.index(pages.print_title))
        title, subject = (_margin_text(say(w, language), language) for w in (self._report.title, self._report.subject))
        native.set_header(f"&L{title}&R{subject}", {"margin": 0.4})
        font = _margin_text("", language)
        native.set_footer(f"&L{font}portrel {__version__}&C{font}&P / &N&R{font}&A", {"margin": 0.35})


def _escaped(path: str) -> str:
    """Return a path in which no character reads as part of a URL's syntax.

    XlsxWriter escapes a link only if it holds no escape yet, so all that it would escape is escaped here.

    >>> _escaped("a b/berth#1 100%.xlsx")
    'a%20b/berth%231%20100%25.xlsx'
    """
    return re.sub(r'[%# "<>\[\]^`{}]', lambda found: f"%{ord(found[0]):02x}", path)


def _put(native: Any, at: tuple[int, int], cell: Cell, look: Any, row: Row, addresses: Addresses) -> None:
    content = cell.content
    if isinstance(content, Formula):
        value = content.value if isinstance(content.value, str) else float(content.value)
        native.write_formula(*at, addresses.formula(content.template, row), look, value)
    elif isinstance(content, Link):
        native.write_url(*at, "external:" + _escaped(content.path), look, str(content.text))
    elif not isinstance(content, str):
        native.write_number(*at, content, look)
    elif content:
        native.write_string(*at, content, look)
    else:
        native.write_blank(*at, None, look)


def _make_sortable(native: Any, pages: Pages, columns: Mapping[int, int]) -> None:
    body = [number for number, row in enumerate(pages.rows, _FIRST) if row.head and not row.is_total]
    if body:
        native.autofilter(body[0] - 1, _FIRST, body[-1], columns[pages.rows[body[0] - _FIRST].cells[-1].right] - 1)
        native.freeze_panes(body[0], 0)


def report_bytes(report: Report, language: Language) -> bytes:
    """Return a report as the content of an .xlsx file. Each sheet stands alone and may be copied elsewhere."""
    content = io.BytesIO()
    book = Workbook(content, {"in_memory": True, "default_format_properties": dict(styles.NORMAL_FONT)})
    book.set_properties({"title": say(report.title, language), "comments": f"portrel {__version__}"})
    book.set_custom_property("Kind", RESULTS_MARK)
    writer = _Writer(book, report, language)
    tabs = writer.laid_out()
    for (tab, pages), name in zip(tabs, _tab_names([tab for tab, _ in tabs], language), strict=True):
        writer.add(tab, pages, name)
    book.close()
    return content.getvalue()


def is_report(path: Path) -> bool:
    """Return whether a file began as a report. A user's workbook with report sheets copied into it did not."""
    try:
        with zipfile.ZipFile(path) as archive, archive.open("docProps/custom.xml") as properties:
            return RESULTS_MARK.encode() in properties.read(100_000)
    except Exception:  # A damaged archive can raise nearly anything.
        return False


def write_report(report: Report, path: Path | str, language: Language) -> None:
    """Write a report as a new workbook, atomically. Raises `OutputError` if it cannot be written."""
    atomic.write_bytes(path, report_bytes(report, language))
