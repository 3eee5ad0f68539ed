"""A cell's formula as an engineer writes it."""

import math
import re

NAME = re.compile(r"\{([^{}]+)\}")
_DIGITS = 5
_HELD = "\ue000"
"""Stands for a name while the operators round it are respelled."""
_RESPELLED = (
    (r"\s+", ""),
    (r"PI\(\)", "π"),
    (rf"RADIANS\({_HELD}\)", f"{_HELD}°"),
    (r"RADIANS(\([^()]*\))", r"\1°"),
    (r"DEGREES\((A[A-Z]+\((?:[^()]|\([^()]*\))*\))\)", r"\1"),
    (r"\bA(SIN|COS|TAN)\(", r"\1⁻¹("),
    (r"SQRT", "√"),
    (r"NORM\.?S\.?INV", "\ue001⁻¹"),
    (r"NORMSDIST", "\ue001"),
    (r"\^2(?![\d.])", "²"),
    (r"\^3(?![\d.])", "³"),
    (r"(?<=[^(,^E*/])([-+])", r" \1 "),
    (r"\*", " × "),
    (r"/", " / "),
    (r",", ", "),
    (r"-", "−"),
    (r"[A-Z]{2,}", lambda found: found[0].lower()),
    ("\ue001", "Φ"),
)


def between_names(formula: str) -> list[str]:
    """Return the text before, between and after the names in a formula.

    >>> "x".join(between_names("-{a}*TAN(RADIANS(45-{b}/2))^2+SQRT({c})*COS(RADIANS({d}))"))
    '−x × tan((45 − x / 2)°)² + √(x) × cos(x°)'
    """
    text = NAME.sub(_HELD, formula)
    for pattern, spelling in _RESPELLED:
        text = re.sub(pattern, spelling, text)
    return text.split(_HELD)


def without_degrees(formula: str) -> str:
    """Return a formula in symbols, which need neither the sign of degrees nor the brackets that it took.

    >>> without_degrees("tan((45 − φ / 2)°)² × cos(δ°) × sin((φ + δ)° / 2)")
    'tan(45 − φ / 2)² × cos(δ) × sin((φ + δ) / 2)'
    """
    return re.sub(r"\((\([^()]*\))°\)", r"\1", formula).replace("°", "")


def decimals(value: float) -> int:
    """Return the decimals with which a figure is put into a formula: enough for a calculator to agree."""
    return max(_DIGITS - 1 - math.floor(math.log10(abs(value))), 1) if abs(value) > 1e-12 else _DIGITS


def put_in(value: float) -> str:
    """Return a figure as it stands in a formula.

    >>> [put_in(value) for value in (22.6, 1 / 3, 123456.78, 2.5e-7, -1e-15)]
    ['22.6', '0.33333', '123456.8', '0.00000025', '0']
    """
    places = decimals(value)
    return f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")
