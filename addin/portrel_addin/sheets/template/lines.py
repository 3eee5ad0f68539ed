"""Blocks whose values run across: a line, or a line or a list for each row of a table."""

from dataclasses import replace

from xlsxwriter.utility import xl_range_abs, xl_rowcol_to_cell

from portrel.declare import Shape
from portrel.text import Text
from portrel_addin.sheets import form
from portrel_addin.sheets.form import Block, Kind
from portrel_addin.sheets.template import canvas as looks
from portrel_addin.sheets.template import rules
from portrel_addin.sheets.template.canvas import Canvas
from portrel_addin.sheets.template.cells import (
    FIRST_POINT,
    emptied,
    in_order,
    offered_count,
    rows_in,
    run_length,
    runs_in,
    style_of,
    validate,
)
from portrel_addin.sheets.template.content import ABSENT, Content, value_at
from portrel_addin.sheets.template.drawing import Stroke
from portrel_addin.sheets.writer.styles import INK

_NOW = Text("Its row is now no. ", "元の行の現在の番号: ")
_QUOTES = Text("“”", "「」")
_COLOURS = {"water": "#2B7BBA", "slip_surface": "#7B3FA0"}
_SOILS = ("#8C6D46", "#4E8B57", "#B59A00", "#7A7F87", "#A05A7A", "#3B8C8C")
_SHOWN_LINES = 4
_MORE = Text("※ For more rows, press + in the left margin.", "※ さらに入力するには、左端の「+」を押してください。")


def _owner_name(canvas: Canvas, table: Block, content: Content, index: int) -> None:
    """Show, under a line's row number, the name in the table's row of that number, so that a mix-up is seen.

    A reference follows its cell when rows are inserted. So the formula also sees when the line's first row has been
    given another number, and says so in a way that the reader finds.
    """
    column = next((column for column, item in enumerate(in_order(table), 1) if item.place == ("name",)), None)
    if column is None:
        return
    first, last = canvas.tables[table.place]
    own, home = xl_rowcol_to_cell(canvas.row - 1, 0), first + 1 + index
    found = f"MATCH({own},{xl_range_abs(first, 0, last, 0)},0)"
    name = f"INDEX({xl_range_abs(first, column, last, column)},{found})"
    opening, closing = list(canvas.say(_QUOTES))
    number, values = xl_range_abs(home, 0, home, 0), xl_range_abs(home, 1, home, len(table.fields))
    moved = f'IFERROR(AND({number}&""<>{own}&"",COUNTA({values})>0),FALSE)'
    alarm = f'"{form.MOVED} {canvas.say(_NOW)}"&{number}'
    plain = f'"No. "&{own}'  # The legend shows this cell, and has words of its own for a blank one.
    formula = f'=IF({moved},{alarm},IFERROR(IF({name}="",{plain},"{opening}"&{name}&"{closing}"),{plain}))'
    now = [row.get("name") for row in rows_in(value_at(content, table.place))[index : index + 1]]
    cached = f"{opening}{now[0]}{closing}" if any(now) else f"No. {index + 1}"
    canvas.sheet.write_formula(canvas.row, 0, formula, canvas.look(looks.TAG, wrap=False), cached)


def _stroke(canvas: Canvas, block: Block, stroke: Stroke, number: int) -> list[Stroke]:
    """Name and colour a line. The legend has room for the essential lines, and for the first spare ones."""
    named = bool(stroke.points) or not canvas.folding
    if block.kind is Kind.LINE:
        colour = _COLOURS.get(block.input.name, INK)
        return [replace(stroke, name=canvas.say(block.input.entry.label) * named, colour=colour, weight=1.75)]
    name = (stroke.y[0], 0) if named else ""
    return [replace(stroke, name=name, colour=_SOILS[number % len(_SOILS)], weight=1)]


def write_lines(canvas: Canvas, block: Block, content: Content, table: Block | None = None) -> list[Stroke]:
    """Write the rows of a block, and return the lines that are to be drawn."""
    item, length, keyed = block.input, run_length(block, content), block.kind is Kind.PER_ROW
    axes = ("x", "y") if item.shape is Shape.LINE else (canvas.say(form.VALUES),)
    canvas.words(0, 0, form.ROW_NUMBER if keyed else "", looks.HEAD)
    canvas.words(1, 1, form.POINT_NUMBER, looks.HEAD)
    for index in range(length):
        canvas.put(FIRST_POINT + index, index + 1, looks.HEAD)
    canvas.next_row()
    first, last, runs, strokes = canvas.row, FIRST_POINT + length - 1, runs_in(block, content), []
    own_fold = False
    canvas.cells.setdefault(block.place, (first, FIRST_POINT))
    for number in range(offered_count(table.input.entry, len(runs)) if table else 1):
        if number == max(_SHOWN_LINES, len(runs) + 2) and not canvas.folding:
            canvas.fold(_MORE, closed=True)
            own_fold = True
        run = runs[number] if number < len(runs) else ABSENT
        style = style_of(item)._replace(fill="#FFF4CC" if number % 2 else looks.INPUT_FILL)
        for side, axis in enumerate(axes):
            canvas.put(0, number + 1 if keyed and not side else None, looks.TAG)
            if table and side:
                _owner_name(canvas, table, content, number)
            canvas.put(1, f"{axis} ({item.entry.unit})" if item.entry.unit else axis, looks.TAG)
            values = [
                point[side] if axes[1:] else rules.shown_value(item, point, canvas.language) for point in rows_in(run)
            ]
            values = [form.NONE] if emptied(item, run) else values
            for index in range(length):
                canvas.put(FIRST_POINT + index, values[index] if index < len(values) else None, style)
            canvas.next_row()
        if item.name == "region" and (number < _SHOWN_LINES or rows_in(run)):
            canvas.outlines.append((canvas.row - 2, range(FIRST_POINT, last + 1), _SOILS[number % len(_SOILS)]))
        elif item.entry.draw and item.shape is Shape.LINE:
            x, y = ((row, FIRST_POINT, row, last) for row in (canvas.row - 2, canvas.row - 1))
            strokes += _stroke(canvas, block, Stroke("", x, y, rows_in(run)), number)
    if own_fold:
        canvas.unfold()
    validate(canvas, (first, FIRST_POINT, canvas.row - 1, last), item)
    return strokes
