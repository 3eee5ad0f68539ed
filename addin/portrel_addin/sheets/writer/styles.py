"""The look of a report."""

from typing import Any, NamedTuple

from portrel.text import Language

INK, NAVY, GREY, RULE = "#1A1A1A", "#1F3A5F", "#595959", "#BFC7D1"
GREEN, RED = "#1B6B35", "#B3261E"
PALETTE = ("#1F5FA8", "#C8372D", "#2E8B57", "#E08A00", "#7A4FA3", "#12929B", "#8C5A3C", "#C2569B", "#666666", "#8A9A1B")
FONTS: dict[Language, str] = {"en": "Arial", "ja": "Meiryo UI"}

NORMAL_FONT = {"font_name": "Verdana", "font_size": 8.25}
"""No text is set in it, but column widths are counted in its digits. These are 7 pixels wide both on screen and in
print, and in DejaVu Sans, which stands in for it on Linux."""


class Style(NamedTuple):
    """How a cell looks."""

    size: float = 9
    bold: bool = False
    colour: str = INK
    fill: str = ""
    align: str = "left"
    indent: int = 0
    border: str = ""
    """"box", "total" (a box under a dark line), "row" (a light line below) or "under" (a strong one)."""
    number_format: str = ""
    """Empty for text."""
    link: bool = False


TITLE = Style(16, True, NAVY, border="under")
COVER_TITLE = Style(20, True, NAVY, align="center", border="under")
SHEET_TITLE = Style(12, True, NAVY, border="under")
SUBJECT = Style(11, True)
ORIGIN = Style(8, colour=GREY)
HEADING = Style(11, True, NAVY, border="row")
SUBHEADING = Style(9, True, NAVY)
CAPTION = Style(9, True)
PARAGRAPHS = {
    "body": Style(),
    "note": Style(8, colour=GREY),
    "warning": Style(colour="#6B4500", fill="#FFF4D6", indent=1),
    "equation": Style(9.5, fill="#F5F7FA", indent=2),
}
VERDICTS = {
    True: Style(12, True, GREEN, "#E2F3E6", indent=1),
    False: Style(12, True, RED, "#FBE4E2", indent=1),
    None: Style(12, True, NAVY, "#E6EDF6", indent=1),
}
HEAD = Style(colour=NAVY, fill="#E6EDF6", align="center", border="box")
BODY = Style(border="box")
TOTAL = Style(bold=True, fill="#F5F7FA", border="total")
FACT = Style(border="row")
FACT_UNIT = Style(border="row", indent=1)
FACT_NOTE = Style(8, colour=GREY, border="row")

_BORDERS: dict[str, dict[str, Any]] = {
    "": {},
    "box": {"border": 1, "border_color": RULE},
    "total": {"border": 1, "border_color": RULE, "top_color": NAVY},
    "row": {"bottom": 1, "bottom_color": RULE},
    "under": {"bottom": 2, "bottom_color": NAVY},
}


def _padded(style: Style) -> str:
    """Return the number format with a space between a figure and the border of its box.

    After an exponent it is a plain space: with "_ " there, LibreOffice drops the exponent's leading zero.
    """
    if style.border not in ("box", "total") or style.align != "right":
        return style.number_format
    return ";".join(section + ('" "' if "E+" in section else "_ ") for section in style.number_format.split(";"))


def properties(style: Style, language: Language) -> dict[str, Any]:
    """Return a style as XlsxWriter takes it. Text wraps; a number that outgrows its cell shrinks, and is not ####."""
    found = {
        "font_name": FONTS[language],
        "font_size": style.size,
        "font_color": style.colour,
        "bold": style.bold,
        "underline": style.link,
        "align": style.align,
        "valign": "vcenter",
        "indent": style.indent,
        **({"num_format": _padded(style), "shrink": True} if style.number_format else {"text_wrap": True}),
        **_BORDERS[style.border],
    }
    return found | {"bg_color": style.fill} if style.fill else found
