"""Laying out tables and facts."""

from collections.abc import Sequence

from portrel.text import Language
from portrel_addin.sheets.report import Column, Fact, Facts, Table, Value
from portrel_addin.sheets.writer.columns import Edges, Need, shared
from portrel_addin.sheets.writer.measure import say, text_width, word_width
from portrel_addin.sheets.writer.rows import INDENT, PADDING, Cell, Row, fitted, kept, text_rows
from portrel_addin.sheets.writer.styles import BODY, FACT, FACT_NOTE, FACT_UNIT, HEAD, TOTAL, Style
from portrel_addin.sheets.writer.values import Styled, content_width, styled, visible

_SIZES = (8.5, 8, 7.5, 7)
"""A table takes the largest font in which it fits. One that fits in none is set in several parts."""
_LONGEST_WORD = 110
_SHORT_WORDS = 80
_MANY_ROWS = 20
"""A longer table takes a smaller font if that keeps each of its rows on one line."""
_KEPT_WHOLE = 320
"""A table up to this height is never broken across pages."""


def _head(column: Column, language: Language) -> str:
    return say(column.label, language) + (f"\n({column.unit})" if column.unit else "")


def _need(head: str, cells: Sequence[Styled]) -> Need:
    least, body = min(word_width(head, HEAD.size), _LONGEST_WORD), 0.0
    least = max(least, min(text_width(head, HEAD.size) / 3, _LONGEST_WORD), 14)
    for content, style in cells:
        width = content_width(content, style)
        body = max(body, width)
        if width > least and not style.number_format:
            word = word_width(visible(content, style), style.size, style.bold)
            width = min(max(word, min(width, 50), width / 6), _LONGEST_WORD)
        least = max(least, width)
    return Need(least, max(least, body), max(least, body, text_width(head, HEAD.size)))


def _sized(needs: Sequence[Need], width: int, long: bool) -> tuple[float, list[Need]]:
    for size in _SIZES[:-1] * long:
        scaled = [need.scaled(size / BODY.size, PADDING) for need in needs]
        if sum(need.body for need in scaled) <= width:
            return size, scaled
    for size in _SIZES:
        scaled = [need.scaled(size / BODY.size, PADDING) for need in needs]
        if sum(need.least for need in scaled) <= width:
            return size, scaled
    return 8, [need.scaled(8 / BODY.size, PADDING) for need in needs]


def _parts(needs: Sequence[Need], width: int) -> list[list[int]]:
    """Return the columns of each part of a table. The first column opens every part."""
    parts = [[0]]
    for index in range(1, len(needs)):
        if len(parts[-1]) > 1 and sum(needs[each].least for each in [*parts[-1], index]) > width:
            parts.append([0])
        parts[-1].append(index)
    return parts


def _line(values: Sequence[Value], table: Table, style: Style, language: Language) -> list[Styled]:
    if len(values) > len(table.columns):
        raise ValueError(f"A row has {len(values)} values for {len(table.columns)} columns: {values!r}")
    filled = (*values, *[""] * (len(table.columns) - len(values)))
    return [styled(value, column.format, style, language) for value, column in zip(filled, table.columns, strict=True)]


def _align(lines: Sequence[list[Styled]], count: int) -> None:
    """Centre a first column of serial numbers, and any column of short words. Short words among figures go right."""
    for index in range(count):
        cells = [line[index] for line in lines]
        serial = index == 0 and all(isinstance(content, int) or content == "" for content, _ in cells)
        words = [cell for cell in cells if not cell[1].number_format]
        if serial or all(content_width(*cell) < _SHORT_WORDS for cell in words):
            align = "center" if serial or len(words) == len(cells) else "right"
            aligned = {style: style._replace(align=align) for style in {style for _, style in cells}}
            for line, (content, style) in zip(lines, cells, strict=True):
                line[index] = content, aligned[style]


def hold_together(rows: list[Row]) -> None:
    """Keep a short block on one page, and leave no lone row of a long one."""
    if sum(row.height for row in rows) <= _KEPT_WHOLE:
        kept(rows[:-1])
    else:
        kept(rows[:-1][:3] + rows[-3:-1])


def table_rows(table: Table, edges: Edges, language: Language) -> list[Row]:
    """Return the rows of a table, head first."""
    heads = [_head(column, language) for column in table.columns]
    lines = [_line(values, table, BODY, language) for values in table.rows]
    _align(lines, len(heads))
    if table.total:
        lines.append(_line(["" if value is None else value for value in table.total], table, TOTAL, language))
    buttons = " ▼" if table.sortable else ""
    needs = [_need(head + buttons, [line[index] for line in lines]) for index, head in enumerate(heads)]
    size, needs = _sized(needs, edges.width, len(lines) > _MANY_ROWS)
    resized = {style: style._replace(size=size) for style in {HEAD, *(style for line in lines for _, style in line)}}
    twins: list[list[Row]] = [[] for _ in lines]
    rows: list[Row] = []
    for part in _parts(needs, edges.width):
        at = edges.place(*shared([needs[index] for index in part], edges.width))
        spans = list(zip(at, at[1:], part, strict=False))
        head = fitted([Cell(left, right, heads[index], resized[HEAD]) for left, right, index in spans], language, 6)
        body = []
        for line, siblings in zip(lines, twins, strict=True):
            cells = [Cell(a, b, line[i][0], resized[line[i][1]], table.columns[i].key) for a, b, i in spans]
            row = fitted(cells, language, 2 if language == "ja" else 3)
            row.head, row.table, row.twins = head, table.key, siblings
            row.is_total = bool(table.total) and line is lines[-1]
            siblings.append(row)
            body.append(row)
        hold_together([head, *body])
        kept(body[:-1:2] * table.paired)
        rows += [*([Row(10)] if rows else []), head, *body]
    return rows


def _fact(fact: Fact, value: Styled, at: Sequence[int], language: Language) -> list[Row]:
    """Long text takes the room of a missing unit and note. A long note gets a row of its own."""
    (content, style), (_, label_end, value_end, unit_end, width) = value, at
    note, end = say(fact.note, language), value_end
    wordy = not style.number_format and content_width(content, style) + PADDING > value_end - label_end
    room = (width - unit_end) * (1 if wordy else 2.5)
    beside, below = ("", note) if text_width(note, FACT_NOTE.size) > room else (note, "")
    if not wordy:
        style = style._replace(align="right")
    elif not fact.unit:
        end = unit_end if beside else width
    cells = [Cell(0, label_end, say(fact.label, language), FACT), Cell(label_end, end, content, style, fact.key)]
    cells += [Cell(end, unit_end, fact.unit, FACT_UNIT)] if end < unit_end else []
    cells += [Cell(unit_end, width, beside, FACT_NOTE)] if end < width else []
    if not below:
        return [fitted(cells, language)]
    unruled = [cell._replace(style=cell.style._replace(border="")) for cell in cells]
    return [*kept([fitted(unruled, language, 2)]), *text_rows(below, FACT_NOTE._replace(indent=1), width, language)]


def fact_rows(facts: Facts, edges: Edges, language: Language) -> list[Row]:
    """Return a row for each fact: label, value, unit and note."""
    values = [styled(fact.value, fact.format, FACT, language) for fact in facts.rows]
    figures = (value for fact, value in zip(facts.rows, values, strict=True) if value[1].number_format or fact.unit)
    widest = max((content_width(*value) for value in figures), default=0)
    unit = min(max((text_width(fact.unit, FACT.size) for fact in facts.rows), default=0), 110)
    least = [230, min(max(widest + PADDING + 1, 90), 180), max(unit + PADDING + INDENT + 1, 60), 120]
    best = [260, max(least[1], 110), max(least[2], 84)]
    at = edges.place([*best, edges.width - sum(best)], least)
    rows = [row for fact, value in zip(facts.rows, values, strict=True) for row in _fact(fact, value, at, language)]
    hold_together(rows)
    return rows
