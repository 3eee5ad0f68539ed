"""What an input cell offers and accepts: its drop-down list, its limits, and how it shows a value."""

import datetime
from collections.abc import Sequence
from typing import Any

from portrel.declare import Entry, Input
from portrel.text import Language, Text
from portrel_addin.sheets.form import NONE
from portrel_addin.sheets.reader.notation import is_slope
from portrel_addin.sheets.wording import default_text, shown_value

__all__ = ["default_text", "hint", "in_cells", "limits", "offered", "sentences", "shown_value", "validation"]

_DEFAULT = Text("If blank: {value}.", "空欄時: {value}。")
_DASH = Text('Enter "-" for none.', "使わないときは「-」。")
_NUMBER = Text("Enter a number{limits}.", "{limits}数値を入力してください。")
_WHOLE = Text("Enter a whole number{limits}.", "{limits}整数を入力してください。")
_BOUNDS = {
    "gt": Text("above {bound}", "{bound} より大きく"),
    "ge": Text("at least {bound}", "{bound} 以上"),
    "lt": Text("below {bound}", "{bound} 未満"),
    "le": Text("at most {bound}", "{bound} 以下"),
}
_DATE = Text("Enter a date, such as 2024-01-31.", "2024/1/31 のように日付を入力してください。")
_CHOOSE = Text("Choose from the list.", "リストから選んでください。")


def hint(item: Input, language: Language) -> str:
    """Return the note of a single value, and what a blank means."""
    parts = [item.entry.note.into(language)] if item.entry.note else []
    if default := default_text(item, language):
        parts += [_DEFAULT.format(value=default).into(language), *([_DASH.into(language)] * item.nullable)]
    return sentences(parts, language)


def sentences(parts: Sequence[str], language: Language) -> str:
    """Join notes, each ending in a full stop."""
    stop = "。" if language == "ja" else "."
    return (" " * (language == "en")).join(part if part.endswith((stop, "?")) else part + stop for part in parts)


def limits(entry: Entry) -> str:
    """Return the limits of a number in symbols.

    >>> limits(Entry("Angle", "角度", ge=0, lt=90))
    '≥ 0, < 90'
    """
    bounds = ((">", entry.gt), ("≥", entry.ge), ("<", entry.lt), ("≤", entry.le))
    return ", ".join(f"{sign} {bound:.12g}" for sign, bound in bounds if bound is not None)


def _asking_for(item: Input, language: Language) -> str:
    """Return the request for a number, with its limits in words."""
    given = [(words, bound) for key, words in _BOUNDS.items() if (bound := getattr(item.entry, key)) is not None]
    parts = [words.format(bound=f"{bound:,.12g}").into(language) for words, bound in given]
    said = " that is " + " and ".join(parts) if language == "en" else ("、".join(parts) + "の").replace("くの", "い")
    return (_WHOLE if item.kind is int else _NUMBER).format(limits=said if parts else "").into(language)


def offered(item: Input, language: Language) -> tuple[object, ...]:
    """Return the entries of a cell's drop-down list."""
    values = (True, False) if item.kind is bool else item.options or item.entry.suggest
    none = (NONE,) if values and item.nullable and item.default is not None else ()
    return (*(shown_value(item, value, language) for value in values), *none)


def in_cells(entries: tuple[object, ...]) -> bool:
    """Return whether a list must be kept in cells: one written into the rule is short and has no commas or quotes."""
    return len(",".join(map(str, entries))) > 250 or any(set(str(entry)) & set(',"') for entry in entries)


def _number_rule(item: Input, language: Language) -> dict[str, Any]:
    entry = item.entry
    low = next((bound for bound in (entry.gt, entry.ge) if bound is not None), -1e15)
    high = next((bound for bound in (entry.lt, entry.le) if bound is not None), 1e15)
    return {
        "validate": "integer" if item.kind is int else "decimal",
        "criteria": "between",
        "minimum": low,
        "maximum": high,
        # A dash or a list of coordinates is good input too, so the rule asks and does not forbid.
        "error_type": "warning",
        "error_message": _asking_for(item, language),
    }


def validation(item: Input, language: Language, address: str | None, prompt: bool) -> dict[str, Any] | None:
    """Return XlsxWriter's rule for a cell. `address` is that of its list, if the list is kept in cells."""
    rule: dict[str, Any] = {"validate": "any"}
    if entries := offered(item, language):
        rule = {"validate": "list", "source": address or list(entries), "error_message": _CHOOSE.into(language)}
        rule["show_error"] = not item.entry.suggest
    elif item.kind in (float, int) and not is_slope(item):
        rule = _number_rule(item, language)
    elif item.kind is datetime.date:
        rule = {"validate": "date", "criteria": ">", "value": datetime.date(1927, 1, 1), "error_type": "warning"}
        rule["error_message"] = _DATE.into(language)
    if prompt and (message := hint(item, language)):
        rule["input_message"] = message if len(message) <= 255 else message[:254] + "…"
    return rule if len(rule) > 1 else None
