"""What each analysis reports. The module or package named after an analysis holds its ``sheets(case, result)``."""

import dataclasses
import importlib
import itertools
from collections.abc import Iterator, Sequence

from portrel.declare import Case, Model, Shape, inputs
from portrel.errors import Notice, dotted
from portrel.registry import find_analysis
from portrel.result import Result
from portrel.standard.result import Verified
from portrel.text import Text
from portrel.version import __version__
from portrel_addin.reports.cover import cover_of
from portrel_addin.reports.logs import with_logs
from portrel_addin.reports.ratios import with_ratios
from portrel_addin.sheets.reader import CellNotice
from portrel_addin.sheets.report import Block, Heading, Inputs, Paragraph, Report, Sheet, Verdict

__all__ = ["build_report", "worded"]

WARNING = Text("Warning: {text}", "注意：{text}")
_ANY_SURFACE = Text("Slip on a non-circular surface", "非円弧すべり")
_SEED = Text("Seed: {seeds}", "乱数シード：{seeds}")
_SOURCE = Text("Input: {source}", "入力ファイル：{source}")


def _seeds(model: Model) -> Iterator[int]:
    for item in inputs(type(model)):
        value = getattr(model, item.name)
        if value is not None and item.name == "seed":
            yield value
        elif value is not None and item.shape is Shape.GROUP:
            yield from _seeds(value)


def _origin(case: Case, result: Result, source: str) -> Text:
    used = getattr(result, "seed", None)
    seeds = ", ".join(map(str, dict.fromkeys(_seeds(case) if used is None else [used])))
    parts = [Text(f"portrel {__version__}", f"portrel {__version__}")]
    parts += [_SEED.format(seeds=seeds)] if seeds else []
    parts += [_SOURCE.format(source=source)] if source else []
    return Text("   |   ".join(part.en for part in parts), "　｜　".join(part.ja for part in parts))


def worded(notice: Notice) -> Text:
    """Return a notice with its place: its cell if it was read from a workbook, or else its key in the case."""
    if not notice.place or isinstance(notice, CellNotice):
        return notice.text
    return Text("{place}: {text}", "{place}：{text}").format(place=dotted(notice.place), text=notice.text)


def _with_warnings(blocks: Sequence[Block], warnings: Sequence[Text]) -> list[Block]:
    """Put the warnings straight under the opening verdicts, or first if the report opens with none."""
    opening = list(itertools.takewhile(lambda block: isinstance(block, Heading | Verdict), blocks))
    at = max((index for index, block in enumerate(opening, 1) if isinstance(block, Verdict)), default=0)
    return [*blocks[:at], *(Paragraph(WARNING.format(text=text), "warning") for text in warnings), *blocks[at:]]


def _with_inputs(sheet: Sheet, case: Case, idle: Sequence[str]) -> Sheet:
    def listed(block: Inputs) -> Inputs:
        return Inputs(block.case, [*block.idle, *idle], built=type(block.case) is not type(case))

    blocks = [listed(block) if isinstance(block, Inputs) else block for block in sheet.blocks]
    return dataclasses.replace(sheet, blocks=blocks)


def _title(case: Case, result: Result) -> Text:
    mass = getattr(result, "deciding", None)
    return _ANY_SURFACE if getattr(mass, "straight", False) else find_analysis(case.analysis).title


def build_report(case: Case, result: Result, *, source: str = "", warnings: Sequence[Text] | None = None) -> Report:
    """Return the whole report of a result.

    `source` is the name of the input file. `warnings` replace the result's own.
    """
    own = importlib.import_module(f"{__name__}.{case.analysis}").sheets
    first, *others = with_ratios(case, result, own) if isinstance(result, Verified) else own(case, result)
    shown = [worded(notice) for notice in result.warnings] if warnings is None else warnings
    sheets: list[Sheet] = [dataclasses.replace(first, blocks=_with_warnings(first.blocks, shown)), *others]
    own_factors = isinstance(result, Verified) and not any(row.factors.key for row in result.verification_table)
    sheets = [_with_inputs(sheet, case, ["port_factors"] * own_factors) for sheet in sheets]
    origin, cover = _origin(case, result, source), cover_of(case, result, source)
    return Report(_title(case, result), case.name, with_logs(case, sheets), origin, cover)
