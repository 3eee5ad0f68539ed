"""The names that portrel gives to the layers that it builds, in the language of the report."""

import re

from portrel.text import Language, Text

_LAYERS = (
    "Backfill stone / 裏込石",
    "Caisson / 堤体",
    "Cap / 上部工",
    "Fill / 埋土",
    "Fill / 盛土",
    "Heel / フーチング（陸側）",
    "Mound / 基礎捨石",
    "Rubble / 捨石",
    "Toe / フーチング（海側）",
    "Wall / 堤体",
)
"""As a case and its result hold them, which know no language."""
_LAYER = re.compile("(?<![A-Za-z])(?:" + "|".join(map(re.escape, _LAYERS)) + ")(?![0-9A-Za-z\u30a1-\u9fff])")
DEPOSITS = {"clay": Text("clay", "粘性土"), "sand": Text("sand", "砂質土"), "backfill": Text("backfill", "裏込・埋土")}
"""The deposits in which built layers are put."""


def in_one_language(text: str, language: Language) -> str:
    """Return `text` with each built layer named once.

    >>> in_one_language("Rubble / 捨石, Fill / 埋土2", "ja"), in_one_language("weight Fill / 埋土", "en")
    ('捨石, Fill / 埋土2', 'weight Fill')
    """
    return _LAYER.sub(lambda name: name[0].split(" / ")[language == "ja"], text) if " / " in text else text
