"""The first page of slip and of every wall: the table of ratios, and the sheets of each load case after it."""

import dataclasses
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from typing import Any

from portrel.declare import Case
from portrel.standard.names import MODES, STATES
from portrel.standard.port_2018 import ROWS, SOURCES
from portrel.standard.result import Verified
from portrel.standard.table import Row, governing
from portrel.text import Text
from portrel_addin.reports.conditions import conditions_sheet
from portrel_addin.sheets.report import (
    Block,
    Column,
    Fact,
    Facts,
    Formula,
    Heading,
    Inputs,
    Paragraph,
    Sheet,
    Table,
    Value,
    Verdict,
    Words,
)

__all__ = ["marked", "ratio_table", "verdict", "with_ratios"]

_CASE, _STATE = Column(Text("Load case", "ケース")), Column(Text("State", "状態"))
_BETA, _PF = Column("β", format="0.00"), Column("Pf", format="0.0E+00")
_AMOUNT = "[>=1000]0;[>=100]0.0;0.00"
_PASSES = Text(
    "Every check in the table is met. The greatest ratio is {ratio}: {where}.",
    "表のすべての照査を満足します。作用耐力比の最大値は {ratio} で、{where}で生じます。",
)
_FAILS = Text(
    "Checks not met: {count} of {total}. The greatest ratio is {ratio}: {where}.",
    "{total} 件中 {count} 件の照査を満足しません。作用耐力比の最大値は {ratio} で、{where}で生じます。",
)
_PROVISIONAL = Text("Provisional. {banner}", "【暫定】{banner}")
_NOT_CHECKED = Text("Not checked: {modes}.", "この判定に含まれない項目：{modes}")
_LEGEND = Text(
    "The ratio is m γS Sk / (γR Rk), and passes up to 1. ◎ governs; ○ is the greatest of its mode. β and Pf are those "
    "of resistance falling below load, given the state's action. A dash means that they were not computed.",
    "作用耐力比 m γS Sk / (γR Rk) が 1 以下のとき照査を満足します。◎は全体の最大、○は照査項目ごとの最大です。"
    "β と Pf は、その設計状態の作用が生じたときに抵抗が作用を下回る確率です。「－」は算定していないことを示します。",
)
_SYSTEM_NOTE = Text(
    "The structure fails when any mode does. Modes that share no random variable count as independent.",
    "いずれかの破壊モードが生じる確率です。確率変数を共有しないモードは独立として扱います。",
)
_DETAILS = Text(
    "A load case that governs a mode in a state has all its sheets in this report, and any other its first sheet. "
    "Circular slip is worked out only where it governs. A sheet's name begins with the number of its load case.",
    "各設計状態のいずれかの照査項目で最大となる荷重ケースは全シートを、その他は最初のシートを収録しています。"
    "円弧すべりの計算の詳細は、それが最大となる荷重ケースだけを収録しています。シート名の先頭は荷重ケースの番号です。",
)
_OF_CASE = Text("Load case {n}, {case}: {sheet}", "荷重ケース {n}「{case}」：{sheet}")
_BRIEF = STATES | {
    "permanent": Text("Perm.", "永続"),
    "earthquake": Text("Quake", "地震時"),
    "waves": Text("Waves", "波浪時"),
    "pull": Text("Pull", "牽引時"),
}
_YES_NO = {True: Text("Yes", "済"), False: Text("No", "未")}


def _joined(parts: Iterable[Words], gap: Text = Text(", ", "、")) -> Text:  # noqa: B008
    texts = [Text(part, part) if isinstance(part, str) else part for part in parts if part]
    return Text(gap.en.join(text.en for text in texts), gap.ja.join(text.ja for text in texts))


def _mode(row: Row) -> Text:
    detailed = Text("{mode} ({detail})", "{mode}（{detail}）").format(mode=MODES[row.mode], detail=row.detail)
    return detailed if row.detail else MODES[row.mode]


def _worst_of_each_mode(rows: Sequence[Row]) -> list[Row]:
    return [governing(row for row in rows if row.mode == mode) for mode in dict.fromkeys(row.mode for row in rows)]


def marked(banner: Text, result: Verified) -> Text:
    """Return the words of a verdict, marked if it is provisional."""
    return _PROVISIONAL.format(banner=banner) if result.provisional else banner


def verdict(result: Verified) -> Verdict:
    """Return the banner of a whole table."""
    rows = result.verification_table
    worst = governing(rows)
    case = Text("{name}", "ケース「{name}」").format(name=worst.case)
    digits = next((n for n in range(3, 9) if worst.passed or round(worst.ratio, n) > 1), 9)
    words = (_PASSES if result.passed else _FAILS).format(
        ratio=f"{worst.ratio:.{digits}f}" if math.isfinite(worst.ratio) else "∞",
        where=_joined([case if result.load_cases else "", STATES[worst.state], _mode(worst)], Text(", ", "の")),
        count=sum(not row.passed for row in rows),
        total=len(rows),
    )
    return Verdict(result.passed, marked(words, result))


def _digits(result: Verified) -> str:
    """Return the format of the factors: two decimals, unless that would hide a digit."""
    factors = (factor for row in result.verification_table for factor in (row.gamma_s, row.gamma_r, row.m))
    return "0.00" if all(abs(round(factor, 2) - factor) < 1e-9 for factor in factors) else "0.000"


def ratio_table(result: Verified) -> Table:
    """Return a row for each load case, state and mode, with the ratio as a live formula."""
    rows, named = result.verification_table, bool(result.load_cases)
    worst, greatest = governing(rows), _worst_of_each_mode(rows)

    digits = _digits(result)

    def cells(row: Row) -> list[Value]:
        ratio = Formula("{m}*{gs}*{s}/({gr}*{r})", row.ratio) if math.isfinite(row.ratio) else "∞"
        mark = "◎" if row is worst else "○" * any(row is other for other in greatest)
        bound = row.pf_is_bound and row.beta is not None
        chance: list[Value] = [f"> {row.beta:.2f}", f"< {row.pf:.1E}"] if bound else [row.beta, row.pf]
        names: list[Value] = [*[row.case] * named, _BRIEF[row.state], _mode(row), row.unit]
        return [*names, row.load, row.resistance, row.gamma_s, row.gamma_r, row.m, ratio, row.passed, mark, *chance]

    columns = [
        *[_CASE] * named,
        *(_STATE, Column(Text("Mode", "照査項目")), Column(Text("Unit", "単位"))),
        Column(Text("Load\nSk", "作用\nSk"), format=_AMOUNT, key="s"),
        Column(Text("Resist.\nRk", "抵抗\nRk"), format=_AMOUNT, key="r"),
        *(Column(label, format=digits, key=key) for label, key in (("γS", "gs"), ("γR", "gr"), ("m", "m"))),
        *(
            Column(Text("Ratio", "作用\n耐力比")),
            Column(Text("", "判定")),
            Column(""),
            _BETA,
            _PF,
        ),
    ]
    return Table(columns, [cells(row) for row in rows])


def _scope(result: Verified) -> list[Block]:
    modes = _joined(MODES[mode] for mode in result.not_checked)
    return [Paragraph(_NOT_CHECKED.format(modes=modes))] if result.not_checked else []


def _systems(result: Verified) -> Iterator[Block]:
    if not any(len(system.modes) > 1 or system.left_out for system in result.systems):
        return
    named = bool(result.load_cases)
    heads = Text("Modes counted", "算入したモード"), Text("Without a Pf", "Pf を算定していない項目")
    rows: list[list[Value]] = [
        [
            *[system.case] * named,
            _BRIEF[system.state],
            system.beta,
            system.pf,
            *(_joined(MODES[mode] for mode in modes) if modes else None for modes in (system.modes, system.left_out)),
        ]
        for system in result.systems
    ]
    yield Heading(Text("System failure probability", "システム破壊確率"))
    yield Table([*[_CASE] * named, _STATE, _BETA, _PF, *map(Column, heads)], rows)
    yield Paragraph(_SYSTEM_NOTE, "note")


def _factors(result: Verified) -> Iterator[Block]:
    rows: list[list[Value]] = [
        [ROWS[used.key].label, used.gamma_r, used.gamma_s, used.m, SOURCES[used.source], _YES_NO[used.confirmed]]
        for used in dict.fromkeys(row.factors for row in result.verification_table)
        if used.key and used.source
    ]
    if rows:
        columns = [
            Column(Text("Check", "照査項目")),
            *(Column(label, format=_digits(result)) for label in ("γR", "γS", "m")),
        ]
        columns += [Column(Text("Source", "出典")), Column(Text("Confirmed by the engineer", "設計者の照合"))]
        yield Heading(Text("Factors of the 2018 standard in use", "使用した港湾基準（2018年）の部分係数"))
        yield Table(columns, rows)


def _merged(first: Sequence[Block], second: Sequence[Block]) -> list[Block]:
    """Return two runs of paragraphs as one, each in its own order, with what they share only once."""
    spans = SequenceMatcher(None, first, second, autojunk=False).get_opcodes()
    return [block for tag, a, b, c, d in spans for block in (*first[a:b], *(() if tag == "equal" else second[c:d]))]


def _of_load_cases(result: Verified, sheets: Callable[[Any, Any], Sequence[Sheet]]) -> Iterator[Sheet]:
    """Yield the sheets of each load case but its inputs. Those of words alone, such as the method, follow once."""
    rows, prose = result.verification_table, dict[Text, list[Block]]()
    states = dict.fromkeys(row.state for row in rows)
    worst = [row for state in states for row in _worst_of_each_mode([r for r in rows if r.state == state])]
    shown_for: dict[str, set[str]] = {row.mode: {r.case for r in worst if r.mode == row.mode} for row in worst}
    for number, outcome in enumerate(result.load_cases, 1):
        first, *others = sheets(outcome.case, outcome.result)
        others = others if any(row.case == outcome.name for row in worst) else []
        # A mode that is outside the verdict is worked out for the first load case that has it.
        others = [s for s in others if not s.mode or outcome.name in shown_for.setdefault(s.mode, {outcome.name})]
        for sheet in (first, *others):
            if sheet.blocks and all(isinstance(block, Heading | Paragraph) for block in sheet.blocks):
                prose[sheet.name] = _merged(prose.get(sheet.name, []), sheet.blocks)
            elif not any(isinstance(block, Inputs) and block.case is outcome.case for block in sheet.blocks):
                name = Text("{n} {name}", "{n} {name}").format(n=number, name=sheet.name)
                title = _OF_CASE.format(n=number, case=outcome.name, sheet=sheet.name)
                yield dataclasses.replace(sheet, name=name, title=title)
    yield from (Sheet(name, blocks) for name, blocks in prose.items())


def with_ratios(case: Case, result: Verified, sheets: Callable[[Any, Any], Sequence[Sheet]]) -> list[Sheet]:
    """Return all the sheets of a report, given the analysis's own `sheets` of a case without load cases.

    The table has a page of its own with load cases or the 2018 factors. Otherwise the verdict gets its scope.
    """
    if not (result.load_cases or any(row.factors.key for row in result.verification_table)):
        first, *others = sheets(case, result)
        at = len(list(itertools.takewhile(lambda block: isinstance(block, Heading | Verdict), first.blocks)))
        return [dataclasses.replace(first, blocks=[*first.blocks[:at], *_scope(result), *first.blocks[at:]]), *others]
    title = Text("Table of ratios", "照査結果一覧")
    sizes = [Fact(size.label, size.value, size.unit, "0.00") for size in result.sizes]
    blocks: list[Block] = [verdict(result), *_scope(result), *[Facts(sizes)] * bool(sizes)]
    blocks += [Heading(title), ratio_table(result), Paragraph(_LEGEND, "note")]
    blocks += [*[Paragraph(_DETAILS, "note")] * bool(result.load_cases), *_systems(result), *_factors(result)]
    page = Sheet(title, blocks)
    if not result.load_cases:
        return [page, *sheets(case, result)]
    return [page, *_of_load_cases(result, sheets), conditions_sheet(case)]
