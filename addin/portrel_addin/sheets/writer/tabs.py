"""Sharing a report's sheets among worksheets. Each worksheet starts a page, so a short sheet joins its neighbour."""

import functools
from collections.abc import Sequence
from dataclasses import dataclass

from portrel.text import Text
from portrel_addin.sheets.report import Sheet, Table
from portrel_addin.sheets.writer.formulas import unbroken_tables
from portrel_addin.sheets.writer.layout import page_of
from portrel_addin.sheets.writer.pages import Pages, first_page, paginate
from portrel_addin.sheets.writer.rows import Row

LONGEST_NAME = 31
_BETWEEN = 24
_BOTH, _AND_MORE = Text("{a}, {b}", "{a}・{b}"), Text("{a} etc.", "{a} ほか")


@dataclass(frozen=True)
class Tab:
    """One worksheet: one or more sheets of the report, each with its rows."""

    sheets: Sequence[Sheet]
    parts: Sequence[Sequence[Row]]

    @property
    def name(self) -> Text:
        """The names of its sheets, or of the first if they are too long together."""
        first, *others = (sheet.name for sheet in self.sheets)
        whole = functools.reduce(lambda a, b: _BOTH.format(a=a, b=b), others, first)
        short = _AND_MORE.format(a=first) if others else first
        return Text(*(a if len(a) <= LONGEST_NAME else b for a, b in ((whole.en, short.en), (whole.ja, short.ja))))

    @property
    def sortable(self) -> bool:
        """Whether it is a table with filter buttons."""
        return any(isinstance(block, Table) and block.sortable for sheet in self.sheets for block in sheet.blocks)

    def pages(self) -> Pages:
        """Return its rows in pages, each row marked with its part."""
        rows: list[Row] = []
        for part, own in enumerate(self.parts):
            for row in (*[Row(_BETWEEN, keep=True)] * bool(part), *own):
                row.part = part
                rows.append(row)
        height = page_of(self.sheets[0]).height
        return first_page(rows, height) if self.sheets[0].excerpt else paginate(rows, height, unbroken_tables(rows))

    @functools.cached_property
    def thin_pages(self) -> int:
        """How many of its pages are half empty."""
        return self.pages().thin_pages(page_of(self.sheets[0]).height)


def _joined(first: Tab, second: Tab, opening: Sheet) -> Tab | None:
    """Return two tabs as one, if they can be. The sheet at which the report opens stays at the top of its tab."""
    one, other = first.sheets[0], second.sheets[0]
    apart = first.sortable or second.sortable or one.excerpt or other.excerpt or one.landscape != other.landscape
    return None if apart or other is opening else Tab([*first.sheets, *second.sheets], [*first.parts, *second.parts])


def tabs_of(sheets: Sequence[tuple[Sheet, Sequence[Row]]], opening: Sheet) -> list[Tab]:
    """Return the worksheets. Neighbours share one where that leaves fewer pages half empty."""
    tabs: list[Tab] = []
    for sheet, rows in sheets:
        tab = Tab([sheet], [rows])
        thin = tabs[-1].thin_pages + tab.thin_pages if tabs else 0
        if thin and (both := _joined(tabs[-1], tab, opening)) and both.thin_pages < thin:
            tabs[-1] = both
        else:
            tabs.append(tab)
    return tabs
