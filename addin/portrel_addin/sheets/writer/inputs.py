"""The inputs of a case as facts and tables, from its declaration alone."""

from collections.abc import Iterator, Sequence
from typing import Any

from portrel.declare import Case, Input, Model, Shape, inputs
from portrel.declare.load_case import LoadCase
from portrel.declare.model import ON_THE_COVER
from portrel.declare.usage import unmet
from portrel.text import Language, Text
from portrel_addin.sheets.built_names import DEPOSITS
from portrel_addin.sheets.changes import change_at, spelled
from portrel_addin.sheets.form import UNIT, VALUE
from portrel_addin.sheets.report import Block, Column, Fact, Facts, Heading, Table, Value, Words
from portrel_addin.sheets.writer.coordinates import Line, coordinate_table

_YES_NO = {True: Text("Yes", "はい"), False: Text("No", "いいえ")}
_LISTED = (Shape.VALUES, Shape.POINT)
_LOAD_HEADS = (Text("Load case", "荷重ケース名"), Text("Input that differs", "変更する項目"), VALUE, UNIT)
_UNCHANGED = Text("None: as entered", "なし（入力のまま）")
_PER_ROW = 24
_UNSHOWN = ("format", "analysis")


def _value(item: Input, value: Any) -> Value:
    if isinstance(value, bool):
        return _YES_NO[value]
    if isinstance(value, int) and abs(value) >= 10**15:
        return str(value)  # A cell would drop its last digits.
    choices = DEPOSITS if item.name == "deposit" else item.entry.choices
    plain: Value = choices.get(value, value) if isinstance(value, str) else value
    return plain


def _number_format(values: Sequence[Any]) -> str:
    """Return the format with the fewest decimals that hides no typed digit.

    >>> _number_format([18, 17.5, None]), _number_format([2.3e-7]), _number_format([1 / 3])
    ('0.0', '0.0E+00', 'General')
    """
    numbers = [value for value in values if isinstance(value, int | float)]
    if any(0 < abs(value) < 1e-4 for value in numbers):
        digits = next((n for n in range(9) if all(float(f"{value:.{n}e}") == value for value in numbers)), 9)
        return f"{0:.{digits}f}E+00"
    for decimals in range(7):
        if all(abs(round(value, decimals) - value) <= 1e-12 * abs(value) < 1 for value in numbers):
            return f"{0:.{decimals}f}"
    return "General"


def _spelled(item: Input, value: Any) -> Text:
    if isinstance(value, tuple):
        pair = ",\u00a0".join(f"{number:.10g}" for number in value)
        return Text(f"({pair})", f"({pair})")
    words = _value(item, value)
    plain = f"{words:.10g}" if isinstance(words, float) else str(words)
    return words if isinstance(words, Text) else Text(plain, plain)


def _with_unit(label: Text, item: Input) -> Text:
    unit = item.entry.unit
    return Text("{label} ({unit})", "{label} ({unit})").format(label=label, unit=unit) if unit else label


def _coordinates(lines: Sequence[Line]) -> Iterator[Block]:
    if lines:
        yield coordinate_table(lines, _number_format([each for _, line in lines for point in line for each in point]))


def _listed(item: Input, label: Text, value: Any) -> Iterator[Fact]:
    entries = [_spelled(item, each) for each in ((value,) if item.shape is Shape.POINT else value)]
    label = _with_unit(label, item)
    gap = ", " if item.shape is Shape.VALUES else "  "
    for start in range(0, len(entries), _PER_ROW):
        some = entries[start : start + _PER_ROW]
        yield Fact("" if start else label, Text(gap.join(e.en for e in some), gap.join(e.ja for e in some)))


def _flat(model: Model | None, kind: type[Model], parent: Text | None = None) -> Iterator[tuple[Input, Text, Any]]:
    """Yield each input of a table's row with its label and value, those of its groups included."""
    for item in inputs(kind):
        value, label = getattr(model, item.name, None), _under(parent, item.entry.label)
        yield from _flat(value, item.kind, label) if item.shape is Shape.GROUP else [(item, label, value)]


def _table(item: Input, rows: Sequence[Model]) -> Iterator[Block]:
    columns, cells = [Column("No.")], []
    facts: list[Fact] = []
    lines: list[list[Line]] = [[] for _ in rows]
    for column in zip(*(_flat(row, item.kind) for row in rows), strict=True):
        (each, label, _), values = column[0], [value for _, _, value in column]
        if each.shape is Shape.VALUE and any(value not in (None, "") for value in values):
            columns.append(Column(label, each.entry.unit, _number_format(values)))
            cells.append([_value(each, value) for value in values])
        elif each.shape in (*_LISTED, Shape.LINE):
            for number, (row, value) in enumerate(zip(rows, values, strict=True), 1):
                own = getattr(row, "name", None) or str(number)
                name = f"No. {number}" + ("" if own == str(number) else f" {own}")
                title = _under(Text(name, name), label)
                if value and each.shape is Shape.LINE:
                    lines[number - 1].append((_with_unit(title, each), value))
                elif value:
                    facts += _listed(each, title, value)
    yield Table(columns, list(zip(range(1, len(rows) + 1), *cells, strict=True)))
    if facts:
        yield Facts(facts)
    yield from _coordinates([line for own in lines for line in own])


def _under(parent: Text | None, label: Text) -> Text:
    label = Text("Materials", "材料") if label.en.startswith("Materials (") else label  # on the sheet it also advises
    return Text("{a}: {b}", "{a}：{b}").format(a=parent, b=label) if parent else label


def _nested(item: Input, value: Any, title: Text) -> Iterator[Block]:
    if item.shape is Shape.TABLE:
        yield Heading(title, 2)
        yield from _table(item, value)
    elif item.shape is Shape.GROUP:
        yield from input_blocks(value, title)
    else:
        for number, case in enumerate(value, 1):
            yield from input_blocks(case, Text("{a} {n}", "{a} {n}").format(a=title, n=number))


def _changed(item: Input, value: Any, language: Language) -> str:
    """Return the value that a load case gives. A group, or each row of a table, is a line of labelled values."""
    if item.shape is Shape.TABLE and isinstance(value, list) and value:
        return "\n".join(_changed(item, row, language) for row in value)
    if item.shape not in (Shape.TABLE, Shape.GROUP) or not isinstance(value, dict) or not value:
        return str(spelled(item, value, language))
    given = (each for each in inputs(item.kind) if each.name in value)
    parts = (f"{e.entry.label.into(language)} = {_changed(e, value[e.name], language)} {e.entry.unit}" for e in given)
    return ("、" if language == "ja" else "; ").join(part.strip() for part in parts)


def _load_cases(case: Case, load_cases: Sequence[LoadCase]) -> Table:
    rows: list[list[Value]] = []
    for number, load_case in enumerate(load_cases, 1):
        changes: list[list[Value]] = []
        for place, value in load_case.changes:
            item = change_at(type(case), place)
            shown = Text(_changed(item.item, value, "en"), _changed(item.item, value, "ja"))
            changes.append([item.label, shown, item.item.entry.unit])
        changes = changes or [[_UNCHANGED, "", ""]]
        for index, change in enumerate(changes):
            rows.append(["", "", *change] if index else [number, load_case.name, *change])
    return Table([Column("No."), *map(Column, _LOAD_HEADS)], rows)


def input_blocks(model: Model, title: Text | None = None, idle: Sequence[str] = ()) -> Iterator[Block]:
    """Yield every input that counts: the single values in their groups, then the tables and nested groups."""
    groups: list[tuple[Words | None, list[Fact], list[Line]]] = [(title, [], [])]
    nested = []
    for item in (item for item in inputs(type(model)) if item.name not in ON_THE_COVER):
        value, entry = getattr(model, item.name), item.entry
        if entry.group and _under(title, entry.group) != groups[-1][0]:
            groups.append((_under(title, entry.group), [], []))
        unused = item.name in idle or (entry.used and unmet(model, entry.used))
        if value in (None, "", ()) or item.name in _UNSHOWN or (unused and value == item.default):
            continue
        _, facts, lines = groups[-1]
        if item.shape is Shape.VALUE:
            facts.append(Fact(entry.label, _value(item, value), entry.unit, _number_format([value])))
        elif item.shape in _LISTED:
            facts.extend(_listed(item, entry.label, value))
        elif item.shape is Shape.LINE:
            lines.append((_with_unit(entry.label, item), value))
        else:
            nested.append((item, value))
    for heading, facts, lines in groups:
        if (facts or lines) and heading:
            yield Heading(heading, 2)
        if facts:
            yield Facts(facts)
        yield from _coordinates(lines)
    for item, value in nested:
        if item.kind is LoadCase and isinstance(model, Case):
            yield from (Heading(item.entry.label, 2), _load_cases(model, value))
        else:
            yield from _nested(item, value, _under(title, item.entry.label))
