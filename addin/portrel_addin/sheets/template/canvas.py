"""A template's worksheet, written from the top down."""

import datetime
from collections.abc import Sequence
from typing import Any

from portrel.errors import Place
from portrel.text import Language
from portrel_addin.sheets.report import Words
from portrel_addin.sheets.writer import styles
from portrel_addin.sheets.writer.measure import line_height, say, wrapped
from portrel_addin.sheets.writer.styles import GREY, NAVY, Style

__all__ = ["Canvas"]

ROW_HEIGHT = 21
TEXT_WIDTH = 940
"""The width in pixels of notes and of blocks of single values."""
INPUT_FILL = "#FFFBE6"
TITLE = Style(14, True, NAVY)
BAR = Style(10, True, "#FFFFFF", NAVY)
FOLDED_BAR = Style(9, True, NAVY, "#DDE3EC")
HEAD = styles.HEAD
FURTHER = HEAD._replace(bold=False, colour=GREY, fill="#F5F7FA")
LABEL = Style(fill="#F5F7FA", border="box", indent=1)
TAG = Style(colour=GREY, fill="#F5F7FA", align="center", border="box")
SIDE = Style(8, colour=GREY, border="box", indent=1)
DEFAULT = Style(8, colour=GREY, fill="#F5F7FA", align="right", border="box", number_format="General")
NOTE = Style(8, colour=GREY)
FIXED = Style(align="right", border="box", number_format="General")
NUMBER = FIXED._replace(fill=INPUT_FILL)
DATE = NUMBER._replace(number_format="yyyy-mm-dd")
CHOICE = NUMBER._replace(align="left", indent=1)
TEXT = CHOICE._replace(number_format="@")
UNSEEN = Style(number_format=";;;")
_TINY = "0.0#########E+00"


class _Exact(float):
    """XlsxWriter keeps 16 digits of a number, and some need 17."""

    def __format__(self, spec: str) -> str:
        return float.__repr__(self).removesuffix(".0").upper()


class Canvas:
    """A worksheet, its column widths in pixels, and the next row to write."""

    def __init__(self, book: Any, name: str, widths: Sequence[int], language: Language) -> None:
        self.book, self.widths, self.language = book, widths, language
        self.sheet = book.add_worksheet(name)
        self.row = 0
        self.heights: list[int] = []
        self._height = ROW_HEIGHT
        self._formats: dict[tuple[Style, bool], Any] = {}
        self.lists: dict[tuple[object, ...], str] = {}
        """The address of each drop-down list that is kept in cells."""
        self.tables: dict[Place, tuple[int, int]] = {}
        """The rows between which each table's input cells lie."""
        self.cells: dict[Place, tuple[int, int]] = {}
        """The cell of each single value, of each cell of a table, and of the first x of each line."""
        self.outlines: list[tuple[int, range, str]] = []
        """Each closed shape that is to be drawn: the row of its x, the columns of its corners, and its colour."""
        self.folding: dict[str, Any] = {}
        """The outline of the rows that are being written; empty outside a fold."""
        self.sheet.outline_settings(True, False, True, False)
        for column, width in enumerate(widths):
            self.sheet.set_column_pixels(column, column, width)

    def say(self, words: Words) -> str:
        """Return words in the sheet's language."""
        return say(words, self.language)

    def look(self, style: Style, wrap: bool = True) -> Any:
        """Return the format of a style."""
        if (style, wrap) not in self._formats:
            properties = styles.properties(style, self.language)
            if style.number_format == "@":  # Padded, it would be a custom format, and not the one named Text.
                properties["num_format"] = "@"
            self._formats[style, wrap] = self.book.add_format(properties | ({} if wrap else {"text_wrap": False}))
        return self._formats[style, wrap]

    def reach(self, pixels: float, first: int = 0) -> int:
        """Return the last of the columns from `first` that together are about as wide as `pixels`."""
        last = first
        while last + 1 < len(self.widths) and sum(self.widths[first : last + 1]) < pixels:
            last += 1
        return last

    def put(self, column: int, value: object, style: Style, wrap: bool = True) -> None:
        """Write a value in the current row, exactly. Text stays text."""
        at, look = (self.row, column), self.look(style, wrap)
        if value is None or value == "":
            self.sheet.write_blank(*at, None, look)
        elif isinstance(value, datetime.date):
            self.sheet.write_datetime(*at, value, look)
        elif isinstance(value, float) or (isinstance(value, int) and abs(value) < 10**15):
            tiny = 0 < abs(value) < 1e-4
            self.sheet.write_number(
                *at, _Exact(value), self.look(style._replace(number_format=_TINY)) if tiny else look
            )
        else:
            text = self.say(str(value))
            # XlsxWriter takes text between these tags for its own markup.
            self.sheet.write_string(*at, text + " " * text.endswith("</r>"), look)

    def words(self, first: int, last: int, words: Words, style: Style) -> None:
        """Write wrapped text across some columns of the current row, which grows to hold it."""
        text = self.say(words)
        if last > first:
            self.sheet.merge_range(self.row, first, self.row, last, "", self.look(style))
        self.put(first, text, style)
        room = sum(self.widths[first : last + 1]) - 6 - 9 * style.indent
        lines = len(wrapped(text, room, style.size, style.bold))
        self._height = max(self._height, lines * line_height(style.size, self.language) + 3)

    def banner(self, words: Words, style: Style, last: int) -> None:
        """Write a row of one line of text, on a band that reaches to column `last`."""
        for column in range(1, last + 1):
            self.put(column, None, style)
        self.sheet.write_string(self.row, 0, self.say(words), self.look(style, wrap=False))

    def fold(self, note: Words | None, closed: bool) -> None:
        """Finish the current row, with a note if one is given, as the head of an outline that holds the next rows."""
        if note:
            self.words(0, self.reach(TEXT_WIDTH), note, NOTE)
        self.next_row()
        self.folding = {"level": 1, "hidden": closed}

    def unfold(self) -> None:
        """End the outline with a thin row. Calc takes the state of an outline from the row after it."""
        self.folding = {"collapsed": True} if self.folding.get("hidden") else {}
        self.next_row(4)
        self.folding = {}

    def next_row(self, height: int | None = None) -> None:
        """Finish the current row. A height of 0 hides it."""
        height = min(self._height if height is None else height, 540)
        hidden = not height or self.folding.get("hidden", False)
        self.sheet.set_row_pixels(self.row, height or ROW_HEIGHT, None, self.folding | {"hidden": hidden})
        self.heights.append(0 if hidden else height)
        self.row, self._height = self.row + 1, ROW_HEIGHT
