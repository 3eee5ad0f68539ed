"""What the blocks of a template share: how many cells they offer, and how a cell looks."""

import datetime
from collections.abc import Sequence
from typing import Any

from portrel.declare import Entry, Input
from portrel.text import Language, Text
from portrel_addin.sheets.form import Block, Field, Kind
from portrel_addin.sheets.reader.notation import is_slope
from portrel_addin.sheets.template import canvas as looks
from portrel_addin.sheets.template import rules
from portrel_addin.sheets.template.canvas import TEXT_WIDTH, Canvas
from portrel_addin.sheets.template.content import ABSENT, Content, value_at
from portrel_addin.sheets.writer.styles import Style

SPARE = 3
FIRST_POINT = 2


def offered_count(entry: Entry, used: int) -> int:
    """Return how many rows or points to write. One is always spare, so that deleting the last leaves a gap."""
    return max(used + 1, min(max(entry.rows, used + SPARE), entry.max_items or used + SPARE + entry.rows))


def runs_in(block: Block, content: Content) -> list[Any]:
    """Return the lines, or lists of values, of a block whose values run across."""
    value = value_at(content, block.place, ABSENT)
    return [value] if block.kind is Kind.LINE else [row.get(block.input.name, ABSENT) for row in rows_in(value)]


def rows_in(value: Any) -> Sequence[Any]:
    """Return the rows of a table or the points of a line, which may be absent."""
    return () if value is None or value is ABSENT else value


def run_length(block: Block, content: Content) -> int:
    """Return how many points each line of a block offers."""
    return offered_count(block.input.entry, max((len(rows_in(run)) for run in runs_in(block, content)), default=0))


def heading(item: Field, language: Language) -> str:
    """Return the head of a column."""
    unit = item.item.entry.unit
    return item.label.into(language) + (f"\n({unit})" if unit else "")


def style_of(item: Input) -> Style:
    """Return the look of an input cell."""
    if item.options or item.kind is bool:
        return looks.CHOICE
    if is_slope(item):  # In any other format, 1:2 would turn into a time and 1/30 into a date.
        return looks.NUMBER._replace(number_format="@")
    return {str: looks.TEXT, datetime.date: looks.DATE}.get(item.kind, looks.NUMBER)


def validate(canvas: Canvas, span: tuple[int, int, int, int], item: Input, prompt: bool = False) -> None:
    """Give cells the list or the limits of their input."""
    address = canvas.lists.get(rules.offered(item, canvas.language))
    if rule := rules.validation(item, canvas.language, address, prompt):
        canvas.sheet.data_validation(*span, rule)


def write_note(canvas: Canvas, parts: Sequence[Text | str | None]) -> None:
    """Write a row of notes, if there are any."""
    if text := rules.sentences([canvas.say(part) for part in parts if part], canvas.language):
        canvas.words(0, canvas.reach(TEXT_WIDTH), "※ " + text, looks.NOTE)
        canvas.next_row()


def shown_at(content: Any, item: Field) -> object:
    """Return the value of a field within a case or a row, or `ABSENT`."""
    if item.switch:
        return value_at(content, item.place) is not None
    if item.place and isinstance(item.place[-1], int) and value_at(content, item.place[:-1], ABSENT) is None:
        return None
    return value_at(content, item.place, ABSENT)


def emptied(item: Input, value: Any) -> bool:
    """Return whether a table or a line is given as empty, where a blank would mean something else."""
    return value is not ABSENT and not value and bool(item.default or item.required)


def in_order(block: Block) -> list[Field]:
    """Return the fields of a block, the essential ones first."""
    return sorted(block.fields, key=is_further)


def is_further(item: Field) -> bool:
    """Return whether a field comes after the essential ones of its block."""
    return bool(item.item.entry.folded) and not item.item.entry.group
