"""The widths of the columns, which all the blocks of a sheet share."""

import datetime
from collections.abc import Sequence

from portrel.text import Language
from portrel_addin.sheets.form import Block, Field, Form, Kind
from portrel_addin.sheets.template import rules
from portrel_addin.sheets.template.canvas import TEXT_WIDTH, Canvas
from portrel_addin.sheets.template.cells import (
    FIRST_POINT,
    SPARE,
    heading,
    in_order,
    rows_in,
    run_length,
    runs_in,
)
from portrel_addin.sheets.template.content import Content, value_at
from portrel_addin.sheets.template.folding import is_folded
from portrel_addin.sheets.template.load_cases import load_table
from portrel_addin.sheets.writer.measure import text_width, word_width


def _needs(item: Field, values: Sequence[object], language: Language) -> float:
    """Return the width that the values of a field need."""
    texts = [*rules.offered(item.item, language), *(value for value in values if isinstance(value, str))]
    least = 90 if item.item.kind in (str, datetime.date) and not item.item.options else 0
    return max([least, *(min(text_width(str(text), 9) + 16, 210) for text in texts)])


def column_widths(sheet: Form, content: Content, language: Language) -> list[int]:
    """Return the width in pixels of each column that holds anything."""
    blocks = sheet.blocks
    singles = [item for block in blocks if block.kind is Kind.VALUES for item in block.fields]
    labels = max(text_width(item.label.into(language), 9) for item in singles)
    widths = {
        0: min(max(labels + 16, 150), 230),
        1: max(130, *(_needs(item, (), language) for item in singles)),
        2: 70.0,
    }
    for block in blocks:
        if block.holds_load_cases:
            table = load_table(sheet.model, rows_in(value_at(content, block.place)))
            widths |= {at: max(widths.get(at, 0), 84) for at in range(3, 3 + table.width)}
        elif block.kind is Kind.TABLE:
            rows = rows_in(value_at(content, block.place))[:100]
            for column, item in enumerate(in_order(block), 1):
                values = [] if item.item.options else [value_at(row, item.place) for row in rows]
                head = heading(item, language)
                whole = text_width(head, 9) + 8
                fitted = whole if whole <= (120 if len(block.fields) < 10 else 80) else min(whole / 2 + 16, 110)
                fitted = max(fitted, word_width(head.replace("\n", " "), 9) + 8, 60)
                # A folded table may wrap its words, so that the essential blocks stay narrow.
                needs = min(_needs(item, values, language), 110 if is_folded(sheet, block) and column > 1 else 999)
                widths[column] = max(widths.get(column, 0), fitted, needs)
        elif block.kind in (Kind.LINE, Kind.PER_ROW):
            widths = dict.fromkeys(range(FIRST_POINT + run_length(block, content)), 54.0) | widths
    while sum(widths.values()) < TEXT_WIDTH:
        widths[len(widths)] = 68
    return [round(widths[column]) for column in range(len(widths))]


def printed_columns(canvas: Canvas, blocks: Sequence[Block], content: Content, least: int) -> int:
    """Return the last column to print. Spare cells of long lines are left off, or the print would be too small."""
    tables = [len(block.fields) for block in blocks if block.kind is Kind.TABLE]
    runs = [run for block in blocks if block.kind in (Kind.LINE, Kind.PER_ROW) for run in runs_in(block, content)]
    lines = [FIRST_POINT + len(rows_in(run)) + SPARE - 1 for run in runs]
    return min(max(canvas.reach(TEXT_WIDTH), *tables, *lines, least), len(canvas.widths) - 1)
