"""Laying out a working: each formula in symbols, in numbers, and as a live cell, all from one template."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from portrel.text import Language
from portrel_addin.sheets.report import Block, Facts, Formula, Step, Table, Value, Working
from portrel_addin.sheets.writer.columns import Edges
from portrel_addin.sheets.writer.measure import say, text_width
from portrel_addin.sheets.writer.notation import NAME, between_names, decimals, put_in, without_degrees
from portrel_addin.sheets.writer.rows import INDENT, PADDING, Cell, Row, fitted, kept
from portrel_addin.sheets.writer.styles import FACT, FACT_NOTE, FACT_UNIT
from portrel_addin.sheets.writer.tables import hold_together
from portrel_addin.sheets.writer.values import styled

_LONGEST_LITERAL = 250
"""Excel allows 255 characters between the quotes in a formula."""


class _Figure(NamedTuple):
    symbol: str
    value: float
    key: str = ""
    """The key of its cell. A constant has none."""

    @property
    def operand(self) -> str:
        return f"{{{self.key}}}" if self.key else f"({self.value!r})" if self.value < 0 else repr(self.value)


def _number(value: Value) -> float:
    inner = value.value if isinstance(value, Formula) else value
    return float(inner) if isinstance(inner, int | float) else math.nan


def _keyed(blocks: Sequence[Block]) -> Iterator[_Figure]:
    for block in blocks:
        if isinstance(block, Facts):
            yield from (_Figure(fact.key, _number(fact.value), fact.key) for fact in block.rows if fact.key)
        elif isinstance(block, Working):
            yield from (_Figure(step.symbol, step.value, step.key) for step in block.steps if step.key)
        elif isinstance(block, Table) and block.key:
            for place, row in (*enumerate(block.rows, 1), ("total", block.total)):
                for column, value in zip(block.columns, row, strict=False):
                    symbol = "Σ" * (place == "total") + (column.symbol or column.key)
                    yield _Figure(symbol, _number(value), f"{block.key}.{column.key}.{place}")


def _quoted(text: str) -> str:
    pieces = (text[at : at + _LONGEST_LITERAL] for at in range(0, len(text), _LONGEST_LITERAL))
    return "&".join('"' + piece.replace('"', '""').replace("\n", '"&CHAR(10)&"') + '"' for piece in pieces)


def _in_numbers(opening: str, gaps: Sequence[str], figures: Sequence[_Figure]) -> Formula:
    """Return the text with the numbers put in. It is live too, so that it never disagrees with the result."""
    shown = literal = opening + gaps[0]
    parts = []
    for figure, gap in zip(figures, gaps[1:], strict=True):
        before, after = ("(", ")" + gap) if put_in(figure.value).startswith("-") else ("", gap)
        shown += before + put_in(figure.value) + after
        if figure.key:
            parts += [_quoted(literal + before), f"ROUND({figure.operand},{decimals(figure.value)})"]
            literal = after
        else:
            literal += before + put_in(figure.value) + after
    return Formula("&".join(filter(None, [*parts, _quoted(literal)])), shown)


def _worked(step: Step, known: Mapping[str, _Figure], room: int) -> tuple[Formula | str, Value]:
    """Return the text of a step and its result."""
    if not step.formula:
        return step.symbol, step.value
    if missing := set(NAME.findall(step.formula)) - known.keys():
        raise KeyError(f"Nothing before the formula {step.formula} is called {sorted(missing)}")
    gaps, figures = between_names(step.formula), [known[name] for name in NAME.findall(step.formula)]
    symbols = "".join(itertools.chain(*zip(gaps, [*(figure.symbol for figure in figures), ""], strict=True)))
    opening = f"{step.symbol} = " * bool(step.symbol) + without_degrees(symbols)
    if not all(math.isfinite(figure.value) for figure in figures):
        return opening, step.value
    result = Formula(NAME.sub(lambda name: known[name[1]].operand, step.formula), step.value)
    if NAME.fullmatch(step.formula):
        return opening, result
    line = _in_numbers(f"{opening} = ", gaps, figures)
    fits = text_width(str(line.value), FACT.size) <= room
    return line if fits else _in_numbers(f"{opening}\n= ", gaps, figures), result


def _rows(step: Step, key: str, known: Mapping[str, _Figure], at: Sequence[int], language: Language) -> list[Row]:
    _, label_end, text_end, value_end, width = at
    text, result = _worked(step, known, text_end - label_end - PADDING)
    content, style = styled(result, step.format, FACT._replace(bold=bool(step.formula)), language)
    note = say(step.note, language)
    if note and not step.formula:
        text, note = f"{text}　（{note}）" if language == "ja" else f"{text}   ({note})", ""
    cells = [
        Cell(0, label_end, say(step.label, language), FACT),
        Cell(label_end, text_end, text, FACT),
        Cell(text_end, value_end, content, style, key),
        Cell(value_end, width, step.unit, FACT_UNIT),
    ]
    if not note:
        return [fitted(cells, language, 6)]
    unruled = [cell._replace(style=cell.style._replace(border="")) for cell in cells]
    below = [Cell(0, label_end, "", FACT_NOTE), Cell(label_end, width, note, FACT_NOTE)]
    return [*kept([fitted(unruled, language)]), fitted(below, language)]


def working_rows(blocks: Sequence[Block], edges: Edges, language: Language) -> dict[int, list[Row]]:
    """Return the rows of each working of a sheet, by its place among the sheet's blocks."""
    workings = {index: block for index, block in enumerate(blocks) if isinstance(block, Working)}
    units = [text_width(step.unit, FACT.size) for block in workings.values() for step in block.steps]
    if not units:
        return {}
    unit = max(units) + PADDING + INDENT + 1
    at = edges.place([170, edges.width - 255 - unit, 85, unit], [150, edges.width - 290 - unit, 80, unit])
    known = {figure.key: figure for figure in _keyed(blocks)}
    found: dict[int, list[Row]] = {}
    for index, working in workings.items():
        constants = {symbol: _Figure(symbol, float(value)) for symbol, value in working.constants.items()}
        found[index] = []
        for number, step in enumerate(working.steps):
            key = step.key or f"step_{index}_{number}"
            found[index] += _rows(step, key, known | constants, at, language)
            known[step.symbol] = _Figure(step.symbol, float(step.value), key)
            constants.pop(step.symbol, None)
        hold_together(found[index])
    return found
