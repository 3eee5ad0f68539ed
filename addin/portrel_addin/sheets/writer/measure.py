"""How much room text and numbers need, in pixels at 96 dpi.

A spreadsheet fits no row to a merged cell, and the reader's fonts are unknown. The widths here are those of the widest
common sans-serif faces (Verdana, Meiryo, DejaVu Sans), so that text fits in any of them.
"""

import math
import re
import unicodedata
from functools import cache, lru_cache

from portrel.text import Language, Text
from portrel_addin.sheets.built_names import in_one_language
from portrel_addin.sheets.report import Words

PIXELS_PER_POINT = 96 / 72
_EMS = {
    letter: width
    for letters, width in (
        ("ijl'′", 0.29),
        (" \u00a0.,:;/|IJ", 0.34),
        ("frt()[]-!", 0.41),
        ("cksvxyzFL", 0.58),
        ("ABCEKPRSTVXYZ", 0.69),
        ("DGHNOQU&", 0.79),
        ("wM+−=<>×±≤≥~^#", 0.85),
        ("mW%@—…", 1.0),
    )
    for letter in letters
}
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_WORD = re.compile("[^ \u2e80-\uffff]+ *|.[、。，）」]?")


def say(words: Words, language: Language) -> str:
    """Return `words` in one language, without the characters that a workbook cannot hold."""
    text = _UNPRINTABLE.sub("", words.into(language) if isinstance(words, Text) else words)
    text = in_one_language(text, language)
    return text + " " if text.endswith("</r>") else text  # XlsxWriter 3.2 would take it for markup.


@cache
def _letter_ems(letter: str) -> float:
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    return _EMS.get(letter, 0.64 if letter < "\u2100" else 1.0)


@lru_cache(maxsize=4096)
def _ems(text: str) -> float:
    return sum(map(_letter_ems, text))


def text_width(text: str, size: float, bold: bool = False) -> float:
    """Return the width of the longest line of `text`, unwrapped, in a font of `size` points."""
    widening = (1.14 if text.isascii() else 1.07) if bold else 1.02
    return max(map(_ems, text.split("\n"))) * size * PIXELS_PER_POINT * widening


def word_width(text: str, size: float, bold: bool = False) -> float:
    """Return the width of the longest stretch of `text` that cannot be broken."""
    return max((text_width(word.rstrip(), size, bold) for word in _WORD.findall(text)), default=0.0)


def wrapped(text: str, width: float, size: float, bold: bool = False) -> list[str]:
    """Return the lines into which `text` wraps: at spaces, and between Japanese characters.

    >>> wrapped("one two three", 60, 9)
    ['one two ', 'three']
    >>> wrapped("円弧すべり", 40, 9)
    ['円弧す', 'べり']
    """
    if "\n" not in text and text_width(text, size, bold) <= width:
        return [text]
    lines: list[str] = []
    for paragraph in text.splitlines(keepends=True):
        line, used = "", 0.0
        for word in _WORD.findall(paragraph):
            for piece in word if text_width(word.rstrip(), size, bold) > width else (word,):
                if line and used + text_width(piece.rstrip(), size, bold) > width:
                    lines.append(line)
                    line, used = "", 0.0
                line, used = line + piece, used + text_width(piece, size, bold)
        lines.append(line)
    return lines


def line_height(size: float, language: Language) -> int:
    """Return the height of one line. Japanese faces set their lines further apart."""
    return math.ceil(size * PIXELS_PER_POINT * (1.5 if language == "ja" else 1.28))


@cache
def _number_style(number_format: str) -> tuple[str, str]:
    section = number_format.split(";")[0]
    literal = "".join(re.findall(r'"([^"]*)"', section))
    bare = re.sub(r'"[^"]*"|\[[^]]*]', "", section)
    if not re.search("[0#]", bare):
        return ".9g", literal
    decimals = len(match[1]) if (match := re.search(r"\.([0#]+)", bare)) else 0
    kind = "E" if "E" in bare.upper() else "%" if "%" in bare else "f"
    return f"{',' if ',' in bare else ''}.{decimals}{kind}", literal + re.sub(r"[0#.,%Ee]", "", bare).strip("+-")


def shown(value: float, number_format: str) -> str:
    """Return about what a cell shows for `value`: enough to tell its width.

    >>> shown(12345.678, "#,##0.0"), shown(0.00123, "0.00E+00"), shown(0.25, "0.0%")
    ('12,345.7', '1.23E-03', '25.0%')
    """
    style, literal = _number_style(number_format)
    return format(value, style) + literal
