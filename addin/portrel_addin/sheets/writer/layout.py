"""Laying the blocks of a report out in rows, with headings, tables and figures numbered through all its sheets."""

import dataclasses
from collections import Counter
from collections.abc import Iterator, Sequence

from portrel.text import Language, Text
from portrel_addin.sheets import report as tree
from portrel_addin.sheets.writer import styles
from portrel_addin.sheets.writer.columns import Edges
from portrel_addin.sheets.writer.crowding import thinned
from portrel_addin.sheets.writer.defaults import default_blocks
from portrel_addin.sheets.writer.frames import frame_of
from portrel_addin.sheets.writer.inputs import input_blocks
from portrel_addin.sheets.writer.measure import say
from portrel_addin.sheets.writer.rows import LANDSCAPE, PORTRAIT, Page, Row, kept, text_rows
from portrel_addin.sheets.writer.tables import fact_rows, table_rows
from portrel_addin.sheets.writer.working import working_rows

_NUMBERED = {
    "heading": Text("{number}. {words}", "{number}. {words}"),
    "table": Text("Table {number}  {words}", "表-{number}　{words}"),
    "figure": Text("Figure {number}  {words}", "図-{number}　{words}"),
}
_GAP = 10
_CHART_ROW = 40


def page_of(sheet: tree.Sheet) -> Page:
    """Return the printed area of the sheet's pages."""
    return LANDSCAPE if sheet.landscape else PORTRAIT


def _expanded(blocks: Sequence[tree.Block]) -> Iterator[tree.Block]:
    for block in blocks:
        if isinstance(block, tree.Inputs):
            yield from input_blocks(block.case, idle=block.idle)
            yield from () if block.built else default_blocks(block.case, block.idle)
        else:
            yield block


def _gap(before: tree.Block | None, block: tree.Block) -> int:
    if isinstance(before, tree.Heading):
        return 4 if before.level == 1 else 1
    if isinstance(block, tree.Heading):
        return 16 if block.level == 1 else 8
    if isinstance(block, tree.Paragraph) and (isinstance(before, tree.Paragraph) or block.style == "note"):
        return 3
    return _GAP


def _belong_together(blocks: Sequence[tree.Block]) -> bool:
    """Return whether the last of up to three blocks stays on the page of the one before it.

    A note stays with what it explains, an equation with the words or equation before it, and the words that open a
    section with its first table or figure. So do one or two facts with the working that they lead to.
    """
    match blocks:
        case [*_, tree.Paragraph(style="note"), tree.Paragraph(style="note")]:
            return False
        case [*_, tree.Paragraph(style="note")] | [*_, tree.Paragraph(), tree.Paragraph(style="equation")]:
            return True
        case [*_, tree.Facts(rows=[_] | [_, _]), tree.Working()]:
            return True
        case [
            tree.Heading(),
            tree.Paragraph(),
            tree.Table() | tree.Facts() | tree.Working() | tree.Chart() | tree.Bars(),
        ]:
            return True
    return False


class Layout:
    """Lays out the sheets of one report, in their order."""

    def __init__(self, report: tree.Report, language: Language) -> None:
        self._report = report
        self._language = language
        self._counts: Counter[str] = Counter()

    def rows(self, sheet: tree.Sheet) -> list[Row]:
        """Return the rows of a sheet, not yet broken into pages."""
        page, blocks = page_of(sheet), list(_expanded(sheet.blocks))
        grids = self._grids(blocks, page)
        rows = kept(self._title(sheet, page.width))
        for index, block in enumerate(blocks):
            before = blocks[index - 1] if index else None
            if own := self._block(block, page) + grids.get(index, []):
                own[0].new_page = isinstance(before, tree.PageBreak) and index > 1
                rows[-1].keep |= _belong_together(blocks[max(index - 2, 0) : index + 1])
                rows += [Row(_gap(before, block), keep=rows[-1].keep), *own]
        return rows

    def _grids(self, blocks: Sequence[tree.Block], page: Page) -> dict[int, list[Row]]:
        """Lay out the tables and facts. The largest table sets the worksheet's columns, and the others follow it."""
        edges = Edges(page.width)
        tables = [(i, block) for i, block in enumerate(blocks) if isinstance(block, tree.Table) and block.columns]
        tables.sort(key=lambda pair: -len(pair[1].rows) * len(pair[1].columns))
        grids = {index: table_rows(table, edges, self._language) for index, table in tables}
        facts = ((index, block) for index, block in enumerate(blocks) if isinstance(block, tree.Facts))
        grids |= {index: fact_rows(block, edges, self._language) for index, block in facts}
        return grids | working_rows(blocks, edges, self._language)

    def _text(self, words: tree.Words, style: styles.Style, width: int, spare: int = 4) -> list[Row]:
        text = say(words, self._language)
        return text_rows(text, style, width, self._language, spare) if text.strip() else []

    def _numbered(self, kind: str, words: tree.Words) -> Text:
        self._counts[kind] += 1
        return _NUMBERED[kind].format(number=self._counts[kind], words=words)

    def _title(self, sheet: tree.Sheet, width: int) -> list[Row]:
        report = self._report
        if sheet is not report.sheets[0]:
            return self._text(sheet.title or sheet.name, styles.SHEET_TITLE, width, 8)
        return [
            *self._text(report.title, styles.TITLE, width, 8),
            Row(4),
            *self._text(report.subject, styles.SUBJECT, width),
            *self._text(report.origin, styles.ORIGIN, width),
        ]

    def _block(self, block: tree.Block, page: Page) -> list[Row]:
        match block:
            case tree.Heading(level=1):
                return kept(self._text(self._numbered("heading", block.text), styles.HEADING, page.width, 5))
            case tree.Heading():
                return kept(self._text(block.text, styles.SUBHEADING, page.width))
            case tree.Paragraph():
                style = styles.PARAGRAPHS[block.style]
                return self._text(block.text, style, page.width, 8 if style.fill else 3)
            case tree.Verdict():
                return self._text(block.text, styles.VERDICTS[block.passed], page.width, 18)
            case tree.Table() if block.caption:
                return kept(self._text(self._numbered("table", block.caption), styles.CAPTION, page.width))
            case tree.Chart() | tree.Bars():
                return self._figure(
                    dataclasses.replace(thinned(block), title=self._numbered("figure", block.title)), page
                )
        return []

    def _figure(self, chart: tree.Chart | tree.Bars, page: Page) -> list[Row]:
        count, rest = divmod(frame_of(chart, page, self._language).height, _CHART_ROW)
        rows = kept([Row(_CHART_ROW) for _ in range(count)])
        rows[0].chart = chart
        return [*rows, Row(rest + 2)]
