"""The calculations that walls share, each formula with its numbers put in: forces, earth pressure and checks."""

import math
from collections.abc import Iterator, Mapping

from portrel.standard.factors import Factors
from portrel.text import Text
from portrel.walls.checks import MODES, Check
from portrel.walls.forces import Loading
from portrel_addin.reports.walls import force_table
from portrel_addin.sheets.report import Block, Formula, Paragraph, Step, Words, Working

AMOUNT = "#,##0.0"

_SIZES = Text(
    "b is a width and h a height, in m, and γ is a unit weight in kN/m³. {symbols}",
    "b は幅（m）、h は高さ（m）、γ は単位体積重量（kN/m³）です。{symbols}",
)
_RATIO = Text("Ratio: {mode}", "作用耐力比（{mode}）")
_SAFETY = Text("Safety factor: {mode}", "安全率（{mode}）")
_REQUIRED = Text("{verdict}: at least {required:.2f} is required", "{verdict}：所要安全率 {required:.2f}")
_AT_MOST = Text("{verdict}: at most 1 is allowed", "{verdict}：1 以下で満足")
_COULOMB = "COS(RADIANS({φ}))^2/(1±SQRT(SIN(RADIANS({φ}+{δ}))*SIN(RADIANS({φ}))/COS(RADIANS({δ}))))^2"
_MONONOBE = (
    "COS(RADIANS({φ}-{θ}))^2*COS(RADIANS({δ}))/(COS(RADIANS({θ}))*COS(RADIANS({δ}+{θ}))"
    "*(1±SQRT(SIN(RADIANS({φ}+{δ}))*SIN(RADIANS({φ}-{θ}))/COS(RADIANS({δ}+{θ}))))^2)"
)


def tidy(constants: Mapping[str, float]) -> dict[str, float]:
    """Return figures without the noise of binary sums, which a cell's formula would show."""
    return {symbol: round(value, 10) for symbol, value in constants.items()}


class WorkedForces:
    """Collects the formula of each force of a loading, for a force table whose cells follow from them."""

    def __init__(self, loading: Loading, key: str, constants: Mapping[str, float]) -> None:
        self._loading, self._key, self._constants = loading, key, dict(constants)
        self._forces = {force.name: force for force in loading.forces}
        self._steps: list[Step] = []
        self._cells: dict[tuple[Text, str], Formula] = {}
        self._parts = 0

    def part(self, formula: str, **figures: float) -> str:
        """Return the formula of one part of the structure, whose `figures` get the next number as a suffix."""
        self._parts += 1
        self._constants |= {f"{symbol}{self._parts}": value for symbol, value in figures.items()}
        for symbol in figures:
            formula = formula.replace(f"{{{symbol}}}", f"{{{symbol}{self._parts}}}")
        return formula

    def add(self, *steps: Step) -> None:
        """Add figures that later formulas use."""
        self._steps += steps

    def vertical(self, name: Text, symbol: str, formula: str, *, upward: bool = False, kh: float = 0.0) -> None:
        """Add a vertical force, unless the loading lacks it. With `kh` it has inertia."""
        if force := self._forces.get(name):
            self._force(name, "v", Step(name, symbol, formula, force.vertical * (-1 if upward else 1)), upward)
            if kh:
                self._cells[name, "h"] = Formula(f"{kh!r}*{{v}}", force.horizontal)

    def horizontal(self, name: Text, symbol: str, formula: str) -> None:
        """Add a horizontal force, unless the loading lacks it."""
        if force := self._forces.get(name):
            self._force(name, "h", Step(name, symbol, formula, force.horizontal), False)

    def _force(self, name: Text, column: str, step: Step, negative: bool) -> None:
        key = f"{self._key}_force{len(self._steps)}"
        self._steps.append(Step(name, step.symbol, step.formula, step.value, "kN/m", AMOUNT, key=key))
        self._cells[name, column] = Formula("-" * negative + f"{{{key}}}", -step.value if negative else step.value)

    def blocks(self, caption: Words, symbols: Text) -> list[Block]:
        """Return the formulas, a note that goes on with the `symbols` of this wall, and the table."""
        table = force_table(self._loading, caption, self._key, self._cells)
        return [Working(self._steps, tidy(self._constants)), Paragraph(_SIZES.format(symbols=symbols), "note"), table]


def coefficient_steps(
    label: Words, angles: tuple[float, float], k: float, value: float, *, passive: bool = False
) -> Iterator[Block]:
    """Yield Ka cos δ or Kp cos δ for the `angles` φ and δ, and the seismic coefficient `k`."""
    theta = math.degrees(math.atan(k))
    formula = (_MONONOBE if k else _COULOMB).replace("±", "-" if passive else "+")
    steps = [Step(label, "θ", "DEGREES(ATAN({k}))", theta, "°", "0.00")] * bool(k)
    steps.append(Step("" if k else label, "Kp cos δ" if passive else "Ka cos δ", formula, value, "", "0.0000"))
    if theta <= angles[0]:
        yield Working(steps, {"φ": angles[0], "δ": angles[1], "k": k})


def ratio_step(mode: Text, formula: str, ratio: float, passed: bool) -> Step:
    """Return a ratio of load to resistance, with its verdict."""
    return Step(_RATIO.format(mode=mode), "", formula, ratio, note=_AT_MOST.format(verdict="OK" if passed else "NG"))


def verdict_working(check: Check, factors: Factors | None, load: str, resistance: str, *before: Step) -> Working:
    """Return the ratio by the 2018 standard, or else the safety factor, from the formulas of the two sides.

    Without `factors` the sides are design values, and the ratio is that of a Level-1 check.
    """
    mode, verdict = MODES[check.mode], "OK" if check.passed else "NG"
    constants = {"m": factors.m, "γS": factors.gamma_s, "γR": factors.gamma_r} if factors else {"γ": check.required}
    if factors is None:
        step = ratio_step(mode, f"{{γ}}*{load}/{resistance}", check.ratio, check.passed)
    elif factors.key:
        step = ratio_step(mode, f"{{m}}*{{γS}}*{load}/({{γR}}*{resistance})", check.ratio, check.passed)
    else:
        note = _REQUIRED.format(verdict=verdict, required=check.required)
        step = Step(_SAFETY.format(mode=mode), "Fs", f"{resistance}/{load}", check.fs, note=note)
    if not (math.isfinite(check.ratio) and math.isfinite(check.fs)):
        step = Step(step.label, step.symbol, "", step.value, note=step.note)
    return Working([*before, step], constants)


def level1_working(check: Check, gammas: Mapping[str, float], friction: float) -> Working:
    """Return sliding or overturning by partial factors, from the table of design forces whose key is the mode."""
    sliding, key = check.mode == "sliding", check.mode
    factors = {"γR": gammas["resistance"]} if "resistance" in gammas else {}
    factors |= {"γf": gammas.get("friction", 1.0), "f": friction} if sliding else {}
    resisting, driving, unit = ("v", "h", "kN/m") if sliding else ("mv", "mh", "kN·m/m")
    formula = "*".join(f"{{{name}}}" for name in (*factors, f"{key}.{resisting}.total"))
    resistance = Step(Text("Design resistance", "設計耐力"), "Rd", formula, check.resistance, unit, AMOUNT)
    working = verdict_working(check, None, f"{{{key}.{driving}.total}}", "{Rd}", resistance)
    return Working(working.steps, {**working.constants, **factors})


def _base_steps(loading: Loading, base_width: float, pressure: float, key: str) -> Iterator[Step]:
    vertical, arm = f"{{{key}.v.total}}", loading.resultant_x
    if loading.vertical > 0:
        formula = f"({{{key}.mv.total}}-{{{key}.mh.total}})/{vertical}"
        yield Step(Text("Resultant, from the toe", "合力の作用位置（端趾から）"), "x", formula, arm, "m")
    if math.isfinite(pressure):
        edge = min(arm, base_width - arm)
        yield Step(Text("From the nearer edge", "近い方の端からの距離"), "b′", "MIN({x},{B}-{x})", edge, "m")
        formula = f"2*{vertical}/(3*{{b′}})" if edge < base_width / 3 else f"{vertical}/{{B}}*(4-6*{{b′}}/{{B}})"
        yield Step(Text("Greatest base pressure", "最大底面反力"), "p", formula, pressure, "kPa", AMOUNT)


def balance(
    loading: Loading,
    checks: Mapping[str, Check],
    factors: Mapping[str, Factors],
    key: str,
    *,
    friction: float,
    base_width: float,
    pressure: float,
) -> list[Block]:
    """Return sliding, overturning and the base pressure, from the totals of the force table of `key`."""
    sliding, label = checks["sliding"], Text("Resistance to sliding", "滑動に対する抵抗")
    resistance = Step(label, "Rk", f"{{f}}*{{{key}.v.total}}", sliding.resistance, "kN/m", AMOUNT)
    slides = verdict_working(sliding, factors["sliding"], f"{{{key}.h.total}}", "{Rk}", resistance)
    tips = verdict_working(checks["overturning"], factors["overturning"], f"{{{key}.mh.total}}", f"{{{key}.mv.total}}")
    base = list(_base_steps(loading, base_width, pressure, key))
    return [
        Working(slides.steps, {**slides.constants, "f": friction}),
        tips,
        *[Working(base, tidy({"B": base_width}))] * bool(base),
    ]
