"""Inputs that were given and are not used, and inputs that were not given and took their defaults."""

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from pydantic import BaseModel

from portrel.declare.entry import When
from portrel.declare.fields import Input, Shape, inputs
from portrel.errors import Notice, Place
from portrel.text import Text

_UNUSED = Text("{label} was entered but is not used: {reason}", "{label}は入力されていますが、使っていません。{reason}")
_ONLY_WITH = Text(
    "it counts only with {other}. Clear it, or enter that.",
    "「{other}」があるときだけ使う項目です。空欄にするか、「{other}」を入力してください。",
)
_ONLY_WITHOUT = Text(
    "{other} takes its place. Clear one of the two.", "「{other}」を優先します。どちらかを空欄にしてください。"
)
_ONLY_IF = Text(
    "it counts only where {other} is {values}. Clear it, or change that.",
    "「{other}」が「{values}」のときだけ使う項目です。空欄にするか、「{other}」を変更してください。",
)
_SWITCH: dict[object, Text] = {True: Text("Yes", "はい"), False: Text("No", "いいえ")}


class Default(NamedTuple):
    """An input that was not given, and the value that it took."""

    place: Place
    item: Input
    value: Any


def not_used(label: Text, reason: Text, *place: str | int) -> Notice:
    """Return the warning that an input was given in vain. The `reason` is a sentence, and ends with the remedy."""
    return Notice(_UNUSED.format(label=label, reason=reason), place)


def unmet(model: BaseModel, condition: When) -> Text | None:
    """Return why a condition does not hold; None if it does."""
    other, value = next(i for i in inputs(type(model)) if i.name == condition.name), getattr(model, condition.name)
    if not condition.values:
        given = value is not None and value != () and (other.nullable or bool(value))
        return None if given else _ONLY_WITH.format(other=other.entry.label)
    if value in condition.values:
        return None
    if condition.values == (None,):
        return _ONLY_WITHOUT.format(other=other.entry.label)
    labels = [
        other.entry.choices.get(str(each)) or _SWITCH.get(each) or Text(str(each), str(each))
        for each in condition.values
        if each is not None
    ]
    listed = Text(" or ".join(label.en for label in labels), "」「".join(label.ja for label in labels))
    return _ONLY_IF.format(other=other.entry.label, values=listed)


@cache
def _conditional(model: type[BaseModel]) -> tuple[Input, ...]:
    return tuple(item for item in inputs(model) if item.entry.used)


def unused_inputs(model: BaseModel, place: Place = ()) -> Iterator[Notice]:
    """Yield a warning for each of a model's own inputs that differs from its default while its `used` does not hold."""
    for item in _conditional(type(model)):
        given = getattr(model, item.name) not in (None, item.default)
        if item.entry.used and given and (reason := unmet(model, item.entry.used)):
            yield not_used(item.entry.label, reason, *place, item.name)


def defaults_taken(model: BaseModel, place: Place = (), given: bool = True) -> Iterator[Default]:
    """Yield every input that was left out and counts, within groups and tables too."""
    for item in inputs(type(model)):
        value, here = getattr(model, item.name), (*place, item.name)
        entered = given and item.name in model.model_fields_set
        if item.entry.used and unmet(model, item.entry.used):
            continue
        if item.shape is Shape.GROUP and value is not None:
            yield from defaults_taken(value, here, entered)
        elif item.shape in (Shape.TABLE, Shape.CASES) and value and entered:
            for index, row in enumerate(value):
                yield from defaults_taken(row, (*here, index))
        elif not entered or (value is None and item.default is None):
            yield Default(here, item, value)
