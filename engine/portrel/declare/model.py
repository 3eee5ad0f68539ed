"""The base classes of every case."""

from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError, ValidationInfo, field_validator

from portrel.declare.entry import Entry
from portrel.declare.fields import Input, Shape, inputs
from portrel.declare.problems import explain
from portrel.declare.usage import unused_inputs
from portrel.errors import InputError, Notice, Place
from portrel.text import Text

_NOT_A_SWITCH = Text(
    "TRUE or FALSE is not a value here. Enter a number.", "TRUE/FALSE は使えません。数値を入力してください。"
)
_UNUSUAL = Text(
    "{label} is {value:g}, outside the usual range of {low:g} to {high:g}{unit}. {hint}",
    "{label}の値 {value:g} は通常の範囲（{low:g}～{high:g}{unit}）の外です。{hint}",
)
_CHECK_UNIT = Text("Check the value and its unit.", "値と単位を確認してください。")
_NEWER = Text(
    "Format {format} is not one that this version reads. Update portrel.",
    "形式 {format} はこのバージョンでは読めません。portrel を更新してください。",
)
_COVER = Text("Cover of the report", "計算書の表紙")

ON_THE_COVER = ("project", "designer", "checker")
"""The inputs of every case that only its report's cover uses."""

ANALYSIS = Entry("Analysis", "解析の種類")
"""For a subclass of `Case`: ``analysis: Annotated[Literal["slip"], ANALYSIS] = "slip"``."""


def _holds_switch(value: object) -> bool:
    return isinstance(value, bool) or (isinstance(value, list | tuple) and any(map(_holds_switch, value)))


class Model(BaseModel):
    """A frozen, hashable set of declared inputs.

    A check across inputs is a pydantic validator that raises `InputError` with a place relative to the model.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @field_validator("*", mode="before")
    @classmethod
    def _refuse_switches(cls, value: object, info: ValidationInfo) -> object:
        # pydantic would take true for 1.
        if _holds_switch(value) and not any(item.name == info.field_name and item.kind is bool for item in inputs(cls)):
            raise InputError(_NOT_A_SWITCH)
        return value

    @classmethod
    def parse(cls, content: object) -> Self:
        """Validate `content`, raising one `InputError` that lists every problem."""
        try:
            return cls.model_validate(content)
        except ValidationError as error:
            raise InputError.of(explain(cls, error)) from None

    def changed(self, **values: object) -> Self:
        """Return a validated copy with some inputs replaced."""
        return self.parse({**{name: getattr(self, name) for name in self.model_fields_set}, **values})

    def to_dict(self) -> dict[str, Any]:
        """Return the content as JSON data, without the inputs that are absent."""
        content = self.model_dump(mode="json", exclude_none=True)
        return content | {item.name: None for item in inputs(type(self)) if item.name not in content and item.default}

    def unusual_values(self, place: Place = ()) -> Iterator[Notice]:
        """Yield a warning for each value outside its declared usual range, and for each that is given in vain."""
        yield from unused_inputs(self, place)
        for item in _watched(type(self)):
            if not (value := getattr(self, item.name)) or value is item.default:
                continue
            entry, here = item.entry, (*place, item.name)
            if item.shape is Shape.GROUP:
                yield from value.unusual_values(here)
            elif item.shape in (Shape.TABLE, Shape.CASES):
                for index, row in enumerate(value):
                    yield from row.unusual_values((*here, index))
            elif item.shape is Shape.VALUE and entry.usual and not entry.usual[0] <= value <= entry.usual[1]:
                low, high = entry.usual
                hint, unit = entry.unusual or _CHECK_UNIT, f" {entry.unit}".rstrip()
                text = _UNUSUAL.format(label=entry.label, value=value, low=low, high=high, unit=unit, hint=hint)
                yield Notice(text, here)


@cache
def _watched(model: type[Model]) -> tuple[Input, ...]:
    """Return the inputs that have a usual range, or hold others."""
    nested = Shape.GROUP, Shape.TABLE, Shape.CASES
    return tuple(item for item in inputs(model) if item.entry.usual or item.shape in nested)


class Case(Model):
    """All the inputs of one analysis. A subclass gives `analysis` its own name as the default."""

    format: Annotated[int, Entry("Format", "形式")] = 1
    analysis: Annotated[str, ANALYSIS]
    name: Annotated[str, Entry("Case name", "ケース名", max_items=500)] = ""
    project: Annotated[str | None, Entry("Project title", "業務名", max_items=500, group=_COVER, folded=True)] = None
    designer: Annotated[str | None, Entry("Designer", "設計者", max_items=100)] = None
    checker: Annotated[str | None, Entry("Checker", "照査者", max_items=100)] = None

    @field_validator("format")
    @classmethod
    def _known_format(cls, value: int) -> int:
        if value != 1:
            raise InputError(_NEWER.format(format=value))
        return value
