"""Turning the keys in a report's formulas into addresses."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from xlsxwriter.utility import xl_col_to_name

from portrel_addin.sheets.report import Formula
from portrel_addin.sheets.writer.rows import Row

_KEY = re.compile(r"\{([^\W\d][\w.]*)\}")
_COLUMN = r"\{\w+\.\w+\}"
_SKIPS_TEXT = re.compile(rf"\b(?:SUM|SUMSQ|SUMPRODUCT|AVERAGE|COUNT|MIN|MAX|STDEV)\({_COLUMN}(?:, *{_COLUMN})*\)")


def _templates(rows: Sequence[Row]) -> set[str]:
    return {cell.content.template for row in rows for cell in row.cells if isinstance(cell.content, Formula)}


def unbroken_tables(rows: Sequence[Row]) -> set[str]:
    """Return the keys of the tables with a column in a formula that a repeated head inside it would upset."""
    exposed = " ".join(_SKIPS_TEXT.sub("", template) for template in _templates(rows))
    return {column[1:].split(".")[0] for column in re.findall(_COLUMN, exposed)}


class Addresses:
    """Where each keyed cell is, in one `part` of a worksheet. Another part may use the same keys."""

    def __init__(self, rows: Sequence[Row], first_row: int, columns: Mapping[int, int], part: int = 0) -> None:
        self._numbers = {row: number for number, row in enumerate(rows, first_row + 1)}
        self._letters = {edge: xl_col_to_name(column) for edge, column in columns.items()}
        self._fixed: dict[str, str] = {}
        self._counts: Counter[str] = Counter()
        for row in (row for row in rows if row.part == part):
            for key, letter, number in self._keyed(row):
                self._register(row, key, f"${letter}${number}")

    def _keyed(self, row: Row) -> Iterator[tuple[str, str, int]]:
        for cell in row.cells:
            # A table's first column is repeated in each of its parts; the first part stands for it.
            if cell.key and (cell.left or not row.twins or row is row.twins[0]):
                yield cell.key, self._letters[cell.left], self._numbers[row]

    def _register(self, row: Row, key: str, address: str) -> None:
        if row.table is None:
            self._fixed[key] = address
        elif row.is_total:
            self._fixed[f"{row.table}.{key}.total"] = address
        else:
            column = f"{row.table}.{key}"
            self._counts[column] += 1
            self._fixed[f"{column}.{self._counts[column]}"] = address
            self._fixed[column] = f"{self._fixed[f'{column}.1']}:{address}"

    def formula(self, template: str, row: Row) -> str:
        """Return the formula that `template` means in `row`."""
        beside = {key: f"{letter}{number}" for twin in row.twins for key, letter, number in self._keyed(twin)}

        def address(match: re.Match[str]) -> str:
            if found := beside.get(match[1]) or self._fixed.get(match[1]):
                return found
            raise KeyError(f"Nothing on the sheet has the key {match[0]} of the formula {template}")

        return "=" + _KEY.sub(address, template)
