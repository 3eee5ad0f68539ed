"""What a report calls the layers. A layer that has only a number gets its kind of soil as well."""

from collections.abc import Iterable, Sequence
from typing import Protocol

from portrel.slip.random.variables import QUANTITIES
from portrel.text import Text
from portrel_addin.sheets.built_names import DEPOSITS
from portrel_addin.sheets.report import Words

KINDS = {
    "clay": Text("clay", "粘性土"),
    "sand": Text("sand", "砂質土"),
    "fill": Text("fill", "埋土・石材"),
    "structure": Text("structure", "構造物"),
    "weight_only": Text("weight only", "重量のみ"),
}
_BUILT: dict[str, Words] = {"berm": Text("berm", "押え盛土")}
_NUMBERED = Text("{number} {kind}", "{number} {kind}")
_OF_LAYER = Text("{quantity} ({layer})", "{quantity}（{layer}）")


class Soil(Protocol):
    """A layer of a section or of a slice table."""

    @property
    def kind(self) -> str: ...
    @property
    def deposit(self) -> str: ...


def listed(names: Iterable[Words]) -> Text:
    """Return several names in one line."""
    texts = [name if isinstance(name, Text) else Text(name, name) for name in names]
    return Text(", ".join(text.en for text in texts), "、".join(text.ja for text in texts))


class Names:
    """The names of a section's layers, and of its random variables."""

    def __init__(self, layers: Sequence[Soil], names: Sequence[str]) -> None:
        self.layers: list[Words] = [
            _NUMBERED.format(number=name, kind=KINDS[layer.kind]) if name.isdecimal() else _BUILT.get(name, name)
            for layer, name in zip(layers, names, strict=True)
        ]
        self._weights = dict(zip(names, self.layers, strict=True))
        deposits = {layer.deposit: DEPOSITS.get(layer.deposit, layer.deposit) for layer in layers if layer.deposit}
        self._strengths = self._weights | deposits

    def variable(self, quantity: str, name: str) -> Text:
        """Return the label of the variable that a result calls by its `quantity` and `name`."""
        known = {"weight": self._weights, "cohesion": self._strengths, "tan_phi": self._strengths}.get(quantity, {})
        if name not in known:
            return QUANTITIES[quantity].format(name=name)
        bare = QUANTITIES[quantity].format(name="")
        return _OF_LAYER.format(quantity=Text(bare.en.strip(), bare.ja.strip()), layer=known[name])
