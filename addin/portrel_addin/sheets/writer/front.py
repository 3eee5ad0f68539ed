"""The order of a report on paper, and its front matter: the cover, the contents and the references."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from portrel.text import Language, Text
from portrel_addin.sheets.report import Cover, Inputs, Paragraph, Report, Sheet, Verdict, Words
from portrel_addin.sheets.writer import styles
from portrel_addin.sheets.writer.measure import say
from portrel_addin.sheets.writer.pages import Pages, height_of, paginate
from portrel_addin.sheets.writer.rows import PORTRAIT, Cell, Row, fitted, kept, text_rows
from portrel_addin.sheets.writer.tabs import Tab

__all__ = ["COVER", "front_pages", "on_paper"]

COVER = Sheet(Text("Cover", "表紙・目次"), ())
_KIND = Text("Calculation report", "計算書")
_WARNINGS = Text(
    "Warnings: {count}. They stand under the verdict, on page {page}. Read them before you sign.",
    "注意事項が {count} 件あります（{page} ページの判定の下）。署名の前に確認してください。",
)
_SIGNED = Text("Signature or seal, and date", "署名・押印、日付")
_CONTENTS, _REFERENCES = Text("Contents", "目次"), Text("References", "参考文献")
_LABEL, _NUMBER = 150, PORTRAIT.width - 60
_GAPS = (70, 45, 20, 4)
"""The white space between the parts of a cover: the most that keeps the signatures on its page."""
_MOST = 0.62
_LEADINGS = (8, 12, 16, 20)
"""The white space in a line of the contents: the least that fills most of their page."""


class _Entry(NamedTuple):
    """A line of the contents."""

    words: str
    page: int
    """Counted from the first page after the front matter, which is 0."""
    sheet: Sheet | None = None
    """None for a heading."""


def on_paper(report: Report) -> list[Sheet]:
    """Return the sheets as they are printed: behind a cover, the design conditions come before the results."""
    sheets = list(report.sheets)
    conditions = [at for at, sheet in enumerate(sheets) if any(isinstance(block, Inputs) for block in sheet.blocks)]
    if report.cover and conditions:
        sheets.insert(0, sheets.pop(conditions[-1]))
    return sheets


def _line(words: Words, style: styles.Style, language: Language, spare: int = 6) -> list[Row]:
    return text_rows(say(words, language), style, PORTRAIT.width, language, spare)


def _boxes(cover: Cover, language: Language) -> list[Row]:
    edges = [_LABEL + (PORTRAIT.width - _LABEL) * n // len(cover.signers) for n in range(len(cover.signers) + 1)]
    centred = styles.BODY._replace(align="center")

    def row(head: Words, texts: Sequence[Words], style: styles.Style, spare: int) -> Row:
        cells = (Cell(edges[at], edges[at + 1], say(text, language), style) for at, text in enumerate(texts))
        return fitted([Cell(0, _LABEL, say(head, language), styles.HEAD), *cells], language, spare)

    roles, names = zip(*cover.signers, strict=True)
    return [
        row("", roles, styles.HEAD, 10),
        row(Text("Name", "氏名"), names, centred, 20),
        row(_SIGNED, [""] * len(names), centred, 60),
    ]


def _cover(report: Report, cover: Cover, page: int, gap: int, language: Language) -> list[Row]:
    blocks = report.sheets[0].blocks
    verdicts = [block for block in blocks if isinstance(block, Verdict)][:3]
    rows = [Row(2 * gap - 6), *_line(report.title, styles.COVER_TITLE, language, 16)]
    rows += [*_line(_KIND, styles.SUBJECT._replace(align="center", size=14), language, 16), Row(gap)]
    for fact in cover.facts:
        words = fact.value if isinstance(fact.value, str | Text) else str(fact.value)
        label, value = say(fact.label, language), say(words, language)
        rows.append(
            fitted(
                [Cell(0, _LABEL, label, styles.HEAD), Cell(_LABEL, PORTRAIT.width, value, styles.BODY)], language, 14
            )
        )
    rows.append(Row(min(gap + 6, 30)))
    for verdict in verdicts:
        rows += [*_line(verdict.text, styles.VERDICTS[verdict.passed], language, 18), Row(6)]
    if count := sum(isinstance(block, Paragraph) and block.style == "warning" for block in blocks):
        rows += _line(_WARNINGS.format(count=count, page=page), styles.PARAGRAPHS["warning"], language, 8)
    return [*rows, Row(gap), *_boxes(cover, language)]


def _entries(tabs: Sequence[tuple[Tab, Pages]], language: Language) -> Iterator[_Entry]:
    page = 0
    for tab, pages in tabs:
        part, breaks = -1, set(pages.breaks)
        for at, row in enumerate(pages.rows[: pages.printed]):
            page += at in breaks
            if row.cells and row.part != part:
                part = row.part
                sheet = tab.sheets[part]
                yield _Entry(say(sheet.title or sheet.name, language), page, sheet)
            if row.cells and row.cells[0].style is styles.HEADING:
                yield _Entry(str(row.cells[0].content), page)
        page += 1


def _contents(entries: Sequence[_Entry], cover: Cover, first_page: int, leading: int, language: Language) -> list[Row]:
    rows = kept(_line(_CONTENTS, styles.SHEET_TITLE, language, 8))
    for entry in entries:
        style = styles.FACT._replace(bold=bool(entry.sheet))
        cells = (
            Cell(0, _NUMBER, entry.words, style._replace(indent=0 if entry.sheet else 2)),
            Cell(_NUMBER, PORTRAIT.width, str(first_page + entry.page), style._replace(align="right")),
        )
        rows.append(fitted(cells, language, leading + 4 * bool(entry.sheet)))
    if cover.references:
        rows += [Row(3 * leading), *kept(_line(_REFERENCES, styles.SHEET_TITLE, language, 8))]
    for number, source in enumerate(cover.references, 1):
        words = Text("[{n}] {source}", "{n}）{source}").format(n=number, source=source)
        rows += _line(words, styles.PARAGRAPHS["body"], language, leading - 2)
    return rows


def front_pages(report: Report, cover: Cover, tabs: Sequence[tuple[Tab, Pages]], language: Language) -> Pages:
    """Return the front matter of laid-out `tabs`. Contents too short for a page of their own stand on the cover."""
    entries = list(_entries(tabs, language))
    verdict = next(entry.page for entry in entries if entry.sheet is report.sheets[0])

    def laid_out(first_page: int) -> Pages:
        covers = [_cover(report, cover, first_page + verdict, gap, language) for gap in _GAPS]
        lists = [_contents(entries, cover, first_page, leading, language) for leading in _LEADINGS]
        contents = next((rows for rows in lists if height_of(rows) >= _MOST * PORTRAIT.height), lists[-1])
        shared = ([*rows, Row(20), *lists[0]] for rows in covers if height_of(contents) < _MOST * PORTRAIT.height)
        if whole := next((rows for rows in shared if height_of(rows) <= PORTRAIT.height), None):
            return Pages(whole, [], None)
        own = next((rows for rows in covers if height_of(rows) <= PORTRAIT.height), covers[-1])
        first, rest = (paginate(rows, PORTRAIT.height, ()) for rows in (own, contents))
        later = [len(first.rows) + at for at in (0, *rest.breaks)]
        return Pages([*first.rows, *rest.rows], [*first.breaks, *later], None, min(first.scale, rest.scale))

    return laid_out(len(laid_out(2).breaks) + 2)  # The second time, it is known how many pages it takes.
